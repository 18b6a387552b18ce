"""Finds heads that differ by a recurring change: haus and häus, stop and stopp, kauf and gekauf."""

from typing import NamedTuple

import numpy as np

from ....arrays import (
    best_of,
    distinct,
    firsts,
    group_ids,
    group_max,
    group_sum,
    lengths_of,
    order_of,
    places_of,
    spans,
    starts_of,
)
from ....words.hashing import Text, ids_of
from ....words.trie import Trie
from ..search import StemSearch
from .splits import Splits

# The most letters that a change replaces.
WIDTH = 2
# The most letters between a change and the end of its head. There is at least one.
KEPT = 3
# The heads that are compared are the stems, and the words without one of this many common endings.
ENDINGS = 12
# How many changes are kept, the best attested first.
CHANGES = 24
# A change at the start replaces up to this many letters, and leaves at least this many.
START_WIDTH, START_KEPT = 4, 3
# How many of those are kept.
START_CHANGES = 12
# A frame is a head with a gap, such as h_us. If more heads fit one, they are alike by chance.
MAX_FRAME = 30


class Changes(NamedTuple):
    """The heads `one[i]` and `other[i]` differ by `change[i]`. Change 0 doubles the last letter.

    shares[change, spelling]: of the heads with one of the change's two spellings, the share that
        also occur with the other. Most heads with ä also occur with a, but few of those with o do.
    lift[change]: the log of how much commoner it is than the next change of the same letters.
        It is near 0 for a chance likeness, where a is swapped for o about as often as for u.
    at_start[change]: whether it changes the first letters, as a prefix does.
    """

    one: np.ndarray
    other: np.ndarray
    change: np.ndarray
    shares: np.ndarray
    lift: np.ndarray
    at_start: np.ndarray


def find_changes(splits: Splits, search: StemSearch, at_start: bool) -> Changes:
    """`at_start` adds the changes of a head's first letters, which are prefixes: kauf, gekauf."""
    trie, confidence = search.words.trie, np.zeros(len(search.words.trie))
    confidence[splits.head] = splits.head_confidence
    cuts, usual = search.cuts, np.argsort(-np.bincount(search.ending), kind="stable")[:ENDINGS]
    # A change lies inside the stem and has a letter after it, so a head may be one letter longer.
    inside = trie.depth[cuts.stem] <= trie.depth[search.stem][cuts.word] + 1
    heads = distinct(np.append(search.stem, cuts.stem[inside & np.isin(cuts.ending, usual)]))
    windows = [
        np.concatenate([_window(trie, heads, kept, width) for width in range(WIDTH + 1)], axis=1)
        for kept in range(1, KEPT + 1)
    ]
    kinds = [_doublings(trie, heads), _recurring(windows, confidence, CHANGES)]
    if at_start:
        starts = _recurring([_first_letters(trie, heads)], confidence, START_CHANGES)
        kinds.append(starts._replace(at_start=~starts.at_start))
    offsets = starts_of(lengths_of(kind.lift for kind in kinds))
    kinds = [kind._replace(change=kind.change + offset) for kind, offset in zip(kinds, offsets)]
    return Changes(*map(np.concatenate, zip(*kinds)))


def _doublings(trie: Trie, heads: np.ndarray) -> Changes:
    """The one change that pairs stop with stopp."""
    repeats = trie.letter == trie.letter[trie.parent]
    doubled = np.flatnonzero(repeats & np.isin(trie.parent, heads))
    unmeasured = np.zeros((1, 2)), np.zeros(1), np.zeros(1, bool)
    return Changes(trie.parent[doubled], doubled, 0 * doubled, *unmeasured)


