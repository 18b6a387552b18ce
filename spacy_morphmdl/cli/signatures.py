"""`morphmdl signatures`: the ranked signatures of a model."""

from typing import Annotated

import typer

from ..formats.rows import csv_lines
from .app import app
from .inputs import Csv, Tsv
from .models import ModelArgument, load_morphology

# A longer label does not widen its column, or one Turkish signature would hide all the others.
_WIDEST_LABEL = 40


@app.command()
def signatures(
    model: ModelArgument,
    top: Annotated[int, typer.Option(min=0, help="How many signatures; 0 for all.")] = 20,
    stems: Annotated[int, typer.Option(min=0, help="How many stems of each; 0 for all.")] = 5,
    tsv: Tsv = False,
    csv: Csv = False,
) -> None:
    """List the sets of affixes that stems share, with examples."""
    rows: list[tuple[int | str, str, int | str, str]] = [("rank", "signature", "stems", "examples")]
    morphology = load_morphology(model)
    for rank, signature in enumerate(morphology.signatures[: top or None], 1):
        best = morphology.examples.best_first(signature.label, signature.stems)
        examples = " ".join(best[: stems or None])
        rows.append((rank, signature.label, len(signature.stems), examples))
    width = max(len(label) for _, label, _, _ in rows if len(label) <= _WIDEST_LABEL)
    layout = "{}\t{}\t{}\t{}" if tsv else f"{{:>4}}  {{:{width}}}  {{:>5}}  {{}}"
    for line in csv_lines(rows) if csv else (layout.format(*row) for row in rows):
        print(line)
