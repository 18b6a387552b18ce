import json
import sys

import pytest
import spacy
import wordfreq

from spacy_morphmdl import Stemmer
from spacy_morphmdl.cli.models import load_morphology
from spacy_morphmdl.corpus import frequencies
from tests import planted


def test_it_learns_a_language_with_no_corpus_and_names_the_licence(morphmdl, tmp_path, monkeypatch):
    monkeypatch.setattr(frequencies, "WORDS", 4000)
    result = morphmdl("train", "--wordfreq", "--lang", "tr-TR", "-o", tmp_path)
    assert result.status == 0
    assert "CC BY-SA 4.0" in result.err
    meta = json.loads((tmp_path / "meta.json").read_text())
    assert (meta["sources"][0]["name"], meta["license"]) == ("wordfreq", "CC BY-SA 4.0")
    assert len({*Stemmer.load(tmp_path).stemWords(["KİTAPLAR", "kitapları"])}) == 1
    count = spacy.load(tmp_path).get_pipe("morph_mdl").morphology.count("kitap")
    assert count / frequencies.TOKENS == pytest.approx(wordfreq.word_frequency("kitap", "tr"), 0.01)


def test_it_is_added_to_a_text_and_leaves_the_capitals_to_that(morphmdl, tmp_path, monkeypatch):
    def get_frequency_list(_):
        """Each band is a hundredth of a power of ten rarer, so these are as 100 to 10 to 1."""
        return [["the"], *[[]] * 99, ["paris"], *[[]] * 99, ["walks"]]

    monkeypatch.setattr(wordfreq, "get_frequency_list", get_frequency_list)
    text = " ".join(["we saw the Paris sights"] * 2 + [*planted.GOLD])
    options = ("--wordfreq", "--lang", "tr", "--learner", planted.GOLD_LEARNER, "-o", tmp_path)
    assert "3 words, as 111 tokens" in morphmdl("train", "-", *options, stdin=text).err
    morphology = load_morphology(tmp_path)
    assert [*map(morphology.count, ["the", "paris", "walks", "sights"])] == [102, 12, 1, 2]
    assert morphology.spellings == {"Paris": 2}


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ([], "needs a language"),
        (["--lang", "be"], "no words for 'be'"),
        (["--lang", "tr", "--demo"], "either INPUT"),
        (["--lang", "tr", "missing.txt"], "missing.txt does not exist"),
    ],
)
def test_mistakes_get_a_message(morphmdl, tmp_path, arguments, message):
    result = morphmdl("train", "--wordfreq", "-o", tmp_path, *arguments)
    assert (result.status, message in result.err) == (1, True)


def test_a_missing_package_is_named(morphmdl, tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "wordfreq", None)
    result = morphmdl("train", "--wordfreq", "--lang", "uk", "-o", tmp_path)
    assert "pip install wordfreq" in result.err
