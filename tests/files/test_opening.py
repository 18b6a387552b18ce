import bz2
import codecs
import gzip
import io
import lzma
import random
import sys

import pytest

from spacy_morphmdl import MorphError
from spacy_morphmdl.files import opening
from spacy_morphmdl.files.opening import read_lines

LINES = ["Hän käveli kotiin.", "", "Дом стоял у реки 𐌰"]
TEXT = "\n".join(LINES) + "\n"
ARCHIVERS = [gzip.compress, bz2.compress, lzma.compress]


@pytest.fixture
def read(tmp_path):
    def read(data, encoding=None):
        (tmp_path / "input").write_bytes(data)
        return list(read_lines(tmp_path / "input", encoding))

    return read


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"])
@pytest.mark.parametrize("mark", ["", "\ufeff"])
def test_unicode_is_recognised(read, encoding, mark):
    assert read((mark + TEXT).encode(encoding)) == LINES


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_line_ends_and_characters_may_straddle_blocks(read, monkeypatch, end):
    monkeypatch.setattr(opening, "BLOCK_SIZE", 1)
    assert read(end.join(LINES).encode("utf-8-sig")) == LINES


@pytest.mark.parametrize("compress", ARCHIVERS)
def test_archives_are_known_by_content_even_on_standard_input(read, monkeypatch, compress):
    data = compress(TEXT.encode("utf-16"))
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(data)))
    assert read(data) == list(read_lines("-")) == LINES


@pytest.mark.parametrize("compress", ARCHIVERS)
def test_a_cut_off_archive(read, compress):
    with pytest.raises(MorphError, match="input is a cut-off or damaged archive"):
        read(compress(TEXT.encode())[:-6])


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("Hän söi päivällisen déjà", "cp1252"),
        ("Właśnie się dowiedziałem", "cp1250"),
        ("Doğru söylediğini düşünüyorum", "cp1254"),
        ("Дом стоял у самой реки, и вода подходила к его крыльцу каждую весну", "cp1251"),
    ],
)
def test_a_code_page_is_named_and_read_with_the_flag(read, text, encoding):
    data = f"First\n{text}\n".encode(encoding)
    with pytest.raises(MorphError, match=f"input, line 2: .*--encoding {encoding} "):
        read(data)
    assert read(data, encoding) == ["First", text]


def test_a_byte_order_mark_outranks_the_flag(read):
    assert read(codecs.BOM_UTF8 + TEXT.encode(), "cp1252") == LINES


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (TEXT.encode() + b"caf\xe9 noir", "line 4: .* mixes encodings"),
        (TEXT.encode()[:-2], "line 3: .* cut off"),
        (b"word\n" * 20_000 + b"caf\xe9 noir", "line 20001: "),
        (TEXT.encode() * 9 + b"\0", "line 28: a NUL byte"),
        (random.Random(0).randbytes(500), "binary"),
        (bytes(500), "binary"),
        (b"PK\x03\x04" + TEXT.encode(), "zip archive"),
        (b"%PDF-1.7\n", "PDF"),
    ],
    ids=range(8),
)
def test_bad_bytes(read, data, message):
    with pytest.raises(MorphError, match=message):
        read(data)


@pytest.mark.parametrize("encoding", ["klingon", "hex", ""])
def test_an_unknown_encoding(read, encoding):
    with pytest.raises(MorphError, match="not a known text encoding"):
        read(b"text", encoding)


def test_paths_that_are_no_file(tmp_path):
    with pytest.raises(MorphError, match="missing does not exist"):
        list(read_lines(tmp_path / "missing"))
    with pytest.raises(MorphError, match="is a folder"):
        list(read_lines(tmp_path))


@pytest.mark.parametrize(
    ("data", "encoding"), [(rb"a\ud800", "unicode_escape"), (b"a+2AA-", "utf-7")]
)
def test_half_a_character_is_replaced(read, data, encoding):
    assert read(data, encoding) == ["a\ufffd"]
