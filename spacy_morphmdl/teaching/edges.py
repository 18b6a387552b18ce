"""How likely each change is at one edge of a word, by the labels that have the same letters there.

Both edges work alike, so the start is handled backwards, as if it were an end. With the labels
cities → city and pies → pie, the tail "ies" has shown (ies, y) once and (s, "") once.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from functools import lru_cache
from math import log
from typing import NamedTuple

from ..bits import backed_off
from ..lexicon.weights import CACHED_FACTS
from .rewrites import Change

# How many of a word's last letters are compared with the labels', and how many may be taken off.
LONGEST_TAIL, LONGEST_OFF = 7, 10
# The chance that a shorter tail gives counts as this many labels with the longer one.
SMOOTHING = 2
# What a change that no label shows counts as, at most.
UNSEEN = 0.3
# Up to this many letters may come off in a way that no label shows, and so many endings are tried.
NEW_OFF, NEW_ONS = 4, 3
# How many changes are tried on a word, and how many nats one may be behind the likeliest.
MOST_CHANGES, MARGIN = 16, 7.0


class Move(NamedTuple):
    """A change that fits a word: its log chance, how many letters it takes off, what it puts on."""

    log_chance: float
    size: int
    on: str


class Edge:
    """shown: each labelled word with its change. hints: what other evidence counts for."""

    def __init__(self, shown: Iterable[tuple[str, Change]], hints: Mapping[Change, float]) -> None:
        self.changes: Counter[Change] = Counter()
        self.offs: Counter[str] = Counter()
        self.ons: Counter[str] = Counter()
        self._by_tail: dict[str, Counter[Change]] = defaultdict(Counter)
        ons_after: dict[str, Counter[str]] = defaultdict(Counter)
        for word, change in shown:
            off, on = change
            self.changes[change] += 1
            self.offs[off] += 1
            self.ons[on] += 1
            ons_after[word[: len(word) - len(off)][-1:]][on] += 1
            for tail in ("", *tails(word, LONGEST_TAIL)):
                self._by_tail[tail][change] += 1
        self._totals = {tail: table.total() for tail, table in self._by_tail.items()}
        self._size = self.changes.total()
        self._new_ons = {
            letter: [on for on, _ in ons.most_common(NEW_ONS)] for letter, ons in ons_after.items()
        }
        self.weights = {x: self.changes[x] + hints.get(x, 0) for x in (*self.changes, *hints)}
        self._ons_for: dict[str, list[str]] = defaultdict(list)
        for off, on in self.commonest():
            self._ons_for[off].append(on)
        self._altered = tuple({off for off, on in self.changes if off or on})
        self.commonest_ons = sorted({"", *[on for off, on in self.commonest() if off][:1]})
        self.chance = lru_cache(CACHED_FACTS)(self._chance)
        self.moves = lru_cache(CACHED_FACTS // 8)(self._moves)

    def commonest(self) -> list[Change]:
        return sorted(self.weights, key=lambda change: (-self.weights[change], change))

    def may_change(self, word: str) -> bool:
        """Whether any change that a label shows fits a word."""
        return word.endswith(self._altered)

    def known_tail(self, word: str) -> str:
        """The longest tail of a word that a label has too. A change's chance depends on no more."""
        size = 0
        while size < len(word) and word[-size - 1 :] in self._totals:
            size += 1
        return word[len(word) - size :]

    def moves_for(self, word: str, known: str) -> list[Move]:
        """The likeliest changes that fit a word with the `known_tail`, best first."""
        size = max(len(known), NEW_OFF)
        for longer in range(size + 1, min(len(word), LONGEST_OFF) + 1):
            if word[-longer:] in self._ons_for:
                size = longer
        return self.moves(word[-size:])

    def trust(self, change: Change) -> float:
        """How often a change is right for a word that it fits."""
        weight = self.weights.get(change, 0.0)
        return weight / (self._totals.get(change[0], 0) + weight + SMOOTHING)

    def _chance(self, change: Change, known: str) -> float:
        off, on = change
        if len(known) > len(off):
            shorter = self.chance(change, known[1:])
            seen = self._by_tail[known].get(change, 0)
            return backed_off(seen, self._totals[known], shorter, SMOOTHING)
        expected = (self.offs[off] + UNSEEN) * (self.ons[on] + UNSEEN) / (self._size + 1)
        weight = self.weights.get(change, 0.0) + UNSEEN * min(expected, 1)
        return weight / (weight + self._totals.get(off, 0) - self.changes[change] + SMOOTHING)

    def _moves(self, tail: str) -> list[Move]:
        known, moves = self.known_tail(tail), []
        for size, off in enumerate(["", *tails(tail, LONGEST_OFF)]):
            ons = self._ons_for.get(off, [])[:MOST_CHANGES]
            if ons or size <= NEW_OFF:
                ons += ["", *self._new_ons.get(tail[-size - 1 : len(tail) - size], ())]
            for on in dict.fromkeys(ons):
                if not (on and off[:1] == on[0]):
                    moves.append(Move(log(self.chance((off, on), known)), size, on))
        moves.sort(reverse=True)
        return [move for move in moves[:MOST_CHANGES] if move[0] > moves[0][0] - MARGIN]


def tails(word: str, longest: int) -> list[str]:
    return [word[-size:] for size in range(1, min(len(word), longest) + 1)]
