import bz2
import gzip
import io
import lzma
import os
import sys
import zipfile

import pytest

from spacy_morphmdl import MorphError
from spacy_morphmdl.corpus.reader import read_corpus, read_records
from spacy_morphmdl.files import opening
from spacy_morphmdl.files.opening import read_lines

ARCHIVERS = [gzip.compress, bz2.compress, lzma.compress]


def zipped(members):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return stream.getvalue()


@pytest.fixture
def write(tmp_path):
    def write(data):
        (tmp_path / "input").write_bytes(data)
        return tmp_path / "input"

    return write


@pytest.mark.parametrize("size", [16, opening.BLOCK_SIZE])
@pytest.mark.parametrize("compress", ARCHIVERS)
def test_every_stream_is_read_past_any_padding(write, monkeypatch, compress, size):
    monkeypatch.setattr(opening, "BLOCK_SIZE", size)
    data = compress(b"one\n" * 16) + bytes(40) + compress(b"") + compress(b"two\n") + bytes(4)
    assert list(read_lines(write(data))) == ["one"] * 16 + ["two"]


@pytest.mark.parametrize("compress", ARCHIVERS)
def test_damage_to_a_later_stream_is_never_silent(write, compress):
    first, second = compress(b"one\n"), compress(b"two\n")
    for at in range(len(second)):
        changed = second[:at] + bytes([second[at] ^ 0x81]) + second[at + 1 :]
        for damaged in (changed, second[: at + 1]):
            try:
                assert list(read_lines(write(first + damaged))) == ["one", "two"]
            except MorphError:
                continue


def test_a_zip_archive_is_a_folder_even_in_a_pipe(write, monkeypatch, caplog):
    data = zipped(
        {
            "b/second.txt.gz": gzip.compress(b"Second text here"),
            "a.txt": "First text here".encode("utf-16"),
            "b/": "",
            "photo.jpg": bytes(100),
            ".hidden": "Not this text",
            "__MACOSX/a.txt": "Nor this text",
        }
    )
    reader, writer = os.pipe()
    os.write(writer, data)
    os.close(writer)
    with open(reader) as stdin:
        monkeypatch.setattr(sys, "stdin", stdin)
        for parts in (read_corpus("-", "xx"), read_records(write(data))[1]):
            assert [part.content for part in parts] == ["First text here", "Second text here"]
    assert "input/photo.jpg is a binary file" in caplog.text


def test_where_one_file_is_wanted_an_archive_must_hold_one(write):
    assert list(read_lines(write(zipped({"a": "one"})))) == ["one"]
    with pytest.raises(MorphError, match="holds 2 files"):
        list(read_lines(write(zipped({"a": "one", "b": "two"}))))


@pytest.mark.parametrize(
    ("members", "message"), [({}, "empty zip"), ({"[Content_Types].xml": "a"}, "office document")]
)
def test_zip_archives_with_no_text(write, members, message):
    with pytest.raises(MorphError, match=message):
        list(read_corpus(write(zipped(members)), "xx"))


def test_a_damaged_zip_archive_gives_a_message_or_its_text(write):
    data = zipped({"a.txt": "Some text"})
    for at in range(4, len(data)):
        try:
            path = write(data[:at] + bytes([data[at] ^ 0x81]) + data[at + 1 :])
            assert list(read_lines(path)) == ["Some text"]
        except MorphError:
            continue


@pytest.mark.parametrize(
    ("unit", "message"),
    [(b"a", "100,000 .* no whitespace"), (b"\n", "nothing but whitespace"), (b"a ", "a line of")],
)
def test_what_would_be_held_whole_has_a_limit(write, monkeypatch, unit, message):
    monkeypatch.setattr(opening, "MAX_RUN", 100_000)
    monkeypatch.setattr(opening, "MAX_LINE_LENGTH", 250_000)
    assert len(list(read_lines(write((b"a" * 90_000 + b"\n") * 4)))) == 4
    path = write(gzip.compress(b"Some text " + unit * 200_000))
    with pytest.raises(MorphError, match=message):
        list(read_corpus(path, "xx", format="lines" if unit == b"a " else None))


