"""Fits the networks that the package applies, in the layout that it reads."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from scipy.special import expit
from thinc.api import (
    Adam,
    Linear,
    NumpyOps,
    Relu,
    chain,
    fix_random_seed,
    set_current_ops,
    warmup_linear,
)

from spacy_morphmdl.learners.paradigm.network import Evidence, tabulate

BATCH, LEARNING_RATE, DECAY = 512, 4e-3, 0.05
DIGITS = 4


class Cases(NamedTuple):
    """Examples from one corpus: a row of evidence for each, and the share of it that is true."""

    lang: str
    names: list[str]
    rows: np.ndarray
    truth: np.ndarray

    @classmethod
    def of(
        cls, lang: str, evidence: Evidence, size: int, drawn: np.ndarray, truth: np.ndarray
    ) -> "Cases":
        columns = tabulate(evidence, size)
        return cls(lang, list(columns), np.stack([c[drawn] for c in columns.values()], 1), truth)


def fit_network(
    cases: Sequence[Cases], hidden: Sequence[int], steps: int, noise: float
) -> dict[str, Any]:
    """Noise on the evidence, in standard deviations, keeps it from telling the corpora apart."""
    rows = np.concatenate([each.rows for each in cases], dtype=np.float32)
    truth = np.concatenate([each.truth for each in cases], dtype=np.float32)[:, None]
    centre, scale = rows.mean(0, float), rows.std(0, float) + 1e-3
    rows -= centre
    rows /= scale

    fix_random_seed(0)
    # numpy multiplies these small matrices much faster than thinc's own library does.
    set_current_ops(NumpyOps(use_blis=False))
    rng, layers = np.random.default_rng(0), [*map(Relu, hidden), Linear(1)]
    model = chain(*layers).initialize(rows[:1], truth[:1])
    optimizer = Adam(warmup_linear(LEARNING_RATE, 100, steps), L2=DECAY, use_averages=False)
    for _ in range(steps):
        batch = rng.integers(len(rows), size=BATCH)
        blur = noise * rng.standard_normal((BATCH, rows.shape[1]), np.float32)
        nats, backprop = model.begin_update(rows[batch] + blur)
        backprop((expit(nats) - truth[batch]) / BATCH)
        model.finish_update(optimizer)
        optimizer.step_schedules()

    # The first layer takes the scaling into itself.
    (weights, bias), *rest = [(layer.get_param("W").T, layer.get_param("b")) for layer in layers]
    weights = _rounded(weights / scale[:, None])
    fitted = [(weights, bias - centre @ weights), *rest]
    return {
        "languages": sorted({each.lang for each in cases} - {""}),
        "evidence": cases[0].names,
        "layers": [[_rounded(part).tolist() for part in layer] for layer in fitted],
    }


def _rounded(values: np.ndarray) -> np.ndarray:
    return values.astype(float).round(DIGITS)
