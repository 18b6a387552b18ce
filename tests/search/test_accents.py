"""A known word that is typed without its accents."""

from dataclasses import replace

import pytest

from spacy_morphmdl import Stemmer
from spacy_morphmdl.corpus.counts import Counts
from spacy_morphmdl.learners.paradigm import ParadigmLearner
from spacy_morphmdl.training import learn
from tests import planted
from tests.search.languages import morphology_of, trained


def stems(morphology, text):
    found = Stemmer(morphology).stemWords(text.split())
    assert found == [morphology.analyze(word).stem for word in text.split()]
    return " ".join(found)


@pytest.mark.parametrize(
    ("lang", "words", "typed", "expected"),
    [
        (
            "fr",
            "fenêtre+s cœur+s aim+é",
            "fenetres FENETRES coeurs aime",
            "fenêtre fenêtre cœur aim",
        ),
        ("de", "köln häus+er größe+n", "Koeln Koln Haeuser groessen", "köln köln häus grösse"),
        ("da", "år+et øl+let", "aaret aret oellet", "år år øl"),
        ("fi", "pää+t", "paat paeaet", "pää paeae"),
        ("pl", "łódk+a", "lodka", "łódk"),
        ("tr", "ışık+ta", "isikta", "ışık"),
        ("yo", "ọ̀rọ̀", "oro", "ọ̀rọ̀"),
        ("es", "año+s ano+s", "años anos", "año ano"),
        ("ru", "мой", "мои", "мои"),
    ],
)
def test_an_unseen_spelling_gets_the_stem_of_the_accented_word(lang, words, typed, expected):
    assert stems(trained(lang, words), typed) == expected


def test_the_commonest_word_takes_a_spelling_that_two_could_have():
    morphology = trained("fr", "côte côté")
    assert stems(replace(morphology, counts={"côte": 2, "côté": 1}), "cote") == "côte"
    assert stems(replace(morphology, counts={"côte": 1, "côté": 2}), "cote") == "côté"


def test_the_morphs_are_the_tokens_own_and_explain_says_why():
    morphology = trained("de", "häus+er")
    assert morphology.analyze("Haeuser").morphs == ("Haeus", "er")
    assert "read as häuser typed without accents" in str(morphology.explain("Haeuser"))


def test_an_override_holds_for_the_spelling_unless_that_has_its_own():
    overrides = {"été": "être", "mûr": "mûrir", "mur": "mur", "déjà": "jà"}
    morphology = replace(trained("fr", "été mûr dû là"), overrides=overrides)
    assert stems(morphology, "ete mur deja") == "être mur jà"


def test_a_model_with_no_keyboards_keeps_its_stems():
    assert stems(morphology_of("fr", "fenêtre+s"), "fenetres") == "fenetre"


@pytest.mark.parametrize("variants", [True, False])
def test_the_default_learner_joins_them_unless_it_keeps_variants_apart(variants):
    counts = planted.word_counts() | {f"wêjoq{suffix}": 5 for suffix in planted.NOUN_SUFFIXES}
    morphology = learn(Counts.from_words(counts, "xx"), ParadigmLearner(variants=variants))
    assert stems(morphology, "wejoqots") == ("wêjoq" if variants else "wejoq")
    assert morphology.explain("wejoqots").analysis.suffix == "ots"
