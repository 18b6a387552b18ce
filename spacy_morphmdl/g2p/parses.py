"""A dictionary cut into pairs of letters and phonemes."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain, islice
from zlib import crc32

import numpy as np

from ..arrays import lengths_of, places_of, spans, starts_of
from ..words.hashing import Text

Phonemes = tuple[str, ...]
Pair = tuple[str, Phonemes]


def flatten(sequences: Sequence[Sequence[str]]) -> tuple[np.ndarray, np.ndarray]:
    """The symbols of all the sequences as codes that never vary, and the length of each."""
    codes = [crc32(symbol.encode()) for symbol in chain.from_iterable(sequences)]
    return np.array(codes, dtype=np.uint64), lengths_of(sequences)


@dataclass(frozen=True)
class Parses:
    """A lexicon of pairs, and each entry as `lengths[entry]` consecutive `tokens` that index it.

    A pair has at least one letter. It has no phonemes where its letters are silent.
    """

    pairs: list[Pair]
    tokens: np.ndarray
    lengths: np.ndarray

    def take(self, entries: np.ndarray) -> "Parses":
        tokens = self.tokens[spans(starts_of(self.lengths)[entries], self.lengths[entries])]
        return Parses(self.pairs, tokens, self.lengths[entries])

    def joined(self) -> list[Pair]:
        """The letters and the phonemes of each entry."""
        pairs = (self.pairs[token] for token in self.tokens.tolist())
        sides = (zip(*islice(pairs, length)) for length in self.lengths.tolist())
        return [("".join(letters), sum(phonemes, ())) for letters, phonemes in sides]

    def silent(self) -> np.ndarray:
        """Whether each entry has no phonemes at all."""
        used, tokens = np.unique(self.tokens, return_inverse=True)
        is_silent = np.array([not self.pairs[token][1] for token in used.tolist()])
        return np.logical_and.reduceat(is_silent[tokens], starts_of(self.lengths))

    def mirrored(self) -> "Parses":
        """The same entries, with their tokens from right to left."""
        entries, places = places_of(self.lengths)
        lasts = starts_of(self.lengths) + self.lengths - 1
        return Parses(self.pairs, self.tokens[lasts[entries] - places], self.lengths)

    def bounded(self) -> np.ndarray:
        """The tokens, with the boundary token `len(pairs)` before, between and after entries."""
        return np.insert(self.tokens, np.append(0, np.cumsum(self.lengths)), len(self.pairs))

    def fingerprints(self, starts: np.ndarray, ends: np.ndarray) -> np.ndarray:
        """For stretches of the tokens, a number that depends on their letters and phonemes alone.

        Nulls leave no trace, so (p: F, h: null), (p: null, h: F) and (ph: F) are all the same.
        """
        used, tokens = np.unique(self.tokens, return_inverse=True)
        prints = []
        for side in zip(*(self.pairs[token] for token in used.tolist())):
            symbols, widths = flatten(side)
            offsets = np.append(0, np.cumsum(widths[tokens]))
            text = symbols[spans(starts_of(widths)[tokens], widths[tokens])]
            prints.append(Text(text).hashes(offsets[starts], offsets[ends]))
        spelling, sound = prints
        # A plain sum would let a letter and a phoneme of the same name trade places.
        return (spelling ^ (spelling >> np.uint64(32))) + sound
