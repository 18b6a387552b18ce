import csv
import io
import json
import random

import pytest
import spacy

from spacy_morphmdl import MorphError
from spacy_morphmdl.corpus.counting import count_files, count_texts
from spacy_morphmdl.corpus.reader import read_corpus, read_records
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


PIECES = [*'ab ,;|\t""\n\r\\#\'{]é\u2028\x0c', "\r\n", '""', "1", "=", "sep="]


def any_cell(rng):
    return "".join(rng.choices(PIECES, k=rng.choice([0, 1, 1, 2, 3, 8])))


@pytest.mark.parametrize("quoting", [csv.QUOTE_MINIMAL, csv.QUOTE_ALL])
@pytest.mark.parametrize(
    "dialect", [{"dialect": "excel"}, {"dialect": "excel-tab"}, {"delimiter": ";"}], ids=str
)
def test_any_cells_come_back_as_csv_wrote_them(write, monkeypatch, dialect, quoting):
    rng = random.Random(0)
    for _ in range(150):
        monkeypatch.setattr(opening, "BLOCK_SIZE", rng.choice([7, 2**16]))
        names = [f"{any_cell(rng)}n{number}{any_cell(rng)}" for number in range(rng.randrange(4))]
        names.insert(column := rng.randint(0, len(names)), "body")
        rows = [[any_cell(rng) for _ in names] for _ in range(rng.randint(1, 6))]
        stream = io.StringIO()
        csv.writer(stream, quoting=quoting, **dialect).writerows([names, *rows])
        records = list(read_records(write(stream.getvalue(), "a.csv"), field="body")[1])
        assert [list(record.source.values()) for record in records] == rows, stream.getvalue()
        assert [record.content for record in records] == [row[column] for row in rows]


def test_any_items_come_back_as_json_wrote_them(write, monkeypatch):
    monkeypatch.setattr(opening, "BLOCK_SIZE", 7)
    rng = random.Random(0)
    for indent in [None, 1] * 20:
        rows = [{"body": any_cell(rng) + "🙂", "n": [-1.5e-9, None, True]} for _ in range(4)]
        assert texts_in(write(json.dumps(rows, indent=indent))) == [row["body"] for row in rows]


def test_a_quoted_cell_may_have_lines_that_look_like_rows(write, caplog):
    texts = ["Steps:\n1.\tOpen it", "one\ntwo", 'say "hi"']
    rows = [{"id": number, "body": text} for number, text in enumerate(texts)]
    assert texts_in(write(table(rows, dialect="excel-tab"))) == texts
    assert not caplog.text
    assert texts_in(write(table(rows[:1], dialect="excel-tab"))) == texts[:1]
    assert "line 2: a quoted cell goes on for 2 lines" in caplog.text


@pytest.mark.parametrize(
    "texts",
    [
        ['"Go," he said', '"No"'],
        ['"Never closed', "plain"],
        ['"Opens', 'closes"', *["plain"] * 500, 'He said "no".'],
        ['"No', *["plain"] * 1500, 'and "yes".'],
    ],
)
def test_quotation_marks_in_a_tsv_with_no_quoting(write, texts):
    assert texts_in(write("id\tbody\n" + "".join(f"1\t{text}\n" for text in texts))) == texts


@pytest.mark.parametrize("more", ["", ","])
@pytest.mark.parametrize("score", ["Score\n(1-5)", "Score of the\nbody\n" + "\n" * 20])
def test_a_name_in_the_header_may_have_line_breaks(write, score, more):
    path = write(f'id,"{score}",body{more}\n1,5,Some words{more}\n')
    assert texts_in(path) == ["Some words"]
    with pytest.raises(MorphError, match=r"fields are: 'id', 'Score.*', 'body'\.$"):
        texts_in(path, "text")


def test_a_typed_space_after_each_comma_is_no_part_of_a_cell(write):
    assert texts_in(write('id, body\n1, one\n2, "two, three"\n')) == ["one", "two, three"]
    assert texts_in(write('id,body\n1, one\n2, "two, three"\n')) == [" one", "two, three"]


def test_a_table_of_ten_columns_is_no_treebank(write):
    rows = [{"id": 1, **dict.fromkeys("abcdefgh", "_"), "body": "Some words"}] * 3
    assert texts_in(write(table(rows, dialect="excel-tab"), "a.tsv")) == ["Some words"] * 3


@pytest.mark.parametrize("name", ["a.json", "a.jsonl", "a.csv"])
def test_only_running_text_needs_whitespace(write, monkeypatch, name):
    monkeypatch.setattr(opening, "MAX_RUN", 1000)
    row = {"image": "A" * 200_000, "body": "word"}
    minified = json.dumps(row, separators=",:")
    content = {"a.json": f"[{minified}]", "a.jsonl": minified, "a.csv": table([row])}[name]
    assert texts_in(write(content, name)) == ["word"]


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
        ('id\tbody\n1\t"a ""b"""\n2\t"c\nd"\n3\t"cut off', "line 5: a quoted cell is not closed"),
        ("body,body\na,b", "2 columns named 'body'"),
        ('[{"body": "fine"}, {"body": "cut', "item 2: not a valid JSON array"),
        ('[{"body": "fine"}]\n[{"body": "more"}]', "More follows"),
        ('{"body": {"a": "b"}}', "line 1: .* neither a string.* 'body.a'"),
    ],
)
def test_faults_are_named(write, content, message):
    with pytest.raises(MorphError, match=message):
        texts_in(write(content))


def test_a_faulty_array_in_a_folder_is_not_taken_for_notes(write, tmp_path):
    write('// Posts\n[\n  {\n    "body": "Some words"\n  }\n]', "a.json")
    with pytest.raises(MorphError, match="not a valid JSON array"):
        texts_in(tmp_path)
