"""Applies fitted weights to named evidence. The benchmark project fits them."""

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .arrays import blocks

# Each kind of evidence by its name, with a value for each case or one for all.
Evidence = Iterable[tuple[str, ArrayLike]]
# The weights and the biases of each layer.
Layers = list[list[np.ndarray]]


def weigh(network: Mapping[str, Any], evidence: Evidence, cases: int) -> np.ndarray:
    """The log odds of each case."""
    row = {kind: number for number, kind in enumerate(network["evidence"])}
    # Half precision is slower, but a large vocabulary has millions of cases.
    values = np.empty((len(row), cases), np.float32 if cases < 10**6 else np.float16)
    for kind, value in evidence:
        values[row.pop(kind)] = value
    assert not row, f"The weights were fitted to other evidence: {list(row)}"
    layers = layers_of(network, np.float32)
    nats = np.empty(cases, np.float32)
    for some in blocks(cases):
        nats[some] = scores_of(values[:, some].T.astype(np.float32, copy=False), layers)
    return nats


def layers_of(network: Mapping[str, Any], precision: type = float) -> Layers:
    return [[np.array(part, precision) for part in layer] for layer in network["layers"]]


def scores_of(rows: np.ndarray, layers: Layers) -> np.ndarray:
    """For rows[case, kind of evidence], by layers with a ReLU between them."""
    for weights, bias in layers[:-1]:
        rows = rows @ weights
        rows += bias
        np.maximum(rows, 0, out=rows)
    weights, bias = layers[-1]
    return (rows @ weights + bias)[:, 0]
