"""`morphmdl templates`: the ranked templates of a model, and the words that they predict."""

from collections.abc import Sequence
from typing import Annotated

import typer

from ..errors import MorphError
from ..formats.rows import csv_lines
from .app import app
from .inputs import Csv
from .models import ModelArgument, load_morphology


@app.command()
def templates(
    model: ModelArgument,
    top: Annotated[int, typer.Option(min=0, help="How many templates; 0 for all.")] = 20,
    morphs: Annotated[int, typer.Option(min=0, help="How many morphs a slot; 0 for all.")] = 5,
    predict: Annotated[
        bool, typer.Option("--predict", help="List the unseen words that they generate instead.")
    ] = False,
    tsv: Annotated[bool, typer.Option("--tsv", help="Separate the columns by tabs.")] = False,
    csv: Csv = False,
) -> None:
    """List the templates that the sed learner found."""
    from ..learners.papers.sed.templates import predicted_words

    morphology = load_morphology(model)
    chosen = morphology.templates[: top or None]
    if not chosen:
        raise MorphError(
            f"The model in {model} has no templates. Train it with `--learner sed`, on a corpus "
            "large enough for a template to save `min_robustness` letters."
        )
    rows: list[tuple[int | str, ...]]
    if predict:
        seen = morphology.segmentations
        words = dict.fromkeys(word for each in chosen for word in predicted_words(each, seen))
        rows, layout = [(word,) for word in words], "{}"
    else:
        rows = [("rank", "robustness", "template")]
        for rank, (slots, robustness) in enumerate(chosen, 1):
            label = " + ".join(_slot_label(slot, morphs or len(slot)) for slot in slots)
            rows.append((rank, round(robustness), label))
        layout = "{}\t{}\t{}" if tsv else "{:>4}  {:>10}  {}"
    for line in csv_lines(rows) if csv else (layout.format(*row) for row in rows):
        print(line)


def _slot_label(slot: Sequence[str], shown: int) -> str:
    """A long slot shows morphs from all through its alphabet, and its size."""
    from ..lexicon.analysis import NULL

    sample = slot[:: max(len(slot) // shown, 1)][:shown]
    rest = [f"... {len(slot)} in all"] if len(slot) > shown else []
    return "{" + ", ".join([*(morph or NULL for morph in sample), *rest]) + "}"
