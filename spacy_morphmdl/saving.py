"""Writing a file whole or not at all, so that a failed or killed run leaves earlier output intact.

The new content is written in a scratch folder, flushed to the disk, and then renamed into place.
"""

import ctypes
import errno
import os
import shutil
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO

from .errors import MorphError

SCRATCH_PREFIX = ".morphmdl-"
# No save takes a day. This dates a scratch folder whose lock cannot tell whether it is in use.
_MAX_SECONDS_TO_SAVE = 24 * 60 * 60
# From Linux's fcntl.h and fs.h. macOS gives RENAME_SWAP the same value.
_AT_FDCWD, _RENAME_EXCHANGE = -100, 2


def read_bytes(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except OSError as error:
        raise MorphError(
            f"Cannot read {path}: {error.strerror}. Check the path, or restore the file."
        ) from error


def write_bytes(path: Path, content: bytes) -> None:
    """Write a file whole or not at all."""
    with explaining_write_errors(path):
        if path.exists() and not path.is_file():
            # A device or a pipe must not be replaced, and a folder raises.
            path.write_bytes(content)
            return
        target = path.resolve()
        with scratch_in(target.parent) as new:
            new.write_bytes(content)
            prepare_replacement(new, target)
            try:
                new.replace(target)
            except OSError as error:
                if error.errno != errno.EBUSY:
                    raise
                # A file that is mounted on its own, as in a container, can only be written over.
                target.write_bytes(content)
                sync(target)
            sync(target.parent)


def check_file_output(path: Path, is_ours: Callable[[Path], bool], fault: str) -> None:
    """Raise unless `path` can be written, and holds nothing but ours. Call it before long work."""
    with explaining_write_errors(path):
        if path.is_dir():
            raise MorphError(f"{path} is a folder. Name a file to write.")
        if path.is_file() or not path.exists():
            check_writable(path.resolve().parent)
    if path.is_file() and path.stat().st_size and not is_ours(path):
        raise MorphError(f"{path} {fault}, so it was left as it is. Name a new file.")


def check_writable(folder: Path) -> None:
    """Raise OSError unless a file can be made in `folder`, or where it would be created."""
    nearest = next(each for each in (folder, *folder.parents) if each.exists())
    tempfile.TemporaryFile(dir=nearest).close()


@contextmanager
def explaining_write_errors(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise MorphError(
            f"Cannot write {path}: {error.strerror or error}. Choose another path."
        ) from error


def exchange(first: Path, second: Path) -> None:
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


def prepare_replacement(new: Path, earlier: Path) -> None:
    """Flush a new file or folder, and give it the owners and permissions of the earlier one."""
    for child in new.iterdir() if new.is_dir() else ():
        prepare_replacement(child, earlier / child.name)
    sync(new)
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


def sync(path: Path) -> None:
    """Flush a file, or a folder's list of entries, to the disk."""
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


@contextmanager
def scratch_in(folder: Path) -> Iterator[Path]:
    """A private, unused path on the file system of `folder`, so that renaming it is atomic."""
    folder.mkdir(parents=True, exist_ok=True)
    for earlier in folder.glob(f"{SCRATCH_PREFIX}*"):
        with suppress(OSError):
            if _is_abandoned(earlier):
                shutil.rmtree(earlier)
    scratch = Path(tempfile.mkdtemp(prefix=SCRATCH_PREFIX, dir=folder))
    try:
        with (scratch / "lock").open("wb") as lock:
            with suppress(OSError):
                _try_lock(lock)
            yield scratch / "new"
    finally:
        shutil.rmtree(scratch, ignore_errors=True)


def _is_abandoned(scratch: Path) -> bool:
    """Whether a killed save left this folder. A live one holds its lock before it writes "new"."""
    names = {*os.listdir(scratch)}
    if names == {"lock", "new"}:
        with suppress(OSError), (scratch / "lock").open("r+b") as lock:
            return _try_lock(lock)
    is_old = time.time() - scratch.stat().st_mtime > _MAX_SECONDS_TO_SAVE
    return is_old and names <= {"lock", "new"}


def _try_lock(file: IO[bytes]) -> bool:
    """Lock a file until it is closed or this process ends. False if another has locked it."""
    if sys.platform == "win32":
        raise OSError(errno.ENOSYS, os.strerror(errno.ENOSYS))
    import fcntl

    try:
        fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except BlockingIOError:
        return False
    return True
