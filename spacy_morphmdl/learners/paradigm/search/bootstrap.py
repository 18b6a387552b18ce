"""A heuristic first analysis, for the search to start from."""

import numpy as np

from ....arrays import group_sum
from ..letters import spelling_nats
from .code import STEPS
from .cuts import Cuts


def bootstrap(cuts: Cuts) -> np.ndarray:
    """Each entry's share of its word: high where other words support its stem and its ending.

    A word starts with equal shares, and each step moves them halfway to the entries' scores.
    Walk-ed gains on wal-ked, because ed follows many more stems than ked does.
    """
    share = cuts.safe().astype(float)
    share /= group_sum(cuts.word, share)
    live = np.flatnonzero(share)
    word, stem, ending = cuts.word[live], cuts.stem[live], cuts.ending[live]
    weight = share[live]
    for step in range(STEPS):
        size = np.bincount(stem, weight)
        others = np.maximum(size[stem] - weight, 0)
        if step % (STEPS // 2) == 0:
            # `novel` is the score of a stem that no other word has, by how easy it is to spell.
            present = np.minimum(size, 1)
            nats = spelling_nats(cuts.trie, np.arange(len(size)), present)
            novel = present.sum() * np.exp(-nats[stem])
        # A stem seen once is no evidence for its ending.
        uses = np.maximum(np.bincount(ending, weight * np.minimum(others, 1)) - 1, 1e-3)
        # The score grows as the square of a stem's words, so that a family agrees on one stem.
        score = (others * np.maximum(others, 1) + novel + 1e-300) * uses[ending]
        weight = (weight + score / group_sum(word, score)) / 2
    share[live] = weight
    return share
