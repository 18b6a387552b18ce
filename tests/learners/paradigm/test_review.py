"""The review's features against plain sums, on random pairs."""

from itertools import permutations

import numpy as np
import pytest
from scipy.special import expit

from spacy_morphmdl.learners.paradigm.judge import review_pairs
from spacy_morphmdl.learners.paradigm.judge.review import (
    MIN_REVIEWED_NATS,
    RULE,
    JudgedPairs,
    ReviewFeatures,
)
from spacy_morphmdl.learners.paradigm.vocabulary import Vocabulary

WORDS = Vocabulary.of(dict.fromkeys("abcdefgh", 1))
PAIRS = 40


def judged(seed, mean_nats=-1):
    """Some words are paired twice, or in both directions."""
    rng, zeros = np.random.default_rng(seed), np.zeros(PAIRS, bool)
    parent, child = rng.choice([*permutations(range(len(WORDS)), 2)], PAIRS).T
    nats, traits = rng.normal(mean_nats, 3, PAIRS), rng.integers(4, size=(PAIRS, 5))
    return JudgedPairs(parent, child, nats, traits, np.full(PAIRS, 8), *[zeros] * 4)


@pytest.mark.parametrize("seed", range(3))
def test_the_features_against_plain_sums(seed):
    pairs = judged(seed)
    found, chances = dict(ReviewFeatures(pairs, WORDS).features()), expit(pairs.nats)
    likely = np.flatnonzero(pairs.nats > MIN_REVIEWED_NATS)
    link = np.zeros((len(WORDS), len(WORDS)))
    for a, b, chance in zip(pairs.parent[likely], pairs.child[likely], chances[likely]):
        link[a, b] = link[b, a] = max(link[a, b], chance)
    for row, pair in enumerate(likely):
        a, b, rule = pairs.parent[pair], pairs.child[pair], pairs.traits[:, RULE]
        expected = {
            "shared relatives": np.log1p(link[a] @ link[b]),
            "child: other relatives": np.log1p(link[b].sum() - link[a, b]),
            "parent: a likelier relative": link[a].max() - chances[pair],
            "rule: summed chance": np.log(chances[rule == rule[pair]].sum() - chances[pair] + 0.3),
        }
        assert {name: found[name][row] for name in expected} == pytest.approx(expected)


@pytest.mark.parametrize("mean_nats", [-1, -50])
def test_only_a_likely_pair_moves_halfway_to_the_reviews_odds(mean_nats):
    names = list(dict(ReviewFeatures(judged(0), WORDS).features()))
    always_seven = {"evidence": names, "layers": [([[0]] * len(names), [7])]}
    pairs = judged(0, mean_nats)
    scores = review_pairs(ReviewFeatures(pairs, WORDS), always_seven, 0)
    expected = np.where(pairs.nats > MIN_REVIEWED_NATS, (pairs.nats + 7) / 2, pairs.nats)
    # The corpus moves all the pairs alike.
    assert np.ptp(scores.nats - expected) == pytest.approx(0)
