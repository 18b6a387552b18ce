"""`morphmdl diff`: the words whose stems differ between two models."""

from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ..formats.rows import Cell, csv_lines, tsv_lines
from ..progress import logger
from .app import app
from .inputs import Csv, Tsv
from .models import load_morphology

if TYPE_CHECKING:
    from ..search.changes import Change

# A longer word does not widen its column.
_WIDEST_CELL = 24


@app.command()
def diff(
    old: Annotated[Path, typer.Argument(metavar="OLD", help="A saved pipeline.")],
    new: Annotated[Path, typer.Argument(metavar="NEW", help="The one to compare it with.")],
    top: Annotated[int, typer.Option(min=0, help="How many words; 0 for all.")] = 0,
    tsv: Tsv = False,
    csv: Csv = False,
) -> None:
    """List the words whose stems differ between two models."""
    from ..search.changes import compared_words, stem_changes

    before, after = load_morphology(old), load_morphology(new)
    if before.lang != after.lang:
        logger.warning(
            f"Warning: {old} is for the language {before.lang!r}, and {new} for {after.lang!r}. "
            "They may also cut text into different words, which is not compared."
        )
    counts = compared_words(before, after)
    changes = stem_changes(before, after, counts)
    rows: list[Sequence[Cell]] = [("word", "count", "old", "new", "change")]
    rows += changes[: top or None]
    if csv or tsv:
        for line in csv_lines(rows) if csv else tsv_lines(rows):
            print(line)
        logger.info(_summary(changes, counts))
    else:
        for line in (*_aligned(rows), "") if changes else ():
            print(line)
        print(_summary(changes, counts))


def _aligned(rows: Sequence[Sequence[Cell]]) -> Iterator[str]:
    widths = [
        max(size for cell in column if (size := len(str(cell))) <= _WIDEST_CELL)
        for column in zip(*rows)
    ]
    layout = "{{:{}}}  {{:>{}}}  {{:{}}}  {{:{}}}  {{}}".format(*widths)
    return (layout.format(*row) for row in rows)


def _summary(changes: Sequence["Change"], counts: Mapping[str, int]) -> str:
    if not changes:
        return f"All {len(counts):,} words keep their stems, so no token is affected."
    total = sum(counts.values())

    def share(some: Sequence["Change"]) -> str:
        tokens = sum(change.tokens for change in some)
        text = f"{tokens / (total or 1):.1%}"
        return "under 0.1%" if tokens and text == "0.0%" else text

    kinds = {
        kind: [x for x in changes if x.kind == kind] for kind in ("renamed", "regrouped", "new")
    }
    if not kinds["new"]:
        del kinds["new"]
    words = ", ".join(f"{len(some):,} {kind}" for kind, some in kinds.items())
    tokens = ", ".join(f"{share(some)} {kind}" for kind, some in kinds.items())
    return (
        f"The stem differs for {len(changes):,} of {len(counts):,} words: {words}.\n"
        f"Tokens affected: {share(changes)} ({tokens})."
    )
