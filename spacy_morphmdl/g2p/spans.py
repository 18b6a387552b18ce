"""All the ways to cut aligned entries into subwords."""

import numpy as np

from ..arrays import find, places_of, starts_of
from .lattice import Lattice
from .parses import Parses

# The longest subword that the paper reports.
MAX_LETTERS = 8
# Single letters are never deleted, so that every word has a parse. They keep at least this count.
SINGLETON_COUNT = 0.01


class Spans:
    """Every stretch of the alignments that could be a subword, as an edge of one lattice.

    An edge covers `sizes[edge]` letters from `starts[edge]`. Stretches with the same letters and
    phonemes share a label, which indexes the sorted `fingerprints`.
    """

    def __init__(self, alignments: Parses) -> None:
        self._alignments = alignments
        entries, places = places_of(alignments.lengths)
        by_depth = np.argsort(places, kind="stable")
        rows, extra = places_of(np.minimum(places[by_depth] + 1, MAX_LETTERS))
        lasts = by_depth[rows]
        self.starts, self.sizes = lasts - extra, extra + 1
        self.fingerprints, self._examples, labels = np.unique(
            alignments.fingerprints(self.starts, lasts + 1), return_index=True, return_inverse=True
        )
        self.is_singleton = self.sizes[self._examples] == 1
        # An entry has one node more than it has letters.
        firsts, entry = starts_of(alignments.lengths + 1), entries[lasts]
        self.lattice = Lattice(
            firsts=firsts,
            lasts=firsts + alignments.lengths,
            entries=entry,
            sources=self.starts + entry,
            targets=lasts + 1 + entry,
            depths=places[lasts] + 1,
            labels=labels,
        )

    def join(self, left: np.ndarray, right: np.ndarray) -> np.ndarray:
        """The edge over two adjacent ones. Edges with the same end stand in order of size."""
        return right + self.sizes[left]

    def viterbi(self, probabilities: np.ndarray) -> np.ndarray:
        """The edges of each entry's best parse into the labels that have a probability."""
        edges = np.flatnonzero(probabilities[self.lattice.labels] > 0)
        return edges[self.lattice.only(edges).best_paths(probabilities)]

    def count(self, path: np.ndarray) -> np.ndarray:
        return np.bincount(self.lattice.labels[path], minlength=len(self.fingerprints))

    def parses(self, path: np.ndarray) -> Parses:
        """A path as parses, whose lexicon is the single letters and the pairs that it uses."""
        lexicon = np.flatnonzero(self.is_singleton | (self.count(path) > 0))
        starts, sizes = self.starts[self._examples[lexicon]], self.sizes[self._examples[lexicon]]
        rows, places = places_of(sizes)
        parts = self._alignments.tokens[starts[rows] + places]
        pairs = Parses(self._alignments.pairs, parts, sizes).joined()
        tokens = lexicon.searchsorted(self.lattice.labels[path])
        return Parses(pairs, tokens, np.bincount(self.lattice.entries[path]))


class SubwordParser:
    """Cuts new alignments into the subwords of a finished lexicon."""

    def __init__(self, subwords: Parses) -> None:
        self._pairs = subwords.pairs
        tokens = np.arange(len(self._pairs))
        lexicon = Parses(self._pairs, tokens, np.ones_like(tokens))
        self._fingerprints, self._tokens = np.unique(
            lexicon.fingerprints(tokens, tokens + 1), return_index=True
        )
        counts = np.maximum(np.bincount(subwords.tokens, minlength=len(tokens)), SINGLETON_COUNT)
        self._probabilities = counts / counts.sum()

    def __call__(self, alignments: Parses) -> Parses:
        spans = Spans(alignments)
        places, found = find(self._fingerprints, spans.fingerprints)
        token_of = self._tokens[places]
        path = spans.viterbi(self._probabilities[token_of] * found)
        tokens = token_of[spans.lattice.labels[path]]
        return Parses(self._pairs, tokens, np.bincount(spans.lattice.entries[path]))
