"""Fits the networks that the package applies, in the layout that it reads."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from scipy.linalg import block_diag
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

from spacy_morphmdl.arrays import spans, starts_of
from spacy_morphmdl.network import NamedFeatures, layers_of
from spacy_morphmdl.teaching.fitting import softmax

BATCH, LEARNING_RATE, DECAY = 512, 4e-3, 0.05
DIGITS = 4
NETWORKS = 3
NOISE_POOL = 2**23


class Cases(NamedTuple):
    """Examples from one corpus: a row of features for each, and the share of it that is true.

    sizes: where each example is a choice among several rows, how many it has.
    """

    lang: str
    names: list[str]
    rows: np.ndarray
    truth: np.ndarray
    sizes: np.ndarray | None = None

    @classmethod
    def of(
        cls, lang: str, features: NamedFeatures, size: int, drawn: np.ndarray, truth: np.ndarray
    ) -> "Cases":
        columns = tabulate(features, size)
        return cls(lang, list(columns), np.stack([c[drawn] for c in columns.values()], 1), truth)


def tabulate(features: NamedFeatures, cases: int) -> dict[str, np.ndarray]:
    """In half precision, since a fit holds the features of many corpora."""
    return {name: np.broadcast_to(np.asarray(value, np.float16), cases) for name, value in features}


def fit_network(
    cases: Sequence[Cases], hidden: Sequence[int], steps: int, noise: float, seed: int = 0
) -> dict[str, Any]:
    """Noise on the features, in standard deviations, keeps them from telling the corpora apart."""
    rows = np.concatenate([each.rows for each in cases], dtype=np.float32)
    truth = np.concatenate([each.truth for each in cases], dtype=np.float32)[:, None]
    sizes = np.concatenate([each.sizes for each in cases]) if cases[0].sizes is not None else None
    centre, scale = rows.mean(0, float), rows.std(0, float) + 1e-3
    rows -= centre
    rows /= scale

    fix_random_seed(seed)
    # numpy multiplies these small matrices much faster than thinc's own library does.
    set_current_ops(NumpyOps(use_blis=False))
    rng, layers = np.random.default_rng(seed), [*map(Relu, hidden), Linear(1)]
    model = chain(*layers).initialize(rows[:1], truth[:1])
    optimizer = Adam(warmup_linear(LEARNING_RATE, 100, steps), L2=DECAY, use_averages=False)
    starts = np.arange(len(rows)) if sizes is None else starts_of(sizes)
    # Drawing new noise for each batch would take as long as the rest of its step.
    noises = noise * rng.standard_normal(NOISE_POOL, np.float32)
    for _ in range(steps):
        drawn = rng.integers(len(starts), size=BATCH)
        batch = drawn if sizes is None else spans(starts[drawn], sizes[drawn])
        inputs = rows[batch]
        inputs += noises[rng.integers(NOISE_POOL - inputs.size) :][: inputs.size].reshape(
            inputs.shape
        )
        nats, backprop = model.begin_update(inputs)
        chances = expit(nats) if sizes is None else softmax(nats[:, 0], sizes[drawn])[1][:, None]
        backprop((chances - truth[batch]) / BATCH)
        model.finish_update(optimizer)
        optimizer.step_schedules()

    # The first layer takes the scaling into itself.
    (weights, bias), *rest = [(layer.get_param("W").T, layer.get_param("b")) for layer in layers]
    weights = _rounded(weights / scale[:, None])
    fitted = [(weights, bias - centre @ weights), *rest]
    return {
        "languages": sorted({each.lang for each in cases} - {""}),
        "evidence": cases[0].names,
        "layers": _listed(fitted),
    }


def fit_networks(
    cases: Sequence[Cases], hidden: Sequence[int], steps: int, noise: float
) -> dict[str, Any]:
    """The mean of several small networks carries over to new languages better than a large one."""
    return mean_of([fit_network(cases, hidden, steps, noise, seed) for seed in range(NETWORKS)])


def mean_of(networks: Sequence[dict[str, Any]]) -> dict[str, Any]:
    """One network that holds these side by side, and gives the mean of their log odds."""
    first, *inner, last = (list(zip(*layers)) for layers in zip(*map(layers_of, networks)))
    layers = [
        (np.hstack(first[0]), np.hstack(first[1])),
        *((block_diag(*weights), np.hstack(biases)) for weights, biases in inner),
        (np.vstack(last[0]) / len(networks), np.mean(last[1], 0)),
    ]
    return networks[0] | {"layers": _listed(layers)}


def _listed(layers: Sequence[Sequence[np.ndarray]]) -> list[list[Any]]:
    return [[_rounded(part).tolist() for part in layer] for layer in layers]


def _rounded(values: np.ndarray) -> np.ndarray:
    return values.astype(float).round(DIGITS)
