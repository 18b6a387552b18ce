"""A new word finds its family by another spelling of the stem, and a compound stays whole."""

import pytest

from spacy_morphmdl.reading.fitting import fit_code
from spacy_morphmdl.reading.word_code import Reading
from tests.learners.paradigm.languages import STEMS


@pytest.fixture(scope="module")
def code():
    parts = [(stem, end) for stem in STEMS[:300] for end in ("", "e", "ir", "ler", "de", "lerde")]
    parts += [("produce", ""), ("ev", ""), ("ev", "ler"), ("work", ""), (STEMS[0], "work")]
    parts += [(stem, "imiz") for stem in STEMS[:50]]
    readings = {stem + suffix: Reading("", stem, suffix) for stem, suffix in parts}
    return fit_code(readings, {word: parts.edges(word) for word, parts in readings.items()})


def test_a_lone_word_is_found_without_its_suffix(code):
    assert code.read("producir") == Reading("", "produce", "ir")


def test_a_word_with_a_link_of_a_chain_stands_for_its_stem(code):
    assert code.read("evlerimiz").stem == "ev"


def test_a_word_is_no_link_of_a_new_suffix(code):
    assert "work" not in code.suffixes.morphs and "imiz" in code.suffixes.morphs
