"""Compressed streams and zip archives, unpacked a block at a time."""

import bz2
import gzip
import lzma
import re
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any
from zipfile import ZipFile, ZipInfo

ZIP_MAGIC = (b"PK\x03\x04", b"PK\x05\x06")

_GZIP = re.compile(rb"\x1f\x8b")
_DECOMPRESSORS: dict[bytes, Callable[[], Any]] = {
    rb"BZh[1-9](?:1AY&SY|\x17rE8P|.{0,5}\Z)": bz2.BZ2Decompressor,
    rb"\xfd7zXZ": partial(lzma.LZMADecompressor, lzma.FORMAT_XZ),
}
# What marks a zip archive as a document of Microsoft Office, or of OpenDocument or EPUB.
_OFFICE_MEMBERS = {"[Content_Types].xml", "mimetype"}


def unpacked(stream: Any, size: int) -> Iterator[bytes]:
    """The content of a buffered stream, compressed or not, in blocks of at most `size`."""
    head = stream.peek(size)
    if _GZIP.match(head):
        stream = gzip.GzipFile(fileobj=stream, mode="rb")
    # From a pipe, read1 passes on what has arrived without waiting for a full block.
    blocks = iter(partial(stream.read1, size), b"")
    for magic, new_decompressor in _DECOMPRESSORS.items():
        if re.match(magic, head, re.DOTALL):
            return _every_stream(blocks, new_decompressor, size)
    return blocks


def is_office_document(archive: ZipFile) -> bool:
    return not _OFFICE_MEMBERS.isdisjoint(archive.namelist())


def visible_members(archive: ZipFile) -> list[ZipInfo]:
    """The files in an archive, in the order and with the omissions of a folder's."""

    def parts(member: ZipInfo) -> list[str]:
        return [part for part in member.filename.split("/") if part not in (".", "..")]

    return [
        member
        for member in sorted(archive.infolist(), key=parts)
        if not member.filename.endswith("/")
        and not any(part.startswith(".") or part == "__MACOSX" for part in parts(member))
    ]


def _every_stream(
    blocks: Iterator[bytes], new_decompressor: Callable[[], Any], size: int
) -> Iterator[bytes]:
    """`bz2.open` and `lzma.open` stop without a word at padding, or at a damaged later stream."""
    decompressor = None
    for data in blocks:
        while data or (decompressor and not decompressor.needs_input):
            if decompressor is None:
                if not (data := data.lstrip(b"\0")):
                    break
                decompressor = new_decompressor()
            if block := decompressor.decompress(data, size):
                yield block
            data = b""
            if decompressor.eof:
                data, decompressor = decompressor.unused_data, None
    if decompressor:
        raise EOFError("it ends inside a stream")
