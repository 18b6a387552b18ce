"""Word maps: the Laplacian eigenvectors of a nearest-neighbour graph.

Belkin and Goldsmith (2002), "Using eigenvectors of the bigram graph to infer morpheme identity".

Each word or transform is a vertex, joined to those whose counts of contexts are most like its own.
So "could" is joined to "would" and "might", which also follow "he" and "they". Two eigenvectors of
the graph then give each vertex an x and a y, such that joined vertices lie close together.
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
MIN_COMPONENT_SHARE = 0.1
# Up to this many vertices a dense solver is as quick, and needs no convergence.
DENSE_VERTICES = 500
# Cosines are computed for this many vertices at a time, which keeps them in the cache.
BLOCK_ROWS = 64


def word_map(contexts: csr_array) -> np.ndarray:
    """From contexts[vertex, context], positions[vertex, axis] in the unit square, or NaN."""
    graph = neighbour_graph(contexts)
    _, components = connected_components(graph, directed=False)
    sizes = np.bincount(components)
    # A vertex with no edge, or in too small a component, gets no position.
    placed = np.flatnonzero(sizes[components] > max(1, MIN_COMPONENT_SHARE * sizes.max()))
    positions = np.full((contexts.shape[0], 2), np.nan)
    if placed.size >= MIN_VERTICES:
        positions[placed] = to_unit_square(laplacian_coordinates(graph[placed][:, placed]))
    return positions


def neighbour_graph(contexts: csr_array, nearest: int = NEAREST) -> csr_array:
    """§2.1: join two vertices if either is among the other's nearest, by the cosine of contexts."""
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
    """§2.2: eigenvectors 1 and 2 of D^(-1/2) (D - M) D^(-1/2), premultiplied by D^(-1/2).

    M is the graph, and D holds its degrees. The result is indexed [vertex, axis].
    """
    components, component = connected_components(graph, directed=False)
    if components > 2:
        # Any two vectors that are constant on each component would do. A solver's choice depends
        # on the machine, and may put two components in one spot, so they are set around a circle.
        angles = 2 * np.pi * component / components
        return np.column_stack([np.cos(angles), np.sin(angles)])
    degrees = graph.sum(axis=1)
    scale = diags_array(degrees**-0.5)
    # This is the identity less the Laplacian, so its highest eigenvectors are the ones wanted.
    affinity = scale @ graph @ scale
    # Eigenvector 0 is the same for any graph of these degrees, and is not wanted. In a graph of two
    # components it ties with eigenvector 1, so it cannot be skipped by rank. Subtracting it twice
    # moves its eigenvalue from 1 to -1.
    trivial = np.sqrt(degrees / degrees.sum())[:, None]
    if len(degrees) <= DENSE_VERTICES:
        # The default driver can fail where many eigenvalues tie.
        _, vectors = eigh(affinity.toarray() - 2 * trivial @ trivial.T, driver="evd")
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
