from collections import Counter
from math import log2
from statistics import mean

import pytest
from numpy.random import default_rng

from spacy_morphmdl import MorphError
from spacy_morphmdl.learners.papers.recursive import RecursiveLearner
from spacy_morphmdl.learners.papers.sequential import (
    SequentialLearner,
    has_letter_sequence,
    has_rare_morph,
    poisson_split,
)
from tests import planted


def test_random_morphs_have_the_poisson_mean_and_spell_the_word():
    word = "a" * 20_000
    chain = poisson_split(word, 5.5, default_rng(0))
    assert "".join(chain) == word
    assert all(chain)
    assert mean(map(len, chain)) == pytest.approx(5.5, abs=0.15)


def test_a_random_cut_keeps_an_accent_with_its_letter():
    assert {morph[0] for morph in poisson_split("q\u0301" * 50, 1, default_rng(0))} == {"q"}


def test_the_papers_example_of_one_letter_morphs():
    assert not has_letter_sequence(("halua", "n"))
    assert has_letter_sequence(("halu", "a", "n"))
    assert not has_letter_sequence(("a", "halu", "n"))


def test_a_morph_of_one_word_type_is_rare():
    word_types = Counter(halua=1, talo=2, n=9)
    assert has_rare_morph(("halua", "n"), word_types)
    assert not has_rare_morph(("talo", "n"), word_types)


def test_rejection_finds_most_of_a_planted_grammar():
    def accuracy(iterations):
        morphology = SequentialLearner(iterations=iterations)(planted.word_counts())
        return mean(morphology.segment(word)[:2] == gold for word, gold in planted.GOLD.items())

    assert accuracy(1) < 0.8 < accuracy(10)


@pytest.mark.parametrize("counting", ["types", "log"])
def test_it_costs_more_than_recursive_as_in_table_2(counting):
    recursive, sequential = (
        learner(counting=counting)(planted.word_counts())
        for learner in (RecursiveLearner, SequentialLearner)
    )
    assert sum(recursive.cost.values()) < sum(sequential.cost.values())


def test_the_cost_is_the_papers_and_ends_the_trace():
    morphology = SequentialLearner(counting="types")(planted.word_counts())
    text = [morph for parts in morphology.segmentations.values() for morph in parts.morphs]
    uses = Counter(text)
    bits = sum(-log2(uses[morph] / len(text)) for morph in text) + 5 * sum(map(len, uses))
    assert [sum(morphology.cost.values()), morphology.trace[-1].bits] == pytest.approx([bits] * 2)


def test_the_seed_decides_the_result():
    costs = [SequentialLearner(seed=seed)(planted.word_counts()).cost for seed in (0, 0, 1)]
    assert costs[0] == costs[1] != costs[2]


@pytest.mark.parametrize(
    ("setting", "value"), [("counting", 1), ("mean_length", 0), ("iterations", 0), ("seed", -1)]
)
def test_a_bad_setting_is_named(setting, value):
    with pytest.raises(MorphError, match=setting):
        SequentialLearner(**{setting: value})