def _recurring(windows: list[np.ndarray], confidence: np.ndarray, most: int) -> Changes:
    """The `most` best attested changes between the heads that fit one frame of a window."""
    one, other, *spellings = np.concatenate([_alike(window) for window in windows], axis=1)
    head, _, middle, *_ = np.concatenate(windows, axis=1)
    middles, spelling = np.unique(middle, return_inverse=True)
    change = group_ids(*spellings)
    sides = np.searchsorted(middles, np.array(spellings)[:, firsts(change)])
    uses = np.bincount(change, np.minimum(confidence[one], confidence[other]))
    shares = uses / (np.bincount(spelling, confidence[head])[sides] + 3)
    lift = np.log((uses + 1) / (_runner_up(sides, uses) + 1))
    best = np.argsort(-uses * shares.max(0), kind="stable")[:most]
    rank = np.full(len(uses), -1)
    rank[best] = np.arange(len(best))
    kept = (rank[change] >= 0) & (group_sum(change) > 2)
    by_change = shares[:, best].T, lift[best], np.zeros(len(best), bool)
    return Changes(one[kept], other[kept], rank[change[kept]], *by_change)


def _runner_up(sides: np.ndarray, uses: np.ndarray) -> np.ndarray:
    """For a change such as a to ä: the lesser of the uses of a's and of ä's best other change."""
    spelling, uses = sides.ravel(), np.tile(uses, 2)
    rest = uses.copy()
    rest[best_of(spelling, uses)] = 0
    others = np.where(rest == uses, group_max(spelling, uses), group_max(spelling, rest))
    return others.reshape(2, -1).min(0)


def _alike(window: np.ndarray) -> np.ndarray:
    """The pairs of heads that fit one frame. The rows are the two heads and their two middles."""
    head, frame, middle, first, last = window[:, order_of(group_ids(window[1], window[2]))]
    frame, index = group_ids(frame), np.arange(len(frame))
    sizes = np.bincount(frame)
    later = np.where(sizes[frame] <= MAX_FRAME, np.cumsum(sizes)[frame] - index - 1, 0)
    a, b = np.repeat(index, later), spans(index + 1, later)
    # Middles that begin or end alike are left out, since a narrower window has the same pair:
    # haus and häus differ by a and ä, and are not listed again under au and äu.
    least = (first[a] != first[b]) & (last[a] != last[b])
    a, b = a[least], b[least]
    return np.stack([head[a], head[b], middle[a], middle[b]])


def _window(trie: Trie, heads: np.ndarray, kept: int, width: int) -> np.ndarray:
    """Cut `width` letters out of each head that is long enough, `kept` letters before its end.

    The rows are the head (haus), an id of its frame (h_us), an id of the middle that was cut out
    (a), and that middle's first and last letter. All middles that double a letter share one id.
    """
    heads = heads[trie.depth[heads] > kept + width]
    node, base = heads, trie.alphabet + 1
    first = last = middle = end = 0 * heads
    for _ in range(kept):
        first = trie.letter[node]
        node, end = trie.parent[node], end * base + first
    for step in range(width):
        first = trie.letter[node]
        node, middle, last = trie.parent[node], middle * base + first, last if step else first
    if width == 1:
        middle = np.where(middle == trie.letter[node], trie.alphabet, middle)
    return np.stack([heads, node * base**KEPT + end, middle, first, last])


def _first_letters(trie: Trie, heads: np.ndarray) -> np.ndarray:
    """Cut up to START_WIDTH letters off the start of each head. The rows are those of `_window`."""
    widths = np.clip(trie.depth[heads] - START_KEPT + 1, 0, START_WIDTH + 1)
    owner, width = places_of(widths)
    head, word = heads[owner], trie.example[heads[owner]]
    start, middle = starts_of(trie.lengths)[word], trie.node(word, width)
    rest = Text("".join(trie.words)).hashes(start + width, start + trie.depth[head])
    # The whole start stands in the row of its first letter, so `_alike` keeps the pairs of starts
    # that begin alike, such as me and mem.
    return np.stack([head, ids_of(rest), middle, middle, trie.letter[middle]])
