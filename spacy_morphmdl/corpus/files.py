"""The one way a user's file is opened: found, decompressed and decoded, with clear errors."""

import bz2
import gzip
import io
import lzma
import os
import re
import sys
import zlib
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack
from pathlib import Path
from typing import Any

from ..errors import MorphError
from .decoding import decode

StrPath = str | os.PathLike[str]

STDIN = "-"
BLOCK_SIZE = 1 << 16

_ESCAPED_BYTES = re.compile("[\udc80-\udcff]+")
_ARCHIVES: dict[bytes, Callable[[Any], Any]] = {
    rb"\x1f\x8b": gzip.open,
    rb"BZh[1-9](?:1AY&SY|\x17rE8P|.{0,5}\Z)": bz2.open,
    rb"\xfd7zXZ": lzma.open,
}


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
    return split_lines(decode(read_bytes(path), name_of(path), encoding))


def split_lines(blocks: Iterable[str]) -> Iterator[str]:
    unfinished: list[str] = []
    for block in blocks:
        first, *others = block.split("\n")
        unfinished.append(first)
        if others:
            yield "".join(unfinished)
            yield from others[:-1]
            unfinished = others[-1:]
    if last := "".join(unfinished):
        yield last


def read_bytes(path: StrPath) -> Iterator[bytes]:
    """A file's decompressed content, in blocks. It is opened once, so it may be a pipe."""
    name = name_of(path)
    try:
        with ExitStack() as stack:
            stream = _stdin() if os.fspath(path) == STDIN else stack.enter_context(open(path, "rb"))
            head = stream.peek(BLOCK_SIZE)
            for magic, open_archive in _ARCHIVES.items():
                if re.match(magic, head, re.DOTALL):
                    stream = stack.enter_context(open_archive(stream))
            # From a pipe, read1 passes on what has arrived without waiting for a full block.
            while block := stream.read1(BLOCK_SIZE):
                yield block
    except FileNotFoundError:
        raise MorphError(f"{name} does not exist. Check the path.") from None
    except IsADirectoryError:
        raise MorphError(f"{name} is a folder. Name a file in it.") from None
    except (OSError, EOFError, zlib.error, lzma.LZMAError) as error:
        if isinstance(error, OSError) and error.errno:
            raise MorphError(f"{name} cannot be read: {error.strerror}.") from None
        raise MorphError(
            f"{name} is a cut-off or damaged archive ({error}). Copy or download it again."
        ) from None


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


def _stdin() -> Any:
    if sys.stdin is None:
        raise MorphError("Standard input is closed. Name a file.")
    stream: Any = sys.stdin.buffer
    return stream if hasattr(stream, "peek") else io.BufferedReader(io.BytesIO(stream.read()))
