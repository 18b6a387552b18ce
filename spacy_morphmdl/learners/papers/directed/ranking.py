"""§3.1: the best sub-hypotheses, by a beam search over sets of suffixes."""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array

from ....arrays import lengths_of, places_of, table, xlogx_each
from .prior import Tally, prior_bits, stem_length_bits, suffix_length_bits

# "We only consider sub-hypotheses which have at least two stems and two suffixes."
MIN_STEMS = MIN_SUFFIXES = 2


class SubHypothesis(NamedTuple):
    """A filled paradigm, and the bits that it saves over its counter-hypothesis."""

    suffixes: tuple[str, ...]
    stems: tuple[str, ...]
    score: float

    def breaks(self) -> dict[str, str]:
        """A word that two pairings spell keeps the shorter stem."""
        stems = sorted(self.stems, key=len, reverse=True)
        return {stem + suffix: stem for stem in stems for suffix in self.suffixes}


class _Node(NamedTuple):
    suffixes: tuple[int, ...]
    score: float


def best_sub_hypotheses(
    words: Sequence[str], count: int, min_stem_length: int
) -> list[SubHypothesis]:
    """The `count` best, from a beam as wide, which stops at the first size that adds none."""
    graph = _SuffixGraph(words, min_stem_length)
    best: list[_Node] = []
    beam = graph.commonest_suffixes(count)
    while beam:
        beam = _top((child for node in beam for child in graph.children(node, count)), count)
        widened = _top(best + beam, count)
        if widened == best:
            break
        best = widened
    return [graph.sub_hypothesis(node) for node in best]


def _top(nodes: Iterable[_Node], count: int) -> list[_Node]:
    distinct = {node.suffixes: node for node in nodes}
    return sorted(distinct.values(), key=lambda node: (-node.score, node.suffixes))[:count]


class _SuffixGraph:
    """Which stem takes which suffix, as a sparse table. Its nodes are sets of columns."""

    def __init__(self, words: Sequence[str], min_stem_length: int) -> None:
        pairings = _shared_pairings(words, min_stem_length)
        self.stems, rows = _numbered([stem for stem, _ in pairings])
        self.suffixes, columns = _numbered([suffix for _, suffix in pairings])
        self.suffixes_of = table(rows, columns, (len(self.stems), len(self.suffixes)))
        self.stems_of = self.suffixes_of.T.tocsr()

        morphs = self.stems + self.suffixes
        lengths = lengths_of(morphs)
        alphabet, letters = _numbered("".join(morphs))
        owners, _ = places_of(lengths)
        spelling = table(owners, letters, (len(morphs), len(alphabet)))
        split = len(self.stems)
        self.stem_lengths, self.suffix_lengths = lengths[:split], lengths[split:]
        self.stem_letters, self.suffix_letters = spelling[:split], spelling[split:]

    def commonest_suffixes(self, count: int) -> list[_Node]:
        """One suffix is not yet a sub-hypothesis, so the beam starts from those with most stems."""
        order = np.argsort(-np.diff(self.stems_of.indptr), kind="stable")
        return [_Node((int(suffix),), 0.0) for suffix in order[:count]]

    def children(self, node: _Node, count: int) -> list[_Node]:
        """The best of the nodes that have one suffix more."""
        stems = self._stems(node)
        takers = self.suffixes_of[stems].T.tocsr()
        added = np.setdiff1d(np.flatnonzero(np.diff(takers.indptr) >= MIN_STEMS), node.suffixes)
        if not len(added):
            return []
        scores = self._scores(list(node.suffixes), stems, added, takers[added])
        return [
            _Node(tuple(sorted((*node.suffixes, int(added[child])))), float(scores[child]))
            for child in np.argsort(-scores, kind="stable")[:count]
        ]

    def sub_hypothesis(self, node: _Node) -> SubHypothesis:
        suffixes = tuple(self.suffixes[suffix] for suffix in node.suffixes)
        stems = tuple(self.stems[stem] for stem in self._stems(node))
        return SubHypothesis(suffixes, stems, node.score)

    def _stems(self, node: _Node) -> np.ndarray:
        taken = self.stems_of[list(node.suffixes)].indices
        return np.flatnonzero(np.bincount(taken) == len(node.suffixes))

    def _scores(
        self, held: list[int], stems: np.ndarray, added: np.ndarray, takers: csr_array
    ) -> np.ndarray:
        """log2 of Pr(h) / Pr(counter), for the `held` suffixes with each `added` one in turn.

        Row i of `takers` marks those of `stems` that take suffix `added[i]`.
        """
        stem_count, suffix_count = np.diff(takers.indptr), len(held) + 1
        held_letters = csr_array(np.ones((len(added), len(held)))) @ self.suffix_letters[held]
        suffix_letters = held_letters + self.suffix_letters[added]
        stem_letters = takers @ self.stem_letters[stems]
        word_letters = stem_letters * suffix_count + suffix_letters.multiply(stem_count[:, None])

        lengths = self.stem_lengths[stems]
        held_lengths, added_lengths = self.suffix_lengths[held], self.suffix_lengths[added]
        morph_length_bits = (
            takers @ stem_length_bits(lengths)
            + suffix_length_bits(held_lengths).sum()
            + suffix_length_bits(added_lengths)
        )
        added_words = lengths[takers.indices] + np.repeat(added_lengths, stem_count)
        word_length_bits = (
            takers @ stem_length_bits(lengths[:, None] + held_lengths).sum(axis=1)
            + np.add.reduceat(stem_length_bits(added_words), takers.indptr[:-1])
            + suffix_length_bits(0)
        )
        cut = _one_paradigm_bits(
            stem_count, suffix_count, morph_length_bits, stem_letters + suffix_letters
        )
        whole = _one_paradigm_bits(stem_count * suffix_count, 1, word_length_bits, word_letters)
        return whole - cut


def _one_paradigm_bits(
    stems: np.ndarray, suffixes: int, length_bits: np.ndarray, letters: csr_array
) -> np.ndarray:
    starts = letters.indptr[:-1]
    total = np.add.reduceat(letters.data, starts)
    letter_xlogx = np.add.reduceat(xlogx_each(letters.data), starts)
    return prior_bits(Tally(stems, suffixes, length_bits, total, letter_xlogx, xlogx_each(stems)))


def _shared_pairings(words: Sequence[str], min_stem_length: int) -> list[tuple[str, str]]:
    """Every way to cut a word, but for stems and suffixes too rare for a sub-hypothesis."""
    pairings = [
        (word[:cut], word[cut:]) for word in words for cut in range(min_stem_length, len(word) + 1)
    ]
    suffixes_taken = Counter(stem for stem, _ in pairings)
    pairings = [pair for pair in pairings if suffixes_taken[pair[0]] >= MIN_SUFFIXES]
    takers = Counter(suffix for _, suffix in pairings)
    return [pair for pair in pairings if takers[pair[1]] >= MIN_STEMS]


def _numbered(items: Sequence[str]) -> tuple[list[str], np.ndarray]:
    """The distinct items in order, and the place of each item among them."""
    places = {item: place for place, item in enumerate(sorted(set(items)))}
    return list(places), np.array([places[item] for item in items], dtype=int)
