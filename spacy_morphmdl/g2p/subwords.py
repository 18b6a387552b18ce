"""Lexicon induction: the loop of Table 1."""

from collections.abc import Iterator

import numpy as np

from ..arrays import xlogx_each
from .parses import Parses
from .spans import MAX_LETTERS, SINGLETON_COUNT, Spans

# Step 6's "sufficiently small", as a share of the description length.
_CONVERGED = 0.02


def induce_subwords(alignments: Parses, threshold: int) -> Iterator[tuple[Parses, float]]:
    """The lexicon of single letters, then each that shortens the description, with its bits."""
    spans = Spans(alignments)
    path = spans.viterbi(spans.is_singleton.astype(float))
    counts = spans.count(path)
    bits = parse_bits(counts)
    yield spans.parses(path), bits
    while True:
        counts, path = _reestimate_and_parse(spans, counts)  # Steps 1 and 2
        counts = counts + _merges(spans, path, threshold)  # Step 3
        counts, path = _reestimate_and_parse(spans, counts)  # Step 4
        counts = np.where(spans.count(path) > 0, counts, 0)  # Step 5
        earlier, bits = bits, parse_bits(spans.count(path))
        if bits < earlier:
            yield spans.parses(path), bits
        if earlier - bits <= _CONVERGED * earlier:  # Step 6
            return


def joint_entropy(counts: np.ndarray) -> float:
    """Equation (1): H(G, P), in bits for each pair of the parses."""
    return float(-xlogx_each(counts / counts.sum()).sum())


def parse_bits(counts: np.ndarray) -> float:
    """H(G, P) times the number of pairs. The entropy alone rises as pairs grow longer and fewer."""
    return float(counts.sum() * joint_entropy(counts))


def merge_bits(
    counts: np.ndarray, lefts: np.ndarray, rights: np.ndarray, together: np.ndarray
) -> np.ndarray:
    """The change in description length if `together` adjacent pairs became one, for each merge."""

    def loss(count: np.ndarray, taken: np.ndarray) -> np.ndarray:
        return xlogx_each(count) - xlogx_each(np.maximum(count - taken, 0))

    parts = np.where(
        lefts == rights,
        loss(counts[lefts], 2 * together),
        loss(counts[lefts], together) + loss(counts[rights], together),
    )
    return parts - xlogx_each(together) - loss(counts.sum(), together)


def _reestimate_and_parse(spans: Spans, counts: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The counts after two rounds of forward-backward, and the Viterbi parses under them."""

    def probabilities(counts: np.ndarray) -> np.ndarray:
        counts = np.maximum(counts, SINGLETON_COUNT * spans.is_singleton)
        return counts / counts.sum()

    lattice = spans.lattice.only(np.flatnonzero(probabilities(counts)[spans.lattice.labels]))
    for _ in range(2):
        counts = lattice.expected_counts(probabilities(counts))
    return counts, spans.viterbi(probabilities(counts))


def _merges(spans: Spans, path: np.ndarray, threshold: int) -> np.ndarray:
    """The counts of the pairs to add: adjacent over `threshold` times, and cheaper when joined."""
    entries, labels = spans.lattice.entries, spans.lattice.labels
    left, right = path[:-1], path[1:]
    short = spans.sizes[left] + spans.sizes[right] <= MAX_LETTERS
    joinable = short & (entries[left] == entries[right])
    left, right = left[joinable], right[joinable]

    counts = spans.count(path)
    adjacencies = labels[left] * len(counts) + labels[right]
    _, examples, together = np.unique(adjacencies, return_index=True, return_counts=True)
    left, right = left[examples], right[examples]
    joined = labels[spans.join(left, right)]
    change = merge_bits(counts, labels[left], labels[right], together)
    added = (together > threshold) & (change < 0) & (counts[joined] == 0)
    return np.bincount(joined[added], together[added], len(counts))
