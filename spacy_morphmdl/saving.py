"""The envelope around everything we save, and writing that leaves earlier output intact."""

import hashlib
import re
import shutil
import tempfile
import zlib
from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager
from itertools import islice
from pathlib import Path
from typing import Any, TypeVar

import srsly

from .errors import MorphError

T = TypeVar("T")

# What every packed file begins with: a msgpack array of five items, the first being our name.
MAGIC = b"\x95\xaespacy-morphmdl"
# The one file in the folder of each of our components.
MODEL_FILE = "model.msgpack"
# What `Language.to_disk` writes beside its components, and what macOS adds to any folder.
_PIPELINE_ENTRY = re.compile(
    r"config\.cfg|meta\.json|tokenizer(/.*)?|(.*/)?\.DS_Store"
    r"|vocab(/(key2row|lookups\.bin|strings\.json|vectors|vectors\.cfg))?"
)
_COMPONENT_ENTRY = re.compile(r"morph_mdl|[^/]+/model\.msgpack")
# A model has a dozen, so there is no need to walk all of a home folder.
_MAX_ENTRIES = 1000


def pack(kind: str, version: int, data: Any) -> bytes:
    """Plain data as compressed msgpack, with its kind, its format's version and a checksum."""
    payload = srsly.msgpack_dumps(data)
    checksum = hashlib.sha256(payload).hexdigest()
    return srsly.msgpack_dumps(["spacy-morphmdl", kind, version, checksum, zlib.compress(payload)])


def unpack(
    kind: str, version: int, packed: bytes, build: Callable[[Any], T], source: object = "The data"
) -> T:
    """Check what `pack` wrote, and `build` an object from its data, whose arrays are tuples.

    `source` names the file in messages. A failure of `build` counts as damage.
    """
    try:
        _, saved_kind, saved_version, checksum, compressed = _envelope(packed)
        if saved_kind == kind and saved_version == version:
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


def read_bytes(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except OSError as error:
        raise MorphError(
            f"Cannot read {path}: {error.strerror}. Check the path, or restore the file."
        ) from error


def write_bytes(path: Path, content: bytes) -> None:
    """Write a file whole or not at all."""
    with _writing(path):
        if path.exists() and not path.is_file():
            # A device or a pipe must not be replaced, and a folder raises.
            path.write_bytes(content)
            return
        target = path.resolve()
        with _scratch_beside(target) as scratch:
            (scratch / "new").write_bytes(content)
            (scratch / "new").replace(target)


def check_file_output(path: Path) -> None:
    """Raise unless `write_bytes` may write to `path`. Call it before long work."""
    with _writing(path):
        if path.is_dir():
            raise MorphError(f"{path} is a folder. Name a file to write.")
        if path.is_file() or not path.exists():
            _probe_beside(path)


def check_model_output(path: Path, new_components: Collection[str] = ("morph_mdl",)) -> None:
    """Raise unless `save_pipeline` may write these components to `path`. Call it before work."""
    with _writing(path):
        if path.exists():
            _check_replaceable(path, new_components)
        _probe_beside(path)


def save_pipeline(nlp: Any, path: Path) -> None:
    """Save a spaCy pipeline as a new folder, or in place of an earlier model of ours."""
    check_model_output(path, nlp.component_names)
    target = path.resolve()
    with _writing(path), _scratch_beside(target) as scratch:
        new, earlier = scratch / "new", scratch / "earlier"
        nlp.to_disk(new)
        try:
            if target.exists():
                target.rename(earlier)
            new.rename(target)
        finally:
            if earlier.exists() and not target.exists():
                earlier.rename(target)


def _envelope(packed: bytes) -> tuple[Any, ...]:
    if not packed.startswith(MAGIC):
        raise ValueError("not an envelope")
    # Not `msgpack_loads`, which leaves the garbage collector off when it fails.
    return srsly.msgpack.loads(packed, raw=False, use_list=False)


def _check_replaceable(path: Path, new_components: Collection[str]) -> None:
    if not path.is_dir():
        raise MorphError(f"{path} is a file, and a model is a folder. Choose another path.")
    names = [entry.relative_to(path).as_posix() for entry in islice(path.rglob("*"), _MAX_ENTRIES)]
    components = {name.split("/")[0] for name in names if _COMPONENT_ENTRY.fullmatch(name)}
    ours = {*components, *(f"{name}/{MODEL_FILE}" for name in components)}
    for name in names:
        if not components or not (name in ours or _PIPELINE_ENTRY.fullmatch(name)):
            raise MorphError(
                f"{path} holds {name!r}, which is no part of a morphmdl model, so the folder was "
                "left as it is. Choose a new or empty folder."
            )
    if lost := components.difference(new_components):
        raise MorphError(
            f"{path} holds the component {min(lost)!r}, which the new model would not have, so the "
            "folder was left as it is. Choose a new or empty folder."
        )
    if path.samefile("."):
        raise MorphError(f"{path} is the current folder, which cannot be replaced. Name another.")


def _probe_beside(path: Path) -> None:
    nearest = next(folder for folder in path.resolve().parents if folder.exists())
    tempfile.TemporaryFile(dir=nearest).close()


@contextmanager
def _scratch_beside(target: Path) -> Iterator[Path]:
    """A folder on the same file system as `target`, so that renaming out of it is atomic."""
    target.parent.mkdir(parents=True, exist_ok=True)
    scratch = Path(tempfile.mkdtemp(prefix=".morphmdl-", dir=target.parent))
    try:
        yield scratch
    finally:
        # An earlier model that could not be moved back is the only copy.
        if target.exists() or not (scratch / "earlier").exists():
            shutil.rmtree(scratch, ignore_errors=True)


@contextmanager
def _writing(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise MorphError(
            f"Cannot write {path}: {error.strerror or error}. Choose another path."
        ) from error
