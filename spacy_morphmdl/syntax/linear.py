"""The linear algebra that places words: principal components and ridge regression.

Sparse products are in single precision, which is quicker. Dense ones are in double precision,
because their rounding depends on the machine, and should not show in a saved model.
"""

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array, diags_array

from ..arrays import table

# The further directions and the passes of the randomized search for principal components.
OVERSAMPLING = 12
POWER_ITERATIONS = 3
# Steps of conjugate gradients. More make the word vectors hardly better.
RIDGE_STEPS = 4

Vectors = NDArray[np.float64]


def principal_components(rows: csr_array | Vectors, weights: Vectors, axes: int) -> Vectors:
    """[row, axis]: the rows on the leading right singular vectors of diag(weights) @ rows.

    Sparse rows are first cut down to a few more columns than `axes`, by power iteration from a
    random start. Each axis points to its longer tail, whichever sign the solver gave it.
    """
    if not isinstance(rows, np.ndarray):
        single = rows.astype(np.float32)
        weighted = diags_array(weights**2, dtype=np.float32) @ single
        sketch = np.random.default_rng(0).standard_normal((len(weights), axes + OVERSAMPLING))
        for _ in range(POWER_ITERATIONS):
            sketch = single @ _orthonormal(weighted.T @ sketch.astype(np.float32, copy=False))
        rows = sketch.astype(float)
    scaled = weights[:, None] * rows
    _, directions = np.linalg.eigh(scaled.T @ scaled)
    components = rows @ np.ascontiguousarray(directions[:, : -axes - 1 : -1])
    skew = np.einsum("ij,ij,ij->j", components, components, components)
    return components * np.where(skew < 0, -1, 1)


def _orthonormal(columns: NDArray[np.floating]) -> NDArray[np.float32]:
    """A basis of their span, padded with zeros. On tall matrices it is far quicker than QR."""
    columns = columns.astype(float)
    squares, directions = np.linalg.eigh(columns.T @ columns)
    above_noise = np.where(squares > 1e-10 * squares[-1], squares, np.inf)
    return (columns @ (directions / np.sqrt(above_noise))).astype(np.float32)


def ridge(
    features: csr_array,
    targets: Vectors,
    weights: Vectors,
    penalty: float,
    steps: int = RIDGE_STEPS,
) -> Vectors:
    """[feature, axis]: the B that minimizes Σ weights * (targets - features @ B)² + penalty * B².

    The arguments are features[row, feature], targets[row, axis] and weights[row]. The method is
    conjugate gradients, preconditioned by the diagonal, on all the axes at once.
    """

    def ratios(above: Vectors, below: Vectors) -> Vectors:
        """Zero for an axis that is already solved."""
        return np.divide(above, below, out=np.zeros_like(above), where=below > 0)

    features = features.astype(np.float32)
    transposed = csr_array(features.T @ diags_array(weights, dtype=np.float32))
    diagonal = (weights @ features.power(2) + penalty).astype(np.float32)[:, None]
    residual = transposed @ targets.astype(np.float32)
    coefficients, direction = np.zeros_like(residual), np.zeros_like(residual)
    error = np.zeros_like(residual[0])
    for _ in range(steps):
        scaled = residual / diagonal
        error, previous = np.einsum("ij,ij->j", residual, scaled), error
        direction *= ratios(error, previous)
        direction += scaled
        image = transposed @ (features @ direction)
        image += penalty * direction
        length = ratios(error, np.einsum("ij,ij->j", direction, image))
        coefficients += length * direction
        residual -= length * image
    return coefficients


def unit_rows(vectors: Vectors) -> Vectors:
    # The floor keeps a word at the very centre from taking its direction from rounding errors.
    return vectors / np.maximum(np.linalg.norm(vectors, axis=1, keepdims=True), 1e-9)


def one_hot(columns: NDArray[np.int64]) -> csr_array:
    return table(np.arange(len(columns)), columns, (len(columns), columns.max(initial=0) + 1))
