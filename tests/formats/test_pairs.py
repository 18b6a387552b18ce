import pytest

from spacy_morphmdl import MorphError
from spacy_morphmdl.formats.pairs import read_pairs

ANSWERS = {("go", "went"): True, ("new", "news"): False}


def read(tmp_path, text, encoding="utf-8", **options):
    path = tmp_path / "pairs.tsv"
    path.write_bytes(text.encode(encoding))
    return read_pairs(path, "en", **options)


@pytest.mark.parametrize(
    "text",
    [
        "went\tgo\tsame\nnews\tnew\tapart\n",
        "# A note\nWent go SAME\r\n\r\nnew news apart",
        '\ufeff"went","go","yes"\nnews,new,no\ngo,went,same\ngo,Go,same\n',
        "word;other;answer\nwent;go;same\nnews;new;apart\nsaw;see;\n",
        "id,answer,word 1,word 2\n1,same,went,go\n2,apart,news,new\n",
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_a_file_may_have_any_form_of_a_label_file(tmp_path, text, encoding):
    assert read(tmp_path, text.lstrip("\ufeff") if "16" in encoding else text, encoding) == ANSWERS


def test_a_first_row_about_the_word_answer_is_no_header(tmp_path):
    assert read(tmp_path, "answer\treply\tapart\n") == {("answer", "reply"): False}


def test_a_first_row_that_may_be_a_header_gets_a_warning(tmp_path, caplog):
    read(tmp_path, "went,go,same\nnews,new,apart\nsaw,see,yes\n")
    read(tmp_path, "went,go,same\n")
    assert not caplog.text
    read(tmp_path, "word,other,same\nwent,go,yes\nnews,new,no\n")
    assert "line 1: 'word other same' is read as an answer" in caplog.text


def test_rows_may_come_from_python():
    assert read_pairs([("Went", "go", "same"), ["news", "new", "apart"]], "en") == ANSWERS


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a\tb\tsame\nb\ta\tapart", r"line 2: 'b a apart' contradicts line 1 \(a b same\)"),
        ("a b same\nx y same\nb c same\nc a apart", r"line 4: .* line 1 \(a b same\) and line 3"),
        ("a\tb\tsame\nc\td\tmaybe", "line 2: 'maybe' is no answer. Write same or apart"),
        ("a\tb\tsame\nUS\tus\tapart", "line 2: 'us' cannot be apart from itself"),
        ("word1,word2,answer", "has no labels. Give 2 words and their answer on each line"),
        ("1990s\t1990\tsame", "line 1: '1990s' is not a word"),
        ("went\tgo", "line 1: .* is not 2 words and their answer.* word1, word2 and answer"),
    ],
)
def test_a_faulty_row_is_refused_with_its_line(tmp_path, text, message):
    with pytest.raises(MorphError, match=message):
        read(tmp_path, text)


def test_an_answer_replaces_an_earlier_one_on_its_pair_but_not_a_chain(tmp_path):
    earlier = {("a", "b"): True, ("b", "c"): True}
    assert read(tmp_path, "b a apart", earlier=earlier) == {("a", "b"): False}
    with pytest.raises(MorphError, match=r"line 1: .* the kept model \(a b same\) and the kept"):
        read(tmp_path, "a c apart", earlier=earlier)


@pytest.mark.parametrize("given", [7, {"went": "go"}, [("went", "go")], [("went", "go", True)]])
def test_other_python_values_are_refused(given):
    with pytest.raises(MorphError, match="rows such as"):
        read_pairs(given, "en")
