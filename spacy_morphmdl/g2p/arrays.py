"""Sequences of unequal length, laid end to end in one integer array."""

from collections.abc import Hashable, Iterable, Sequence
from itertools import chain
from zlib import crc32

import numpy as np

# Odd, so that it has an inverse modulo 2**64. It is 2**64 divided by the golden ratio.
_BASE = 0x9E3779B97F4A7C15


def number(items: Iterable[Hashable]) -> np.ndarray:
    """The same number for equal items, counting from 0 in order of first appearance."""
    numbers: dict[Hashable, int] = {}
    return np.array([numbers.setdefault(item, len(numbers)) for item in items], dtype=np.int64)


def flatten(sequences: Sequence[Sequence[str]]) -> tuple[np.ndarray, np.ndarray]:
    """The symbols of all the sequences as codes that never vary, and the length of each."""
    codes = [crc32(symbol.encode()) for symbol in chain.from_iterable(sequences)]
    return np.array(codes, dtype=np.uint64), lengths_of(sequences)


def lengths_of(sequences: Sequence[Sequence[object]]) -> np.ndarray:
    return np.array([len(sequence) for sequence in sequences], dtype=np.int64)


def starts_of(lengths: np.ndarray) -> np.ndarray:
    return np.cumsum(lengths) - lengths


def spread(lengths: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """For each item of sequences with these lengths: its sequence, and its place there."""
    owners = np.repeat(np.arange(len(lengths)), lengths)
    return owners, np.arange(len(owners)) - starts_of(lengths)[owners]


def find(sorted_keys: np.ndarray, keys: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """A valid index into `sorted_keys` for each key, and whether the key stands there."""
    places = np.minimum(sorted_keys.searchsorted(keys), len(sorted_keys) - 1)
    return places, sorted_keys[places] == keys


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
