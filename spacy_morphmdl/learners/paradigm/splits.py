"""Every way to part each word into a head and a tail, and what the vocabulary says of both."""

import numpy as np
from scipy.special import expit

from ...arrays import find, group_sum, order_of, places_of, spans, starts_of
from .cuts import MAX_ENDING, MIN_STEM
from .letters import spelling_nats
from .vocabulary import Vocabulary


class Splits:
    """Parallel arrays. A head is a node of the words' trie, and a tail one of the backward trie.

    A word's splits stand together, from the empty tail to the longest.

    nats: how much less likely than one in the vocabulary's size it is to spell the head by chance.
    sure: from 0 to 1, how far two words with that head can be trusted not to be strangers.
    support: after how many heads the tail stands beside some other tail.
    """

    def __init__(self, words: Vocabulary) -> None:
        self.words, trie = words, words.trie
        self.first = starts_of(trie.lengths)
        self.word, self.length = places_of(trie.lengths)
        self.head = trie.node(self.word, trie.lengths[self.word] - self.length)
        self.tail = words.backward.node(self.word, self.length)
        spelled = spelling_nats(trie, trie.whole, np.ones(len(words)), 3, shared=True)
        self.nats = (spelled - np.log(len(words)))[self.head]
        self.sure = expit(self.nats / 1.5 - 2)
        self.branches = trie.successors()[self.head]
        self.fits = (trie.depth[self.head] >= MIN_STEM) & (self.length <= MAX_ENDING)
        self.support = group_sum(self.tail, self.fits & (self.branches > 1))
        # Only a frequent word can be said to lack a relative.
        self.frequent = words.percentiles[self.word] ** 2
        self.appeal = np.log(self.support + 1) + 3 * self.frequent

    def at(self, word: np.ndarray, letters: np.ndarray) -> np.ndarray:
        """The split of each word whose head has so many letters."""
        return self.first[word] + self.words.trie.lengths[word] - letters

    def crossed(self, heads: np.ndarray, tails: np.ndarray) -> np.ndarray:
        """The count of the word with the head of one split and the tail of another, or else 0."""
        size = len(self.words.backward)
        offers = np.flatnonzero(np.isin(self.head, self.head[heads]))
        keys = self.head[offers] * size + self.tail[offers]
        order = order_of(keys)
        place, found = find(keys[order], self.head[heads] * size + self.tail[tails])
        return self.words.counts[self.word[offers[order[place]]]] * found

    def best(self, heads: np.ndarray, most: int) -> tuple[np.ndarray, np.ndarray]:
        """The most appealing splits with each of `heads`, beside that head's place among them."""
        offers = np.flatnonzero(self.fits & (self.support > 1))
        place, found = best_members(self.head[offers], self.appeal[offers], heads, most)
        return place, offers[found]


def best_members(
    group: np.ndarray, scores: np.ndarray, wanted: np.ndarray, most: int
) -> tuple[np.ndarray, np.ndarray]:
    """The items that score highest in each `wanted` group, beside that group's place there."""
    sizes = np.bincount(group, minlength=wanted.max(initial=0) + 1)
    asked = np.flatnonzero(np.bincount(wanted, minlength=len(sizes))[group])
    # The bits of positive floats are in the order of their values.
    ranked = asked[order_of(2**31 - scores[asked].astype(np.float32).view(np.int32).astype(int))]
    ranked = ranked[order_of(group[ranked])]
    first = starts_of(np.bincount(group[asked], minlength=len(sizes)))
    taken = np.minimum(sizes, most)[wanted]
    return np.repeat(np.arange(len(wanted)), taken), ranked[spans(first[wanted], taken)]
