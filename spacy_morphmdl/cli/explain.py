"""`morphmdl explain`: why a word is cut where it is."""

from typing import Annotated

import typer

from ..corpus.files import readable
from .app import app
from .models import ModelArgument, load_morphology


@app.command()
def explain(
    model: ModelArgument,
    word: Annotated[str, typer.Argument(metavar="WORD", help="Any word, seen in training or not.")],
) -> None:
    """Show a word's analysis, its support, and what rival cuts cost."""
    print(load_morphology(model).explain(readable(word)))
