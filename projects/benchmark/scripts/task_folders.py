"""Writing a task's folder, so that an error in its sources leaves no half-made task."""

import shutil
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from spacy_morphmdl.errors import MorphError


@contextmanager
def new_folder(target: Path) -> Iterator[Path]:
    """Yields an empty folder, which is copied to `target` if the block ends without an error."""
    if target.exists():
        raise MorphError(f"{target} exists, and was left as it is. Remove it, or name another.")
    with TemporaryDirectory() as scratch:
        draft = Path(scratch) / "draft"
        draft.mkdir()
        yield draft
        shutil.copytree(draft, target)


def write_rows(path: Path, rows: Iterable[tuple[str, object]]) -> None:
    path.write_text("".join(f"{word}\t{value}\n" for word, value in rows), "utf-8")
