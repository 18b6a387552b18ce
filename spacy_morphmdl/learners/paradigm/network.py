"""Applies fitted weights to named evidence. The benchmark project fits them."""

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

# Each kind of evidence by its name, with a value for each case or one for all.
Evidence = Iterable[tuple[str, ArrayLike]]

# Cases weighed at once, few enough to stay in the processor's cache.
BLOCK = 4096


def tabulate(evidence: Evidence, cases: int) -> dict[str, np.ndarray]:
    """In half precision, since a large vocabulary has millions of pairs."""
    return {name: np.broadcast_to(np.asarray(value, np.float16), cases) for name, value in evidence}


def weigh(network: Mapping[str, Any], evidence: Evidence, cases: int) -> np.ndarray:
    """The log odds of each case, by layers of weights with a ReLU between them."""
    columns = tabulate(evidence, cases)
    layers = [[np.array(part, np.float32) for part in layer] for layer in network["layers"]]
    nats = np.empty(cases, np.float32)
    for start in range(0, cases, BLOCK):
        rows = slice(start, start + BLOCK)
        values = np.array([columns[kind][rows] for kind in network["evidence"]], np.float32).T
        for weights, bias in layers[:-1]:
            values = np.maximum(values @ weights + bias, 0)
        weights, bias = layers[-1]
        nats[rows] = (values @ weights + bias)[:, 0]
    return nats
