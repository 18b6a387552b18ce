"""`morphmdl count`: word and neighbour counts that merge, and that `train` accepts."""

from pathlib import Path
from typing import Annotated

import typer

from ..errors import MorphError
from ..progress import logger
from .app import app
from .inputs import Encoding, Field, Format, Lang


@app.command()
def count(
    inputs: Annotated[
        list[str],
        typer.Argument(
            metavar="INPUT",
            help="Files, folders, or - for standard input. Saved counts are merged in.",
        ),
    ],
    output: Annotated[
        Path, typer.Option("--output", "-o", metavar="FILE", help="The file to write.")
    ],
    lang: Lang = "xx",
    format: Format = None,
    encoding: Encoding = None,
    field: Field = None,
    processes: Annotated[
        int | None,
        typer.Option(metavar="N", help="How many processes count. By default, one for each core."),
    ] = None,
    scheduler: Annotated[
        str | None,
        typer.Option(metavar="ADDRESS", help="Count on the Dask cluster with this scheduler."),
    ] = None,
) -> None:
    """Count words and their neighbours, to train from later."""
    from ..corpus.parallel import count_on, dask_workers, local_workers, usable_cores
    from ..corpus.storage import counts_to_bytes
    from ..saving import write_bytes

    if scheduler is None:
        workers = local_workers(usable_cores() if processes is None else processes)
    elif processes is None:
        workers = dask_workers(scheduler)
    else:
        raise MorphError(
            "A cluster has its own workers. Give --scheduler or --processes, not both."
        )
    _check_output(output, inputs)
    counts = count_on(workers, inputs, lang, format=format, encoding=encoding, field=field)
    if not counts.words:
        raise MorphError("The input holds no words. Check that it is text or a word list.")
    write_bytes(output, counts_to_bytes(counts))
    logger.info(
        f"Wrote {output}: {counts.frequencies.sum():,} tokens, {len(counts.words):,} distinct "
        f"words, {counts.neighbours.nnz:,} distinct pairs of neighbours"
    )


def _check_output(output: Path, inputs: list[str]) -> None:
    """Before the long work: write over nothing but earlier counts, and count nothing twice."""
    from ..corpus.reader import list_files
    from ..corpus.storage import holds_counts
    from ..saving import check_file_output

    check_file_output(output, holds_counts, "does not hold counts")
    if output.resolve() in {
        Path(path).resolve() for path, named in list_files(inputs) if not named
    }:
        raise MorphError(
            f"{output} is in a folder that is being counted, so its text would count twice. "
            "Delete it, and write the counts outside the folder."
        )
