"""Spelling rules as edits near the end of a stem, and what applying them costs."""

from collections.abc import Callable
from dataclasses import replace
from functools import cache
from typing import NamedTuple

import numpy as np

from ...arrays import distinct, number, spans
from ...bits import backed_off
from ..trie import Trie
from .cuts import MIN_STEM, Cuts

# An edit replaces up to this many letters, and leaves up to as many after them (atend, atiend).
REACH = 2
# The weight, in words, of the wider context that a rule's probability backs off to.
BACKOFF = 3
PRIOR_USE = 0.05


class Edit(NamedTuple):
    """Puts the letters `new` for `old`, `kept` letters before the end. See `window` for codes."""

    kept: int
    old: int
    new: int

    def reversed(self) -> "Edit":
        return Edit(self.kept, self.new, self.old)


class Window(NamedTuple):
    """Stems with some letters cut out: a number for what remains, and one for those letters."""

    stem: np.ndarray
    frame: np.ndarray
    middle: np.ndarray
    first: np.ndarray
    last: np.ndarray


def window(trie: Trie, stems: np.ndarray, kept: int, width: int) -> Window:
    """Open `width` letters of each stem that is long enough, `kept` letters before its end.

    A single letter that repeats the one before it has a code of its own, so that all doublings are
    one edit. `first` and `last` are the letters at the window's edges.
    """
    stems = stems[trie.depth[stems] - width >= max(MIN_STEM, kept + 1)]
    base, head, tail = trie.alphabet + 1, stems, 0 * stems
    first = last = middle = 0 * stems
    for _ in range(kept):
        first = trie.letter[head]
        head, tail = trie.parent[head], tail * base + first
    for place in range(width):
        first = trie.letter[head]
        head, middle, last = trie.parent[head], middle * base + first, last if place else first
    if width == 1:
        middle = np.where(middle == trie.letter[head], trie.alphabet, middle)
    return Window(stems, head * base**REACH + tail, middle, first, last)


def matcher(trie: Trie, stems: np.ndarray) -> Callable[[int, int], tuple[np.ndarray, np.ndarray]]:
    """A search for the stems that have given letters in a given place, and for their frames."""
    opened = cache(lambda kept, width: window(trie, stems, kept, width)[:3])

    def matches(kept: int, middle: int) -> tuple[np.ndarray, np.ndarray]:
        stem, frame, letters = opened(kept, (middle > 0) + (middle > trie.alphabet))
        found = np.flatnonzero(letters == middle)
        return stem[found], frame[found]

    return matches


def with_edits(cuts: Cuts, edits: list[Edit], stems: np.ndarray) -> Cuts:
    """Add the readings in which a base with an ending is one of `stems`, edited."""
    ended = np.flatnonzero(cuts.ending > 0)
    ended = ended[np.argsort(cuts.base[ended], kind="stable")]
    bases, first, uses = np.unique(cuts.base[ended], return_index=True, return_counts=True)
    entries, targets, rules = [np.arange(len(cuts))], [cuts.stem], [cuts.rule]
    among_stems, among_bases = matcher(cuts.trie, stems), matcher(cuts.trie, bases)
    for rule, (kept, old, new) in enumerate(edits, 1):
        stem, stem_frame = among_stems(kept, old)
        base, base_frame = among_bases(kept, new)
        _, of_stem, of_base = np.intersect1d(stem_frame, base_frame, True, return_indices=True)
        at = np.searchsorted(bases, base[of_base])
        entries.append(ended[spans(first[at], uses[at])])
        targets.append(np.repeat(stem[of_stem], uses[at]))
        rules.append(np.full(uses[at].sum(), rule))
    more = cuts.take(np.concatenate(entries))
    return replace(more, stem=np.concatenate(targets), rule=np.concatenate(rules))


class RuleCode:
    """Prices each entry's rule, or lack of one, given the stem's last letters and the ending."""

    def __init__(self, cuts: Cuts, edits: list[Edit]) -> None:
        self.cuts, trie = cuts, cuts.trie
        matches = matcher(trie, distinct(cuts.stem))
        applicable = np.zeros(len(trie), np.int64)
        for kept, old in dict.fromkeys((edit.kept, edit.old) for edit in edits):
            applicable *= 2
            applicable[matches(kept, old)[0]] += 1
            applicable = number(applicable)
        context = np.zeros(len(cuts), np.int64)
        self.contexts = []
        for detail in (
            applicable[cuts.stem],
            cuts.onsets(1)[cuts.ending],
            trie.letter[cuts.stem],
            trie.tail[cuts.stem],
            cuts.ending,
        ):
            context = number(context, detail)
            self.contexts.append((context, number(context, cuts.rule)))

    def nats(self, chosen: np.ndarray) -> np.ndarray:
        """Estimated from the stems with several words, and never from the entry itself."""
        cuts = self.cuts
        seen = chosen[np.bincount(cuts.stem[chosen])[cuts.stem[chosen]] > 1]
        own = np.bincount(seen, minlength=len(cuts))
        chance = np.where(cuts.rule > 0, PRIOR_USE, 1 - PRIOR_USE)
        for context, outcome in self.contexts:
            alike = np.bincount(outcome[seen], minlength=len(cuts))[outcome] - own
            total = np.bincount(context[seen], minlength=len(cuts))[context] - own
            chance = backed_off(alike, total, chance, BACKOFF)
        return -np.log(chance)
