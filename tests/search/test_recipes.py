"""The manual's Python recipes, run as printed on a Turkish model."""

import re
from pathlib import Path

import bm25s
import pytest

from spacy_morphmdl import Stemmer
from tests.search.languages import trained

MANUAL = (Path(__file__).parents[2] / "docs" / "search.md").read_text("utf-8")
TEXTS = ["İstanbul'da hava", "Stanbul", "Kitapları", "किताब", "कि ताब"]


def recipe(*imports):
    """The names that the blocks of the manual which open with these imports define."""
    words = "istanbul kitap kitap+ları hava किताब"
    names = {"stemmer": Stemmer(trained("tr", words))}
    for importing in imports:
        exec(re.search(rf"```python\n(import {importing}\n.*?)```", MANUAL, re.DOTALL)[1], names)
    return names


@pytest.mark.parametrize("query", ["İSTANBUL", "istanbul"])
def test_bm25s_leaves_a_dotted_capital_to_the_stemmer(query):
    tokenize, index = recipe("bm25s")["tokenize"], bm25s.BM25()
    index.index(tokenize(TEXTS))
    found, scores = index.retrieve(tokenize(query), corpus=TEXTS, k=2)
    assert found[scores > 0].tolist() == ["İstanbul'da hava"]


def test_fts5_finds_a_text_by_the_terms_of_another_form():
    names = recipe("sqlite3")
    for text in TEXTS:
        names["add"](text)
    best = {"istanbul": 0, "KİTAP": 2, "kitaplari": 2, "किताब": 3}
    assert {query: TEXTS.index(names["search"](query)[0]) for query in best} == best
    assert names["search"]("") == names["search"]('" OR * NEAR(') == []


def test_highlighting_keeps_the_text_as_written_and_escapes_it():
    highlight = recipe("sqlite3", "html")["highlight"]
    marked = "<mark>İSTANBUL</mark> &lt;hava&gt;  <mark>Kitapları</mark>, <mark>किताब</mark>"
    assert highlight("İSTANBUL <hava>  Kitapları, किताब", "kitap <istanbul> किताब") == marked
