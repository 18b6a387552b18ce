"""Gathers words into families, from the odds that the judge gives each pair."""

import numpy as np
from scipy.special import expit

from ...arrays import best_of, firsts, group_ids
from ...reading.word_model import BAR
from .judge import Verdicts

# Two words that were never paired count against a join, as this much of a refused pair.
UNPAIRED = 0.02
# A family with this share of the tokens is halfway to being common.
COMMON = 2e-4
# A word's say is this power of its count, so that workings cannot keep working from work.
SAY = 0.5


def gather(counts: np.ndarray, verdicts: Verdicts) -> np.ndarray:
    """Each word's family, named by its first word. This is average-link clustering."""
    words, say = len(counts), counts**SAY
    ends = np.sort([verdicts.one, verdicts.other], 0)
    surest = best_of(group_ids(*ends), verdicts.nats)
    # A link is all the pairs between two families.
    family, ends = np.arange(words), ends[:, surest]
    chance, changed = expit(verdicts.nats[surest]), verdicts.changed[surest]
    sums = say[ends].prod(0) * np.stack([np.ones(len(chance)), chance, changed])
    while True:
        paired, in_favour, changed = sums
        unpaired = np.bincount(family, say)[ends].prod(0) - paired
        mean = in_favour / (paired + unpaired * _doubt(counts, family, ends))
        good = np.flatnonzero(mean > BAR)
        if not len(good):
            return family
        # Families that are each other's best join at once. A link through a changed stem waits,
        # or came would take coming from come.
        order = np.argsort((changed / paired - mean)[good], kind="stable")
        ranked, best = ends[:, good[order]], np.full(words, len(good))
        np.minimum.at(best, ranked.ravel(), np.tile(np.arange(len(good)), 2))
        first, second = ranked[:, (best[ranked] == np.arange(len(good))).all(0)]
        renamed = np.arange(words)
        renamed[second] = first
        # A family with no good link is finished: a mean lies between its parts, doubt aside.
        kept = (best[ends] < len(good)).all(0) & (renamed[ends[0]] != renamed[ends[1]])
        family, ends = renamed[family], np.sort(renamed[ends[:, kept]], 0)
        link = group_ids(*ends)
        sums = np.array([np.bincount(link, values) for values in sums[:, kept]])
        ends = ends[:, firsts(link)]


def _doubt(counts: np.ndarray, family: np.ndarray, ends: np.ndarray) -> np.ndarray:
    """How much of a refusal each link's unpaired words are.

    A few common relatives would all have been paired, so us does not join use through using alone.
    """
    share = np.bincount(family, counts)[ends].min(0) / counts.sum()
    return UNPAIRED + share / (share + COMMON) / np.bincount(family)[ends].prod(0)
