"""The judge: a classifier that gives the odds that two words are forms of one word.

Description length favours quick-ly and car-pet as much as walk-ed. A small network tells
inflection from those. It was fitted across languages, on the features of features.py. A second
network, the review, then scores the likelier pairs again, on the features of review.py.
"""

from collections.abc import Iterable
from itertools import repeat
from typing import NamedTuple

import numpy as np

from ....network import Network, log_odds
from .capitals import abbreviations
from .features import PairFeatures
from .review import JudgedPairs, ReviewFeatures

# What one unit of `joining` adds to the log odds of every pair.
JOINING_NATS = 1.5
# In a usual language, this share of the frequent words have a relative.
USUAL_SHARE = 0.63
# Every pair gains this many nats, times the corpus's excess over that share. Where most frequent
# words have a relative, as in Finnish, a doubtful pair is more often true.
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


def judge_pairs(sides: Iterable[PairFeatures], network: Network) -> JudgedPairs:
    """Score the pairs of each side, and put them together."""
    by_side = map(_judge_side, sides, repeat(network))
    return JudgedPairs(*map(np.concatenate, zip(*by_side)))


def _judge_side(pairs: PairFeatures, network: Network) -> JudgedPairs:
    size, tail = len(pairs.child), pairs.splits.tail[pairs.pairs.child]
    return JudgedPairs(
        pairs.parent,
        pairs.child,
        log_odds(network, pairs.features(), size),
        _traits(pairs),
        np.bincount(pairs.splits.tail)[tail],
        pairs.pairs.change > 0,
        pairs.at_start,
        pairs.alternates,
        abbreviations(pairs.capitals)[pairs.child],
    )


def _traits(features: PairFeatures) -> np.ndarray:
    """The ids are even for the suffix side and odd for the prefix side, so no trait is shared."""
    pairs, tail = features.pairs, features.splits.tail
    change = pairs.undirected_change + (pairs.change > 0)
    ids = np.column_stack(
        [0 * change, features.rule, tail[pairs.parent], tail[pairs.child], change]
    )
    return (2 * ids + (features.search.side == "prefix")).astype(np.int32)


def review_pairs(review: ReviewFeatures, network: Network, joining: float) -> PairScores:
    """The final log odds of every pair: the mean of the judge's and the review's, adjusted.

    The review alone joins too much in a list of common words.
    """
    pairs, nats = review.judged, review.judged.nats.astype(float)
    if len(review.reviewed):
        again = log_odds(network, review.features(), len(review.reviewed))
        nats[review.reviewed] = (nats[review.reviewed] + again) / 2
    nats += CORPUS_BIAS_NATS * (review.with_relative - USUAL_SHARE)
    nats += ALTERNATION_NATS * (pairs.alternates & ~pairs.at_start)
    nats += JOINING_NATS * joining - ABBREVIATION_NATS * pairs.abbreviation
    return PairScores(pairs.parent, pairs.child, nats, pairs.changed, pairs.traits)
