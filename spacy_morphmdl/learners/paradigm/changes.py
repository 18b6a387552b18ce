"""Finds heads that differ by a change which recurs: haus and häus, pod and pued, stop and stopp."""

from typing import NamedTuple

import numpy as np

from ...arrays import best_of, distinct, firsts, group_ids, group_max, group_sum, order_of, spans
from ..trie import Trie
from .splits import Splits
from .stems import StemSearch

# A change replaces up to this many letters, and leaves from one to this many more after them.
WIDTH, KEPT = 2, 3
# Changes are sought in the stems, less any of so many common endings. So many changes are kept.
ENDINGS, CHANGES = 12, 24
# A frame that more heads share is a crowded corner of the alphabet, not a family.
MAX_FRAME = 30


class Changes(NamedTuple):
    """Pairs of heads, and the number of the change between them. 0 doubles the last letter.

    shares: for each change and each of its two spellings, the share of the heads with that
    spelling which also have the other. Most heads with ä have one with a, but few with o do.
    lift: the log of how much commoner it is than its rival. By chance, a meets o as often as u.
    """

    one: np.ndarray
    other: np.ndarray
    change: np.ndarray
    shares: np.ndarray
    lift: np.ndarray


def find_changes(splits: Splits, search: StemSearch) -> Changes:
    trie, sure = search.words.trie, np.zeros(len(search.words.trie))
    sure[splits.head] = splits.sure
    cuts, usual = search.cuts, np.argsort(-np.bincount(search.ending), kind="stable")[:ENDINGS]
    # A change must lie inside the stem, but the letter after it need not.
    inside = trie.depth[cuts.stem] <= trie.depth[search.stem][cuts.word] + 1
    heads = distinct(np.append(search.stem, cuts.stem[inside & np.isin(cuts.ending, usual)]))
    windows = [
        np.concatenate([_window(trie, heads, kept, width) for width in range(WIDTH + 1)], axis=1)
        for kept in range(1, KEPT + 1)
    ]
    one, other, *spellings = np.concatenate([_alike(window) for window in windows], axis=1)
    head, _, middle, *_ = np.concatenate(windows, axis=1)
    middles, spelling = np.unique(middle, return_inverse=True)
    change = group_ids(*spellings)
    sides = np.searchsorted(middles, np.array(spellings)[:, firsts(change)])
    uses = np.bincount(change, np.minimum(sure[one], sure[other]))
    shares = uses / (np.bincount(spelling, sure[head])[sides] + 3)
    lift = np.log((uses + 1) / (_runner_up(sides, uses) + 1))
    best = np.argsort(-uses * shares.max(0), kind="stable")[:CHANGES]
    rank = np.zeros(len(uses), np.int64)
    rank[best] = 1 + np.arange(len(best))
    changed = np.stack([one, other, rank[change]])[:, (rank[change] > 0) & (group_sum(change) > 2)]

    repeats = trie.letter == trie.letter[trie.parent]
    doubled = np.flatnonzero(repeats & np.isin(trie.parent, heads))
    one, other, change = np.append(changed, [trie.parent[doubled], doubled, 0 * doubled], axis=1)
    shares = np.pad(shares[:, best], ((0, 0), (1, 0))).T
    return Changes(one, other, change, shares, np.append(0, lift[best]))


def _runner_up(sides: np.ndarray, uses: np.ndarray) -> np.ndarray:
    """The uses of the next best change, for whichever of each change's spellings has fewer."""
    spelling, uses = sides.ravel(), np.tile(uses, 2)
    rest = uses.copy()
    rest[best_of(spelling, uses)] = 0
    others = np.where(rest == uses, group_max(spelling, uses), group_max(spelling, rest))
    return others.reshape(2, -1).min(0)


def _alike(window: np.ndarray) -> np.ndarray:
    """Rows of two heads that differ only inside a window, and of what each has there."""
    head, frame, middle, first, last = window[:, order_of(group_ids(window[1], window[2]))]
    frame, index = group_ids(frame), np.arange(len(frame))
    sizes = np.bincount(frame)
    later = np.where(sizes[frame] <= MAX_FRAME, np.cumsum(sizes)[frame] - index - 1, 0)
    a, b = np.repeat(index, later), spans(index + 1, later)
    # A pair is listed under its smallest change only.
    least = (first[a] != first[b]) & (last[a] != last[b])
    a, b = a[least], b[least]
    return np.stack([head[a], head[b], middle[a], middle[b]])


def _window(trie: Trie, heads: np.ndarray, kept: int, width: int) -> np.ndarray:
    """Cut `width` letters out of each head that is long enough, `kept` letters before its end.

    The rows are the head, numbers for what remains and for what was cut out, and the first and the
    last letter cut out. All doublings of a letter are one change, so they share a number.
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
