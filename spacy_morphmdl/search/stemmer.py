"""A saved model's stems without spaCy, under PyStemmer's names."""

from collections.abc import Iterable
from os import PathLike
from typing import Any, AnyStr

from ..errors import MorphError
from ..morphology.model import Morphology
from ..morphology.storage import morphology_from_bytes, morphology_to_bytes
from ..words.forms import MAX_WORD_LENGTH
from .packages import saved_morphology
from .reader import StemReader
from .terms import TermReader

# Some 20 MB when full.
CACHE_SIZE = 2**17


class Stemmer:
    """Gives `token._.stem` and index terms for any word.

    maxCacheSize: how many forms are remembered, beyond the training words.
    """

    maxCacheSize: int

    def __init__(self, morphology: Morphology) -> None:
        if not isinstance(morphology, Morphology):
            raise MorphError(
                f"A Stemmer cannot be made from {morphology!r:.60}. Open a saved model with "
                'Stemmer.load("model"), or give a Morphology.'
            )
        self.maxCacheSize = CACHE_SIZE
        self._reader = StemReader(morphology)
        self._terms = TermReader(morphology)
        # Every entry is always right, so threads need no lock: at worst one repeats some work.
        self._cache: dict[Any, Any] = dict(self._reader.learned)

    @classmethod
    def load(cls, path: str | PathLike[str]) -> "Stemmer":
        """The stemmer of the first `morph_mdl` in a saved pipeline, or in an installed one."""
        return cls(saved_morphology(path))

    def stemWord(self, word: AnyStr) -> AnyStr:
        """The stem of one word. UTF-8 bytes give bytes."""
        return self._cache.get(word) or self._read([word])[word]

    def stemWords(self, words: Iterable[AnyStr]) -> list[AnyStr]:
        """The stem of each word. Unseen words are far quicker by the hundred than one by one."""
        if isinstance(words, str | bytes):
            raise MorphError("stemWords takes a list of words. Give a single one to stemWord.")
        words = words if isinstance(words, list) else list(words)
        stems: list[Any] = list(map(self._cache.get, words))
        if all(stems):
            return stems
        new = self._read([*{word: None for word, stem in zip(words, stems) if not stem}])
        return list(map(new.get, words, stems))

    def terms(self, word: str) -> list[str]:
        """What to index for a word, and what to search for."""
        text = _text(word)
        return self._terms.terms(text, self.stemWord(text))

    def __copy__(self) -> "Stemmer":
        """A model never changes, so a copy shares it, and what has been read by it."""
        copy = object.__new__(type(self))
        vars(copy).update(vars(self))
        return copy

    def __deepcopy__(self, memo: object) -> "Stemmer":
        return self.__copy__()

    def __reduce__(self) -> tuple[Any, ...]:
        packed = morphology_to_bytes(self._reader.morphology)
        return _unpickle, (packed,), {"maxCacheSize": self.maxCacheSize}

    def _read(self, forms: list[Any]) -> dict[Any, Any]:
        """The stems of distinct forms, which are remembered if there is room."""
        if {*map(type, forms)} == {str}:
            stems: dict[Any, Any] = dict(zip(forms, self._reader.stems(forms)))
        else:
            pairs = zip(forms, self._reader.stems([*map(_text, forms)]))
            stems = {f: stem.encode() if isinstance(f, bytes) else stem for f, stem in pairs}
        if len(stems) <= self.maxCacheSize:
            if len(self._cache) + len(stems) > len(self._reader.learned) + self.maxCacheSize:
                self._cache = dict(self._reader.learned)
            self._cache.update(pair for pair in stems.items() if len(pair[0]) <= MAX_WORD_LENGTH)
        return stems


def _text(form: object) -> str:
    if isinstance(form, bytes):
        return form.decode(errors="replace")
    if not isinstance(form, str):
        raise MorphError(f"Cannot stem {form!r:.60}. Give a string, such as token.text.")
    return str(form)


def _unpickle(packed: bytes) -> Stemmer:
    return Stemmer(morphology_from_bytes(packed))
