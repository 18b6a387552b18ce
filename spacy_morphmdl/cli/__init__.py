"""The `morphmdl` command: thin commands over the library, one module each."""

import pkgutil
from collections.abc import Sequence
from importlib import import_module

from .app import run


def main(arguments: Sequence[str] | None = None) -> None:
    for module in pkgutil.iter_modules(__path__):
        import_module(f".{module.name}", __name__)
    run(arguments)
