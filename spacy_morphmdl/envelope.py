"""The envelope around everything we save: its kind, its format's version and a checksum."""

import hashlib
import zlib
from collections.abc import Callable
from typing import Any, TypeVar

import srsly

from .errors import MorphError

T = TypeVar("T")

# What every packed file begins with: a msgpack array of five items, the first being our name.
MAGIC = b"\x95\xaespacy-morphmdl"


def pack(kind: str, version: int, data: Any) -> bytes:
    """Plain data as compressed msgpack, with its kind, its format's version and a checksum."""
    payload = srsly.msgpack_dumps(data)
    checksum = hashlib.sha256(payload).hexdigest()
    return srsly.msgpack_dumps(["spacy-morphmdl", kind, version, checksum, zlib.compress(payload)])


def unpack(
    kind: str, version: int, packed: bytes, build: Callable[[Any], T], source: object = "The data"
) -> T:
    """Check what `pack` wrote, and `build` an object from its data, whose arrays are tuples.

    `build` also gets the data of earlier versions. `source` names the file in messages.
    A failure of `build` counts as damage.
    """
    try:
        _, saved_kind, saved_version, checksum, compressed = _envelope(packed)
        if saved_kind == kind and saved_version in range(1, version + 1):
            payload = zlib.decompress(compressed)
            if hashlib.sha256(payload).hexdigest() != checksum:
                raise ValueError("the checksum is wrong")
            return build(srsly.msgpack_loads(payload, use_list=False))
        is_newer = saved_kind == kind and saved_version > version
    except Exception as error:
        raise MorphError(
            f"{source} is damaged, or is not a saved {kind}. Restore it, or make it again."
        ) from error
    if is_newer:
        raise MorphError(
            f"{source} comes from a newer spacy-morphmdl: it has {kind} format {saved_version}, "
            f"and this version reads format {version}. Upgrade spacy-morphmdl."
        )
    raise MorphError(
        f"{source} holds {saved_kind!r}, format {saved_version!r}. "
        f"Give a file that holds {kind!r}, format {version}."
    )


def checksum_of(packed: bytes) -> str:
    """The SHA-256 of the data in an envelope, which does not depend on the compressor."""
    return _envelope(packed)[3]


def _envelope(packed: bytes) -> tuple[Any, ...]:
    if not packed.startswith(MAGIC):
        raise ValueError("not an envelope")
    # Not `msgpack_loads`, which leaves the garbage collector off when it fails.
    return srsly.msgpack.loads(packed, raw=False, use_list=False)
