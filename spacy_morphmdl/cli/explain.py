"""`morphmdl explain`: why a word is cut where it is."""

from typing import Annotated

import typer

from ..files.opening import readable
from .app import app
from .models import ModelArgument, add_lemmatizer, load_pipeline


@app.command()
def explain(
    model: ModelArgument,
    word: Annotated[str, typer.Argument(metavar="WORD", help="Any word, seen in training or not.")],
) -> None:
    """Show a word's stem and family, and what decided them."""
    nlp, word = load_pipeline(model), readable(word)
    print(nlp.get_pipe("morph_mdl").morphology.explain(word))  # type: ignore[attr-defined]
    lemmatizer = add_lemmatizer(nlp, model).lemmatizer
    if lemmatizer.labels:
        print(f"\n{lemmatizer.explain(word)}")
