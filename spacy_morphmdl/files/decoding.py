"""Bytes to text. Unicode is recognised; a legacy code page is named, never assumed."""

import codecs
import io
import re
from collections.abc import Iterable, Iterator
from itertools import chain

from ..errors import MorphError
from ..words.forms import whole_characters

# UTF-32 comes first: its little-endian mark begins with UTF-16's.
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
    codecs.BOM_UTF8: "utf-8",
}
_WIDE_ENCODINGS = ("utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be")
# Detection cannot tell these apart on a few accents, so a message offers them all.
_LATIN_CODE_PAGES = ("cp1252", "cp1250", "cp1254")
# Those that a message may suggest, commonest first, which settles ties.
_CODE_PAGES = (
    *_LATIN_CODE_PAGES,
    *("cp1251", "cp1253", "cp1255", "cp1256", "cp1257", "cp1258", "cp874", "iso8859_2", "koi8_r"),
    *("gb18030", "big5", "cp932", "euc_jp", "cp949"),
)
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19\x1c-\x1f]")
# Random bytes are 9% control characters. Text has next to none.
_MAX_CONTROL_SHARE = 0.02
_UNPACK = "Unpack it, or save it as UTF-8 text."
_EXPORT = "Save it as CSV or JSON Lines, and name the column that holds the text with --field."
# What a file that begins so is, and the cure.
_BINARY_KINDS = {
    rb"PK\x03\x04": ("a zip archive or an office document", _UNPACK),
    rb"\xd0\xcf\x11\xe0": ("an office document", _UNPACK),
    rb"%PDF-\d": ("a PDF", _UNPACK),
    rb"\x28\xb5\x2f\xfd": ("a zstd archive", _UNPACK),
    rb".{257}ustar(?:  )?\x00": ("a tar archive", _UNPACK),
    rb"7z\xbc\xaf\x27\x1c": ("a 7z archive", _UNPACK),
    rb"Rar!\x1a\x07": ("a RAR archive", _UNPACK),
    rb"PAR1[^\t-\r -~]": ("a Parquet table", _EXPORT),
    rb"ARROW1\0|\xff{4}..\0\0": ("an Arrow table", _EXPORT),
    rb"SQLite format 3\0": ("an SQLite database", _EXPORT),
}


class NoTextError(MorphError):
    """A file shows from its start that it has no text, so a folder can be read without it."""


def decode(blocks: Iterable[bytes], name: str, encoding: str | None = None) -> Iterator[str]:
    """Text in blocks that never part "\\r\\n". A byte-order mark outranks `encoding`."""
    if encoding is not None:
        check_encoding(encoding)
    blocks = iter(blocks)
    head = next(blocks, b"")
    while len(head) < len(codecs.BOM_UTF32) and b"\n" not in head and (more := next(blocks, b"")):
        head += more
    encoding, head = _recognise(head, name, encoding)
    decoder = io.IncrementalNewlineDecoder(codecs.getincrementaldecoder(encoding)(), False)
    line = 1
    for block in chain([head], blocks, [None]):
        try:
            text = decoder.decode(block or b"", final=block is None)
        except UnicodeDecodeError as error:
            raise _undecodable(error, name, line, encoding) from None
        except UnicodeError as error:
            raise MorphError(f"{name} is not {encoding}: {error}. Check --encoding.") from None
        if "\0" in text:
            line += with_newlines(text[: text.index("\0")]).count("\n")
            raise MorphError(
                f"{name}, line {line}: a NUL byte, so the file is binary or damaged from here. "
                "Save it again as UTF-8 text, or remove the NUL bytes."
            )
        if text:
            line += with_newlines(text).count("\n")
            # Of all decoders, only those of UTF-7 and Python's escapes let half a character pass.
            yield text if encoding == "utf-8" else whole_characters(text)


def with_newlines(text: str) -> str:
    """The text with "\\n" for every kind of line end."""
    return text.replace("\r\n", "\n").replace("\r", "\n") if "\r" in text else text


def check_encoding(encoding: str) -> None:
    try:
        b"a".decode(encoding, "replace")
    except (LookupError, ValueError):
        raise MorphError(
            f"{encoding!r} is not a known text encoding. Give a name such as utf-8 or cp1252."
        ) from None


