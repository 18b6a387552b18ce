"""Evidence that the code leaves out, which the last search adds to the cost of each reading.

It settles words that two stems could have at much the same cost: rates is rate-s, not rat-es.
"""

import numpy as np

from ...arrays import number, spread
from .cuts import Cuts
from .inflection import pooled_moments

# The most that one word's count may say for a stem, and against it.
MAX_FOR, MAX_AGAINST = 3, 9


def leaning_nats(cuts: Cuts, chosen: np.ndarray) -> np.ndarray:
    seen = chosen[spread(cuts.stem[chosen]) > 1]
    if not len(seen):
        return np.zeros(len(cuts))
    return _count_nats(cuts, chosen, seen) + _junction_nats(cuts, seen)


def _count_nats(cuts: Cuts, chosen: np.ndarray, seen: np.ndarray) -> np.ndarray:
    """What knowing the stem's other counts adds to the cost of the word's, both log-normal."""
    stem, count = cuts.stem[chosen], cuts.counts[cuts.word]
    others = np.bincount(stem, cuts.counts, len(cuts.trie))[cuts.stem]
    others -= count * (cuts.stem == stem[cuts.word])
    x, y = np.log(np.maximum(others, 1)), np.log(count)
    moments = pooled_moments(cuts.ending[seen], x[seen], y[seen], len(cuts.endings))
    mean_x, mean_y, spread_x, spread_y, r = moments[:, cuts.ending]
    x, y = (x - mean_x) / spread_x, (y - mean_y) / spread_y
    nats = ((y - r * x) ** 2 / (1 - r**2) + np.log(1 - r**2) - y**2) / 2
    return np.where(others > 0, np.clip(nats, -MAX_FOR, MAX_AGAINST), 0)


def _junction_nats(cuts: Cuts, seen: np.ndarray) -> np.ndarray:
    """How much rarer than chance the ending is on other stems with the same last letter.

    Stems that are words are counted apart from those that are not.
    """

    def uses(kind: np.ndarray) -> np.ndarray:
        return np.bincount(kind[seen], minlength=kind.max() + 1)[kind]

    letter = 2 * cuts.trie.letter[cuts.stem] + np.isin(cuts.stem, cuts.trie.whole)
    expected = uses(letter) * uses(cuts.ending) / len(seen)
    found = uses(number(letter, cuts.ending)) - np.bincount(seen, minlength=len(cuts))
    return np.maximum(np.log((expected + 1) / (found + 1)), 0) * (cuts.ending > 0)
