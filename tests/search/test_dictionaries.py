import unicodedata
from dataclasses import replace

import pytest

from spacy_morphmdl import Morphology, Segmentation, Stemmer
from spacy_morphmdl.corpus.counts import Counts
from spacy_morphmdl.learners.paradigm import ParadigmLearner
from spacy_morphmdl.search.dictionaries import dictionary
from spacy_morphmdl.training import learn
from tests import planted
from tests.search.languages import morphology_of, trained

NOUN, NEW = planted.NOUNS[0], planted.UNSEEN_STEMS[0]


@pytest.mark.parametrize(
    ("lang", "words", "keys"),
    [
        ("de", "maßstraße+n", "massstrassen massstraßen maßstrassen maßstraßen"),
        ("en", "class+es", "classes"),
        ("el", "σοφ+ός", "σοφός σοφόσ"),
        ("tr", "ılı+k", "ılık ilık ilik"),
        ("uk", "м'яч+і", "м'ячі м’ячі мʼячі"),
        ("hy", "արև+ի", "արեւի արևի"),
    ],
)
def test_a_word_is_listed_as_an_engine_leaves_each_spelling(lang, words, keys):
    morphology = morphology_of(lang, words)
    [parts] = morphology.segmentations.values()
    keys = [*keys.split(), *unicodedata.normalize("NFD", keys).split()]
    assert dictionary(morphology) == dict.fromkeys(keys, parts.stem)


def test_a_word_with_optional_marks_is_listed_with_them_and_without():
    words = ["ёлка", "елки", "λόγος", "كِتَاب"]
    morphology = learn(
        Counts.from_words(planted.word_counts() | dict.fromkeys(words, 5), "xx"), ParadigmLearner()
    )
    stems = dictionary(morphology)
    for family in (["ёлка", "елка"], ["λόγος", "λογος", "λογοσ"], ["كِتَاب", "كتاب"]):
        assert {stems[key] for key in family} == {morphology.analyze(family[0]).stem}


def test_a_shared_key_goes_to_the_word_written_so():
    stems = dictionary(morphology_of("tr", "sınır sinir"), ["SINIR"])
    assert (stems["sinir"], stems["sınır"]) == ("sinir", "sınır")


def test_overrides_and_the_users_words_are_listed_as_written():
    morphology = replace(morphology_of("en"), overrides={"went": "go"})
    stems = dictionary(morphology, ["ﬁxed, re-Walks's cafe\u0301s wal\u00adked 42 l’eau"])
    written = {"went", "ﬁxed", "re-walks", "re", "cafe\u0301s", "wal\u00adked", "l’eau", "eau"}
    assert written < stems.keys()
    assert (stems["went"], stems["wal\u00adked"], "42" in stems) == ("go", "walk", False)
    assert Stemmer(morphology).stemWords(stems) == [*stems.values()]


def test_a_users_word_is_listed_in_its_other_spellings_and_with_digits():
    morphology = learn(Counts.from_words(planted.word_counts(), "xx"), ParadigmLearner())
    stems = dictionary(morphology, [f"{NOUN}'im 1970ots mp3 كِتَاب"])
    assert {stems[f"{NOUN}{apostrophe}im"] for apostrophe in "'’"} == {NOUN}
    assert (stems["1970ots"], stems["mp3"], stems["كتاب"]) == ("1970", "mp3", stems["كِتَاب"])


def test_a_word_is_listed_without_its_accents_unless_that_is_another_word():
    stems = dictionary(trained("de", "größe+n schön schon"))
    assert {stems[key] for key in ["groessen", "groeßen", "grossen"]} == {"grösse"}
    assert (stems["schoen"], stems["schon"]) == ("schön", "schon")


@pytest.mark.parametrize(
    "bad", ["a,b", "a=>b", "#a", "a b", "a\tb", "a\nb", "a*", "a\\", "a\0", "a/"]
)
def test_no_word_or_stem_breaks_the_syntax(bad, caplog):
    segmentations = {bad: Segmentation("ab"), "cd": Segmentation(bad), "ef": Segmentation("ef")}
    assert dictionary(Morphology(segmentations)) == {"ef": "ef"}
    assert "left out 1 entries, such as 'cd'" in caplog.text


def test_the_command_prints_each_engines_syntax(morphmdl, model_dir):
    rules = morphmdl("export", model_dir, "--to", "elasticsearch").out.splitlines()
    assert f"{NOUN}, {NOUN}im, {NOUN}ots => {NOUN}" in rules
    for engine in ("solr", "postgres"):
        arguments = ("export", model_dir, "--to", engine, "--vocabulary", "-")
        lines = morphmdl(*arguments, stdin=f"{NEW.upper()}UNG.").out.splitlines()
        assert {f"{NOUN}im\t{NOUN}", f"{NEW}ung\t{NEW}"} < {*lines}
        assert len(lines) == len(planted.word_counts()) + 1


def test_mistakes_get_a_message_and_no_output(morphmdl, model_dir, tmp_path):
    for arguments, message in [
        (["--to", "sphinx"], "elasticsearch, solr, postgres"),
        (["--to", "hunspell"], "--output stems"),
        (["--to", "solr", "--output", "stems.txt"], "> stems.txt"),
        (["--to", "solr", "--vocabulary", tmp_path / "none"], "does not exist"),
    ]:
        result = morphmdl("export", model_dir, *arguments)
        assert (result.status, result.out, message in result.err) == (1, "", True)
