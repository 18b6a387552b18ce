"""Clusters the words into families, by the odds that the judge gave each pair.

This is average-link clustering. A *link* is all the pairs between two families, and they join if
its mean chance is high enough. If {work, works} has pairs of 0.9 and 0.7 with {worked}, they join.
"""

import numpy as np
from scipy.special import expit

from ...arrays import best_of, firsts, group_ids, low_and_high
from .judge import PairScores

# Two families join if their link's mean chance is above this.
JOIN_THRESHOLD = 0.45
# In that mean, two words that were never paired count as this much of a pair with the chance 0.
UNPAIRED_WEIGHT = 0.02
# A family with this share of the tokens gets half of the further penalty for common words.
COMMON_SHARE = 2e-4
# A word's weight is this power of its count, so that a rare word such as workings, with its low
# odds against work, cannot keep working out of that family.
WEIGHT_POWER = 0.5


def cluster_pairs(counts: np.ndarray, scores: PairScores) -> np.ndarray:
    """Each word's family, as the lowest id among that family's words."""
    words, weight = len(counts), counts**WEIGHT_POWER
    # ends[:, link] are a link's two families. At first each word is a family, and each pair a link.
    # Links are chosen by `take`, which keeps each row contiguous, so that the sums stay fast.
    ends = low_and_high(scores.one, scores.other)
    likeliest = best_of(group_ids(*ends), scores.nats)
    family, ends = np.arange(words), ends.take(likeliest, 1)
    chance, changed = expit(scores.nats[likeliest]), scores.changed[likeliest]
    # sums[:, link] are the weighted totals of its pairs, their chances, and its changed pairs.
    sums = weight[ends].prod(0) * np.stack([np.ones(len(chance)), chance, changed])
    while True:
        paired, in_favour, changed = sums
        unpaired = np.bincount(family, weight)[ends].prod(0) - paired
        mean = in_favour / (paired + unpaired * _unpaired_penalty(counts, family, ends))
        good = np.flatnonzero(mean > JOIN_THRESHOLD)
        if not len(good):
            return family
        # In each round, the families that are each other's best link join. Links with a changed
        # stem rank last, so that coming joins come before came can take it.
        order = np.argsort((changed / paired - mean)[good], kind="stable")
        ranked, best = ends.take(good[order], 1), np.full(words, len(good))
        np.minimum.at(best, ranked.ravel(), np.tile(np.arange(len(good)), 2))
        first, second = ranked[:, (best[ranked] == np.arange(len(good))).all(0)]
        renamed = np.arange(words)
        renamed[second] = first
        # A family with no good link is left out of later rounds. When two of its neighbours join,
        # its link to them is about the mean of two poor links, and so is poor too.
        one, other = renamed[ends]
        kept = np.flatnonzero((best[ends] < len(good)).all(0) & (one != other))
        family, ends = renamed[family], low_and_high(one[kept], other[kept])
        link = group_ids(*ends)
        sums = np.array([np.bincount(link, values[kept]) for values in sums])
        ends = ends.take(firsts(link), 1)


def _unpaired_penalty(counts: np.ndarray, family: np.ndarray, ends: np.ndarray) -> np.ndarray:
    """For each link, how much two words that were never paired count against it.

    It is higher between small families of common words, whose true pairs are nearly all proposed.
    So us, which is paired with using alone, stays apart from use, used, uses and using.
    """
    share = np.bincount(family, counts)[ends].min(0) / counts.sum()
    return UNPAIRED_WEIGHT + share / (share + COMMON_SHARE) / np.bincount(family)[ends].prod(0)
