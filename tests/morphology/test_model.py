from dataclasses import replace

import pytest

from spacy_morphmdl import MorphError, Morphology, Segmentation
from spacy_morphmdl.lexicon.rules import SpellingRule
from spacy_morphmdl.morphology.storage import morphology_from_bytes, morphology_to_bytes

WORDS = {
    "love": ("love", ""),
    "loving": ("love", "ing"),
    "hope": ("hope", ""),
    "hoping": ("hope", "ing"),
    "hoped": ("hope", "ed"),
    "stop": ("stop", ""),
    "stopped": ("stop", "ed"),
    "walk": ("walk", ""),
    "walked": ("walk", "ed"),
    "walks": ("walk", "s"),
}


@pytest.fixture
def morphology():
    return Morphology({word: Segmentation(*parts) for word, parts in WORDS.items()})


def test_an_analysis_keeps_the_case_of_its_morphs(morphology):
    analysis = morphology.analyze("Loving")
    assert analysis[:6] == ("love", "ing", "", ("Lov", "ing"), "NULL.ing", "NULL.ing_ing")


def test_rules_are_read_off_the_words(morphology):
    assert morphology.rules == [
        SpellingRule("e", "", ("ed", "ing"), ("hope", "love")),
        SpellingRule("p", "pp", ("ed",), ("stop",)),
    ]


def test_an_unseen_word_reaches_a_known_stem_through_a_rule(morphology):
    analysis = morphology.analyze("loved")
    assert (analysis.stem, analysis.morphs) == ("love", ("lov", "ed"))
    assert analysis.signature == "NULL.ed.ing"


def test_a_rule_needs_an_affix(morphology):
    assert morphology.analyze("lov").stem == "lov"


def test_a_count_is_one_if_none_was_given_and_zero_for_an_unseen_word(morphology):
    counted = replace(morphology, counts={"walk": 7})
    assert [counted.count(word) for word in ("walk", "walks", "walking")] == [7, 1, 0]


def test_a_learner_may_give_its_trace_as_plain_tuples(morphology):
    [step] = replace(morphology, trace=[("start", 2, 3.5)]).trace
    assert (step.name, step.moves, step.bits) == ("start", 2, 3.5)


def test_signatures_rank_by_stems_and_affixes():
    words = {
        stem + affix: Segmentation(stem, affix)
        for stems, affixes in [("bcdf", "aeo"), ("ghjklm", "ai"), ("n", "aeiou")]
        for stem in stems
        for affix in affixes
    }
    assert [s.label for s in Morphology(words).signatures] == ["a.e.o", "a.i", "a.e.i.o.u"]


@pytest.mark.parametrize("parts", [("walk", "ing"), ("", "walked"), ("walk", "ed", ("wal", "ed"))])
def test_refuses_a_segmentation_that_is_not_of_its_word(parts):
    with pytest.raises(MorphError, match="walked"):
        Morphology({"walked": Segmentation(*parts)})


@pytest.mark.parametrize("value", ["is", "being", None])
def test_refuses_a_bare_stem_in_place_of_a_segmentation(value):
    with pytest.raises(MorphError, match="Give a Segmentation"):
        Morphology({"is": value})


@pytest.mark.parametrize(
    ("word", "stem", "affix", "side", "morphs"),
    [
        ("даёт", "да", "ет", "suffix", ("да", "ёт")),
        ("했다", "하", "ᆻ다", "suffix", ("했", "다")),
        ("한", "하", "ᆫ", "suffix", ("한",)),
        ("அவர்", "அவர", "்", "suffix", ("அவர்",)),
        ("آزادي", "ازاد", "ی", "suffix", ("آزاد", "ي")),
        ("اَلْكتاب", "كتاب", "ال", "prefix", ("اَلْ", "كتاب")),
    ],
)
@pytest.mark.parametrize("given", [2, 3])
def test_an_affix_in_plain_spelling_is_kept(word, stem, affix, side, morphs, given):
    parts = Segmentation(stem, affix, morphs)
    morphology = Morphology({word: Segmentation(*parts[:given])}, side=side)
    for each in (morphology, morphology_from_bytes(morphology_to_bytes(morphology))):
        assert each.segmentations[word] == parts
        assert getattr(each.analyze(word), side) == affix


@pytest.mark.parametrize("parts", [("да", "ит"), ("да", "ит", ("да", "ёт")), ("да", "дает")])
def test_refuses_an_affix_that_no_spelling_of_the_word_has(parts):
    with pytest.raises(MorphError, match="даёт"):
        Morphology({"даёт": Segmentation(*parts)})
