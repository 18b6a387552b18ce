import numpy as np
import pytest
from scipy.linalg import block_diag, eigh
from scipy.sparse import csr_array
from scipy.spatial.distance import pdist

from spacy_morphmdl.syntax import maps
from spacy_morphmdl.syntax.elements import strongest


def random_contexts(rows, seed=0, columns=30):
    return np.random.default_rng(seed).poisson(3, (rows, columns)).astype(float)


def test_strongest_agrees_with_sorting():
    rng = np.random.default_rng(0)
    values, among = rng.integers(0, 4, (50, 9)).astype(float), rng.random((50, 9)) < 0.6
    for count in (1, 3, 20):
        for row, allowed, marked in zip(values, among, strongest(values, among, count)):
            best = sorted(np.flatnonzero(allowed), key=lambda column: -row[column])[:count]
            assert list(np.flatnonzero(marked)) == sorted(best)


def test_graph_agrees_with_brute_force(monkeypatch):
    monkeypatch.setattr(maps, "BLOCK_ROWS", 16)
    contexts = random_contexts(40)
    unit = contexts / np.linalg.norm(contexts, axis=1, keepdims=True)
    expected = np.zeros((40, 40))
    for row in range(40):
        for other in np.argsort(-unit @ unit[row])[1:6]:
            expected[row, other] = expected[other, row] = 1
    assert (maps.neighbour_graph(csr_array(contexts), 5).toarray() == expected).all()


@pytest.mark.parametrize("dense_vertices", [0, 500])
def test_coordinates_solve_the_laplacian(monkeypatch, dense_vertices):
    monkeypatch.setattr(maps, "DENSE_VERTICES", dense_vertices)
    graph = maps.neighbour_graph(csr_array(random_contexts(90)))
    degrees = np.diag(graph.sum(axis=1))
    _, expected = eigh(degrees - graph.toarray(), degrees)
    assert abs(maps.laplacian_coordinates(graph)) == pytest.approx(abs(expected[:, 1:3]))


def test_the_sign_of_an_eigenvector_changes_nothing():
    coordinates = np.random.default_rng(0).normal(size=(30, 2))
    square = maps.to_unit_square(coordinates)
    assert square.min(axis=0).tolist() == [0, 0] and square.max(axis=0).tolist() == [1, 1]
    for signs in ([-1, 1], [1, -1], [-1, -1]):
        assert (maps.to_unit_square(coordinates * signs) == square).all()


@pytest.mark.parametrize("dense_vertices", [0, 500])
@pytest.mark.parametrize("parts", [2, 3, 5])
def test_each_part_of_a_disconnected_graph_has_its_own_place(monkeypatch, dense_vertices, parts):
    monkeypatch.setattr(maps, "DENSE_VERTICES", dense_vertices)
    contexts = block_diag(*(random_contexts(40, seed) for seed in range(parts)))
    positions = maps.word_map(csr_array(contexts))[:, : parts - 1].reshape(parts, 40, -1)
    assert np.ptp(positions, axis=1).max() < 1e-6
    assert np.linalg.norm(positions[0, 0] - positions[1:, 0], axis=1).min() > 0.1


def test_no_two_parts_of_a_graph_in_many_parts_share_a_spot():
    contexts = block_diag(*(random_contexts(25, seed) for seed in range(6)))
    assert pdist(maps.word_map(csr_array(contexts))[::25]).min() > 0.4


def test_islands_and_rows_without_context_are_left_off_the_map():
    mainland = random_contexts(300)
    contexts = block_diag(mainland, random_contexts(25), np.zeros((1, 1)))
    positions = maps.word_map(csr_array(contexts))
    assert np.isnan(positions[300:]).all()
    assert positions[:300] == pytest.approx(maps.word_map(csr_array(mainland)))
