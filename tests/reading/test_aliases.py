"""A new word finds its family by another spelling of the stem, and a compound stays whole."""

import pytest

from spacy_morphmdl import Morphology, Segmentation
from spacy_morphmdl.reading.clitics import Clitics
from spacy_morphmdl.reading.fitting import fit_code
from spacy_morphmdl.reading.word_code import Reading
from spacy_morphmdl.reading.word_model import WordModel
from spacy_morphmdl.words.spelling import Spelling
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


@pytest.mark.parametrize(("chained", "suffix"), [(True, "lerimiz"), (False, "imiz")])
def test_an_inflected_word_stands_for_its_stem_and_brings_its_suffix(code, chained, suffix):
    assert code.read("evlerimiz") == Reading("", "ev", "imiz")
    data = WordModel(Spelling({}), Clitics({}, ()), code, {}, 0.45).to_data() | {"chained": chained}
    learned = {"ev": Segmentation("ev"), "evler": Segmentation("ev", "ler")}
    analysis = Morphology(learned, word_model=WordModel.from_data(data)).analyze("evlerimiz")
    assert (analysis.stem, analysis.suffix) == ("ev", suffix)


def test_a_stem_seen_only_after_a_rule_is_found_as_it_was_before_the_rule():
    readings = {"kitabi": Reading("", "kitab", "i"), "kitaba": Reading("", "kitab", "a")}
    for stem in ("dolap", "sebep", "hesap"):
        readings |= {stem + end: Reading("", stem, end) for end in ("", "lar")}
        readings |= {f"{stem[:-1]}b{end}": Reading("", stem, end) for end in ("i", "a")}
    code = fit_code(readings, {word: parts.edges(word) for word, parts in readings.items()})
    assert code.read("kitaplar") == Reading("", "kitab", "lar")


def test_a_word_is_no_link_of_a_new_suffix(code):
    assert "work" not in code.suffixes.morphs and "imiz" in code.suffixes.morphs
