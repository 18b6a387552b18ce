"""Stretches of letters or phonemes, compared as integers."""

from collections.abc import Sequence
from itertools import chain
from zlib import crc32

import numpy as np

from ..arrays import lengths_of

# Odd, so that it has an inverse modulo 2**64. It is 2**64 divided by the golden ratio.
_BASE = 0x9E3779B97F4A7C15


def flatten(sequences: Sequence[Sequence[str]]) -> tuple[np.ndarray, np.ndarray]:
    """The symbols of all the sequences as codes that never vary, and the length of each."""
    codes = [crc32(symbol.encode()) for symbol in chain.from_iterable(sequences)]
    return np.array(codes, dtype=np.uint64), lengths_of(sequences)


class Fingerprints:
    """A polynomial hash of any stretch of `flatten`'s codes, to compare stretches as integers."""

    def __init__(self, symbols: np.ndarray) -> None:
        def powers(base: int) -> np.ndarray:
            return np.cumprod(np.full(len(symbols) + 1, base, dtype=np.uint64))

        terms = symbols * powers(_BASE)[1:]
        self._sums = np.concatenate([np.zeros(1, dtype=np.uint64), np.cumsum(terms)])
        self._shifts = powers(pow(_BASE, -1, 2**64))

    def __call__(self, starts: np.ndarray, ends: np.ndarray) -> np.ndarray:
        return (self._sums[ends] - self._sums[starts]) * self._shifts[starts]
