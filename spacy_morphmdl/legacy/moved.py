"""The modules and classes that an earlier release's pickles name, and where they are now."""

import sys
from functools import partial
from importlib import import_module
from types import ModuleType
from typing import Any

_PACKAGE = __name__.partition(".")[0]


class Retired(dict[Any, Any]):
    """Takes the items and the attributes of an object whose class is gone."""


class _WordModelData(Retired):
    """Release 0.2's WordModel, as the data that it saved of one."""

    def __setstate__(self, state: dict[str, Any]) -> None:
        code = vars(state["code"])
        self.update(
            state,
            variants=state["spelling"].variants,
            clitics=vars(state["clitics"]),
            code=code | {side: vars(code[side]) for side in ("prefixes", "suffixes")},
        )


# Each module that is gone: the module that has its classes now, or one class for them all.
_HOMES: dict[str, str | type] = {
    "learners.directed": "learners.papers.directed",
    "learners.goldsmith": "learners.papers.goldsmith",
    "learners.goldsmith.learner": "learners.papers.goldsmith",
    "learners.recursive": "learners.papers.recursive",
    "learners.sed": "learners.papers.sed",
    "learners.sequential": "learners.papers.sequential",
    "morphology.analysis": "lexicon.analysis",
    "morphology.records": "lexicon.records",
    "morphology.rules": "lexicon.rules",
    "lexicon.word_model": _WordModelData,
    "lexicon.word_code": Retired,
    "lexicon.clitics": Retired,
    # What a Morphology had cached, and works out again.
    "lexicon.chains": Retired,
    "morphology.affix_guesser": Retired,
    "morphology.chains": Retired,
    "morphology.code_guesser": Retired,
    "morphology.morph_guesser": Retired,
    # The class of a Morphology's `segmentations`, where those were pickled alone.
    "reading.fallback.settling": Retired,
}
# Each class that is gone from a module that remains: its new name there, or a class in its place.
_RENAMED: dict[str, dict[str, str | type]] = {
    "morphology.model": {"_Settled": Retired},
    "teaching.lemmatizer": {"Lessons": "LemmaModel"},
}


def add_old_modules() -> None:
    """Each imports nothing until a class is asked of it."""
    for old, home in _HOMES.items():
        module = sys.modules[f"{_PACKAGE}.{old}"] = ModuleType(f"{_PACKAGE}.{old}")
        vars(module)["__getattr__"] = partial(_find_class, home)


def add_old_classes(module: str) -> None:
    """A module in `_RENAMED` calls this with its `__name__`, once it has defined its classes."""
    names = vars(sys.modules[module])
    for old, new in _RENAMED[module.removeprefix(f"{_PACKAGE}.")].items():
        names[old] = names[new] if isinstance(new, str) else new


def _find_class(home: str | type, name: str) -> type:
    # Tools ask every loaded module for names such as `__file__`.
    if not name.lstrip("_")[:1].isupper():
        raise AttributeError(name)
    return getattr(import_module(f".{home}", _PACKAGE), name) if isinstance(home, str) else home
