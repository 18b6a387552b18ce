"""Keeps each language out of the weights that score it.

The languages are dealt into folds. A fit gives the weights that ship, from all of them, and for
each fold the weights that were fitted without it. Only those give a published score.
"""

import json
from collections.abc import Callable, Mapping, Sequence
from contextlib import AbstractContextManager
from pathlib import Path
from typing import Any
from unittest.mock import patch
from zlib import crc32

from common import PROJECT

from spacy_morphmdl import fitted
from spacy_morphmdl.errors import MorphError

FOLDS = 8
LEARNERS_WEIGHTS = ("judge", "votes")


def fold_of(lang: str) -> int:
    return crc32(lang.encode()) % FOLDS


def fold_path(fold: int) -> Path:
    return PROJECT / "cache" / "weights" / f"without-{fold}.json"


def fit_all(name: str, fit: Callable[[Callable[[str], bool]], Any]) -> None:
    """Store the weights called `name`. `fit` is given a test of whether it may use a language.

    An invented language has no code, and is in no fold.
    """
    for fold in range(FOLDS):
        _store(
            fold_path(fold), name, fit(lambda lang, fold=fold: not lang or fold_of(lang) != fold)
        )
    _store(fitted.PATH, name, fit(lambda lang: True))
    fitted.fitted_weights.cache_clear()


def held_out(lang: str, names: Sequence[str] = ("judge",)) -> Mapping[str, Any]:
    """The weights that never saw `lang`, by name. Those in `names` must be among them."""
    weights = _read(fold_path(fold_of(lang)))
    if missing := sorted({*names} - weights.keys()):
        raise MorphError(
            f"This needs weights that were fitted without each language, and there are none for "
            f"{', '.join(missing)}. Run: spacy project run fit"
        )
    return weights


def using(weights: Mapping[str, Any]) -> AbstractContextManager:
    """Within this, the package has these weights in place of its own."""
    return patch.dict(fitted.fitted_weights(), weights)


def unfitted_on(lang: str, names: Sequence[str] = LEARNERS_WEIGHTS) -> AbstractContextManager:
    """Within this, the weights with these names, by default the learner's, never saw `lang`."""
    shipped = fitted.fitted_weights()
    is_fitted = any(lang in each["languages"] for each in (shipped["judge"], *shipped["votes"]))
    return using(held_out(lang, names) if is_fitted else {})


def _read(path: Path) -> Mapping[str, Any]:
    return json.loads(path.read_text("utf-8")) if path.exists() else {}


def _store(path: Path, name: str, weights: Any) -> None:
    """One line for each name, so that a new fit changes only its own."""
    sections = sorted({**_read(path), name: weights}.items())
    lines = (f"{json.dumps(key)}: {json.dumps(value)}" for key, value in sections)
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text("{\n" + ",\n".join(lines) + "\n}\n", "utf-8")
