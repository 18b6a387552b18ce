"""What is learned from a pronouncing dictionary, and its saved form."""

import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from ..envelope import pack, unpack
from ..errors import MorphError, check_choice
from ..progress import logger
from ..words.forms import MAX_WORD_LENGTH, fold, is_accent
from .alignment import align
from .decoders import DECODERS, Decoder, best_pronunciations
from .dictionary import Dictionary, without_stress
from .parses import Pair, Parses, Phonemes
from .subwords import induce_subwords

_KIND, _VERSION = "g2p model", 1
_SAVED_INTEGER = "<i4"
# Unicode's categories for dashes, quotes, stops, brackets, spaces and joiners.
_SILENT = ("Pd", "Pi", "Pf", "Po", "Ps", "Pe", "Pc", "Zs", "Cf")


@dataclass(frozen=True, eq=False)
class Pronouncer:
    """A dictionary, and its entries cut into single letters and into subwords.

    A decoder's tables are counted from the parses when it first meets an unlisted word.
    """

    lang: str
    stress: bool
    listed: dict[str, Phonemes]
    alignments: Parses
    subwords: Parses
    _decoders: dict[str, Decoder] = field(default_factory=dict, init=False, repr=False)

    def pronounce(self, words: Iterable[str], decoder: str = "ngram") -> list[Phonemes]:
        """Each word's listed phonemes, or else the decoder's. One that cannot be read has none."""
        check_choice("decoder", decoder, DECODERS)
        words = list(words)
        answers = {word: self.look_up(word) for word in words}
        spellings = {word: self._spelling(word) for word, listed in answers.items() if not listed}
        answers.update({word: self.look_up(letters) for word, letters in spellings.items()})
        unlisted = [word for word, letters in spellings.items() if letters and not answers[word]]
        if unlisted:
            if decoder not in self._decoders:
                self._decoders[decoder] = DECODERS[decoder](self.alignments, self.subwords)
            letters = [spellings[word] for word in unlisted]
            answers.update(zip(unlisted, best_pronunciations(self._decoders[decoder], letters)))
        return [answers[word] for word in words]

    def look_up(self, word: str) -> Phonemes:
        """The first listed pronunciation, if any. Case counts only where the list tells by it."""
        exact = self.listed.get(unicodedata.normalize("NFC", word))
        return exact or self._folded.get(fold(word, self.lang), ())

    def unknown_letters(self, word: str) -> list[str]:
        """What keeps a word from being read. Unknown accents and punctuation are passed over."""
        unknown = dict.fromkeys(c for c in spell(word, self.lang) if c not in self._alphabet)
        return [c for c in unknown if not is_accent(c) and unicodedata.category(c) not in _SILENT]

    def _spelling(self, word: str) -> str:
        """The known letters of a word, or none if it cannot be read."""
        letters = "".join(c for c in spell(word, self.lang) if c in self._alphabet)
        readable = len(letters) <= MAX_WORD_LENGTH and any(map(str.isalnum, letters))
        return letters if readable and not self.unknown_letters(word) else ""

    @cached_property
    def _folded(self) -> dict[str, Phonemes]:
        return {fold(word, self.lang): sounds for word, sounds in reversed(self.listed.items())}

    @cached_property
    def _alphabet(self) -> set[str]:
        return {letter for letter, _ in self.alignments.pairs}

    def to_bytes(self) -> bytes:
        def plain(parses: Parses) -> tuple[Any, ...]:
            arrays = (parses.tokens, parses.lengths)
            return parses.pairs, *(array.astype(_SAVED_INTEGER).tobytes() for array in arrays)

        listed = list(self.listed), [" ".join(sounds) for sounds in self.listed.values()]
        data = self.lang, self.stress, listed, plain(self.alignments), plain(self.subwords)
        return pack(_KIND, _VERSION, data)

    @classmethod
    def from_bytes(cls, packed: bytes, source: object = "The data") -> "Pronouncer":
        def parses(pairs: Iterable[Pair], *arrays: bytes) -> Parses:
            tokens, lengths = (np.frombuffer(a, _SAVED_INTEGER).astype(np.int64) for a in arrays)
            return Parses(list(pairs), tokens, lengths)

        def build(data: Any) -> "Pronouncer":
            lang, stress, (words, sounds), alignments, subwords = data
            listed = {word: tuple(phonemes.split()) for word, phonemes in zip(words, sounds)}
            return cls(lang, stress, listed, parses(*alignments), parses(*subwords))

        return unpack(_KIND, _VERSION, packed, build, source)


def train(dictionary: Dictionary, lang: str, *, threshold: int, stress: bool) -> Pronouncer:
    if not stress:
        dictionary = without_stress(dictionary)
    entries = training_entries(dictionary, lang)
    logger.info(f"Aligning {len(entries):,} pronunciations")
    alignments = align(entries)
    for iteration, (subwords, bits) in enumerate(induce_subwords(alignments, threshold)):
        logger.info(f"Iteration {iteration}: {len(subwords.pairs):,} pairs, {bits:,.0f} bits")
    listed: dict[str, Phonemes] = {}
    for word, variants in dictionary.items():
        listed.setdefault(unicodedata.normalize("NFC", word), variants[0])
    return Pronouncer(lang, stress, listed, alignments, subwords)


def training_entries(dictionary: Dictionary, lang: str) -> list[Pair]:
    """The distinct spellings and pronunciations, sorted, that are short enough to learn from."""
    entries = {(spell(word, lang), sounds) for word in dictionary for sounds in dictionary[word]}
    usable = [entry for entry in entries if all(0 < len(side) <= MAX_WORD_LENGTH for side in entry)]
    if not usable:
        raise MorphError(
            f"Every entry has over {MAX_WORD_LENGTH} letters or phonemes. Give one word an entry."
        )
    return sorted(usable)


def spell(word: str, lang: str) -> str:
    """A word's letters, folded, with accents and Hangul syllables taken apart."""
    return unicodedata.normalize("NFD", fold(word, lang))
