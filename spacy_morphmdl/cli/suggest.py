"""`morphmdl suggest`: the words most worth labelling, with our guess at each."""

from typing import Annotated, Any

import typer

from ..formats.rows import csv_lines, tsv_lines
from .app import app
from .inputs import Csv
from .models import ModelArgument, add_lemmatizer, load_pipeline


@app.command()
def suggest(
    model: ModelArgument,
    count: Annotated[int, typer.Option(min=1, help="How many words.")] = 100,
    lemmas: Annotated[
        bool, typer.Option("--lemmas", help="For train --lemmas, in place of train --morphs.")
    ] = False,
    csv: Csv = False,
) -> None:
    """List words to label, for train --morphs or --lemmas."""
    nlp = load_pipeline(model)
    if lemmas:
        rows = list(add_lemmatizer(nlp, model).suggest(count).items())
    else:
        component: Any = nlp.get_pipe("morph_mdl")
        rows = [(word, " ".join(morphs)) for word, morphs in component.suggest(count).items()]
    for line in csv_lines(rows) if csv else tsv_lines(rows):
        print(line)
