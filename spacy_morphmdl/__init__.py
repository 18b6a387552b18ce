"""Morphology learned from raw text by minimum description length, for spaCy."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from .legacy.moved import add_old_modules

if TYPE_CHECKING:
    from .errors import MorphError
    from .lexicon.analysis import Analysis, Segmentation
    from .morphology.model import Morphology
    from .pipeline.extensions import register_extensions
    from .search.stemmer import Stemmer

__all__ = ["Analysis", "MorphError", "Morphology", "Segmentation", "Stemmer", "register_extensions"]

# Every spacy.blank() imports this package, so its names are loaded on first use.
_MODULES = {
    "Analysis": ".lexicon.analysis",
    "MorphError": ".errors",
    "Morphology": ".morphology.model",
    "Segmentation": ".lexicon.analysis",
    "Stemmer": ".search.stemmer",
    "register_extensions": ".pipeline.extensions",
}


def __getattr__(name: str) -> Any:
    if name not in _MODULES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(_MODULES[name], __name__), name)


def __dir__() -> list[str]:
    return __all__


add_old_modules()
