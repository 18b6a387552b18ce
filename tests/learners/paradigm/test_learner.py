"""The default learner, on invented languages whose morphology is known."""

import random
from itertools import product
from math import comb, log2, prod

import pytest

from spacy_morphmdl import MorphError, Segmentation
from spacy_morphmdl.learners.paradigm import ParadigmLearner
from tests import planted
from tests.learners.paradigm.languages import STEMS, counts_of, share_whole


@pytest.fixture(scope="module")
def morphology():
    return ParadigmLearner()(planted.word_counts())


@pytest.mark.parametrize("counts", [{}, {"walk": 0}])
def test_no_words_are_an_error(counts):
    with pytest.raises(MorphError, match="no words"):
        ParadigmLearner()(counts)


def test_finds_the_planted_stems_and_suffixes(morphology):
    assert morphology.side == "suffix"
    assert {word: morphology.segment(word)[:2] for word in planted.GOLD} == planted.GOLD


def test_the_cost_is_about_the_information_in_the_planted_stems():
    """No code lists random stems in fewer bits than choosing their set takes. One that has found
    the endings needs fewer than naming each stem in turn."""
    stems = STEMS[:300]
    morphology = ParadigmLearner()(counts_of([[stem, stem + "s", stem + "ed"] for stem in stems]))
    possible = prod(len(set(letters)) for letters in zip(*STEMS))
    for bits in (sum(morphology.cost.values()), morphology.trace[-1].bits):
        assert log2(comb(possible, len(stems))) < bits < len(stems) * log2(possible)


@pytest.mark.parametrize("stem", planted.UNSEEN_STEMS[:4])
def test_cuts_a_word_on_an_unseen_stem(morphology, stem):
    assert morphology.segment(stem + "ung") == Segmentation(stem, "ung", (stem, "ung"))


def test_finds_the_prefix_side_unless_told_otherwise():
    counts = {word[::-1]: count for word, count in planted.word_counts().items()}
    morphology = ParadigmLearner()(counts)
    verb = planted.VERBS[0][::-1]
    analysis = morphology.analyze("gnu" + verb)
    assert (analysis.prefix, analysis.stem, analysis.morphs) == ("gnu", verb, ("gnu", verb))
    assert ParadigmLearner(side="suffix")(counts).side == "suffix"


def test_a_stem_seen_with_part_of_a_paradigm_draws_on_the_whole():
    counts, verb = planted.word_counts(), planted.VERBS[-1]
    del counts[verb], counts[verb + "ek"]
    morphology = ParadigmLearner()(counts)
    seen = morphology.analyze(verb + "ad")
    assert (seen.signature, seen.paradigm) == ("ad.ung", planted.VERB_SIGNATURE)
    assert morphology.analyze(verb + "ek").stem == morphology.analyze(verb).stem == verb


SPELLINGS = {
    "doubling": lambda stem: [stem, stem + "s", stem + stem[-1] + "ed", stem + stem[-1] + "ing"],
    "dropped e": lambda stem: [stem + "e", stem + "es", stem + "ed", stem + "ing"],
    "y to i": lambda stem: [stem + "y", stem + "ys", stem + "ied", stem + "ying"],
    "voicing": lambda stem: [stem + "ek", stem + "eks", stem + "eğed", stem + "eğing"],
}


@pytest.mark.parametrize("spell", SPELLINGS.values(), ids=SPELLINGS)
def test_a_spelling_change_does_not_part_a_family(spell):
    regular = [[stem + suffix for suffix in ("", "s", "ed", "ing")] for stem in STEMS[:250]]
    changing = [spell(stem) for stem in STEMS[250:330]]
    morphology = ParadigmLearner()(counts_of(regular + changing))
    assert share_whole(morphology, regular) > 0.95
    assert share_whole(morphology, changing) > 0.95
    bare, _, past, _ = changing[0]
    assert morphology.segment(past)[:2] == (bare, "ed")


def test_a_missing_bare_form_does_not_turn_an_ending_into_a_spelling_rule():
    complete = [[stem, stem + "s"] for stem in STEMS[:500]]
    complete += [[stem, stem + "ed", stem + "ing"] for stem in STEMS[500:800]]
    lacking = [[stem + "s", stem + "ed", stem + "ing"] for stem in STEMS[800:]]
    morphology = ParadigmLearner()(counts_of(complete + lacking))
    assert [morphology.segment(stem + "ed").stem for stem in STEMS[800:]] == STEMS[800:]


@pytest.fixture(scope="module")
def with_derivation():
    """One stem in eight also has a word in -ment, whose frequency owes nothing to the stem's."""
    inflected = [[stem, stem + "s", stem + "ed"] for stem in STEMS]
    return counts_of(inflected + [[stem + "ment", stem + "ments"] for stem in STEMS[::8]])


def test_a_derived_word_keeps_its_own_stem_but_is_cut_into_morphs(with_derivation):
    morphology = ParadigmLearner()(with_derivation)
    right = [
        morphology.segment(stem + "ments") == Segmentation(stem + "ment", "s", (stem, "ment", "s"))
        for stem in STEMS[::8]
    ]
    assert sum(right) > 0.9 * len(right)


def test_morphs_follow_a_chain_of_suffixes():
    chains = list(product(("", "ler"), ("", "imiz", "iniz"), ("", "de", "ten")))
    rng = random.Random(0)
    gold = {
        stem + "".join(chain): (stem, *filter(None, chain))
        for stem in STEMS[:120]
        for chain in rng.sample(chains, 12)
    }
    morphology = ParadigmLearner()(dict.fromkeys(gold, 1))
    right = [morphology.segment(word).morphs == morphs for word, morphs in gold.items()]
    assert sum(right) > 0.9 * len(right)


@pytest.mark.parametrize(
    "setting", [{"side": "left"}, {"joining": 2}, {"seed": -1}, {"variants": "no"}]
)
def test_refuses_a_bad_setting(setting):
    with pytest.raises(MorphError, match=next(iter(setting))):
        ParadigmLearner(**setting)
