"""A heuristic first analysis, for the search to start from."""

import numpy as np

from ...arrays import group_sum
from .code import STEPS
from .cuts import Cuts
from .letters import spelling_nats


def bootstrap(cuts: Cuts) -> np.ndarray:
    """Each entry's share of its word: high where other words support its stem and its ending."""
    share = cuts.safe().astype(float)
    share /= group_sum(cuts.word, share)
    live = np.flatnonzero(share)
    word, stem, ending = cuts.word[live], cuts.stem[live], cuts.ending[live]
    weight = share[live]
    for step in range(STEPS):
        size = np.bincount(stem, weight)
        others = np.maximum(size[stem] - weight, 0)
        if step % (STEPS // 2) == 0:
            present = np.minimum(size, 1)
            nats = spelling_nats(cuts.trie, np.arange(len(size)), present)
            novel = present.sum() * np.exp(-nats[stem])
        # A stem seen once is no evidence for its ending.
        uses = np.maximum(np.bincount(ending, weight * np.minimum(others, 1)) - 1, 1e-3)
        # A stem's pull grows as the square of its words, which draws a family to one cut.
        score = (others * np.maximum(others, 1) + novel + 1e-300) * uses[ending]
        weight = (weight + score / group_sum(word, score)) / 2
    share[live] = weight
    return share
