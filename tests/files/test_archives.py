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
