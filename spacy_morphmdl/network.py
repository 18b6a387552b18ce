"""Applies a small fitted network to named features. The benchmark project fits the networks."""

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .arrays import blocks
from .fitted import needs_refit

# Each feature's name, with its value for each case or one value for all.
NamedFeatures = Iterable[tuple[str, ArrayLike]]
# Under "evidence" the names of its inputs, in order, and under "layers" its Layers as lists.
Network = Mapping[str, Any]
# The weights and the biases of each layer.
Layers = list[list[np.ndarray]]


def log_odds(network: Network, features: NamedFeatures, cases: int) -> np.ndarray:
    """The network's output for each case."""
    row = {name: index for index, name in enumerate(network["evidence"])}
    # Half precision is slower, but a large vocabulary has millions of cases.
    values = np.empty((len(row), cases), np.float32 if cases < 10**6 else np.float16)
    for name, value in features:
        if name not in row:
            raise needs_refit(f"The weights were not fitted to the feature {name!r}")
        values[row.pop(name)] = value
    if row:
        raise needs_refit(f"The weights expect the feature {min(row)!r}, which was not computed")
    layers = layers_of(network, np.float32)
    nats = np.empty(cases, np.float32)
    for some in blocks(cases):
        nats[some] = scores_of(values[:, some].T.astype(np.float32, copy=False), layers)
    return nats


def layers_of(network: Network, precision: type = float) -> Layers:
    return [[np.array(part, precision) for part in layer] for layer in network["layers"]]


def scores_of(rows: np.ndarray, layers: Layers) -> np.ndarray:
    """The output for each of rows[case, feature], through layers with a ReLU between them."""
    for weights, bias in layers[:-1]:
        rows = rows @ weights
        rows += bias
        # Against a row of zeros, which is twice as quick as against the number 0.
        np.maximum(rows, np.zeros_like(bias), out=rows)
    weights, bias = layers[-1]
    return (rows @ weights + bias)[:, 0]
