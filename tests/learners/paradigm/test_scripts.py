"""Scripts, spellings that vary, apostrophes and numbers."""

import random
import unicodedata

import pytest

from spacy_morphmdl.learners.paradigm import ParadigmLearner
from spacy_morphmdl.learners.paradigm.prepare.clitics import find_clitics
from spacy_morphmdl.learners.paradigm.prepare.variants import find_spelling
from tests.learners.paradigm.languages import STEMS, counts_of, share_whole

REGULAR = [[stem, stem + "s", stem + "ed"] for stem in STEMS[:300]]
STEM = STEMS[0]
VARIANTS = {
    "Arabic vowel marks": ("كتاب", "كِتَاب"),
    "tatweel": ("كبير", "كبيـــر"),
    "Persian kaf and yeh": ("کمی", "كمي"),
    "the non-joiner": ("خانهها", "خانه\u200cها"),
    "Hebrew points": ("שלום", "שָׁלוֹם"),
    "Greek accents": ("θάλασσα", "ΘΑΛΑΣΣΑ"),
    "a stress mark": ("вода", "вода\u0301"),
    "a diaeresis": ("ёлка", "елка"),
    "comma and cedilla": ("școală", "şcoală"),
}


@pytest.fixture(scope="module")
def counts():
    return counts_of([*REGULAR, *([seen] for seen, _ in VARIANTS.values())])


@pytest.fixture(scope="module")
def morphology(counts):
    return ParadigmLearner()(counts)


@pytest.mark.parametrize(("seen", "variant"), VARIANTS.values(), ids=VARIANTS)
def test_a_variant_that_the_corpus_never_showed_is_the_same_word(morphology, seen, variant):
    analysis = morphology.analyze(variant)
    assert analysis.stem == morphology.analyze(seen).stem
    assert "".join(analysis.morphs) == variant


@pytest.mark.parametrize(("also_bare", "is_one_word"), [(10, False), (80, True)])
def test_a_mark_makes_another_letter_unless_most_words_also_lack_it(also_bare, is_one_word):
    marked = ["año", *(stem + "ño" for stem in STEMS[:79])]
    bare = [word.replace("ñ", "n") for word in marked[:also_bare]]
    counts = counts_of(REGULAR) | dict.fromkeys(marked, 9) | dict.fromkeys(bare, 2)
    morphology = ParadigmLearner()(counts)
    assert (morphology.analyze("año").stem == morphology.analyze("ano").stem) == is_one_word


def test_two_variants_in_a_row_are_folded():
    """Here ş is ș by the table, and ș is s by the corpus."""
    marked = ["ș" + stem for stem in STEMS[:80]]
    bare = [word.replace("ș", "s") for word in marked]
    counts = counts_of(REGULAR) | dict.fromkeys(marked, 9) | dict.fromkeys(bare, 2)
    morphology = ParadigmLearner()(counts)
    assert len({morphology.analyze(first + STEMS[-1]).stem for first in "şșs"}) == 1


def test_variants_can_be_switched_off(counts):
    morphology = ParadigmLearner(variants=False)(counts)
    assert morphology.analyze("ёлка").stem != morphology.analyze("елка").stem
    assert morphology.analyze("كِتَاب").stem != morphology.analyze("كتاب").stem


def test_an_accent_is_learned_to_be_optional_only_if_no_other_letter_fits_as_well():
    sloppy = {stem + vowel: count for stem in STEMS[:80] for vowel, count in (("é", 9), ("e", 2))}
    assert find_spelling(sloppy).plain("café") == "cafe"
    tonal = {**sloppy, **{stem + "è": 5 for stem in STEMS[:80]}}
    assert find_spelling(tonal).plain("café") == "café"


def test_a_korean_ending_begins_inside_a_syllable():
    rng = random.Random(0)
    open_syllables = [chr(code) for code in range(0xAC00, 0xD7A4, 28)]
    stems = ["".join(rng.sample(open_syllables, 1 + (n > 4))) for n in range(200)]
    endings = ("고", "면", "\u11ab다", "\u11b8니다")
    families = [[unicodedata.normalize("NFC", s + ending) for ending in endings] for s in stems]
    morphology = ParadigmLearner()(counts_of(families))
    assert share_whole(morphology, families) > 0.95
    for stem, word in ((stems[0], families[0][2]), (stems[-1], families[-1][2])):
        assert morphology.analyze(word)[:2] == (stem, "\u11ab다")
        assert morphology.analyze(word).morphs[-1].endswith("다")


def test_an_indic_suffix_takes_the_viramas_place():
    rng = random.Random(0)
    stems = {"".join(rng.sample("கஙசஞடணதநபமயரலவழளறன", 4)) for _ in range(200)}
    families = [[stem + ending for ending in ("்", "ை", "ில்", "ுடன்")] for stem in sorted(stems)]
    morphology = ParadigmLearner()(counts_of(families))
    assert share_whole(morphology, families) > 0.95
    assert not any(len(morphology.analyze(family[1]).morphs[-1]) == 1 for family in families)


@pytest.mark.parametrize(
    ("word", "prefix", "suffix"),
    [(f"{STEM}'s", "", "'s"), (f"l'{STEM}ed", "l'", "ed"), (f"qu’{STEM}", "qu'", "")],
)
def test_an_apostrophe_joins_a_clitic_though_the_corpus_had_none(morphology, word, prefix, suffix):
    assert morphology.analyze(word)[:3] == (STEM, suffix, prefix)


def test_a_clitic_longer_than_its_host_is_learned():
    hosted = [[f"{stem}'lerimizden"] for stem in STEMS[:20]]
    morphology = ParadigmLearner()(counts_of(REGULAR + hosted))
    assert morphology.analyze(f"{STEMS[-1]}'lerimizden")[:2] == (STEMS[-1], "'lerimizden")


def test_an_apostrophe_that_is_a_letter_joins_nothing():
    words = {*STEMS[:100], *STEMS[100:103], *(f"ng'{stem}" for stem in STEMS[100:150])}
    assert find_clitics(words, ("suffix", "prefix")).split(f"ng'{STEM}", len) is None
    with_hosts = find_clitics({*words, *STEMS[100:150]}, ("suffix", "prefix"))
    assert with_hosts.split(f"ng'{STEM}", len).stem == STEM


@pytest.mark.parametrize(
    ("text", "stem", "suffix"),
    [("1990s", "1990", "s"), ("1923'te", "1923", "'te"), ("5kg", "5kg", ""), ("12", "12", "")],
)
def test_a_number_carries_learned_suffixes(morphology, text, stem, suffix):
    assert morphology.analyze(text)[:2] == (stem, suffix)
