"""The one way a user's file is opened: found, decompressed and decoded, with clear errors."""

import io
import lzma
import os
import re
import shutil
import sys
import tempfile
import zlib
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Any, NamedTuple
from zipfile import BadZipFile, ZipFile, ZipInfo

from ..errors import MorphError
from .archives import ZIP_MAGIC, is_office_document, unpacked, visible_members
from .decoding import NoTextError, decode, with_newlines

StrPath = str | os.PathLike[str]

STDIN = "-"
BLOCK_SIZE = 1 << 16
# In characters, for what is held whole: a line, a cell or a JSON value. Some twenty long novels.
MAX_LINE_LENGTH = 100_000_000
# In characters. Running text is cut at whitespace, so a longer run would have to be held whole.
MAX_RUN = 10_000_000

_ESCAPED_BYTES = re.compile("[\udc80-\udcff]+")
_ENCRYPTED = 0x1


class File(NamedTuple):
    """What messages call a file, its unpacked content, and if it is of an archive or a folder."""

    name: str
    blocks: Iterator[bytes]
    is_member: bool = False


def name_of(path: StrPath) -> str:
    """What messages call a file."""
    if os.fspath(path) == STDIN:
        return "standard input"
    return readable(os.fspath(path))


def readable(text: str) -> str:
    """Decode the UTF-8 that Python holds as escapes in a C locale's arguments and file names."""
    return _ESCAPED_BYTES.sub(
        lambda run: run[0].encode("utf-8", "surrogateescape").decode("utf-8", "replace"), text
    )


def read_lines(path: StrPath, encoding: str | None = None) -> Iterator[str]:
    """The lines of a file, or of standard input for "-", without their line ends."""
    name = name_of(path)
    return split_lines(decode(read_bytes(path), name, encoding), name)


def split_lines(blocks: Iterable[str], name: str, keep_ends: bool = False) -> Iterator[str]:
    unfinished: list[str] = []
    length = 0
    for block in blocks:
        first, *others = _with_ends(block) if keep_ends else with_newlines(block).split("\n")
        unfinished.append(first)
        length += len(first)
        if length > MAX_LINE_LENGTH:
            raise MorphError(
                f"{name} has a line of over {MAX_LINE_LENGTH:,} characters. Break it into lines."
            )
        if others:
            yield "".join(unfinished)
            yield from others[:-1]
            unfinished, length = others[-1:], len(others[-1])
    if last := "".join(unfinished):
        yield last


def with_short_runs(blocks: Iterable[str], name: str) -> Iterator[str]:
    """Running text, unless it has a run with no whitespace, or nothing else, that is too long."""
    line, run, run_is_blank = 1, 0, False
    for text in filter(None, map(with_newlines, blocks)):
        is_blank = text[-1].isspace()
        tail = len(text) - len(text.rstrip()) if is_blank else len(text.rsplit(None, 1)[-1])
        goes_on = tail == len(text) and is_blank == run_is_blank
        run, run_is_blank = run + tail if goes_on else tail, is_blank
        if run > MAX_RUN:
            raise MorphError(
                f"{name}, line {line}: over {MAX_RUN:,} characters in a row with "
                f"{'nothing but' if is_blank else 'no'} whitespace, which is the limit. "
                "Check that the file is text, and break or remove that run."
            )
        line += text.count("\n")
        yield text


def read_bytes(path: StrPath) -> Iterator[bytes]:
    """The unpacked content of a file, or of the one file in a zip archive."""
    for file in open_files(path, only_one=True):
        yield from file.blocks


