"""Spreads answers to the pairs that are like them, by Bayesian logistic regression.

Each trait of a pair, such as its rule or its child's tail, has an offset that is added to the
judge's log odds. An offset has a Gaussian prior around 0, and is fitted to the answers. So three
times `apart` on words in -siz lowers the odds of all pairs with that tail.
"""

from collections.abc import Mapping
from itertools import starmap

import numpy as np
from scipy.special import expit

from ....arrays import firsts, group_ids, group_sum
from ....fitted import FittedWeights
from ....lexicon.labels import LemmaLabel
from ....morphology.model import Morphology
from ....teaching.fitting import fit
from ....teaching.lemmas import teach_lemmas
from ....words.spelling import composed
from ..families import cluster_pairs
from ..judge import PairScores
from ..vocabulary import Vocabulary
from .constraints import Constraints

# The prior's standard deviation for each column of `traits_of`, in nats.
DEVIATIONS = np.array([0.8, 0.4, 1.5, 0.5, 1.8, 0.6])
# A user who lists only mistakes says little about the many pairs that are right: news is no reason
# to doubt every plural. So a trait's deviation shrinks if it bears on more than this many words.
FEW_WORDS = 50
# That caution falls by a factor of e with this many answers that confirm the model.
CONFIRMATIONS = 2.5
# What the model believes of a pair, given the families, in nats: this share of the judge's odds,
JUDGE_SHARE = 0.8
# and this much less between two families, and less again for the log of each one's size.
APART_NATS, SIZE_NATS = 0.5, 0.35
# The log odds of a pair that was itself answered.
ANSWER_NATS = 6
# A pair with lower log odds than this is beyond the reach of most answers.
MIN_NATS = -3
# The lemmatizer answers for the other pairs, among this many words.
LEMMATIZED_WORDS = 4000
# It can be wrong, so its answer counts as this share of a speaker's. That is with this many labels
# or more. With fewer it falls as their square, and below the last number it is not asked.
LEMMATIZER_WEIGHT, ENOUGH_LABELS, MIN_LABELS = 0.3, 250, 50


def traits_of(scores: PairScores) -> np.ndarray:
    """ids[pair, trait]: the language, which all pairs share, and then the judge's traits."""
    return np.column_stack([np.zeros(len(scores.traits), int), scores.traits])


def beliefs(scores: PairScores, family: np.ndarray) -> np.ndarray:
    """The log odds that a speaker calls each pair the same.

    Two large families that stayed apart have one good pair by chance. Without this, an `apart` on
    that pair would be a surprise, and would make the model too timid everywhere.
    """
    log_size = np.log(group_sum(family))
    penalty = APART_NATS + SIZE_NATS * (log_size[scores.one] + log_size[scores.other])
    return JUDGE_SHARE * scores.nats - penalty * (family[scores.one] != family[scores.other])


def spread_answers(scores: PairScores, words: Vocabulary, constraints: Constraints) -> PairScores:
    """Spread the answers on proposed pairs. Those on other pairs have no traits to spread by."""
    answered, is_same = constraints.answered_pairs(scores)
    if not len(answered):
        return scores
    scores = _spread(scores, words, answered, is_same)
    scores.nats[answered] = np.where(is_same, ANSWER_NATS, -ANSWER_NATS)
    return scores


def spread_lemmas(
    scores: PairScores,
    words: Vocabulary,
    morphology: Morphology,
    lemmas: Mapping[str, str],
    weights: FittedWeights,
) -> PairScores:
    """Teach a lemmatizer, let it answer for the pairs of the commonest words, and spread that.

    `morphology` is what `scores` gave.
    """
    if len(lemmas) < MIN_LABELS or not len(scores.one):
        return scores
    lemmatizer = teach_lemmas(morphology, starmap(LemmaLabel, lemmas.items()), weights=weights)
    likely = np.flatnonzero(scores.nats > MIN_NATS)
    ends = np.column_stack([scores.one, scores.other])[likely]
    order = np.argsort(-words.counts[ends].min(1), kind="stable")
    # The pairs are taken in that order, until they hold too many words.
    new_words = np.sort(firsts(ends[order].ravel()))
    if len(new_words) > LEMMATIZED_WORDS:
        order = order[: new_words[LEMMATIZED_WORDS] // 2]
    texts = words.trie.words
    found = {word: lemmatizer(composed(texts[word])) for word in np.unique(ends[order]).tolist()}
    is_same = np.array([found[one] == found[other] for one, other in ends[order].tolist()], bool)
    weight = LEMMATIZER_WEIGHT * min(len(lemmas) / ENOUGH_LABELS, 1) ** 2
    return _spread(scores, words, likely[order], is_same, weight)


def _spread(
    scores: PairScores,
    words: Vocabulary,
    answered: np.ndarray,
    is_same: np.ndarray,
    weight: float = 1.0,
) -> PairScores:
    """Move all odds by the answers on the pairs `answered`."""
    family = cluster_pairs(words.counts, scores)
    traits, expected = traits_of(scores), beliefs(scores, family)[answered]
    confirmed = ((family[scores.one] == family[scores.other])[answered] == is_same).sum()
    caution = (_reach(scores, traits) / FEW_WORDS) ** 2 * np.exp(-confirmed / CONFIRMATIONS)
    deviations = DEVIATIONS / np.sqrt(1 + caution)

    def loss(offsets: np.ndarray) -> tuple[float, np.ndarray]:
        nats = expected + offsets
        cost = np.logaddexp(0, nats) - is_same * nats
        return weight * cost.sum(), weight * (expit(nats) - is_same)

    # Each offset is fitted in units of its deviation.
    rows = (
        {f"{trait} {value}": size for trait, (value, size) in enumerate(zip(values, sizes))}
        for values, sizes in zip(traits[answered].tolist(), deviations[answered].tolist())
    )
    offsets = np.zeros((len(DEVIATIONS), traits.max(initial=0) + 1))
    for name, fitted in fit(rows, loss, {}, 1.0).items():
        offsets[tuple(map(int, name.split()))] = fitted
    moves = (offsets[np.arange(len(offsets)), traits] * deviations).sum(1)
    return scores._replace(nats=scores.nats + moves)


def _reach(scores: PairScores, traits: np.ndarray) -> np.ndarray:
    """words[pair, trait]: how many words are the child of a likely pair with the same value."""
    likely, found = scores.nats > MIN_NATS, []
    for values in traits.T:
        once = firsts(group_ids(values[likely], scores.other[likely]))
        found.append(np.bincount(values[likely][once], minlength=values.max() + 1)[values])
    return np.column_stack(found)
