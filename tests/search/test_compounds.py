"""A compound's terms have the stem of each of its parts."""

import random
from dataclasses import replace

import pytest

from spacy_morphmdl import Morphology, Segmentation, Stemmer
from spacy_morphmdl.corpus.counts import Counts
from spacy_morphmdl.learners.paradigm import ParadigmLearner
from spacy_morphmdl.learners.paradigm.prepare.variants import find_spelling
from spacy_morphmdl.morphology.storage import morphology_from_bytes, morphology_to_bytes
from spacy_morphmdl.training import learn
from tests import planted
from tests.search.languages import respelled

NOUNS = planted.NOUNS


def parts(stemmer, word):
    return [term for term in stemmer.terms(word)[1:] if not term.endswith("_")]


def morphology_of(rows, **fields):
    """Each word has its morphs, its suffix after a colon, and its count."""
    segmentations, counts = {}, {}
    for text, count in map(str.split, rows.split(",")):
        base, _, suffix = text.partition(":")
        morphs = tuple(filter(None, [*base.split("+"), suffix]))
        segmentations["".join(morphs)] = Segmentation(base.replace("+", ""), suffix, morphs)
        counts["".join(morphs)] = int(count)
    return Morphology(segmentations, counts=counts, linkers=("", "s"), **fields)


@pytest.fixture(scope="module")
def word_model():
    return respelled("compatibility").word_model


@pytest.fixture(scope="module", params=[False, True])
def german(request):
    rows = """
        beruf 50, erfahr+ung 40, erfahr+ung:en 9, beruf+s+erfahr+ung:en 3, rad 30, fahr:en 90,
        helm 9, fahr+rad 40, fahr+rad+helm 2, ung 1, tür 20, haus 80, haus+tür 5, fahr+ung 1,
        den 900, helm:den 2, teppich 5, tepp 5, ich 900
    """
    return morphology_of(rows, keyboards=({"ü": "ue"},), strict_parts=request.param)


@pytest.mark.parametrize(
    ("word", "expected"),
    [
        ("Berufserfahrungen", "beruf erfahrung"),
        ("Fahrradhelm", "fahrrad fahr rad helm"),
        ("Haustuer", "haus tür"),
        ("E-Fahrrad-Xylo", "fahrrad fahr rad xylo"),
        # An ending that seldom stands alone, an inflection, and a place where no morph ends.
        ("fahrung", ""),
        ("helmden", ""),
        ("teppich", ""),
        ("12-haus", ""),
    ],
)
def test_the_parts_are_known_words_that_meet_where_morphs_do(german, word, expected):
    assert parts(Stemmer(german), word) == expected.split()


@pytest.mark.parametrize(
    ("word", "strict", "in_format_3"),
    [
        # An s follows -ung in the other compounds.
        ("Ordnungsamt", "ordnung amt", "ordnung samt"),
        ("vereinzelt", "", "verein zelt"),
        ("vereinzelte", "", "verein zelt"),
        ("Kameraden", "", "kamera den"),
        # Other words have ende as their suffix, and ste is too rare for so short a part.
        ("Zeitungende", "", "zeitung ende"),
        ("Kameraste", "", "kamera ste"),
        ("Vereinszelt", "verein zelt", "verein zelt"),
    ],
)
def test_a_split_must_beat_the_simple_word_unless_the_model_is_older(word, strict, in_format_3):
    rows = """
        ordnung 90, ordnung+samt 2, amt 70, samt 50, zeitung 50, zeitung+s+verein 2, verein 90,
        ordnung+s+verein 2, zelt 9, ver+ein+zelt 2, verein+s+zelt 1, einzel 90, sag:t 9, frag:t 9,
        ver+sag:t 1, ver+frag:t 1, ver+lauf 1, ver+kauf 1, kamera 60, den 900, kamera+d:en 9,
        ende 9, zeitung+ende 1, sag:ende 1, frag:ende 1, ste 1, kamera+ste 1, der 70000,
        ver+ein+zelt:e 1, zelt:e 1, kamera+d 2
    """
    for is_strict, expected in {True: strict, False: in_format_3}.items():
        saved = morphology_to_bytes(morphology_of(rows, strict_parts=is_strict))
        assert parts(Stemmer(morphology_from_bytes(saved)), word) == expected.split()


def test_an_override_keeps_a_word_whole_or_gives_a_part_its_stem(german):
    stemmer = Stemmer(replace(german, overrides={"fahrrad": "fahrrad", "helm": "hut"}))
    assert parts(stemmer, "fahrradhelm") == ["fahrrad", "hut"]


def test_a_model_with_no_linkers_gives_no_parts(german):
    stemmer = Stemmer(replace(german, linkers=()))
    assert parts(stemmer, "fahrradhelm") == parts(stemmer, "haus-tür") == []


@pytest.mark.parametrize(
    ("settings", "spellings"),
    [
        ({}, "haustür ｈａｕｓｔüｒ haustuer"),
        ({"ignore_accents": True}, "haustür haustur haustuer hàustür"),
        ({"own": {"т": "t", "х": "h"}}, "хausтür haustür хaustür"),
    ],
)
def test_all_spellings_of_a_compound_have_the_same_parts(word_model, settings, spellings):
    """The text has only the first spelling of the compound, and may have its parts in another."""
    spellings, spelling = spellings.split(), find_spelling({}, **settings)
    rows = f"haus 80, {spelling.plain('tür')} 1, tür 20, {spellings[0][:4]}+{spellings[0][4:]} 5"
    morphology = morphology_of(
        rows,
        word_model=replace(word_model, spelling=spelling),
        keyboards=({"ü": "ue"},),
        strict_parts=True,
    )
    stemmer = Stemmer(morphology)
    [found] = {tuple(parts(stemmer, word)) for word in spellings}
    assert found == ("haus", stemmer.stemWord("tür"))


def test_training_finds_the_linker_and_the_parts_of_new_compounds():
    rng = random.Random(0)
    pairs = rng.sample([(first, last) for first in NOUNS for last in NOUNS if first != last], 240)
    words = {
        first + rng.choice(["", "s"]) + last + rng.choice(planted.NOUN_SUFFIXES): [first, last]
        for first, last in pairs
    }
    counts = planted.word_counts() | dict.fromkeys([*words][:160], 1)
    learned = learn(Counts.from_words(counts, "xx"), ParadigmLearner())
    stemmer = Stemmer(morphology_from_bytes(morphology_to_bytes(learned)))
    assert (learned.linkers, learned.strict_parts) == (("", "s"), True)
    for some in ([*words][:160], [*words][160:]):
        found = [{*words[word]} <= {*stemmer.terms(word)} for word in some]
        assert sum(found) > 0.9 * len(some)
    assert not any(parts(stemmer, word) for word in planted.GOLD)
