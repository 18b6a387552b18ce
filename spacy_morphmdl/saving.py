"""Saved files and pipelines on the disk, and writing that leaves earlier output intact."""

import configparser
import ctypes
import errno
import json
import os
import re
import shutil
import sys
import tempfile
import time
from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager, suppress
from itertools import islice
from pathlib import Path
from typing import IO, Any

from .errors import MorphError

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
_SCRATCH = ".morphmdl-"
# No save takes a day. This dates a scratch folder whose lock cannot tell whether it is in use.
_MAX_SECONDS_TO_SAVE = 24 * 60 * 60
# What a volume has when it is new, and what a killed run leaves.
_IGNORED_ENTRY = re.compile(rf"(lost\+found|{re.escape(_SCRATCH)}\w+)(/.*)?")
# From Linux's fcntl.h and fs.h. macOS gives RENAME_SWAP the same value.
_AT_FDCWD, _RENAME_EXCHANGE = -100, 2


def read_bytes(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except OSError as error:
        raise MorphError(
            f"Cannot read {path}: {error.strerror}. Check the path, or restore the file."
        ) from error


def find_component(folder: Path, factory: str) -> str:
    """The name of the first component of `factory` in a saved pipeline, found without spaCy."""
    command = "morphmdl g2p train" if factory == "g2p_mdl" else "morphmdl train"
    cure = f"Give the folder that `{command}` or `nlp.to_disk` wrote."
    if not (folder / "config.cfg").is_file():
        fault = "is not a saved pipeline: it has no config.cfg" if folder.exists() else "is missing"
        raise MorphError(f"{folder} {fault}. {cure}")
    config = configparser.ConfigParser(interpolation=None, strict=False)
    try:
        config.read_string((folder / "config.cfg").read_text("utf-8"))
        for name in json.loads(config["nlp"]["pipeline"]):
            if config[f"components.{name}"].get("factory") == json.dumps(factory):
                return name
    except Exception as error:
        raise damaged_pipeline(folder, error) from error
    raise MorphError(f"The pipeline in {folder} has no {factory} component. {cure}")


def damaged_pipeline(folder: Path, error: Exception) -> MorphError:
    cause = next(iter(str(error).strip().splitlines()), type(error).__name__)
    return MorphError(
        f"The pipeline in {folder} is damaged, or needs code that is not installed ({cause}). "
        "Restore it, or train it again."
    )


def write_bytes(path: Path, content: bytes) -> None:
    """Write a file whole or not at all."""
    with _writing(path):
        if path.exists() and not path.is_file():
            # A device or a pipe must not be replaced, and a folder raises.
            path.write_bytes(content)
            return
        target = path.resolve()
        with _scratch_in(target.parent) as new:
            new.write_bytes(content)
            _settle(new, target)
            try:
                new.replace(target)
            except OSError as error:
                if error.errno != errno.EBUSY:
                    raise
                # A file that is mounted on its own, as in a container, can only be written over.
                target.write_bytes(content)
                _sync(target)
            _sync(target.parent)


def check_file_output(path: Path, is_ours: Callable[[Path], bool], fault: str) -> None:
    """Raise unless `path` can be written, and holds nothing but ours. Call it before long work."""
    with _writing(path):
        if path.is_dir():
            raise MorphError(f"{path} is a folder. Name a file to write.")
        if path.is_file() or not path.exists():
            _probe(path.resolve().parent)
    if path.is_file() and path.stat().st_size and not is_ours(path):
        raise MorphError(f"{path} {fault}, so it was left as it is. Name a new file.")


def check_model_output(path: Path, new_components: Collection[str] = ("morph_mdl",)) -> None:
    """Raise unless `save_pipeline` may write these components to `path`. Call it before work."""
    with _writing(path):
        if path.exists():
            _check_replaceable(path, new_components)
        _probe(path.resolve())


def save_pipeline(nlp: Any, path: Path) -> None:
    """Save a spaCy pipeline as a new folder, or in place of an earlier model of ours."""
    check_model_output(path, nlp.component_names)
    target = path.resolve()
    with _writing(path):
        if not target.exists():
            _save_beside(nlp, target, Path.rename)
        elif not _entries(target) or (target / "lost+found").exists():
            _save_inside(nlp, target)
        else:
            try:
                _save_beside(nlp, target, _exchange)
            except OSError:
                # A mount point cannot be moved, and not every file system can exchange folders.
                _save_inside(nlp, target)


def _save_beside(nlp: Any, target: Path, move: Callable[[Path, Path], object]) -> None:
    with _scratch_in(target.parent) as new:
        nlp.to_disk(new)
        _settle(new, target)
        move(new, target)
        _sync(target.parent)


def _save_inside(nlp: Any, target: Path) -> None:
    """Write all of the new files, and only then put each in place of the earlier one."""
    with _scratch_in(target) as new:
        nlp.to_disk(new)
        _settle(new, target)
        names = _entries(new)
        # Components first, by which a folder is known as ours, and last what spaCy opens first.
        files = sorted(
            (name for name in names if (new / name).is_file()),
            key=lambda name: (not name.endswith(MODEL_FILE), name == "config.cfg"),
        )
        for name in files:
            _make_way(target / name)
            (new / name).replace(target / name)
            _sync((target / name).parent)
    for name in sorted({*_entries(target)}.difference(names), reverse=True):
        remove = Path.rmdir if (target / name).is_dir() else Path.unlink
        remove(target / name)


def _make_way(file: Path) -> None:
    """A tokenizer is saved as a file in most languages, and as a folder in some."""
    if file.is_dir():
        shutil.rmtree(file)
    if file.parent.is_file():
        file.parent.unlink()
    file.parent.mkdir(exist_ok=True)


def _exchange(first: Path, second: Path) -> None:
    """Swap two folders in one step, so that neither path is ever missing."""
    library = ctypes.CDLL(None, use_errno=True) if sys.platform != "win32" else None
    one, other = os.fsencode(first), os.fsencode(second)
    if rename := getattr(library, "renameat2", None):
        failed = rename(_AT_FDCWD, one, _AT_FDCWD, other, _RENAME_EXCHANGE)
    elif rename := getattr(library, "renamex_np", None):
        failed = rename(one, other, _RENAME_EXCHANGE)
    else:
        raise OSError(errno.ENOSYS, os.strerror(errno.ENOSYS))
    if failed:
        raise OSError(ctypes.get_errno(), os.strerror(ctypes.get_errno()))


def _settle(new: Path, earlier: Path) -> None:
    """Put a file or folder on the disk, with the owners and permissions of what it replaces."""
    for child in new.iterdir() if new.is_dir() else ():
        _settle(child, earlier / child.name)
    _sync(new)
    if earlier.exists() and earlier.is_dir() == new.is_dir():
        status = earlier.stat()
        # Only root may give a file away, and Windows has no such owners.
        for owner in (-1, status.st_uid):
            with suppress(OSError, AttributeError):
                os.chown(new, owner, status.st_gid)
        # Some file systems have no permissions. Access lists are copied too, but not the dates.
        with suppress(OSError):
            shutil.copystat(earlier, new)
            os.utime(new)


def _sync(path: Path) -> None:
    try:
        descriptor = os.open(path, os.O_RDONLY if path.is_dir() else os.O_WRONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)
    except OSError as error:
        # Windows opens no folder, and some file systems sync none.
        if error.errno not in (errno.EACCES, errno.EINVAL, errno.ENOTSUP):
            raise


def _entries(folder: Path) -> list[str]:
    names = (entry.relative_to(folder).as_posix() for entry in folder.rglob("*"))
    return list(islice((n for n in names if not _IGNORED_ENTRY.fullmatch(n)), _MAX_ENTRIES))


def _check_replaceable(path: Path, new_components: Collection[str]) -> None:
    if not path.is_dir():
        raise MorphError(f"{path} is a file, and a model is a folder. Choose another path.")
    names = _entries(path)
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


def _probe(folder: Path) -> None:
    nearest = next(each for each in (folder, *folder.parents) if each.exists())
    tempfile.TemporaryFile(dir=nearest).close()


@contextmanager
def _scratch_in(folder: Path) -> Iterator[Path]:
    """A private, unused path on the file system of `folder`, so that renaming it is atomic."""
    folder.mkdir(parents=True, exist_ok=True)
    for earlier in folder.glob(f"{_SCRATCH}*"):
        with suppress(OSError):
            if _is_abandoned(earlier):
                shutil.rmtree(earlier)
    scratch = Path(tempfile.mkdtemp(prefix=_SCRATCH, dir=folder))
    try:
        with (scratch / "lock").open("wb") as lock:
            with suppress(OSError):
                _hold(lock)
            yield scratch / "new"
    finally:
        shutil.rmtree(scratch, ignore_errors=True)


def _is_abandoned(scratch: Path) -> bool:
    """Whether a killed save left this folder. A live one holds its lock before it writes "new"."""
    names = {*os.listdir(scratch)}
    if names == {"lock", "new"}:
        with suppress(OSError), (scratch / "lock").open("r+b") as lock:
            return _hold(lock)
    is_old = time.time() - scratch.stat().st_mtime > _MAX_SECONDS_TO_SAVE
    return is_old and names <= {"lock", "new"}


def _hold(file: IO[bytes]) -> bool:
    """Lock a file until it is closed or this process ends. False if another has locked it."""
    if sys.platform == "win32":
        raise OSError(errno.ENOSYS, os.strerror(errno.ENOSYS))
    import fcntl

    try:
        fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except BlockingIOError:
        return False
    return True


@contextmanager
def _writing(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise MorphError(
            f"Cannot write {path}: {error.strerror or error}. Choose another path."
        ) from error
