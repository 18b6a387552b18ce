"""The `morphmdl` command: thin commands over the library, one module each."""

# Importing a module adds its command, and --help lists them in this order.
from . import train, analyze, signatures, explain, suggest, report  # noqa: F401, I001
from . import diff, templates, export, evaluate, count, g2p  # noqa: F401
from .app import run as main

__all__ = ["main"]
