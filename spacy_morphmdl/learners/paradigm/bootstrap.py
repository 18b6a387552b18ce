"""A heuristic first analysis, for the search to start from."""

import numpy as np

from ...arrays import spread
from .cuts import Cuts
from .letters import spelling_nats

ROUNDS = 12
# Above 1, a stem's pull grows faster than its words do, which draws a family to one cut.
PULL = 2.3
# How many times likelier a new stem is taken to be than its spelling alone says.
NOVELTY = 5
UNBRANCHING_SHARE = 0.1


def bootstrap(cuts: Cuts) -> np.ndarray:
    """Each entry's share of its word: high where other words support its stem and its ending."""
    share = np.where(cuts.trie.successors()[cuts.stem] > 1, 1, UNBRANCHING_SHARE) * cuts.safe()
    share /= spread(cuts.word, share)
    live = np.flatnonzero(share)
    word, stem, ending = cuts.word[live], cuts.stem[live], cuts.ending[live]
    weight = share[live]
    for round_ in range(ROUNDS):
        size = np.bincount(stem, weight)
        others = np.maximum(size[stem] - weight, 0)
        if round_ % (ROUNDS // 2) == 0:
            present = np.minimum(size, 1)
            nats = spelling_nats(cuts.trie, np.arange(len(size)), present)
            novel = NOVELTY * present.sum() * np.exp(-nats[stem])
        # A stem seen once is no evidence for its ending.
        uses = np.maximum(np.bincount(ending, weight * np.minimum(others, 1)) - 1, 1e-3)
        score = (others * np.maximum(others, 1) ** (PULL - 1) + novel + 1e-300) * uses[ending]
        weight = (weight + score / spread(word, score)) / 2
    share[live] = weight
    return share
