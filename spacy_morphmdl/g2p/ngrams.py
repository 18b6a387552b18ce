"""A joint n-gram over pairs, with interpolated Kneser-Ney smoothing."""

from typing import NamedTuple

import numpy as np

from ..arrays import find, starts_of
from .parses import Parses

_ROOT = 0
# The usual estimates of the discounts are too low: 1.1 beat 1.0 and 1.2 on development words.
_DISCOUNT_SCALE = 1.1


class _Grams(NamedTuple):
    """The n-grams of one order. Each is a node, numbered on from those of the order below."""

    # Sorted: the node without the last token, times the number of tokens, plus that token.
    keys: np.ndarray
    # The node without the first token.
    suffixes: np.ndarray
    counts: np.ndarray


class JointNgrams:
    """pr(pair | the pairs before it). A state is the longest seen n-gram that ends the history."""

    def __init__(self, parses: Parses, order: int) -> None:
        self.pairs = parses.pairs
        self._size = len(parses.pairs) + 1
        self.start = 1 + len(parses.pairs)
        orders = _count(parses.bounded(), self._size, order)
        self._keys = np.concatenate([[-1], *(grams.keys for grams in orders)])
        self._suffixes = np.concatenate([[_ROOT], *(grams.suffixes for grams in orders)])

        probabilities, backoffs = np.ones((2, len(self._keys)))
        probabilities[_ROOT] = 1 / self._size
        start = 1
        for keys, suffixes, counts in orders:
            contexts, taken = keys // self._size, discounts(counts)
            totals = np.bincount(contexts, counts)[contexts]
            backoffs[contexts] = np.bincount(contexts, taken)[contexts] / totals
            smoothed = (counts - taken) / totals + backoffs[contexts] * probabilities[suffixes]
            probabilities[start : start + len(keys)] = smoothed
            start += len(keys)
        self._scores, self._backoffs = np.log(probabilities), np.log(backoffs)

    def advance(self, states: np.ndarray, tokens: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The log probability of each token in its state, and the state that it leads to."""
        nodes, found = find(self._keys, states * self._size + tokens)
        scores = np.zeros(len(states))
        missing = np.flatnonzero(~found)
        states = states[missing]
        while len(missing):
            scores[missing] += self._backoffs[states]
            states = self._suffixes[states]
            nodes[missing], found = find(self._keys, states * self._size + tokens[missing])
            missing, states = missing[~found], states[~found]
        return scores + self._scores[nodes], nodes

    def score(self, parses: Parses) -> np.ndarray:
        """The log probability of each entry, its end included."""
        tokens = parses.bounded()
        states = 1 + tokens
        ends = np.flatnonzero(states != self.start)
        while len(ends):
            nodes, found = find(self._keys, states[ends - 1] * self._size + tokens[ends])
            grown = found & (nodes != states[ends])
            ends = ends[grown]
            states[ends] = nodes[grown]
        scores, _ = self.advance(states[:-1], tokens[1:])
        return np.add.reduceat(scores, starts_of(parses.lengths + 1))


def _count(tokens: np.ndarray, size: int, order: int) -> list[_Grams]:
    """The n-grams of each order, with Kneser-Ney's counts: the distinct tokens seen before them.

    Those that begin a word, and those of the highest order, keep their plain counts.
    """
    unigrams = np.bincount(tokens[1:], minlength=size)
    orders = [_Grams(np.arange(size), np.full(size, _ROOT), unigrams)]
    nodes, first = 1 + tokens, 1
    ends = np.arange(1, len(tokens))
    while len(ends) and len(orders) < order:
        keys, inverse, counts = np.unique(
            nodes[ends - 1] * size + tokens[ends], return_inverse=True, return_counts=True
        )
        suffixes = np.zeros(len(keys), dtype=np.int64)
        suffixes[inverse] = nodes[ends]
        continued, continuations = np.unique(suffixes, return_counts=True)
        orders[-1].counts[continued - first] = continuations
        first += len(orders[-1].keys)
        nodes[ends] = first + inverse
        ends = ends[tokens[ends - len(orders)] != size - 1]
        orders.append(_Grams(keys, suffixes, counts))
    return orders


def discounts(counts: np.ndarray) -> np.ndarray:
    """What modified Kneser-Ney takes from each count: one amount each for 1, 2, and 3 or more."""
    # One is added so that a tiny dictionary, which lacks some counts, still has estimates.
    seen = np.bincount(np.minimum(counts, 5), minlength=6) + 1
    ranks = np.arange(1, 4)
    amounts = ranks - (ranks + 1) * seen[1] / (seen[1] + 2 * seen[2]) * seen[2:5] / seen[1:4]
    amounts = np.clip(amounts * _DISCOUNT_SCALE, 0.1 * ranks, 0.99 * ranks)
    return np.r_[0, amounts][np.minimum(counts, 3)]
