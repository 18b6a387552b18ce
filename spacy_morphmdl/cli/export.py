"""`morphmdl export`: a model's stems as the dictionary of a search engine."""

from collections.abc import Iterator
from pathlib import Path
from typing import Annotated

import typer

from ..errors import MorphError, check_choice
from ..progress import logger
from .app import app
from .inputs import Encoding, Field, Format, not_empty
from .models import ModelArgument, load_morphology


@app.command()
def export(
    model: ModelArgument,
    to: Annotated[
        str,
        typer.Option(
            metavar="NAME",
            help="A word list for elasticsearch (also for OpenSearch), solr or postgres; or "
            "hunspell, whose rules stem the other words in all of them.",
        ),
    ],
    output: Annotated[
        Path | None,
        typer.Option(
            "--output", "-o", metavar="NAME", help="With hunspell: writes NAME.aff and NAME.dic."
        ),
    ] = None,
    letters: Annotated[
        bool,
        typer.Option(
            "--letters", help="Print the engine's table of letters to replace, not its word list."
        ),
    ] = False,
    vocabulary: Annotated[
        list[str] | None,
        typer.Option(
            metavar="FILE",
            help="Text or a word list whose words are to be listed too. Repeatable.",
        ),
    ] = None,
    format: Format = None,
    encoding: Encoding = None,
    field: Field = None,
) -> None:
    """Give the stems to Elasticsearch, Solr or PostgreSQL."""
    from ..corpus.reader import list_files, read_records
    from ..search.dictionaries import ENGINES, dictionary
    from ..search.hunspell import check_output, write_hunspell
    from ..search.letters import letter_lines, warn_of_joined_spellings

    def texts() -> Iterator[str]:
        for path, _ in files:
            _, records = read_records(path, format=format, encoding=encoding, field=field)
            for content, _ in not_empty(records, path):
                yield content if isinstance(content, str) else " ".join(content)

    check_choice("--to", to, [*ENGINES, "hunspell"])
    if to == "hunspell" and letters:
        raise MorphError("--letters is in an engine's syntax. Give one as --to, such as solr.")
    if to == "hunspell" and not output:
        raise MorphError("--to hunspell writes two files. Name them, as in --output stems.")
    if to != "hunspell" and output:
        raise MorphError(f"--to {to} prints its list. In place of --output, add: > {output}")
    if output:
        check_output(output)
    files, morphology = list_files(vocabulary or []), load_morphology(model)
    stems = dictionary(morphology, texts())
    if letters:
        warn_of_joined_spellings(morphology, stems)
    if output:
        write_hunspell(morphology, stems, output)
        logger.info(f"Wrote {output}.aff and {output}.dic")
    else:
        for line in letter_lines(morphology, stems, to) if letters else ENGINES[to](stems):
            print(line)