def contents_of(path, **options):
    return [part.content for part in read_corpus(path, "xx", **options)]


@pytest.mark.parametrize(
    "content",
    ["<html><p>Some words", "Café au lait".encode("cp1252"), '{"text": "Fine"}\n' * 9000 + "{cut"],
    ids=["markup", "code page", "late fault"],
)
def test_what_cannot_be_read_in_a_folders_zip_is_skipped_whole(tmp_path, caplog, content):
    (tmp_path / "a.zip").write_bytes(zipped({"bad": content, "good.txt": "From the zip"}))
    (tmp_path / "b.txt").write_text("From the folder")
    assert contents_of(tmp_path) == ["From the zip", "From the folder"]
    [warning] = caplog.messages
    assert "skipping" in warning and "a.zip/bad" in warning
    with pytest.raises(MorphError, match=r"a\.zip/bad"):
        contents_of(tmp_path / "a.zip")


def test_no_damage_to_a_folders_zip_stops_the_run(tmp_path, caplog):
    data = zipped({"inner.txt": "From the zip"})
    (tmp_path / "b.txt").write_text("From the folder")
    for at in range(4, len(data)):
        for damaged in (data[:at], data[:at] + bytes([data[at] ^ 0x81]) + data[at + 1 :]):
            caplog.clear()
            (tmp_path / "a.zip").write_bytes(damaged)
            *from_zip, last = contents_of(tmp_path)
            assert last == "From the folder"
            assert from_zip == ([] if "skipping" in caplog.text else ["From the zip"])


@pytest.mark.parametrize(
    ("archive", "plain", "is_copy"),
    [
        ("t.zip", "t.txt", True),
        ("t.zip", "data/inner.txt", True),
        ("t.zip", "t/data/inner.txt", True),
        ("t.txt.gz", "t.txt", True),
        ("t.zip", "other/inner.txt", False),
        ("t.txt.gz", "u.txt", False),
    ],
)
def test_an_archive_beside_its_content_is_warned_of(tmp_path, caplog, archive, plain, is_copy):
    text = b"Some words here"
    packed = zipped({"data/inner.txt": text}) if archive == "t.zip" else gzip.compress(text)
    (tmp_path / archive).write_bytes(packed)
    (tmp_path / plain).parent.mkdir(parents=True, exist_ok=True)
    (tmp_path / plain).write_bytes(text)
    assert len(contents_of(tmp_path)) == 2
    assert (
        f"{plain} looks like an unpacked copy from {tmp_path / archive}" in caplog.text
    ) is is_copy


@pytest.mark.parametrize(
    ("name", "note"),
    [
        ("README", "Reviews, collected in May.\n\nUse them freely."),
        ("README.md", "# Columns\n\nid, body\n\nUse them freely."),
        ("NOTES", "Use them freely."),
        ("about.html", "<html>Use them freely."),
        ("datapackage.json", '{\n  "name": "reviews"\n}'),
    ],
)
def test_notes_beside_a_table_are_skipped(write, caplog, name, note):
    path = write(zipped({name: note, "reviews.csv": "id,body\n1,Some words\n"}))
    assert contents_of(path, field="body") == ["Some words"]
    assert f"skipping a file. {path}/{name}" in caplog.text
    format, records = read_records(path, field="body")
    assert (format, [record.content for record in records]) == ("csv", ["Some words"])
    with pytest.raises(MorphError, match="no columns named 'bdy'"):
        contents_of(path, field="bdy")


def test_a_readme_is_read_if_it_is_named_or_no_field_is(tmp_path):
    (tmp_path / "README.md").write_text("Use them freely.")
    assert contents_of(tmp_path, field="body") == []
    assert contents_of(tmp_path / "README.md", field="body") == ["Use them freely."]
    assert contents_of(tmp_path) == ["Use them freely."]
