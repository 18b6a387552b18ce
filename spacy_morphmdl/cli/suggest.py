"""`morphmdl suggest`: the words or pairs most worth labelling, with our guess at each."""

from typing import Annotated, Any

import typer

from ..errors import MorphError
from ..formats.rows import csv_lines, tsv_lines
from .app import app
from .inputs import Csv
from .models import ModelArgument, add_lemmatizer, load_pipeline


@app.command()
def suggest(
    model: ModelArgument,
    count: Annotated[int, typer.Option(min=1, help="How many rows.")] = 100,
    lemmas: Annotated[
        bool, typer.Option("--lemmas", help="For train --lemmas, in place of train --morphs.")
    ] = False,
    pairs: Annotated[
        bool, typer.Option("--pairs", help="Pairs of words to answer, for train --pairs.")
    ] = False,
    csv: Csv = False,
) -> None:
    """List words to label, for train --morphs, --lemmas or --pairs."""
    if lemmas and pairs:
        raise MorphError("--lemmas and --pairs ask for different lists. Give one of them.")
    nlp = load_pipeline(model)
    component: Any = nlp.get_pipe("morph_mdl")
    if pairs:
        rows = component.suggest_pairs(count)
    elif lemmas:
        rows = list(add_lemmatizer(nlp, model).suggest(count).items())
    else:
        rows = [(word, " ".join(morphs)) for word, morphs in component.suggest(count).items()]
    for line in csv_lines(rows) if csv else tsv_lines(rows):
        print(line)
