"""Small array helpers."""

import numpy as np
from scipy.sparse import csr_array


def number(*columns: np.ndarray) -> np.ndarray:
    """Number the distinct rows of non-negative integer columns from 0, in sorted order."""
    key = np.zeros(len(columns[0]), np.int64)
    for column in columns:
        width = int(column.max(initial=0)) + 1
        if (int(key.max(initial=0)) + 1) * width >= 2**63:
            key = np.unique(key, return_inverse=True)[1]
        key = key * width + column
    if key.max(initial=0) < 8 * len(key):  # dense enough to rank without sorting
        return (np.cumsum(np.bincount(key) > 0) - 1)[key]
    return np.unique(key, return_inverse=True)[1]


def spread(group: np.ndarray, values: np.ndarray | None = None) -> np.ndarray:
    """For each item, the size of its group, or the sum of `values` over it."""
    return np.bincount(group, values)[group]


def best_of(group: np.ndarray, scores: np.ndarray) -> np.ndarray:
    """The index of the first highest score in each group, in the order of the groups."""
    top = np.full(group.max(initial=0) + 1, -np.inf)
    np.maximum.at(top, group, scores)
    winners = np.flatnonzero(scores == top[group])
    return winners[np.unique(group[winners], return_index=True)[1]]


def spans(starts: np.ndarray, lengths: np.ndarray) -> np.ndarray:
    """The ranges from each start, one after another."""
    return np.repeat(starts - np.cumsum(lengths) + lengths, lengths) + np.arange(lengths.sum())


def table(rows: np.ndarray, columns: np.ndarray, height: int, width: int) -> csr_array:
    """How often each pair of row and column occurs."""
    return csr_array((np.ones(len(rows), np.float32), (rows, columns)), shape=(height, width))


def softmax(scores: np.ndarray) -> np.ndarray:
    shares = np.exp(scores - scores.max(1, keepdims=True))
    return shares / shares.sum(1, keepdims=True)


def log_sum_exp(scores: np.ndarray) -> np.ndarray:
    """By rows. Overwrites `scores`, which makes it several times as fast as scipy's."""
    top = scores[np.arange(len(scores)), scores.argmax(1)]
    scores -= top[:, None]
    return np.log(np.exp(scores, out=scores) @ np.ones(scores.shape[1], scores.dtype)) + top
