"""The operations on integer arrays that hot loops share.

A Morphology loads without scipy, so the two functions that need it import it when they are called.
"""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Sized
from itertools import count
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike, DTypeLike

if TYPE_CHECKING:
    from scipy.sparse import csr_array

# Rows handled at once, few enough to stay in the processor's cache.
BLOCK = 1024


def blocks(rows: int) -> Iterator[slice]:
    return (slice(start, start + BLOCK) for start in range(0, rows, BLOCK))


def group_ids(*columns: np.ndarray) -> np.ndarray:
    """Number the distinct rows of non-negative integer columns from 0, in sorted order."""
    key = columns[0].astype(np.int64)
    for column in columns[1:]:
        width = int(column.max(initial=0)) + 1
        if (int(key.max(initial=0)) + 1) * width >= 2**63:
            key = _ranks(key)
        key *= width
        key += column
    return _ranks(key)


def _ranks(key: np.ndarray) -> np.ndarray:
    size = int(key.max(initial=0)) + 1
    if size <= 4 * len(key):  # dense enough to rank without sorting
        is_used, rank = np.zeros(size, bool), np.empty(size, np.int64)
        is_used[key] = True
        used = np.flatnonzero(is_used)
        rank[used] = np.arange(len(used))
        return rank[key]
    (order, ordered), ranks = _sort(key), np.zeros_like(key)
    ranks[order[1:]] = np.cumsum(ordered[1:] != ordered[:-1])
    return ranks


def order_of(keys: np.ndarray) -> np.ndarray:
    """As a stable `np.argsort` of non-negative integers."""
    return _sort(keys)[0]


def _sort(keys: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The stable order of the keys, and the keys in that order.

    Sorting numbers is several times faster than sorting their places, so each key carries its place
    in its last bits. Keys that leave no room for it are sorted by their low part, then their high.
    """
    bits = len(keys).bit_length()
    room = 63 - bits
    if int(keys.max(initial=0)).bit_length() > room:
        order = order_of(keys & (2**room - 1))
        order = order[order_of(keys[order] >> room)]
        return order, keys[order]
    packed = np.left_shift(keys, bits, dtype=np.int64)
    packed |= np.arange(len(keys))
    packed.sort()
    order = packed & (2**bits - 1)
    packed >>= bits
    return order, packed


def low_and_high(one: np.ndarray, other: np.ndarray) -> np.ndarray:
    """As `np.sort([one, other], 0)`, and several times faster."""
    return np.stack([np.minimum(one, other), np.maximum(one, other)])


def firsts(group: np.ndarray) -> np.ndarray:
    """The index of the first item of each group, in the order of the groups."""
    first = np.full(group.max(initial=0) + 1, len(group))
    np.minimum.at(first, group, np.arange(len(group)))
    return first[first < len(group)]


def distinct(numbers: np.ndarray) -> np.ndarray:
    """As `np.unique`, and much faster, for numbers that index an array."""
    return np.flatnonzero(np.bincount(numbers))


def item_ids(items: Iterable[Hashable]) -> np.ndarray:
    """The same number for equal items, counting from 0 in order of first appearance."""
    numbers: dict[Hashable, int] = defaultdict(count().__next__)
    return np.fromiter(map(numbers.__getitem__, items), np.int64)


def group_sum(group: np.ndarray, values: np.ndarray | None = None) -> np.ndarray:
    """For each item, the size of its group, or the sum of `values` over it."""
    return np.bincount(group, values)[group]


def group_sum_of_others(group: np.ndarray, values: np.ndarray) -> np.ndarray:
    """For each item, the sum of `values` over the rest of its group."""
    return group_sum(group, values) - values


def group_max(group: np.ndarray, values: np.ndarray) -> np.ndarray:
    """For each item, the highest of `values` in its group."""
    top = np.full(group.max(initial=0) + 1, -np.inf)
    np.maximum.at(top, group, values)
    return top[group]


def near_best(group: np.ndarray, scores: np.ndarray, margin: float = 0) -> np.ndarray:
    """The indices of the scores that are within `margin` of the highest in their group."""
    return np.flatnonzero(scores >= group_max(group, scores) - margin)


def best_of(group: np.ndarray, scores: np.ndarray) -> np.ndarray:
    """The index of the first highest score in each group, in the order of the groups."""
    winners = near_best(group, scores)
    return winners[firsts(group[winners])]


def lengths_of(sequences: Iterable[Sized]) -> np.ndarray:
    return np.fromiter(map(len, sequences), np.int64)


def starts_of(lengths: np.ndarray) -> np.ndarray:
    """Where each sequence begins, if sequences of these lengths are laid end to end."""
    return np.cumsum(lengths) - lengths


def places_of(lengths: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """For each item of sequences with these lengths: its sequence, and its place there."""
    owners = np.repeat(np.arange(len(lengths)), lengths)
    return owners, np.arange(len(owners)) - starts_of(lengths)[owners]


def spans(starts: np.ndarray, lengths: np.ndarray) -> np.ndarray:
    """The ranges from each start, one after another."""
    return np.repeat(starts - starts_of(lengths), lengths) + np.arange(lengths.sum())


def find(sorted_keys: np.ndarray, keys: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """A valid index into `sorted_keys` for each key, and whether the key stands there."""
    places = np.minimum(sorted_keys.searchsorted(keys), len(sorted_keys) - 1)
    return places, sorted_keys[places] == keys


def table(
    rows: np.ndarray, columns: np.ndarray, shape: tuple[int, int], dtype: DTypeLike = float
) -> "csr_array":
    """How often each pair of row and column occurs."""
    from scipy.sparse import csr_array

    return csr_array((np.ones(len(rows), dtype), (rows, columns)), shape=shape)


def xlogx_each(counts: ArrayLike) -> np.ndarray:
    """c log2 c for each count, and 0 for 0."""
    from scipy.special import xlogy

    return xlogy(counts, counts) / np.log(2)
