"""What the commands that read a corpus share."""

import re
from collections.abc import Iterator
from itertools import chain
from typing import Annotated, TypeVar

import typer

from ..errors import MorphError
from ..files.opening import STDIN, StrPath, name_of, read_lines

T = TypeVar("T")

_EMPTY_CELLS = re.compile(r"^\s*\t")

Format = Annotated[
    str | None,
    typer.Option(
        "--format",
        metavar="NAME",
        help="The format of the input: text, lines, csv, tsv, jsonl, json, conllu, spacy, words "
        "or counts. By default it is found from each file's content.",
    ),
]
Encoding = Annotated[
    str | None,
    typer.Option(
        "--encoding",
        metavar="NAME",
        help="The encoding of input that is not UTF-8, UTF-16 or UTF-32, such as cp1252.",
    ),
]
Field = Annotated[
    str | None,
    typer.Option(
        "--field",
        metavar="NAME",
        help="The column of a table, or the key of a JSON record, that holds the text.",
    ),
]
Tsv = Annotated[bool, typer.Option("--tsv", help="Separate the columns by tabs.")]
Csv = Annotated[bool, typer.Option("--csv", help="Print CSV that a spreadsheet opens as text.")]
Lang = Annotated[
    str,
    typer.Option(
        "--lang",
        metavar="CODE",
        help="The language, which decides tokenizing and case folding. "
        "One that spaCy lacks gets the xx tokenizer.",
    ),
]


def read_words(path: StrPath, encoding: str | None, field: str | None) -> Iterator[str]:
    """The word on each line, or in each record's field, as it is given."""
    from ..corpus.reader import read_records

    if field is None:
        lines = read_lines(path, encoding)
    else:
        _, records = read_records(path, encoding=encoding, field=field)
        lines = (text if isinstance(text, str) else " ".join(text) for text, _ in records)
    # What follows a tab, such as a count, would shift our columns.
    return (_EMPTY_CELLS.sub("", line).partition("\t")[0] for line in not_empty(lines, path))


def not_empty(items: Iterator[T], path: StrPath) -> Iterator[T]:
    """What was read from a file. Only standard input may be empty, as after a filter."""
    if str(path) == STDIN:
        return items
    for first in items:
        return chain([first], items)
    raise MorphError(f"{name_of(path)} is empty. Name a file with words in it.")
