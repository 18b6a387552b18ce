import random
from functools import cache
from itertools import pairwise

import pytest

from spacy_morphmdl import MorphError
from spacy_morphmdl.goldsmith_code.grammar import COUNTINGS
from spacy_morphmdl.goldsmith_code.pointers import POINTER_CODES
from spacy_morphmdl.learners.papers.goldsmith import GoldsmithLearner
from spacy_morphmdl.learners.papers.goldsmith.bootstrap import BOOTSTRAPS


@cache
def planted():
    """Each word's stem and morphs, in a language spelled like English."""
    rng = random.Random(0)

    def roots(count, last):
        shape = ["bdfghklmnprtvw", "aiou", "bdfghklmnprtvw", "aiou", last]
        return ["".join(map(rng.choice, shape)) for _ in range(count)]

    words = {}
    verbs = roots(60, "bfhklmnrt")
    for stem in verbs:
        words |= {stem + end: (stem, (stem, end)) for end in ("ed", "ing", "s")}
    for stem in verbs[:25]:
        words |= {"un" + stem + end: ("un" + stem, ("un", stem, end)) for end in ("ed", "ing", "s")}
    for stem in roots(50, "bfhklmnrtw"):
        words[stem + "s"] = stem, (stem, "s")
    for base in roots(25, "cgvz"):
        words |= {base + end: (base + "e", (base, end)) for end in ("ed", "ing")}
        words[base + "es"] = base + "e", (base + "e", "s")
    for stem in roots(12, "p"):
        words |= {stem + "p" + end: (stem, (stem + "p", end)) for end in ("ed", "ing")}
        words[stem + "s"] = stem, (stem, "s")
    bare = {
        stem: (stem, (*morphs[:-2], stem.removeprefix("un"))) for stem, morphs in words.values()
    }
    return words | bare | {word: (word, (word,)) for word in roots(40, "bfhklmnrt")}


def counts():
    rng = random.Random(1)
    return {word: rng.randint(1, 9) for word in planted()}


def test_a_planted_grammar_is_recovered():
    morphology = GoldsmithLearner()(counts())
    found = {
        word: (stem, morphs) for word, (stem, _, morphs, _) in morphology.segmentations.items()
    }
    assert found == planted()
    assert [signature.label for signature in morphology.signatures[:2]] == [
        "NULL.ed.ing.s",
        "NULL.s",
    ]
    assert {(rule.old, rule.new) for rule in morphology.rules} == {("e", ""), ("p", "pp")}


def test_the_other_bootstrap_finds_the_same_families():
    families = GoldsmithLearner(bootstrap="take-all-splits")(counts()).families
    assert sorted(families.values()) == sorted(GoldsmithLearner()(counts()).families.values())


@pytest.mark.parametrize("counting", COUNTINGS)
@pytest.mark.parametrize("pointers", POINTER_CODES)
def test_the_trace_falls_to_the_itemized_cost(pointers, counting):
    morphology = GoldsmithLearner(pointers=pointers, counting=counting)(counts())
    for before, step in pairwise(morphology.trace):
        if step.name != "triage by letters":
            assert step.bits < before.bits if step.moves else step.bits == before.bits
    assert morphology.trace[-1].bits == pytest.approx(sum(morphology.cost.values()))
    assert morphology.signatures[0].label == "NULL.ed.ing.s"


def test_the_papers_search_finds_its_signatures_and_no_spelling_rules():
    morphology = GoldsmithLearner(departures=False, counting="tokens", pointers="list")(counts())
    labels = [signature.label for signature in morphology.signatures]
    assert labels[0] == "NULL.ed.ing.s" and "NULL.s" in labels
    assert not morphology.rules
    assert morphology.trace[-1].bits == pytest.approx(sum(morphology.cost.values()))


def test_the_papers_search_splits_a_sure_amalgam_whatever_it_costs():
    verbs = [word for word in planted() if word + "ing" in planted()]
    words = counts() | {verb + "ings": 1 for verb in verbs[:30]}
    morphology = GoldsmithLearner(departures=False)(words)
    before, step = morphology.trace[1:3]
    assert step.name == "sure amalgams" and step.bits > before.bits
    assert morphology.segment(verbs[0] + "ings").morphs == (verbs[0], "ing", "s")


def test_the_order_of_the_words_does_not_matter():
    assert GoldsmithLearner()(counts()) == GoldsmithLearner()(dict(reversed(counts().items())))


@pytest.mark.parametrize("bootstrap", BOOTSTRAPS)
@pytest.mark.parametrize(
    "words", [["a"], ["walking"], ["猫", "犬"], ["a" * n for n in range(1, 101)]]
)
def test_tiny_and_odd_vocabularies(words, bootstrap):
    morphology = GoldsmithLearner(bootstrap=bootstrap)(dict.fromkeys(words, 2))
    assert morphology.counts == dict.fromkeys(words, 2)
    assert morphology.trace[-1].bits == pytest.approx(sum(morphology.cost.values()))


@pytest.mark.parametrize("departures", [True, False])
def test_dense_random_vocabularies_keep_the_books_straight(departures):
    for seed in range(6):
        rng = random.Random(seed)
        words = [
            "".join(rng.choices("abe\u0301"[: 3 + seed % 2], k=rng.randint(1, 6)))
            for _ in range(300)
        ]
        learner = GoldsmithLearner(
            bootstrap=rng.choice(list(BOOTSTRAPS)),
            counting=rng.choice(COUNTINGS),
            departures=departures,
        )
        morphology = learner({"a" + word: rng.randint(1, 99) for word in words})
        assert morphology.trace[-1].bits == pytest.approx(sum(morphology.cost.values()))


@pytest.mark.parametrize("setting", ["bootstrap", "counting", "pointers"])
def test_a_bad_setting_is_refused(setting):
    with pytest.raises(MorphError, match=f"{setting} cannot be 'other'. Choose one of"):
        GoldsmithLearner(**{setting: "other"})
