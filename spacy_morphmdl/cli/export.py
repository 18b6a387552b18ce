"""`morphmdl export`: a model's stems as the dictionary of a search engine."""

from collections.abc import Iterator
from typing import Annotated

import typer

from ..errors import check_choice
from .app import app
from .inputs import Encoding, Field, Format, not_empty
from .models import ModelArgument, load_morphology


@app.command()
def export(
    model: ModelArgument,
    to: Annotated[
        str,
        typer.Option(metavar="NAME", help="elasticsearch (also for OpenSearch), solr or postgres."),
    ],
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
    """Print the stems as a dictionary for Elasticsearch, OpenSearch, Solr or PostgreSQL."""
    from ..corpus.reader import list_files, read_records
    from ..search.dictionaries import ENGINES, dictionary

    def texts() -> Iterator[str]:
        for path, _ in files:
            _, records = read_records(path, format=format, encoding=encoding, field=field)
            for content, _ in not_empty(records, path):
                yield content if isinstance(content, str) else " ".join(content)

    check_choice("--to", to, ENGINES)
    files = list_files(vocabulary or [])
    for line in ENGINES[to](dictionary(load_morphology(model), texts())):
        print(line)
