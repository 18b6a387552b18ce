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


def tabulate(evidence: Evidence, cases: int) -> dict[str, np.ndarray]:
    """In half precision, since a large vocabulary has millions of pairs."""
    return {name: np.broadcast_to(np.asarray(value, np.float16), cases) for name, value in evidence}


def weigh(network: Mapping[str, Any], evidence: Evidence, cases: int) -> np.ndarray:
    """The log odds of each case."""
    columns = tabulate(evidence, cases)
    layers = layers_of(network, np.float32)
    nats = np.empty(cases, np.float32)
    for rows in blocks(cases):
        values = np.array([columns[kind][rows] for kind in network["evidence"]], np.float32).T
        nats[rows] = scores_of(values, layers)
    return nats


def layers_of(network: Mapping[str, Any], precision: type = float) -> Layers:
    return [[np.array(part, precision) for part in layer] for layer in network["layers"]]


def scores_of(rows: np.ndarray, layers: Layers) -> np.ndarray:
    """For rows[case, kind of evidence], by layers with a ReLU between them."""
    for weights, bias in layers[:-1]:
        rows = np.maximum(rows @ weights + bias, 0)
    weights, bias = layers[-1]
    return (rows @ weights + bias)[:, 0]
