"""Archives that stand beside what was unpacked from them, so that its text would count twice."""

import os
from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path
from zipfile import BadZipFile, ZipFile

from ..progress import logger
from .archives import visible_members
from .opening import StrPath, name_of

_COMPRESSED = (".gz", ".bz2", ".xz")


def warn_of_copies(paths: Iterable[StrPath]) -> None:
    """Only names are compared, since a copy may have been edited or saved again."""
    files = {Path(os.path.abspath(path)): name_of(path) for path in paths}
    for path, name in files.items():
        if copy := next((p for p in _unpacked_paths(path) if p in files and p != path), None):
            logger.warning(
                f"Warning: {files[copy]} looks like an unpacked copy from {name}, so its text may "
                "count twice. If it is one, move either of them away."
            )


def _unpacked_paths(path: Path) -> Iterator[Path]:
    """Where people and their tools put the content of an archive."""
    suffix, bare = path.suffix.lower(), path.parent / path.stem
    if suffix in _COMPRESSED:
        yield bare
    elif suffix == ".zip" and path.is_file():
        # The reader reports damage.
        with suppress(OSError, ValueError, NotImplementedError, BadZipFile), ZipFile(path) as file:
            for inner in (Path(member.filename) for member in visible_members(file)):
                yield from (path.parent / inner, bare / inner, path.parent / inner.name)
                yield path.parent / (path.stem + inner.suffix)
