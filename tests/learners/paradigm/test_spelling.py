"""Compatibility characters, and the settings `accents` and `letters`."""

import unicodedata
from dataclasses import replace

import pytest
import spacy

from spacy_morphmdl import MorphError, Stemmer
from spacy_morphmdl.learners.paradigm import ParadigmLearner
from spacy_morphmdl.learners.paradigm.letter_table import read_letters
from spacy_morphmdl.learners.paradigm.prepare.variants import find_spelling
from spacy_morphmdl.morphology.storage import morphology_from_bytes, morphology_to_bytes
from spacy_morphmdl.reading.word_model import WordModel
from spacy_morphmdl.search.dictionaries import dictionary
from spacy_morphmdl.search.hunspell import hunspell_files
from spacy_morphmdl.search.letters import letter_lines, warn_of_joined_spellings
from spacy_morphmdl.words.forms import fold
from tests import planted
from tests.search.languages import RESPELLED, families_of, respelled


@pytest.mark.parametrize("name", RESPELLED)
def test_the_spellings_of_a_word_share_a_stem_and_keep_their_own_morphs(name):
    morphology = morphology_from_bytes(morphology_to_bytes(respelled(name)))
    stemmer, stems = Stemmer(morphology), set()
    for family in families_of(name):
        analyses = morphology.analyze_all(family)
        [stem] = {*stemmer.stemWords(family), *(analysis.stem for analysis in analyses)}
        assert ["".join(analysis.morphs) for analysis in analyses] == family
        stems.add(stem)
    assert len(stems) == len(families_of(name))


@pytest.mark.parametrize(
    ("name", "text", "stem", "morphs"),
    [
        ("compatibility", "ＦＬＡＳＫＯＴＳ", "flask", ("ＦＬＡＳＫ", "ＯＴＳ")),
        ("compatibility", "Bœufim", "boeuf", ("Bœuf", "im")),
        ("compatibility", "Ｂ５２", "b52", ("Ｂ５２",)),
        ("compatibility", "👩\u200d🔬", "👩\u200d🔬", ("👩\u200d🔬",)),
        ("accents", "Écoleim", "ecole", ("École", "im")),
        ("letters", "Људотс", "ljud", ("Људ", "отс")),
        ("letters", "Photowim", "fotov", ("Photow", "im")),
    ],
)
def test_the_stem_is_plain_and_the_cuts_are_in_the_token(name, text, stem, morphs):
    analysis = respelled(name).analyze(text)
    assert (analysis.stem, analysis.morphs) == (stem, morphs)


def test_each_arabic_presentation_form_of_a_word_is_read_as_its_letters():
    plain = find_spelling({}).plain
    for char in map(chr, [*range(0xFB50, 0xFDFA), *range(0xFE70, 0xFEFD)]):
        letters = unicodedata.normalize("NFKC", char).strip()
        assert plain(f"ب{char}") == plain(f"ب{letters}")


@pytest.mark.parametrize("text", ["น้ำ", "ㅋㅋ", "kʷa", "æble", "año", "ﷺ"])
def test_what_is_more_than_a_shape_is_kept(text):
    assert find_spelling({}).plain(text) == text


def test_a_model_of_an_earlier_release_leaves_a_token_that_is_no_word():
    morphology = respelled("compatibility")
    data = morphology.word_model.to_data()
    del data["plain_non_words"]
    earlier = replace(morphology, word_model=WordModel.from_data(data))
    assert (morphology.analyze("ё42").stem, earlier.analyze("ё42").stem) == ("е42", "ё42")


@pytest.mark.parametrize(
    ("letters", "ignore_accents", "word", "plain"),
    [
        ("", True, "ışık łódź ọ̀rọ̀ tiếng й", "isik lodz oro tieng й"),
        ("ч=č", True, "чаč", "cаc"),
        ("ä=ae ñ=ñ", True, "äñé", "aeñe"),
        ("о=o, в=v; д=d\nа=a", False, "во\u0301да", "voda"),
        ("е=ё", False, "ёлка елка", "ёлка ёлка"),
        ("oe=œ", False, "boeuf bœuf", "bœuf bœuf"),
        ("s=с sh=ш shch=щ", False, "shchshs", "щшс"),
        ({"ѣ": "є", "є": "е", "ъ": ""}, False, "хлѣбъ", "хлеб"),
        ("v=u", False, "ｖvu", "uuu"),
    ],
)
def test_the_users_letters_go_first_and_ours_follow(letters, ignore_accents, word, plain):
    spelling = find_spelling({}, ignore_accents=ignore_accents, own=read_letters(letters))
    assert spelling.plain(fold(word, "xx")) == plain


@pytest.mark.parametrize(
    ("letters", "message"),
    [
        (["љ", "lj"], "or a mapping"),
        ("serbian.txt", "the file's text"),
        ("љ = lj", "no space"),
        ({"љ": 1}, "two strings"),
        ("=lj", "on the left"),
        ("љ=l.j", "only letters"),
        ("Љ=Lj", "small letters"),
        ("a=" + "b" * 9, "use overrides"),
        ("љ=lj љ=ly", "lj=љ ly=љ"),
        ("љ=lj lj=љ", "circle"),
        ("j=dj", "circle"),
    ],
)
def test_a_bad_table_is_refused_with_its_cure(letters, message):
    with pytest.raises(MorphError, match=message):
        ParadigmLearner(letters=letters)


def test_accents_has_two_values():
    with pytest.raises(MorphError, match="keep, ignore"):
        ParadigmLearner(accents=False)


def test_a_table_in_the_config_is_saved_and_loaded(tmp_path):
    letters = {"ш": "sh", "ʻ": "'", "ъ": ""}
    nlp, learner = spacy.blank("xx"), {"@misc": "spacy_morphmdl.paradigm.v1", "letters": letters}
    nlp.add_pipe("morph_mdl", config={"learner": learner}).fit_counts(planted.word_counts())
    nlp.to_disk(tmp_path)
    loaded = spacy.load(tmp_path)
    assert loaded.config["components"]["morph_mdl"]["learner"]["letters"] == letters
    assert loaded("Шъ")[0]._.stem == "sh"


def test_the_engines_table_has_every_case():
    morphology = respelled("letters")
    lines = {*letter_lines(morphology, dictionary(morphology), "elasticsearch")}
    assert {"љ => lj", "Љ => lj", "Ph => f", "PH => f", "Ｗ => v", "ǈ => lj", "\u0640 => "} < lines


@pytest.mark.parametrize("overrides", [{}, {"école": "school", "ecole": "ecole"}])
def test_the_engines_table_gets_a_warning_if_it_joins_what_the_user_parted(overrides, caplog):
    morphology = replace(respelled("accents"), overrides=overrides)
    warn_of_joined_spellings(morphology, dictionary(morphology))
    assert ("'école' as 'ecole'" in caplog.text) == bool(caplog.text) == bool(overrides)


def test_a_word_whose_accents_are_ignored_shows_its_hunspell_rule():
    morphology = ParadigmLearner(accents="ignore")(planted.word_counts() | {"éz": 1})
    morphology = replace(morphology, keyboards=[{"é": "e"}])
    assert "ez st:" not in hunspell_files(morphology, dictionary(morphology))["dic"]
