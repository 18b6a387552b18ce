"""Word maps: the Laplacian eigenvectors of a nearest-neighbour graph.

Belkin and Goldsmith (2002), "Using eigenvectors of the bigram graph to infer morpheme identity".
"""

import numpy as np
from scipy.linalg import eigh
from scipy.sparse import csr_array, diags_array, vstack
from scipy.sparse.csgraph import connected_components
from scipy.sparse.linalg import aslinearoperator, eigsh

from .elements import strongest

# §2.3: every graph in the paper links the 20 nearest neighbours.
NEAREST = 20
# With fewer vertices, most are among the nearest of all the others.
MIN_VERTICES = 2 * NEAREST
# A component under this share of the largest would take a whole axis, and squeeze all the
# other vertices into one spot on it.
ISLAND_SHARE = 0.1
# Up to this many vertices a dense solver is as quick, and needs no convergence.
DENSE_VERTICES = 500
# Cosines are computed for this many vertices at a time, which keeps them in the cache.
BLOCK_ROWS = 64


def word_map(contexts: csr_array) -> np.ndarray:
    """Place each row of context counts in the unit square; NaN for one that cannot be placed."""
    graph = neighbour_graph(contexts)
    _, components = connected_components(graph, directed=False)
    sizes = np.bincount(components)
    placed = np.flatnonzero(sizes[components] > max(1, ISLAND_SHARE * sizes.max()))
    positions = np.full((contexts.shape[0], 2), np.nan)
    if placed.size >= MIN_VERTICES:
        positions[placed] = to_unit_square(laplacian_coordinates(graph[placed][:, placed]))
    return positions


def neighbour_graph(contexts: csr_array, nearest: int = NEAREST) -> csr_array:
    """§2.1: join two rows if either is among the other's nearest by cosine."""
    lengths = np.sqrt(contexts.multiply(contexts).sum(axis=1))
    unit = csr_array(diags_array(1 / np.maximum(lengths, 1)) @ contexts)
    blocks = []
    for start in range(0, unit.shape[0], BLOCK_ROWS):
        cosines = unit[start : start + BLOCK_ROWS].toarray() @ unit.T
        np.fill_diagonal(cosines[:, start:], 0)
        blocks.append(csr_array(strongest(cosines, cosines > 0, nearest)))
    chosen = vstack(blocks)
    return csr_array(chosen + chosen.T, dtype=float)


def laplacian_coordinates(graph: csr_array) -> np.ndarray:
    """§2.2: eigenvectors 1 and 2 of D^(-1/2) (D - M) D^(-1/2), premultiplied by D^(-1/2)."""
    parts, part = connected_components(graph, directed=False)
    if parts > 2:
        # Any two vectors that are constant on each part would do. A solver's choice depends on
        # the machine, and may put two parts in one spot, so they are set around a circle.
        angles = 2 * np.pi * part / parts
        return np.column_stack([np.cos(angles), np.sin(angles)])
    degrees = graph.sum(axis=1)
    scale = diags_array(degrees**-0.5)
    # The Laplacian's lowest eigenvectors are the highest of this matrix, the identity less it.
    affinity = scale @ graph @ scale
    # A graph in two parts has two of eigenvalue 0, so the trivial one is moved to the far
    # end of the spectrum rather than skipped by its rank.
    trivial = np.sqrt(degrees / degrees.sum())[:, None]
    if len(degrees) <= DENSE_VERTICES:
        _, vectors = eigh(affinity.toarray() - 2 * trivial @ trivial.T)
    else:
        deflation = aslinearoperator(2 * trivial) @ aslinearoperator(trivial.T)
        start = np.random.default_rng(0).random(len(degrees))
        _, vectors = eigsh(aslinearoperator(affinity) - deflation, k=2, which="LA", v0=start)
    return scale @ vectors[:, [-1, -2]]


def to_unit_square(coordinates: np.ndarray) -> np.ndarray:
    """§3.1: stretch each axis from 0 to 1, with its longer tail at 1 whatever its sign was."""
    skew = ((coordinates - coordinates.mean(axis=0)) ** 3).sum(axis=0)
    oriented = np.where(skew < 0, -coordinates, coordinates)
    return (oriented - oriented.min(axis=0)) / np.ptp(oriented, axis=0)
