import logging
from dataclasses import replace
from itertools import product
from math import isnan
from random import Random

import pytest
import spacy

from spacy_morphmdl import Morphology, Segmentation
from spacy_morphmdl.corpus.counting import count_texts
from spacy_morphmdl.corpus.counts import Counts
from spacy_morphmdl.lexicon.analysis import COHERENT
from spacy_morphmdl.syntax import coherence
from spacy_morphmdl.syntax.elements import Element, rewrite
from spacy_morphmdl.syntax.estimate import estimate_coherence
from spacy_morphmdl.syntax.vectors import place_tokens
from tests import planted

# -s is both a noun's and a verb's, as in English.
SUFFIXES = {"noun": ["s", "ful"], "verb": ["s", "ed"]}
MARKERS = ["".join(letters) for letters in product("qwx", "aeio")]
CONTEXT_WORDS = 2 * 3 * 12


@pytest.fixture(autouse=True)
def keep_only_the_context_words(monkeypatch):
    monkeypatch.setattr(coherence, "FREQUENT_TOKENS", CONTEXT_WORDS)


@pytest.fixture(scope="module")
def language():
    """Each class has 12 signatures of three stems, told apart by a rare suffix: a marker."""
    rng, stems = Random(0), iter(planted.NOUNS + planted.VERBS)
    segmentations, texts = {}, []

    def context(side, kind):
        return f"{side}{kind}{rng.randrange(12)}"

    for (kind, suffixes), marker, _ in product(SUFFIXES.items(), MARKERS, range(3)):
        stem = next(stems)
        for suffix in [*suffixes, marker]:
            segmentations[stem + suffix] = Segmentation(stem, suffix)
            for _ in range(1 if suffix == marker else 12):
                texts.append(f"{context('l', kind)} {stem}{suffix} {context('r', kind)}")
    texts += [f"{context('l', 'other')} {context('r', 'other')}" for _ in range(600)]
    return Morphology(segmentations), count_texts(texts, spacy.blank("xx"))


def test_a_suffix_with_two_functions_is_scattered(language):
    morphology = coherence.measure_coherence(*language)
    scatter = morphology.scatter
    assert {affix: s.transforms for affix, s in scatter.items()} == {"ed": 12, "ful": 12, "s": 24}
    assert scatter["s"].coherence < COHERENT < min(scatter[f].coherence for f in ("ed", "ful"))
    analysis = morphology.analyze(planted.NOUNS[0] + "ful")
    assert analysis.suffix_coherence == scatter["ful"].coherence


def test_a_rare_suffix_has_no_coherence(language):
    analysis = coherence.measure_coherence(*language).analyze(planted.NOUNS[0] + MARKERS[0])
    assert analysis.suffix == MARKERS[0]
    assert isnan(analysis.suffix_coherence) and not analysis.suffix_is_coherent


def test_only_the_commonest_transforms_of_an_affix_count(language):
    assert coherence.measure_coherence(*language, max_transforms=11).scatter["s"].transforms == 11


def test_points_are_labelled_and_repeatable(language):
    morphology, counts = language
    points = coherence.measure_coherence(morphology, counts).points
    by_label = {point.label: point for point in points}
    assert by_label["ful.qa.s_ful"][1:3] == ("ful", 36)
    assert all(0 <= value <= 1 for point in points for value in point.left + point.right)
    backwards = Morphology(dict(reversed(morphology.segmentations.items())))
    assert coherence.measure_coherence(backwards, counts).points == points


def test_paradigms_stand_in_only_for_unique_signatures(language):
    shared = replace(language[0], paradigms=dict.fromkeys(planted.NOUNS[:36], "nouns"))
    assert coherence.stem_classes(shared)[planted.NOUNS[0]] == "ful.qa.s"
    one_stem_each = {*planted.NOUNS[::3]}
    words = {w: s for w, s in shared.segmentations.items() if s.stem in one_stem_each}
    assert coherence.stem_classes(replace(shared, segmentations=words))[planted.NOUNS[0]] == "nouns"


def test_a_word_list_has_no_maps_and_no_coherence_and_says_so(language, caplog):
    morphology, counts = language
    listed = Counts.from_words(counts.words, "xx")
    with caplog.at_level(logging.INFO, "spacy_morphmdl"):
        measured = coherence.measure_coherence(morphology, listed)
        assert not measured.scatter and not measured.points and not caplog.text
        assert not estimate_coherence(morphology, place_tokens(morphology, listed))
    assert "needs running text" in caplog.text


@pytest.mark.parametrize("text", ["one two", "one two " * 50])
def test_a_tiny_text_has_no_scatter_and_no_coherence_and_says_so(text, caplog):
    counts = count_texts([text], spacy.blank("xx"))
    morphology = planted.gold_morphology(counts.words)
    with caplog.at_level(logging.INFO, "spacy_morphmdl"):
        assert not coherence.measure_coherence(morphology, counts).scatter and not caplog.text
        assert not estimate_coherence(morphology, place_tokens(morphology, counts))
    assert "too short" in caplog.text


def test_rewriting_pools_words_and_keeps_documents_apart():
    first, second = planted.VERBS[:2]
    counts = count_texts([f"mi {first}ad mi", f"{second}ad 7 mi"], spacy.blank("xx"))
    corpus = rewrite(counts, planted.gold_morphology(counts.words), 1, lambda stem: "verb")
    assert corpus.elements == [Element("mi"), Element("verb", "ad")]
    assert corpus.frequencies.tolist() == [3, 2]
    assert corpus.neighbours.toarray().tolist() == [[0, 1], [1, 0]]


def test_scatter_is_the_mean_distance_to_the_centre():
    assert coherence.mean_distance_to_centre([(0, 0), (0.3, 0.4), (0.6, 0.8)]) == 0.3333
