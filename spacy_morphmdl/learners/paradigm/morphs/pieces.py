"""How likely each cut is, if words are chains of the pieces that the other words were cut into."""

from collections import Counter

import numpy as np
from scipy.special import entr, logit

from ....arrays import distinct, starts_of
from ....words.forms import split_at
from ....words.hashing import Table, Text
from ....words.trie import Trie

MAX_PIECE = 10
# The chance that a piece is new, and that a new one has a further letter.
NEW, GOES_ON = 0.2, 0.7


def piece_nats(trie: Trie, made: np.ndarray) -> np.ndarray:
    """The log odds of a cut at each of `trie.cuts()`, given those that are `made` so far.

    This is the forward-backward algorithm, over every way to cut a word. If other words have the
    pieces un, kind and ness, unkindness gets high odds at both joints. Words are shortest first.
    """
    text, starts = "".join(trie.words), starts_of(trie.lengths)
    word, before = trie.cuts()
    edges = np.sort(np.append(starts, starts[word[made]] + before[made]))
    uses, hashed = _piece_counts(text, edges[1:]), Text(text)
    own = np.zeros(len(text), int)
    own[edges] = np.diff(edges, append=len(text))
    letter = GOES_ON / np.exp(entr(np.bincount(hashed.codes) / len(text)).sum())

    found = []
    for length in distinct(trie.lengths):
        first = starts[trie.lengths == length]
        # chances[i, j, w] is that of the piece of word w from its letter i up to its letter j.
        chances = np.zeros((length + 1, length + 1, len(first)))
        for size in range(1, min(length, MAX_PIECE) + 1):
            begin = np.arange(length - size + 1)
            at = begin[:, None] + first
            others = uses[hashed.hashes(at, at + size).ravel()].reshape(at.shape) - (
                own[at] == size
            )
            chances[begin, begin + size] = others / len(edges) + NEW * letter**size
        forward, backward = _chains(chances), _chains(chances[::-1, ::-1].swapaxes(0, 1))[::-1]
        found.append(((forward * backward)[1:-1] / (forward[-1] + 1e-300)).T.ravel())
    return logit(np.clip(np.concatenate(found), 1e-3, 1 - 1e-3))


def split_nats(trie: Trie, made: np.ndarray, asked: np.ndarray) -> np.ndarray:
    """For the `asked` ones of `trie.cuts()`: the nats that a cut saves, if the other cuts stay.

    For the cut at un-kind|ness that is log P(kind) + log P(ness) - log P(kindness), by the other
    uses of each piece plus one. A piece that begins or ends a word is counted apart.
    """
    text, starts = "".join(f" {word} " for word in trie.words), starts_of(trie.lengths + 2)
    word, before = trie.cuts()
    at = starts[word] + 1 + before
    edges = np.sort(np.concatenate([starts, at[made], [len(text)]]))
    uses, hashed = _piece_counts(text, edges[1:-1]), Text(text)
    at, made = at[asked], made[asked]
    following = edges.searchsorted(at, "right")
    # A cut that is already made is itself an edge, so its left piece begins at the edge before.
    begin, end = edges[following - 1 - made], edges[following]

    def log_uses(begin: np.ndarray, end: np.ndarray, is_own: np.ndarray) -> np.ndarray:
        return np.log1p(uses[hashed.hashes(begin, end)] - is_own)

    apart = log_uses(begin, at, made) + log_uses(at, end, made)
    return apart - log_uses(begin, end, ~made) - np.log(len(edges) - 1)


def _piece_counts(text: str, cuts: np.ndarray) -> Table:
    return Table(Counter(split_at(text, cuts.tolist())), 0)


def _chains(chances: np.ndarray) -> np.ndarray:
    """For each number of letters, the summed chance of all the chains of pieces that spell them."""
    sums = np.ones(chances.shape[1:])
    for end in range(1, len(sums)):
        sums[end] = np.einsum("iw,iw->w", sums[:end], chances[:end, end])
    return sums
