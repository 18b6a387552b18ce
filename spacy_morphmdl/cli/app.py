"""The Typer application, and the one place where a user's mistake becomes a message."""

import io
import logging
import os
import signal
import sys
from collections.abc import Sequence
from importlib.metadata import version
from typing import Annotated

import typer

from ..errors import MorphError
from ..files.opening import readable
from ..progress import logger

app = typer.Typer(
    help="Learn a language's morphology from raw text, and use it in spaCy.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)


def _show_version(asked: bool) -> None:
    if asked:
        print(f"spacy-morphmdl {version('spacy-morphmdl')}")
        raise typer.Exit


@app.callback()
def options(
    show_version: Annotated[
        bool, typer.Option("--version", callback=_show_version, help="Show the version.")
    ] = False,
    quiet: Annotated[bool, typer.Option("--quiet", "-q", help="Show no progress.")] = False,
) -> None:
    logger.setLevel(logging.WARNING if quiet else logging.INFO)


def run(arguments: Sequence[str] | None = None) -> None:
    """Run one command. Always ends in SystemExit."""
    # What we write is UTF-8 whatever the locale, like what we read.
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    handler = logging.StreamHandler(sys.stderr)
    handler.setFormatter(_ReadableFormatter())
    logger.addHandler(handler)
    try:
        try:
            app(arguments, prog_name="morphmdl")
        finally:
            sys.stdout.flush()
    except KeyboardInterrupt:
        sys.exit(128 + signal.SIGINT)
    except MorphError as error:
        _fail(str(error))
    except MemoryError:
        _fail("Out of memory. Try a smaller input, or a machine with more.")
    except OSError as error:
        # Python flushes standard output again on its way out, and would report a second failure.
        sys.stdout = open(os.devnull, "w")  # noqa: SIM115
        if isinstance(error, BrokenPipeError):
            sys.exit(1)
        _fail(str(error))
    finally:
        logger.removeHandler(handler)
        logger.setLevel(logging.NOTSET)


class _ReadableFormatter(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        return readable(super().format(record))


def _fail(message: str) -> None:
    print(f"Error: {readable(message)}", file=sys.stderr)
    sys.exit(1)
