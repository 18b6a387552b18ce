"""Keeps each language out of the weights that score it.

The languages are dealt into folds. A fit gives the weights that ship, from all of them, and for
each fold the weights that were fitted without it. Only those give a published score.
"""

import json
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any
from zlib import crc32

from common import PROJECT, in_parallel

from spacy_morphmdl import fitted
from spacy_morphmdl.errors import MorphError
from spacy_morphmdl.fitted import FittedWeights
from spacy_morphmdl.saving import write_bytes

# With nine, English and Finnish, whose treebanks give the weights for capitals, are in two folds.
FOLDS = 9
# Says whether a fit may use a language.
MayUse = Callable[[str], bool]


class Fit:
    """The weights that are being fitted. Nothing is written until `save`."""

    def __init__(self) -> None:
        self.shipped: dict[str, Any] = {}
        self.without: list[dict[str, Any]] = [{} for _ in range(FOLDS)]

    def add(self, name: str, fit: Callable[[MayUse], Any]) -> None:
        """Fit the weights called `name` without each fold, and with every language.

        An invented language has no code, and is in no fold.
        """

        def without(fold: int | None) -> Any:
            return fit(lambda lang: not lang or fold_of(lang) != fold)

        found = in_parallel(without, [*range(FOLDS), None])
        for weights, each in zip([*self.without, self.shipped], found):
            weights[name] = each

    def unfitted_on(self, lang: str) -> FittedWeights:
        """What has been fitted so far without `lang`."""
        return self.without[fold_of(lang)]

    def save(self) -> None:
        """A fold's weights name the shipped ones that they go with, so none outlives those."""
        for fold, weights in enumerate(self.without):
            _write(fold_path(fold), weights | {"shipped": _digest(self.shipped)})
        _write(fitted.PATH, self.shipped)


def fold_of(lang: str) -> int:
    return crc32(lang.encode()) % FOLDS


def fold_path(fold: int) -> Path:
    return PROJECT / "cache" / "weights" / f"without-{fold}.json"


@cache
def unfitted_on(lang: str) -> FittedWeights:
    """Weights that never saw `lang`: those of the last fit, or the shipped ones if they will do."""
    shipped = fitted.fitted_weights()
    networks = shipped["judge"], shipped["review"], *shipped["votes"], shipped["lemma network"]
    if not any(lang in each["languages"] for each in networks):
        return shipped
    path = fold_path(fold_of(lang))
    weights = json.loads(path.read_text("utf-8")) if path.exists() else {}
    if weights.get("shipped") != _digest(shipped):
        raise MorphError(
            f"The shipped weights were fitted on {lang!r}, so its score needs weights that were "
            "fitted without it. Run: python -m spacy project run fit projects/benchmark"
        )
    return weights


def _digest(weights: FittedWeights) -> int:
    return crc32(json.dumps(weights, sort_keys=True).encode())


def _write(path: Path, weights: FittedWeights) -> None:
    """One line for each name, so that a diff shows which weights changed."""
    lines = (f"{json.dumps(name)}: {json.dumps(weights[name])}" for name in sorted(weights))
    write_bytes(path, ("{\n" + ",\n".join(lines) + "\n}\n").encode())
