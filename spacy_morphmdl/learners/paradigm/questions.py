"""Chooses the pairs that are most worth asking a speaker about.

A question is a link inside a family, or the best pair between two families. Its value has two
parts, and is scaled down for rare words, which a speaker may not know.

- What it corrects: the chance that the model is wrong, times the words that would move.
- What it teaches: how much it would lower the doubt about the offsets of answers/spreading.py.
"""

import numpy as np
from scipy.special import expit

from ...arrays import best_of, group_ids, group_sum, low_and_high
from .answers.constraints import Constraints
from .answers.spreading import DEVIATIONS, beliefs, traits_of
from .judge import PairScores
from .links import Links
from .vocabulary import Vocabulary

# How many questions a model keeps, and how many of those are chosen in view of the earlier ones.
QUESTIONS, CHOSEN_IN_TURN = 1000, 200
# Those are chosen among this many, which have the highest value at the start.
POOL = 600
# A pair between two families needs these log odds.
MIN_NATS = -3.5
# The weight of what a question teaches, against what it corrects.
TEACHING_WEIGHT = 0.15
# What a question corrects counts this much less for each earlier one on the same family.
REPEAT_SHARE = 0.5
# The value falls with this power of the rank of the rarer word, counted in steps of this size.
RANK_POWER, RANK_STEP = 0.3, 50
# What an earlier answer told of its traits, as the variance p(1 - p) of a doubtful pair.
ANSWER_INFORMATION = 0.2


def choose_questions(
    scores: PairScores,
    links: Links,
    words: Vocabulary,
    constraints: Constraints,
    askable: np.ndarray,
) -> np.ndarray:
    """words[question], the best first. askable[word] is whether a question may show the word."""
    family = links.family
    pair, stake = _candidates(scores, links, constraints)
    ends = np.stack([scores.one, scores.other])[:, pair]
    chance = expit(beliefs(scores, family)[pair])
    corrects = stake * np.where(family[ends[0]] == family[ends[1]], 1 - chance, chance)
    rank = (1 - words.percentiles[ends].min(0)) * len(words)
    known = (1 + rank / RANK_STEP) ** -RANK_POWER * askable[ends].all(0)

    # offset[trait, question] is an id of the offset that the trait has there.
    answered = constraints.answered_pairs(scores)[0]
    traits = traits_of(scores)[np.append(pair, answered)].T
    trait = np.arange(len(traits)).repeat(traits.shape[1])
    offset = group_ids(trait, traits.ravel()).reshape(traits.shape)
    variance = np.zeros(offset.max(initial=0) + 1)
    variance[offset] = DEVIATIONS[:, None] ** 2

    def observe(own: np.ndarray, information: float) -> None:
        variance[own] -= variance[own] ** 2 * information / (1 + information * variance[own].sum())

    for own in offset.T[len(pair) :]:
        observe(own, ANSWER_INFORMATION)
    offset, doubt = offset[:, : len(pair)], chance * (1 - chance)
    # reach[trait, question]: how much is in doubt in all the questions that share that offset.
    reach = group_sum(offset.ravel(), np.tile(doubt * stake, len(offset))).reshape(offset.shape)
    unasked = np.ones(len(family))

    def values(some: np.ndarray) -> np.ndarray:
        left = variance[offset[:, some]]
        teaches = (reach[:, some] * left**2).sum(0) / (1 / doubt[some] + left.sum(0))
        first_time = unasked[family[ends[:, some]]].prod(0)
        return known[some] * (corrects[some] * first_time + TEACHING_WEIGHT * teaches)

    def best_first(some: np.ndarray) -> np.ndarray:
        return some[np.argsort(-values(some), kind="stable")]

    ranked, chosen = best_first(np.flatnonzero(known * doubt > 0))[:QUESTIONS], []
    pool = ranked[:POOL]
    for _ in range(min(CHOSEN_IN_TURN, len(pool))):
        place = values(pool).argmax()
        chosen.append(best := pool[place])
        pool = np.delete(pool, place)
        observe(offset[:, best], doubt[best])
        unasked[family[ends[:, best]]] *= REPEAT_SHARE
    return ends.T[[*chosen, *best_first(np.append(pool, ranked[POOL:]))]]


def _candidates(
    scores: PairScores, links: Links, constraints: Constraints
) -> tuple[np.ndarray, np.ndarray]:
    """The pairs that no answer settles, and what is at stake in each.

    To join or divide a and b words changes the summed B-cubed recall or precision by 2ab/(a + b).
    """
    family, size = links.family, group_sum(links.family)
    inside, below = links.pair[links.pair >= 0], links.tree.size[links.pair >= 0]
    ends = low_and_high(family[scores.one], family[scores.other])
    between = np.flatnonzero((ends[0] != ends[1]) & (scores.nats > MIN_NATS))
    between = between[best_of(group_ids(*ends[:, between]), scores.nats[between])]
    groups = constraints.families(family)
    is_open = [
        not (a in groups and b in groups and groups[a].was_answered_apart(groups[b]))
        for a, b in ends[:, between].T.tolist()
    ]
    between = between[np.array(is_open, bool)]
    one = np.append(below, size[scores.one[between]])
    other = np.append(size[scores.one[inside]] - below, size[scores.other[between]])
    return np.append(inside, between), 2 * one * other / (one + other)