def open_files(path: StrPath, *, only_one: bool = False) -> Iterator[File]:
    """A file, or each file in it if it is a zip archive. It is opened once, so may be a pipe.

    Read each before asking for the next.
    """
    name = name_of(path)
    with ExitStack() as stack, _reading(name):
        stream = _stdin() if os.fspath(path) == STDIN else stack.enter_context(open(path, "rb"))
        if not stream.peek(BLOCK_SIZE).startswith(ZIP_MAGIC):
            yield File(name, _blocks(stream, name))
            return
        if not stream.seekable():
            # The list of an archive's members is at its end.
            copy = stack.enter_context(tempfile.TemporaryFile())
            shutil.copyfileobj(stream, copy)
            stream = copy
        archive = stack.enter_context(ZipFile(stream))
        for member in _members(archive, name, only_one):
            inner = f"{name}/{member.filename}"
            yield File(inner, _member_blocks(archive, member, inner), is_member=True)


def is_zip(path: StrPath) -> bool:
    """Whether a path is a regular file that begins as a zip archive does."""
    if not os.path.isfile(path):
        return False
    with _reading(name_of(path)), open(path, "rb") as stream:
        return stream.read(len(ZIP_MAGIC[0])) in ZIP_MAGIC


def files_in(folder: Path) -> list[Path]:
    """The files in and under a folder, sorted, without the hidden ones."""
    try:
        children = sorted(child for child in folder.iterdir() if not child.name.startswith("."))
    except OSError as error:
        raise MorphError(f"{folder} cannot be read: {error.strerror}.") from None
    files = []
    for child in children:
        if not child.is_dir():
            files.append(child)
        elif child.resolve() not in {parent.resolve() for parent in child.absolute().parents}:
            files += files_in(child)
    return files


def _with_ends(block: str) -> list[str]:
    """The lines that end in a block, and then the rest of it."""
    lines = io.StringIO(block, newline="").readlines()
    return [*lines, ""] if block[-1:] in "\r\n" else lines


def _members(archive: ZipFile, name: str, only_one: bool) -> list[ZipInfo]:
    if is_office_document(archive):
        raise NoTextError(f"{name} is an office document, not text. Save it as UTF-8 text or CSV.")
    members = visible_members(archive)
    if not members:
        raise NoTextError(f"{name} is an empty zip archive. Name one with text in it.")
    if only_one and len(members) > 1:
        raise MorphError(f"{name} holds {len(members)} files. Unpack it, and name one of them.")
    if any(member.flag_bits & _ENCRYPTED for member in members):
        raise MorphError(f"{name} needs a password. Unpack it, and name the folder.")
    return members


def _blocks(stream: Any, name: str) -> Iterator[bytes]:
    with _reading(name):
        yield from unpacked(stream, BLOCK_SIZE)


def _member_blocks(archive: ZipFile, member: ZipInfo, name: str) -> Iterator[bytes]:
    with _reading(name), io.BufferedReader(archive.open(member)) as content:  # type: ignore[type-var]
        yield from unpacked(content, BLOCK_SIZE)


@contextmanager
def _reading(name: str) -> Iterator[None]:
    try:
        yield
    except FileNotFoundError:
        raise MorphError(f"{name} does not exist. Check the path.") from None
    except IsADirectoryError:
        raise MorphError(f"{name} is a folder. Name a file in it.") from None
    except NotImplementedError as error:
        raise MorphError(f"{name} cannot be unpacked here ({error}). Unpack it first.") from None
    except MorphError:
        raise
    except (OSError, EOFError, ValueError, BadZipFile, zlib.error, lzma.LZMAError) as error:
        if isinstance(error, OSError) and error.errno:
            raise MorphError(f"{name} cannot be read: {error.strerror}.") from None
        kind = "zip archive" if isinstance(error, BadZipFile) else "archive"
        raise MorphError(
            f"{name} is a cut-off or damaged {kind} ({error}). Copy or download it again."
        ) from None


def _stdin() -> Any:
    if sys.stdin is None:
        raise MorphError("Standard input is closed. Name a file.")
    stream: Any = sys.stdin.buffer
    return stream if hasattr(stream, "peek") else io.BufferedReader(io.BytesIO(stream.read()))
