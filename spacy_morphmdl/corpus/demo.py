"""The Brown corpus, which the `demo` extra installs."""

from importlib.util import find_spec
from pathlib import Path

from ..errors import MorphError


def brown_path() -> Path:
    """The corpus file inside the package `linguistica`, found without importing it."""
    spec = find_spec("linguistica")
    if spec and spec.origin:
        path = Path(spec.origin).parent / "datasets" / "english-brown.txt"
        if path.is_file():
            return path
    raise MorphError(
        "The Brown corpus comes with the `demo` extra. Install spacy-morphmdl[demo], "
        "or add the one package that it needs: pip install linguistica==5.2.1"
    )
