"""The envelope around everything we save: its kind, its format's version and a checksum."""

import hashlib
import zlib
from collections.abc import Callable, Iterator, Mapping
from functools import cached_property
from typing import Any, TypeVar

import srsly

from .collector import collector_paused
from .errors import MorphError

T = TypeVar("T")

# What every packed file begins with: a msgpack array of five items, the first being our name.
MAGIC = b"\x95\xaespacy-morphmdl"


def pack(kind: str, version: int, data: Any) -> bytes:
    """Plain data as compressed msgpack, with its kind, its format's version and a checksum."""
    payload = srsly.msgpack_dumps(data)
    checksum = hashlib.sha256(payload).hexdigest()
    return srsly.msgpack_dumps(["spacy-morphmdl", kind, version, checksum, zlib.compress(payload)])


@collector_paused()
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
            return build(_loads(payload))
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


class PackedMapping(Mapping[str, Any]):
    """A large mapping that few programs read. It stays as msgpack until one does."""

    def __init__(self, packed: bytes) -> None:
        self.packed = packed

    @classmethod
    def of(cls, mapping: Mapping[str, Any]) -> "PackedMapping":
        return mapping if isinstance(mapping, cls) else cls(srsly.msgpack_dumps(mapping))

    def __getitem__(self, key: str) -> Any:
        return self._items[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self._items)

    def __len__(self) -> int:
        return len(self._items)

    def __reduce__(self) -> tuple[Any, ...]:
        """As a plain dict, so that a pickle does not name this class."""
        return dict, (self._items,)

    @cached_property
    def _items(self) -> dict[str, Any]:
        try:
            return {**_loads(self.packed)}
        except Exception as error:
            raise MorphError("The saved data is damaged. Restore it, or make it again.") from error


def checksum_of(packed: bytes) -> str:
    """The SHA-256 of the data in an envelope, which does not depend on the compressor."""
    return _envelope(packed)[3]


def _envelope(packed: bytes) -> tuple[Any, ...]:
    if not packed.startswith(MAGIC):
        raise ValueError("not an envelope")
    return _loads(packed)


def _loads(packed: bytes) -> Any:
    # Not `msgpack_loads`, which turns the garbage collector on, or leaves it off when it fails.
    return srsly.msgpack.loads(packed, raw=False, use_list=False)
