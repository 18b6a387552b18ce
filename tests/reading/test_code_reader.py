from dataclasses import replace
from math import log2

import pytest

from spacy_morphmdl import Morphology, Segmentation
from spacy_morphmdl.reading.clitics import Clitics
from spacy_morphmdl.reading.fitting import fit_code
from spacy_morphmdl.reading.word_code import Reading
from spacy_morphmdl.reading.word_model import WordModel
from spacy_morphmdl.words.spelling import Spelling


def test_a_cut_that_the_code_cannot_write_is_spelled_out_and_names_its_stem():
    readings = {s + a: Reading("", s, a) for s in ("go", "walk", "bend") for a in ("", "ing")}
    code = fit_code(readings, dict.fromkeys(readings, ()))
    morphology = Morphology(
        {word: Segmentation(r.stem, r.suffix, (word,)) for word, r in readings.items()},
        word_model=WordModel(Spelling({}), Clitics({}, ()), code, {}, 0.45),
    )
    rest, own = code.suffixes.after.get("t", (1.0, {}))
    no_affixes = -log2(rest * code.suffixes.affixes[""] + own.get("", 0))
    [uncut] = [cut for cut in morphology.explain("went").cuts if cut.stem == "went"]
    whole = uncut.bits - no_affixes

    explanation = replace(morphology, overrides={"went": "go"}).explain("went")
    [chosen] = [cut for cut in explanation.cuts if cut.chosen]
    assert chosen.bits == pytest.approx(whole - log2(code.stems["go"]))
    assert 0 < explanation.excess_bits < 10
    assert 0 < replace(morphology, overrides={"went": "zz"}).explain("went").excess_bits < 100
