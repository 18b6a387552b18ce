"""The options of every command that reads a corpus."""

from typing import Annotated

import typer

Format = Annotated[
    str | None,
    typer.Option(
        "--format",
        metavar="NAME",
        help="The format of the input: text, lines, jsonl, conllu, spacy, words or counts. "
        "By default it is found from each file's content.",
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
Lang = Annotated[
    str,
    typer.Option(
        "--lang",
        metavar="CODE",
        help="The language, which decides tokenizing and case folding. "
        "One that spaCy lacks gets the xx tokenizer.",
    ),
]
