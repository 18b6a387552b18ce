"""The Typer application, and the one place where a user's mistake becomes a message."""

import logging
import sys

import typer

from ..errors import MorphError
from ..progress import logger

app = typer.Typer(
    help="Learn a language's morphology from raw text, and use it in spaCy.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)


def run() -> None:
    logger.addHandler(logging.StreamHandler(sys.stderr))
    logger.setLevel(logging.INFO)
    try:
        app(prog_name="morphmdl")
    except MorphError as error:
        sys.exit(f"Error: {error}")
