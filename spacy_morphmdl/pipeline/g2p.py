"""The `g2p_mdl` component: a thin layer over `g2p.model`."""

import os
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from spacy.language import Language
from spacy.training import Example

from ..corpus.languages import language_of
from ..errors import MorphError, check_choice, check_whole
from ..files.opening import StrPath, name_of, read_lines
from ..g2p.decoders import DECODERS
from ..g2p.dictionary import dictionary_from, parse_dictionary
from ..g2p.model import Pronouncer, train
from ..g2p.parses import Phonemes
from .annotator import Annotator
from .records import Extensions


class Pronunciation(NamedTuple):
    phonemes: Phonemes = ()


class G2PExtensions(Extensions):
    component = "g2p_mdl"
    blank = Pronunciation()


class G2PMDL(Annotator[Pronouncer]):
    """Learns from a pronouncing dictionary, and sets `token._.phonemes`."""

    def __init__(
        self,
        nlp: Language,
        name: str,
        *,
        decoder: str,
        threshold: int,
        stress: bool,
        extension_prefix: str,
    ) -> None:
        check_choice("decoder", decoder, DECODERS)
        check_whole("threshold", threshold, 0)
        super().__init__(name, G2PExtensions(extension_prefix))
        self.lang = language_of(nlp)
        self.decoder = decoder
        self.threshold = threshold
        self.stress = stress

    def fit(
        self, dictionary: StrPath | Mapping[str, Any], *, encoding: str | None = None
    ) -> "G2PMDL":
        """Learn from a file, or from words mapped to phonemes, in place of what was learned."""
        if isinstance(dictionary, Mapping):
            entries = dictionary_from(dictionary)
        elif isinstance(dictionary, str | os.PathLike):
            entries = parse_dictionary(read_lines(dictionary, encoding), name_of(dictionary))
        else:
            raise MorphError(
                f"fit cannot learn from a {type(dictionary).__name__}. Give a dictionary's path, "
                'or a mapping such as {"cat": "K AE T"}.'
            )
        self.learned = train(entries, self.lang, threshold=self.threshold, stress=self.stress)
        return self

    def initialize(
        self,
        get_examples: Callable[[], Iterable[Example]],
        *,
        nlp: Language | None = None,
        dictionary: Path | None = None,
        encoding: str | None = None,
    ) -> None:
        """Learn from `dictionary`. Examples hold no pronunciations, so they are not read."""
        if dictionary is not None:
            self.fit(dictionary, encoding=encoding)
        self._require_trained()

    def pronounce(self, words: Iterable[str]) -> list[Phonemes]:
        """The phonemes of each word, without a Doc."""
        if isinstance(words, str):
            raise MorphError(f"pronounce takes a list of words. Give [{words[:60]!r}].")
        return self.learned.pronounce(words, self.decoder)

    def _values(self, texts: Sequence[str]) -> Iterator[Pronunciation]:
        return map(Pronunciation, self.pronounce(texts))

    def _dump(self, learned: Pronouncer) -> bytes:
        return learned.to_bytes()

    def _load(self, packed: bytes, source: object) -> Pronouncer:
        return Pronouncer.from_bytes(packed, source)

    def _how_to_train(self) -> str:
        return (
            f'Call nlp.get_pipe("{self.name}").fit("words.dict"), or run `morphmdl g2p train '
            f"words.dict -o model` and load that. In a config, either source it from a trained "
            f'pipeline, or set dictionary = "words.dict" under [initialize.components.{self.name}].'
        )
