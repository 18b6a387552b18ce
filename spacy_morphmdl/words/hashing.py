"""Looking up many slices of a text at once, by 64-bit hashes and with no string made."""

from collections.abc import Collection, Mapping, Sequence
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

Hashes = NDArray[np.uint64]
Places = NDArray[np.intp]

# Odd, so that it has an inverse: 2**64 over the golden ratio.
_BASE = 0x9E3779B97F4A7C15


def _powers(count: int) -> Hashes:
    """A row of the first powers of the base, and a row of their inverses."""
    factors = np.array([[_BASE], [pow(_BASE, -1, 2**64)]], dtype=np.uint64).repeat(count, axis=1)
    factors[:, 0] = 1
    return factors.cumprod(axis=1, out=factors)


# New words are read in many short texts, which share these.
_FIRST_POWERS = _powers(2**16)


class Text:
    """Characters, or unsigned codes of any symbols.

    A slice's hash is the sum of its codes, the nth times _BASE**n, modulo 2**64.
    """

    def __init__(self, text: str | NDArray[Any]) -> None:
        if isinstance(text, str):
            text = np.frombuffer(text.encode("utf-32-le"), dtype="<u4")
        self.codes, places = text, len(text) + 1
        powers = _FIRST_POWERS if places <= _FIRST_POWERS.shape[1] else _powers(places)
        self._powers, self._inverses = powers
        self._sums = np.zeros(places, dtype=np.uint64)
        np.cumsum(self.codes * self._powers[1:places], out=self._sums[1:])

    def hashes(self, starts: Places, ends: Places) -> Hashes:
        return (self._sums[ends] - self._sums[starts]) * self._inverses[starts]

    def runs(self, width: int) -> Hashes:
        """The hash of the slice of this width at each place where one fits."""
        sums = self._sums[width:] - self._sums[:-width]
        return sums * self._inverses[: len(sums)]

    def extended(self, starts: Places, ends: Places, tails: Hashes) -> Hashes:
        """The hash of each slice with another text after it."""
        return self.hashes(starts, ends) + tails * self._powers[ends - starts]


def hashes_of(texts: Collection[str]) -> Hashes:
    lengths = np.fromiter(map(len, texts), dtype=np.intp, count=len(texts))
    ends = np.cumsum(lengths)
    return Text("".join(texts)).hashes(ends - lengths, ends)


def ids_of(hashes: Hashes) -> NDArray[np.int64]:
    """Hashes cut to 40 bits, so that `group_ids` can combine them with other columns."""
    return (hashes >> np.uint64(24)).astype(np.int64)


def row_hashes(*columns: NDArray[np.int64]) -> NDArray[np.int64]:
    """A non-negative 63-bit hash of each row of the columns."""
    hashes = np.zeros(len(columns[0]), np.uint64)
    for column in columns:
        hashes = (hashes + column.astype(np.uint64)) * np.uint64(_BASE)
        hashes ^= hashes >> np.uint64(32)
    return (hashes >> np.uint64(1)).astype(np.int64)


def hashes_after(head: str, letters: Sequence[Hashes] | Hashes) -> Hashes:
    """hashes[n, text] of `head` and then a text's codes in letters[: n + 1, text]."""
    powers = _FIRST_POWERS[0, len(head) + 1 :][: len(letters), None]
    return _hash_of(head) + (powers * letters).cumsum(axis=0)


@cache
def _hash_of(text: str) -> Hashes:
    return hashes_of([text])


class Table:
    """A mapping from strings to numbers, as a hash table with linear probing."""

    def __init__(self, mapping: Mapping[str, Any], default: float) -> None:
        # Row -1 stands for an empty slot, and so for any other string.
        self._keys = np.append(hashes_of(mapping), np.uint64(0))
        self._values = np.array([*mapping.values(), default])
        # So sparse that few searches need a second slot.
        bits = max(len(mapping).bit_length() + 3, 14)
        self._shift, self._rows = np.uint64(64 - bits), np.full(2**bits, -1)
        waiting, slots = np.arange(len(mapping)), self._slots(self._keys[:-1])
        while len(waiting):
            free = self._rows[slots] < 0
            self._rows[slots[free]] = waiting[free]
            left = self._rows[slots] != waiting
            waiting, slots = waiting[left], slots[left] - 1

    def __getitem__(self, hashes: Hashes) -> NDArray[Any]:
        slots = self._slots(hashes)
        rows = self._rows[slots]
        wrong = np.flatnonzero((rows >= 0) & (self._keys[rows] != hashes))
        while len(wrong):
            slots[wrong] -= 1
            rows[wrong] = found = self._rows[slots[wrong]]
            wrong = wrong[(found >= 0) & (self._keys[found] != hashes[wrong])]
        return self._values[rows]

    def _slots(self, hashes: Hashes) -> Places:
        """A search goes downwards from here, and below zero numpy wraps around."""
        return (hashes >> self._shift).astype(np.intp)
