"""A saved model's stems without spaCy, under PyStemmer's names."""

from collections.abc import Iterable
from os import PathLike
from pathlib import Path
from typing import Any, AnyStr

from ..errors import MorphError
from ..morphology.model import Morphology
from ..morphology.storage import morphology_from_bytes, morphology_to_bytes
from ..saving import MODEL_FILE, find_component, read_bytes
from ..words.forms import MAX_WORD_LENGTH, fold
from .terms import terms_of

# Some 20 MB when full.
CACHE_SIZE = 2**17


class Stemmer:
    """Gives `token._.stem` and index terms for any word. Threads may share one."""

    def __init__(self, morphology: Morphology) -> None:
        if not isinstance(morphology, Morphology):
            raise MorphError(
                f"A Stemmer cannot be made from {morphology!r:.60}. Open a saved model with "
                'Stemmer.load("model"), or give a Morphology.'
            )
        self._stems = _Stems(morphology)

    @classmethod
    def load(cls, path: str | PathLike[str]) -> "Stemmer":
        """The stemmer of the first `morph_mdl` component in a saved pipeline."""
        file = Path(path, find_component(Path(path), "morph_mdl"), MODEL_FILE)
        return cls(morphology_from_bytes(read_bytes(file), file))

    def stemWord(self, word: AnyStr) -> AnyStr:
        """The stem of one word. UTF-8 bytes give bytes."""
        return self._stems[word]

    def stemWords(self, words: Iterable[AnyStr]) -> list[AnyStr]:
        """The stem of each word."""
        if isinstance(words, str | bytes):
            raise MorphError("stemWords takes a list of words. Give a single one to stemWord.")
        return list(map(self._stems.__getitem__, words))

    def terms(self, word: str) -> list[str]:
        """What to index for a word, and what to search for."""
        return terms_of(fold(word, self._stems.morphology.lang), self._stems[word])

    @property
    def maxCacheSize(self) -> int:
        """How many forms are remembered, beyond the training words."""
        return self._stems.room

    @maxCacheSize.setter
    def maxCacheSize(self, size: int) -> None:
        self._stems.room = size

    def __reduce__(self) -> tuple[Any, ...]:
        return _unpickle, (morphology_to_bytes(self._stems.morphology), self.maxCacheSize)


class _Stems(dict[Any, Any]):
    """The stem of each training word, and of the other forms that were lately asked for.

    Every entry is right whenever it is read, so threads need no lock: at worst one repeats work.
    """

    def __init__(self, morphology: Morphology) -> None:
        self.morphology, self.room = morphology, CACHE_SIZE
        self.learned = {word: morphology.analyze(word).stem for word in morphology.segmentations}
        super().__init__(self.learned)

    def __missing__(self, form: Any) -> Any:
        if isinstance(form, bytes):
            return self[form.decode(errors="replace")].encode()
        if not isinstance(form, str):
            raise MorphError(f"Cannot stem {form!r:.60}. Give a string, such as token.text.")
        stem = self.morphology.analyze(form).stem
        if len(self) > len(self.learned) + self.room:
            self.clear()
            self.update(self.learned)
        if len(form) <= MAX_WORD_LENGTH and self.room > 0:
            self[form] = stem
        return stem


def _unpickle(packed: bytes, cache_size: int) -> Stemmer:
    stemmer = Stemmer(morphology_from_bytes(packed))
    stemmer.maxCacheSize = cache_size
    return stemmer
