import csv
import io
import json
import random

import pytest
import spacy

from spacy_morphmdl import MorphError
from spacy_morphmdl.corpus.counting import count_files, count_texts
from spacy_morphmdl.corpus.reader import read_corpus
from spacy_morphmdl.files import opening
from spacy_morphmdl.formats.json_texts import parse_json_array

TEXTS = ['"Walk," she said; he walked.', "Two\nlines, one\ttab | bar", "", "Café [1]", "  "]
ROWS = [{"id": number, "body": text, "note": "not this"} for number, text in enumerate(TEXTS)]


def table(rows, **dialect):
    stream = io.StringIO()
    writer = csv.DictWriter(stream, rows[0], **dialect)
    writer.writeheader()
    writer.writerows(rows)
    return stream.getvalue()


FILES = {
    "csv": table(ROWS),
    "tsv": table(ROWS, delimiter="\t"),
    "excel": "\ufeffsep=;\nMy posts\n\n" + table(ROWS, delimiter=";", quoting=csv.QUOTE_ALL),
    "column": table([{"Body": text} for text in TEXTS]),
    "jsonl": "\n".join(json.dumps(row | {"body": row["body"] or None}) for row in ROWS),
    "array": json.dumps(ROWS),
    "indented": json.dumps([{k: v for k, v in row.items() if v} for row in ROWS], indent=2),
}


@pytest.fixture
def write(tmp_path):
    def write(content, name="input"):
        (tmp_path / name).write_bytes(content.encode())
        return tmp_path / name

    return write


def texts_in(path, field="body"):
    return [passage.content for passage in read_corpus(path, "xx", field=field)]


@pytest.mark.parametrize("kind", FILES)
def test_the_same_texts_give_the_same_counts(write, kind, caplog):
    nlp = spacy.blank("xx")
    path = write(FILES[kind])
    assert count_files(path, nlp, field="body") == count_texts(TEXTS, nlp)
    assert "skipped 2 of the 5 records" in caplog.text
    reader = spacy.registry.readers.get("spacy_morphmdl.Corpus.v1")(path, field="body")
    assert reader.count(nlp) == count_texts([example.predicted for example in reader(nlp)], nlp)


@pytest.mark.parametrize("field", [None, "bdoy"])
@pytest.mark.parametrize("kind", ["csv", "tsv", "excel", "jsonl", "array"])
def test_the_message_lists_the_fields(write, kind, field):
    with pytest.raises(MorphError, match=r"--field.* are: 'id', 'body', 'note'\.$"):
        texts_in(write(FILES[kind]), field)


def test_any_texts_come_back_as_the_libraries_wrote_them(write, monkeypatch):
    monkeypatch.setattr(opening, "BLOCK_SIZE", 7)
    rng = random.Random(0)
    for _ in range(60):
        texts = ["a" + "".join(rng.choices('ab ,;"\n\\]}é', k=6)) + "z" for _ in range(4)]
        rows = [{"body": text, "n": 1.5} for text in texts]
        for content in (table(rows), table(rows, delimiter="\t"), json.dumps(rows, indent=1)):
            assert texts_in(write(content)) == texts


@pytest.mark.parametrize(
    "texts", [['"Go," he said', '"No"'], ['"Never closed', "plain"], ['"Opens', 'closes"']]
)
def test_quotation_marks_in_a_tsv_with_no_quoting(write, texts):
    assert texts_in(write("id\tbody\n" + "".join(f"1\t{text}\n" for text in texts))) == texts


@pytest.mark.parametrize("item", ['{"body": oops}', '{"body": "open}', '{"body": "a" "b"}'])
def test_a_bad_item_is_named_before_the_rest_is_read(item):
    blocks = iter([f"[{item}", *[', {"body": "fine"}' * 10] * 100, "]"])
    with pytest.raises(MorphError, match="big, item 1: not a valid JSON array"):
        list(parse_json_array(blocks, "big"))
    assert len(list(blocks)) > 95


def test_a_number_may_straddle_two_blocks():
    items = parse_json_array(["[12", "34, 1.", "5]"], "numbers")
    assert [item.written for item in items] == ["1234", "1.5"]


def test_a_long_cell_a_nested_key_and_an_array_of_strings(write):
    assert "".join(texts_in(write(table([{"n": 1, "body": "a, " * 70_000}])))) == "a, " * 70_000
    assert texts_in(write('{"post": {"body": "in here"}}'), "post.body") == ["in here"]
    assert texts_in(write('["one text", "another"]'), None) == ["one text", "another"]


def test_plain_text_is_read_beside_tables(write, tmp_path):
    write("id,body\n1,From a table\n", "a.csv")
    write("From a book, and so on.", "b.txt")
    assert texts_in(tmp_path) == ["From a table", "From a book, and so on."]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ('id,body\n1,fine\n2,"cut off', "line 3: a quoted cell is not closed"),
        ('id,body\n1,"two\nlines"\n2,a comma, unquoted', "line 4: 3 cells under a header of 2"),
        ("body,body\na,b", "2 columns named 'body'"),
        ('[{"body": "fine"}, {"body": "cut', "item 2: not a valid JSON array"),
        ('[{"body": "fine"}]\n[{"body": "more"}]', "More follows"),
        ('{"body": {"a": "b"}}', "line 1: .* neither a string.* 'body.a'"),
    ],
)
def test_faults_are_named(write, content, message):
    with pytest.raises(MorphError, match=message):
        texts_in(write(content))