def _recognise(head: bytes, name: str, encoding: str | None) -> tuple[str, bytes]:
    """The encoding of a file that begins with `head`, and `head` without its byte-order mark."""
    for mark, marked in _BYTE_ORDER_MARKS.items():
        if head.startswith(mark):
            return marked, head[len(mark) :]
    for magic, (kind, cure) in _BINARY_KINDS.items():
        if re.match(magic, head, re.DOTALL):
            raise NoTextError(f"{name} is {kind}, not text. {cure}")
    wide = _wide_encoding(head) if _is_binary(head.decode("latin-1")) else None
    if encoding is None or codecs.lookup(encoding).name in ("utf-16", "utf-32"):
        encoding = wide or encoding or "utf-8"
    if _is_binary(head.decode(encoding, "replace")):
        if wide:
            raise MorphError(f"{name} is {wide}, not {encoding}. Leave out --encoding.")
        raise NoTextError(f"{name} is a binary file, not text. Save it as UTF-8 text.")
    return encoding, head


def _wide_encoding(head: bytes) -> str | None:
    """UTF-16 or UTF-32 without a byte-order mark: the reading that has the most ASCII."""
    ascii_letters = {}
    for encoding in _WIDE_ENCODINGS:
        try:
            text = codecs.getincrementaldecoder(encoding)().decode(head)
        except UnicodeDecodeError:
            continue
        if not _is_binary(text):
            ascii_letters[encoding] = len(text.encode("ascii", "ignore"))
    return max(
        filter(ascii_letters.get, ascii_letters), key=ascii_letters.__getitem__, default=None
    )


def _is_binary(text: str) -> bool:
    return len(_CONTROL.findall(text)) > _MAX_CONTROL_SHARE * len(text)


def _undecodable(error: UnicodeDecodeError, name: str, line: int, encoding: str) -> MorphError:
    data = error.object
    before = data[: error.start].decode(encoding, "replace")
    line += len(re.findall(r"\r\n?|\n", before))
    problem = f"{name}, line {line}: the byte 0x{data[error.start]:02X} is not valid {encoding}."
    is_utf8 = codecs.lookup(encoding).name == "utf-8"
    cut_off = error.reason in ("unexpected end of data", "truncated data")
    if encoding in _WIDE_ENCODINGS or (is_utf8 and (cut_off or _is_mostly_utf8(data))):
        return MorphError(
            f"{problem} The file is cut off or damaged there, or mixes encodings. "
            "Repair that line, or name the file's encoding with --encoding."
        )
    if b"\0" in data:
        return MorphError(f"{problem} It is a binary file, not text. Save it as UTF-8 text.")
    return MorphError(
        f"{problem} It looks like a legacy code page. Save the file as UTF-8, or name its "
        f"encoding: {_suggestions(data)}."
    )


def _is_mostly_utf8(data: bytes) -> bool:
    text = data.decode("utf-8", "replace")
    return len(text) - len(text.encode("ascii", "ignore")) > 2 * text.count("\ufffd")


def _suggestions(data: bytes) -> str:
    """The likely code pages, each with its reading of the word that best tells them apart."""
    from charset_normalizer import from_bytes

    # The last line may end inside a character.
    lines = data.splitlines()
    sample = b"\n".join(line for line in lines[:-1] if not line.isascii()) or lines[-1]
    best = from_bytes(sample, cp_isolation=list(_CODE_PAGES)).best()
    detected = [page for page in _CODE_PAGES if best and page in best.could_be_from_charset]
    pages = [*detected[:1], *_LATIN_CODE_PAGES]

    def readings(word: bytes) -> dict[str, str]:
        found: dict[str, str] = {}
        for page in pages:
            found.setdefault(word.decode(page, "replace"), page)
        return found

    words = [word for word in re.findall(rb"[A-Za-z\x80-\xff]{1,20}", data) if not word.isascii()]
    telling = max(
        map(readings, sorted(words, key=len, reverse=True)), key=len, default=readings(b"")
    )
    return " or ".join(
        f"--encoding {page} (which reads {text!r})" for text, page in telling.items()
    )
