import json
import sys

import pytest
import spacy
import wordfreq

from spacy_morphmdl import Stemmer
from spacy_morphmdl.corpus import frequencies


def test_it_learns_a_language_with_no_corpus_and_names_the_licence(morphmdl, tmp_path, monkeypatch):
    monkeypatch.setattr(frequencies, "WORDS", 4000)
    result = morphmdl("train", "--wordfreq", "--lang", "tr-TR", "-o", tmp_path)
    assert result.status == 0
    assert "CC BY-SA 4.0" in result.err
    assert json.loads((tmp_path / "meta.json").read_text())["sources"][0]["name"] == "wordfreq"
    assert len({*Stemmer.load(tmp_path).stemWords(["KİTAPLAR", "kitapları"])}) == 1
    count = spacy.load(tmp_path).get_pipe("morph_mdl").morphology.count("kitap")
    assert count / frequencies.TOKENS == pytest.approx(wordfreq.word_frequency("kitap", "tr"), 0.01)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ([], "needs a language"),
        (["--lang", "be"], "no words for 'be'"),
        (["--lang", "tr", "--demo"], "either INPUT"),
        (["--lang", "tr", "corpus.txt"], "either INPUT"),
    ],
)
def test_mistakes_get_a_message(morphmdl, tmp_path, arguments, message):
    result = morphmdl("train", "--wordfreq", "-o", tmp_path, *arguments)
    assert (result.status, message in result.err) == (1, True)


def test_a_missing_package_is_named(morphmdl, tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "wordfreq", None)
    result = morphmdl("train", "--wordfreq", "--lang", "uk", "-o", tmp_path)
    assert "pip install wordfreq" in result.err
