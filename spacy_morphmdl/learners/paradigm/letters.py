"""The cost of spelling a string out, under a letter n-gram model."""

import numpy as np

from ...bits import backed_off
from ...words.trie import Trie


def spelling_nats(
    trie: Trie, nodes: np.ndarray, weights: np.ndarray, order: int = 2, shared: bool = False
) -> np.ndarray:
    """The cost of every node's string, by an n-gram model fitted to the weighted `nodes`.

    If `shared`, letters that several strings begin with count once, so a large family is no
    evidence that its stem is easy to spell.
    """
    stops = np.bincount(nodes, weights, len(trie))
    passes = np.ones(len(trie)) if shared else trie.sum_below(stops)
    passes[0] = 0
    p_letter = p_stop = np.full(len(trie), 1 / trie.alphabet)
    for letters in range(order):
        context, gram = trie.grams(letters), trie.grams(letters + 1)
        before = context[trie.parent]
        stopped = np.bincount(context, stops)
        seen = stopped + np.bincount(before, passes, len(stopped))
        p_letter = backed_off(np.bincount(gram, passes)[gram], seen[before], p_letter)
        p_stop = backed_off(stopped[context], seen[context], p_stop)
    return -trie.sum_along(np.log(p_letter)) - np.log(p_stop)
