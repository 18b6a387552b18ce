import pytest

from spacy_morphmdl import MorphError
from spacy_morphmdl.corpus.reader import read_corpus
from spacy_morphmdl.evaluation.gold import parse_gold
from spacy_morphmdl.formats.labels import read_lemmas
from spacy_morphmdl.lexicon.labels import LemmaLabel

PLUS = """# global.columns = ID LEMMA FORM PARSEME:MWE
# text = Cats walked
1\tcat\tCats\t*
2\twalk\twalked\t1:VID

1\tgo\tGo\t*

"""


@pytest.fixture
def write(tmp_path):
    def write(text):
        (tmp_path / "treebank").write_text(text)
        return tmp_path / "treebank"

    return write


def test_conllu_plus_is_text_labels_and_gold(write):
    path = write(PLUS)
    assert [x.content for x in read_corpus(path, "en")] == [["Cats", "walked"], ["Go"]]
    assert read_lemmas(path)[1] == LemmaLabel("walked", "walk")
    gold = parse_gold(PLUS.split("\n"), "gold", "en")
    assert gold.groups == [("cats", "cat"), ("go", "go"), ("walked", "walk")]


def test_with_no_ids_an_empty_line_ends_a_sentence(write):
    path = write("# global.columns = FORM UPOS\nSee\tVERB\n#\tSYM\n\n# next\nGo\tVERB\n")
    assert [x.content for x in read_corpus(path, "en")] == [["See", "#"], ["Go"]]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (PLUS + "1\tgo\n", "line 8: .* which has ID LEMMA FORM PARSEME:MWE"),
        (PLUS.replace("FORM", "WORD"), "line 1: no column is named FORM"),
    ],
)
def test_bad_columns_are_named(write, text, message):
    with pytest.raises(MorphError, match=message):
        list(read_corpus(write(text), "en"))


def test_analyze_keeps_the_columns_and_adds_misc(morphmdl, model_dir):
    out = morphmdl("analyze", model_dir, stdin=PLUS).out.split("\n")
    given = PLUS.split("\n")
    assert out[0] == given[0] + " MISC"
    assert [line.split("\t")[:4] for line in out[1:]] == [line.split("\t") for line in given[1:]]
    assert out[2].split("\t")[4].startswith("Stem=cat")
