"""Users keep indexes of terms, so a failure here is mended in the code, never in the test."""

from pathlib import Path

import pytest

from spacy_morphmdl import Stemmer
from tests import planted
from tests.search.languages import morphology_of


@pytest.mark.parametrize(
    ("lang", "word", "terms"),
    [
        ("fi", "Talo+issa", "talo _tal_ talo_ aloi_ lois_ oiss_"),
        ("fi", "on", "on"),
        ("fi", "aaaaaa", "aaaaaa _aaa_ aaaa_"),
        ("de", "Straße+n", "strasse _str_ stra_ tras_ rass_ asse_"),
        ("tr", "IŞIK+TA", "ışık _ısı_ ısık_ sıkt_ ıkta_"),
        ("ru", "Москва́", "москва́ _мос_ моск_ оскв_ сква_"),
        ("ar", "أَحْمَد", "أَحْمَد _احم_ احمد_"),
        ("he", "שָׁלוֹם", "שָׁלוֹם _שלו_ שלום_"),
        ("hi", "किताब+ें", "किताब _कित_ किता_ िताब_ ताबे_ ाबें_"),
        ("ko", "대한민국+에서는", "대한민국 _대_ 대한_ 한민_ 민국_ 국에_"),
        ("ja", "東京でパンを食", "東京でパンを食 _東_ 東京_ 京で_ でパ_ パン_ ンを_ を食_"),
        ("th", "ภาษาไทยมา", "ภาษาไทยมา _ภาษ_ ภาษา_ าษาไ_ ษาไท_ าไทย_ ไทยม_ ทยมา_"),
        ("en", "1984", "1984 _198_ 1984_"),
    ],
)
def test_terms_never_change(lang, word, terms):
    assert Stemmer(morphology_of(lang, word)).terms(word.replace("+", "")) == terms.split()


def test_a_saved_model_keeps_its_terms():
    stemmer = Stemmer.load(Path(__file__).parents[1] / "releases" / "0.1" / "model")
    assert stemmer.terms("Loving") == ["love", "_lov_", "lovi_", "ovin_", "ving_"]
    assert stemmer.terms("") == []


def test_the_command_prints_a_line_of_terms_for_each_line(morphmdl, model_dir):
    word = planted.NOUNS[0].upper() + "im"
    terms = " ".join(Stemmer.load(model_dir).terms(word))
    result = morphmdl("analyze", model_dir, "--words", "--terms", stdin=f"{word}\t7\n\nle\n")
    assert result.out == f"{word}\t{terms}\n\nle\tle\n"
    assert "Add --words" in morphmdl("analyze", model_dir, "--terms").err
