"""The learning methods. Each is a frozen dataclass of settings, called with word counts."""

import sys
from collections.abc import Callable, Mapping
from functools import partial
from importlib import import_module
from types import ModuleType

from ..morphology.model import Morphology

Learner = Callable[[Mapping[str, int]], Morphology]


def _moved_learner(module: str, name: str) -> type:
    if not name.endswith("Learner"):
        raise AttributeError(name)
    return getattr(import_module(f".papers.{module}", __name__), name)


# A pickled pipeline names its learner's module, and up to release 0.2 these stood outside `papers`.
for _old in ("directed", "goldsmith", "goldsmith.learner", "recursive", "sed", "sequential"):
    _alias = sys.modules[f"{__name__}.{_old}"] = ModuleType(f"{__name__}.{_old}")
    vars(_alias)["__getattr__"] = partial(_moved_learner, _old.removesuffix(".learner"))
