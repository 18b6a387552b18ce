"""The cost of spelling a string out, under a letter-bigram model."""

import numpy as np

from ...arrays import number
from .trie import Trie

ORDER = 2
# The weight, in observations, of the shorter context that a letter's probability backs off to.
BACKOFF = 10


def spelling_nats(trie: Trie, nodes: np.ndarray, weights: np.ndarray) -> np.ndarray:
    """The cost of every node's string, by a model fitted to the weighted `nodes`."""
    stops = np.bincount(nodes, weights, len(trie))
    passes = trie.sum_below(stops)
    passes[0] = 0
    p_letter = p_stop = np.full(len(trie), 1 / trie.alphabet)
    context = np.zeros(len(trie), np.int64)
    for _ in range(ORDER):
        before = context[trie.parent]
        gram = number(before, trie.letter)
        stopped = np.bincount(context, stops)
        seen = stopped + np.bincount(before, passes, len(stopped)) + BACKOFF
        p_letter = (np.bincount(gram, passes)[gram] + BACKOFF * p_letter) / seen[before]
        p_stop = (stopped[context] + BACKOFF * p_stop) / seen[context]
        context = gram
    return -trie.sum_along(np.log(p_letter)) - np.log(p_stop)
