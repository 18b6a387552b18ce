import pickle
from dataclasses import replace
from itertools import chain

import numpy as np
import pytest
import spacy
from scipy.sparse import csr_array

from spacy_morphmdl import Analysis
from spacy_morphmdl.corpus.counting import count_texts
from spacy_morphmdl.corpus.counts import Counts
from spacy_morphmdl.lexicon.vectors import WordVectors
from spacy_morphmdl.morphology.storage import morphology_from_bytes, morphology_to_bytes
from spacy_morphmdl.syntax import vectors as learning
from spacy_morphmdl.syntax.linear import principal_components, ridge, unit_rows
from spacy_morphmdl.training import learn
from tests import planted

NAME, COMMON_NOUN = planted.NOUNS[:2]


@pytest.fixture(scope="module")
def counts():
    texts = [text.replace(f" {NAME}.", f" {NAME.title()}.") for text in planted.sentences()]
    return count_texts(texts, spacy.blank("xx"))


@pytest.fixture(scope="module")
def morphology(counts):
    return learn(counts, planted.gold_morphology)


def vectors_of(morphology, words):
    return morphology.vectors.of(words, morphology.analyze_all(words))


def nearest_class(morphology, words, classes):
    centres = unit_rows(np.array([vectors_of(morphology, each).mean(axis=0) for each in classes]))
    return (vectors_of(morphology, words) @ centres.T).argmax(axis=1).tolist()


def test_a_token_has_its_own_row_or_the_sum_of_its_features():
    rows = np.array([[127, 0], [1, 1], [10, -20], [100, 0]], np.int8)
    vectors = WordVectors(("walked",), ("", "a  ed", "s talk"), 2, rows.tobytes())
    analyses = [Analysis(stem, "ed", "", (stem, "ed")) for stem in ("walk", "talk", "jump")]
    found = vectors.of(["walked", "talked", "jumped", ""], [*analyses, Analysis()])
    assert found * 127 == pytest.approx(np.array([[127, 0], [111, -19], [11, -19], [1, 1]]))
    assert vectors.of([], []).shape == (0, 2)


def test_neighbours_tell_apart_words_that_letters_cannot(morphology):
    classes = [planted.NOUNS[:25], planted.VERBS[:25]]
    assert nearest_class(morphology, planted.NOUNS[25:], classes) == [0] * 25
    assert nearest_class(morphology, planted.VERBS[25:], classes) == [1] * 25


def test_an_unseen_word_lies_among_the_words_of_its_suffix(morphology):
    suffixes = ("im", "ots", "ad", "ek", "ung", "yl")
    classes = [[word for word, (_, own) in planted.GOLD.items() if own == s] for s in suffixes]
    unseen = [stem + suffix for suffix in suffixes for stem in planted.UNSEEN_STEMS]
    expected = [*chain(*([number] * len(planted.UNSEEN_STEMS) for number in range(6)))]
    assert nearest_class(morphology, unseen, classes) == expected


def test_the_last_number_marks_names_but_not_the_words_that_open_sentences(morphology):
    name, noun, opener = vectors_of(morphology, [NAME, COMMON_NOUN, "tu"])[:, -1]
    assert name > opener > noun
    assert noun == pytest.approx(0, abs=0.03)


def test_the_vectors_are_repeatable_and_survive_saving(counts, morphology):
    assert learning.place_tokens(morphology, counts).word_vectors() == morphology.vectors
    assert morphology_from_bytes(morphology_to_bytes(morphology)).vectors == morphology.vectors
    assert pickle.loads(pickle.dumps(morphology)).vectors == morphology.vectors
    assert b"WordVectors" not in pickle.dumps(morphology)


def test_only_the_commonest_tokens_of_running_text_get_rows(counts, morphology, monkeypatch):
    listed = counts + Counts.from_words({"zzz": 10**6}, "xx")
    assert learning.place_tokens(morphology, listed).word_vectors() == morphology.vectors
    monkeypatch.setattr(learning, "MAX_TOKENS", 100)
    capped = learning.place_tokens(morphology, counts).word_vectors()
    assert len(capped.tokens) == 100 and {"tu", "."} <= set(capped.tokens)
    assert vectors_of(replace(morphology, vectors=capped), planted.NOUNS).any(axis=1).all()


def test_a_word_list_and_a_tiny_text_have_no_vectors(morphology):
    tiny = count_texts(planted.sentences(30), spacy.blank("xx"))
    for counts in (Counts.from_words(planted.word_counts(), "xx"), tiny):
        assert learning.place_tokens(morphology, counts) is None


def test_ridge_reaches_the_closed_form():
    rng = np.random.default_rng(0)
    features, weights = rng.integers(0, 3, (30, 8)).astype(float), rng.random(30)
    targets = np.column_stack([rng.random((30, 2)), np.zeros(30)])
    weighted = features.T * weights
    exact = np.linalg.solve(weighted @ features + 2 * np.eye(8), weighted @ targets)
    found = ridge(csr_array(features), targets, weights, 2, steps=12)
    assert found == pytest.approx(exact, abs=1e-5)


@pytest.mark.parametrize("kind", [np.array, csr_array])
def test_principal_components_are_those_of_a_full_decomposition(kind):
    rng = np.random.default_rng(0)
    rows, weights = rng.standard_normal((60, 40)) * 0.7 ** np.arange(40), rng.random(60)
    exact = rows @ np.linalg.svd(weights[:, None] * rows)[2][:3].T
    exact *= np.sign((exact**3).sum(axis=0))
    assert principal_components(kind(rows), weights, 3) == pytest.approx(exact, abs=1e-4)
