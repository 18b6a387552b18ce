"""The judge: a classifier that gives the odds that two words are forms of one word.

Description length favours quick-ly and car-pet as much as walk-ed. A small network tells
inflection from those. It was fitted across languages, on the features of features.py.
"""

from collections.abc import Iterable
from itertools import repeat
from typing import NamedTuple

import numpy as np
from scipy.special import expit

from ....network import Network, log_odds
from ..vocabulary import Vocabulary
from .capitals import abbreviations
from .features import PairFeatures

# What one unit of `joining` adds to the log odds of every pair.
JOINING_NATS = 1.5
# In the average language, this share of the frequent words have a relative.
USUAL_SHARE = 0.6
# Every pair gains this many nats, times the corpus's excess over that share.
CORPUS_BIAS_NATS = 2.4
# What a pair gains if its stem alternates. It is often the one link between halves of a family.
ALTERNATION_NATS = 0.7
# What a pair loses if its child is an abbreviation, as CSS is beside CS. CDs is none. The fitting
# data has too few of them to teach this.
ABBREVIATION_NATS = 5


class PairScores(NamedTuple):
    """Arrays by pair.

    one, other: the ids of its words. nats: the log odds that they are forms of one word.
    changed: whether the pair needs a change inside the stem.
    traits[pair, trait]: ids of its side, its rule, its two tails and its change, by which
        answers spread.
    """

    one: np.ndarray
    other: np.ndarray
    nats: np.ndarray
    changed: np.ndarray
    traits: np.ndarray = np.zeros((0, 5), np.int32)

    def take(self, chosen: np.ndarray) -> "PairScores":
        return PairScores(*(column[chosen] for column in self))


def score_pairs(
    sides: Iterable[PairFeatures], words: Vocabulary, network: Network, joining: float
) -> PairScores:
    """Score the pairs of each side, and put them together."""
    by_side = map(_score_side, sides, repeat(network))
    scores = PairScores(*map(np.concatenate, zip(*by_side)))
    return scores._replace(nats=scores.nats + _corpus_bias(scores, words) + JOINING_NATS * joining)


def _score_side(pairs: PairFeatures, network: Network) -> PairScores:
    nats = log_odds(network, pairs.features(), len(pairs.child))
    nats[pairs.alternates & ~pairs.at_start] += ALTERNATION_NATS
    nats -= ABBREVIATION_NATS * abbreviations(pairs.capitals)[pairs.child]
    return PairScores(pairs.parent, pairs.child, nats, pairs.pairs.change > 0, _traits(pairs))


def _traits(features: PairFeatures) -> np.ndarray:
    """The ids are even for the suffix side and odd for the prefix side, so no trait is shared."""
    pairs, tail = features.pairs, features.splits.tail
    change = pairs.undirected_change + (pairs.change > 0)
    ids = np.column_stack(
        [0 * change, features.rule, tail[pairs.parent], tail[pairs.child], change]
    )
    return (2 * ids + (features.search.side == "prefix")).astype(np.int32)


def _corpus_bias(scores: PairScores, words: Vocabulary) -> float:
    """What every pair gains or loses by how much the language inflects.

    Where most frequent words have a relative, as in Finnish, a doubtful pair is more often true.
    """
    best = np.zeros(len(words))
    for word in (scores.one, scores.other):
        np.maximum.at(best, word, expit(scores.nats))
    with_relative = np.average(best, weights=words.percentiles**4)
    return CORPUS_BIAS_NATS * (with_relative - USUAL_SHARE)
