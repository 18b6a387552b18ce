"""The modules that an earlier release's pickles name, and where their classes are now."""

import sys
from functools import partial
from importlib import import_module
from types import ModuleType
from typing import Any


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
}


def add_old_modules() -> None:
    """Each imports nothing until a class is asked of it."""
    for old, home in _HOMES.items():
        module = sys.modules[f"{__package__}.{old}"] = ModuleType(f"{__package__}.{old}")
        vars(module)["__getattr__"] = partial(_find_class, home)


def _find_class(home: str | type, name: str) -> type:
    # Tools ask every loaded module for names such as `__file__`.
    if not name.lstrip("_")[:1].isupper():
        raise AttributeError(name)
    return getattr(import_module(f".{home}", __package__), name) if isinstance(home, str) else home
