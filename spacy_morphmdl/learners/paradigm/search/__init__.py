"""The search for the stem and the ending of each word that give the shortest description.

cuts.py lists the ways to cut each word, and bootstrap.py picks a first cut. Then code.py is fitted
to the cuts, and moves.py changes the cuts to lower their cost under that code, twice in turn.
To search for prefixes, the words are reversed.
"""

from functools import cached_property

import numpy as np

from ....arrays import best_of, find, firsts, group_ids, group_sum, places_of, starts_of
from ....bits import LN2
from ....lexicon.analysis import Side, orient
from ....lexicon.records import Step
from ..vocabulary import Vocabulary
from .bootstrap import bootstrap
from .code import ParadigmCode, StemTable
from .cuts import Cuts
from .moves import sweep

# The passes over all moves between two fits of the code.
SWEEPS = 2
# A stem that only one word could have is tried if the bootstrap gave it this share of that word.
MIN_SHARE = 0.05


class StemSearch:
    """Runs the search on one side, and holds the cheapest analysis that it found.

    chosen[word]: the word's entry in `cuts`. allowed[entry]: whether the search may choose it.
    """

    def __init__(self, words: Vocabulary, side: Side, seed: int) -> None:
        self.side, self.words = side, words.oriented(side)
        self.cuts = Cuts.of(self.words)
        share = bootstrap(self.cuts)
        self.allowed = self.cuts.safe() & ((share > MIN_SHARE) | (group_sum(self.cuts.stem) > 1))
        self.chosen = best_of(self.cuts.word, share)
        self.code = ParadigmCode.fit(self.cuts, StemTable.of(self.cuts, self.chosen), seed)
        self.trace: list[Step] = []
        self._record("bootstrap", int(np.count_nonzero(self.ending)))
        self._search("search for families")
        self._search("search for families, refitted")

    @property
    def stem(self) -> np.ndarray:
        """The stem of each word, as a node of the words' trie."""
        return self.cuts.stem[self.chosen]

    @property
    def ending(self) -> np.ndarray:
        """The ending of each word, as an index into `cuts.endings`."""
        return self.cuts.ending[self.chosen]

    def endings(self) -> np.ndarray:
        """The text of each word's ending."""
        return np.array(self.cuts.endings, object)[self.ending]

    def shared_endings(self, one: np.ndarray, other: np.ndarray) -> np.ndarray:
        """For pairs of words, how many endings both their stems have; 0 if the stem is the same."""
        stem, width = group_ids(self.stem), len(self.cuts.endings)
        keys, sizes = np.sort(stem * width + self.ending), np.bincount(stem)
        # A stem may have thousands of endings, so only those of the smaller are looked up, once.
        ends = stem[np.stack([one, other])]
        small, large = np.where(sizes[ends[0]] < sizes[ends[1]], ends, ends[::-1])
        pair = group_ids(small, large)
        first = firsts(pair)
        small, large = small[first], large[first]
        owner, place = places_of(sizes[small] * (small != large))
        endings = keys[starts_of(sizes)[small][owner] + place] % width
        return np.bincount(owner, find(keys, large[owner] * width + endings)[1], len(first))[pair]

    def cost(self) -> dict[str, float]:
        """The description length in bits, by part."""
        parts = self.code.parts(self.code.lexicon)
        return {part: float(nats / LN2) for part, nats in parts.items()}

    @cached_property
    def savings(self) -> np.ndarray:
        """The bits that each word's cut saves, against listing the word as a stem of its own."""
        code, lexicon, stem = self.code, self.code.lexicon, self.stem
        row = np.searchsorted(lexicon.stems, stem)
        sums, sizes = (lexicon.stem_ending_matrix @ code.log_odds)[row], lexicon.sizes[row]
        without = code.price_sums(stem, sums - code.log_odds[self.ending], sizes - 1)
        alone = code.price_sums(self.words.trie.whole, 0 * sums + code.log_odds[0], 0 * sizes + 1)
        return (without + alone - code.price_sums(stem, sums, sizes)) / LN2

    def decisions(self) -> dict[str, tuple[str, str, float]]:
        """For each word that was cut, as it is spelled: its stem, and the bits saved."""
        cut, trie = np.flatnonzero(self.ending), self.words.trie
        savings = self.savings[cut].astype(float).round(1).tolist()
        rows = zip(cut.tolist(), trie.texts(self.stem[cut]), savings)
        return {
            orient(trie.words[word], self.side): ("cut", orient(stem, self.side), bits)
            for word, stem, bits in rows
        }

    def _search(self, name: str) -> None:
        cuts, entries, moves = self.cuts, np.flatnonzero(self.allowed), 0
        for _ in range(SWEEPS):
            self.chosen, touched, made = sweep(self.code, self.chosen, entries)
            moves += made
            # Only the moves to or from a stem that this pass touched need a new price.
            stale = np.bincount(touched, minlength=len(cuts.trie)) > 0
            affected = stale[cuts.stem] | stale[self.stem][cuts.word]
            entries = np.flatnonzero(self.allowed & affected)
        self.code = self.code.refit(StemTable.of(cuts, self.chosen))
        self._record(name, moves)

    def _record(self, name: str, moves: int) -> None:
        self.trace.append(Step(name, moves, sum(self.cost().values())))
