"""Every way to part each word into a head and a tail, and what the vocabulary says of both."""

import numpy as np
from scipy.special import expit

from ....arrays import find, group_ids, group_sum, order_of, places_of, spans, starts_of
from ..letters import spelling_nats
from ..search.cuts import MAX_ENDING, MIN_STEM
from ..vocabulary import Vocabulary


class Splits:
    """Arrays by split. Walks has the splits walks|, walk|s, wal|ks, wa|lks and w|alks, in order.

    word: the word's id. A word's first split is `first[word]`.
    head, tail: nodes of the words' trie and of the backward trie. length: that of the tail.
    nats: minus the log of how many words would begin with the head by chance.
    head_confidence: from 0 to 1, how unlikely two unrelated words are to share the head. It is
        high for a long head such as friendl, and low for ca.
    branches: how many different letters follow the head, with the word's end counted as one.
    fits: whether the head is long enough for a stem, and the tail short enough for an ending.
    support: how many heads have this tail, and some other continuation too.
    tail_rank: the tails in order, by length and then by support.
    frequent: from 0 to 1, how frequent the word is. A rare word may lack a relative by chance.
    split_priority: which splits of a head are paired first: common words with common tails.
    """

    def __init__(self, words: Vocabulary) -> None:
        self.words, trie = words, words.trie
        self.first = starts_of(trie.lengths)
        self.word, self.length = places_of(trie.lengths)
        self.head = trie.node(self.word, trie.lengths[self.word] - self.length)
        self.tail = words.backward.node(self.word, self.length)
        spelled = spelling_nats(trie, trie.whole, np.ones(len(words)), 3, shared=True)
        self.nats = (spelled - np.log(len(words)))[self.head]
        self.head_confidence = expit(self.nats / 1.5 - 2)
        self.branches = trie.successors()[self.head]
        self.fits = (trie.depth[self.head] >= MIN_STEM) & (self.length <= MAX_ENDING)
        self.support = group_sum(self.tail, self.fits & (self.branches > 1))
        self.tail_rank = group_ids(
            self.length, self.support.max().astype(int) - self.support.astype(int), self.tail
        )
        self.frequent = words.percentiles[self.word] ** 2
        self.split_priority = np.log(self.support + 1) + 3 * self.frequent

    def at(self, word: np.ndarray, letters: np.ndarray) -> np.ndarray:
        """The split of each word whose head has so many letters."""
        return self.first[word] + self.words.trie.lengths[word] - letters

    def crossed(self, heads: np.ndarray, tails: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The split with one split's head and another's tail, and whether there is such a split."""
        size = len(self.words.backward)
        candidates = np.flatnonzero(np.isin(self.head, self.head[heads]))
        keys = self.head[candidates] * size + self.tail[candidates]
        order = order_of(keys)
        place, found = find(keys[order], self.head[heads] * size + self.tail[tails])
        return candidates[order[place]], found

    def best(self, heads: np.ndarray, most: int) -> tuple[np.ndarray, np.ndarray]:
        """Up to `most` splits for each head, by priority: indices into `heads`, and the splits."""
        candidates = np.flatnonzero(self.fits & (self.support > 1))
        place, found = best_members(
            self.head[candidates], self.split_priority[candidates], heads, most
        )
        return place, candidates[found]


def best_members(
    group: np.ndarray, scores: np.ndarray, wanted: np.ndarray, most: int
) -> tuple[np.ndarray, np.ndarray]:
    """Up to `most` items of each `wanted` group, by score: indices into `wanted`, and the items."""
    sizes = np.bincount(group, minlength=wanted.max(initial=0) + 1)
    asked = np.flatnonzero(np.bincount(wanted, minlength=len(sizes))[group])
    # The bits of positive floats are in the order of their values.
    ranked = asked[order_of(2**31 - scores[asked].astype(np.float32).view(np.int32).astype(int))]
    ranked = ranked[order_of(group[ranked])]
    first = starts_of(np.bincount(group[asked], minlength=len(sizes)))
    taken = np.minimum(sizes, most)[wanted]
    return np.repeat(np.arange(len(wanted)), taken), ranked[spans(first[wanted], taken)]
