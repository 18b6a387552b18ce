"""A vocabulary as integer arrays: one node for each distinct beginning of a word.

The words "at", "an" and "a" have four nodes:

    node     0    1    2     3
    text     ""   "a"  "an"  "at"
    parent   0    0    1     1

Their paths from the root are 0 1 3, 0 1 2 and 0 1. To ask about endings, give the words reversed.
"""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from ..arrays import firsts, group_ids, lengths_of, places_of, starts_of

ROOT = 0
_CODE_POINTS = 0x110000


def code_points(text: str) -> np.ndarray:
    return np.frombuffer(text.encode("utf-32-le", "surrogatepass"), np.uint32)


def letter_ranks(words: Sequence[str]) -> tuple[np.ndarray, np.ndarray]:
    """The words' letters end to end, as ranks from 1 with 0 after each word; and each rank's code.

    The commonest letter ranks first, so that no order depends on how an alphabet is encoded.
    """
    text = code_points("\0".join([*words, ""]))
    uses = np.bincount(text, minlength=1)
    uses[0] = len(text) + 1
    used = np.flatnonzero(uses)
    codes = used[np.argsort(-uses[used], kind="stable")]
    rank = np.zeros(len(uses), np.int64)
    rank[codes] = np.arange(len(codes))
    return rank[text], codes


class Trie:
    """Nodes are numbered by depth, parent and letter, so a node comes after its parent.

    path: the paths of all words, end to end. `path[start[word] + n]` is the node of n letters.
    lengths[word], whole[word]: the word's number of letters, and its last node.
    parent[node], depth[node], example[node]: the last is a word that passes through the node.
    letter[node]: its last letter, as a rank below `alphabet`. Letter 0 is the word's edge.
    levels[depth]: the slice of the nodes at that depth.
    """

    def __init__(self, words: Sequence[str]) -> None:
        self.words = words
        self.lengths = lengths_of(words)
        self.start = starts_of(self.lengths + 1)
        letters, self._code_of_letter = letter_ranks(words)
        self.alphabet = len(self._code_of_letter)

        self.path = np.zeros(len(letters), np.int64)
        root = np.zeros(1, np.int64)
        keys, examples, self.levels = [root], [root], [slice(0, 1)]
        # At each depth, the words that go on get a node for each distinct parent and letter.
        growing = np.arange(len(words))
        for depth in range(self.lengths.max(initial=0)):
            growing = growing[self.lengths[growing] > depth]
            at = self.start[growing] + depth
            key = self.path[at] * self.alphabet + letters[at]
            node, offset = group_ids(key), self.levels[-1].stop
            first = firsts(node)
            self.path[at + 1] = offset + node
            keys.append(key[first])
            examples.append(growing[first])
            self.levels.append(slice(offset, offset + len(first)))
        self.parent, self.letter = np.divmod(np.concatenate(keys), self.alphabet)
        self.example = np.concatenate(examples)
        self.depth = np.repeat(np.arange(len(keys)), [len(key) for key in keys])
        self.whole = self.path[self.start + self.lengths]
        self._grams = [np.zeros(len(self), np.int64)]

    def __len__(self) -> int:
        return len(self.parent)

    def grams(self, letters: int) -> np.ndarray:
        """For each node, an id of its last `letters` letters: equal n-grams get equal ids."""
        while len(self._grams) <= letters:
            self._grams.append(group_ids(self._grams[-1][self.parent], self.letter))
        return self._grams[letters]

    def node(self, word: np.ndarray, letters: np.ndarray) -> np.ndarray:
        """The node of the first `letters` letters of each word."""
        return self.path[self.start[word] + letters]

    def cuts(self) -> tuple[np.ndarray, np.ndarray]:
        """Every place between two letters: its word, and the number of letters before it."""
        word, place = places_of(self.lengths - 1)
        return word, place + 1

    def texts(self, nodes: np.ndarray) -> list[str]:
        places = zip(self.example[nodes].tolist(), self.depth[nodes].tolist())
        return [self.words[word][:depth] for word, depth in places]

    def successors(self) -> np.ndarray:
        """How many different things, letters or the word's end, follow each node."""
        return np.bincount(np.concatenate([self.parent[1:], self.whole]), minlength=len(self))

    def sum_below(self, values: np.ndarray) -> np.ndarray:
        """For each node, the sum of `values` over it and all its descendants."""
        sums = values.astype(float)
        for above, level in zip(self.levels[-2::-1], self.levels[:0:-1]):
            parents = self.parent[level] - above.start
            sums[above] += np.bincount(parents, sums[level], above.stop - above.start)
        return sums

    def sum_along(self, values: np.ndarray) -> np.ndarray:
        """For each node, the sum of `values` over it and its ancestors, the root aside."""
        sums = np.zeros(len(self))
        for level in self.levels[1:]:
            sums[level] = sums[self.parent[level]] + values[level]
        return sums

    @property
    def missing(self) -> int:
        """The node that a look-up gives for a string that begins no word. It has no children."""
        return len(self)

    @cached_property
    def is_word(self) -> np.ndarray:
        """For each node, and for `missing`, whether a word ends there."""
        return np.bincount(self.whole, minlength=self.missing + 1) > 0

    def children(self, nodes: np.ndarray, codes: np.ndarray) -> np.ndarray:
        """The child of each node by the letter with that code point, or `missing`."""
        (keys, children), wanted = self._branches, nodes * _CODE_POINTS + codes
        found = keys.searchsorted(wanted)
        return np.where(keys[found] == wanted, children[found], self.missing)

    def look_up(self, codes: np.ndarray) -> np.ndarray:
        """From the code points of any strings, codes[string, n], the nodes[string, n letters]."""
        nodes = np.full((len(codes), codes.shape[1] + 1), ROOT)
        for at, letters in enumerate(codes.T):
            nodes[:, at + 1] = self.children(nodes[:, at], letters)
        return nodes

    @cached_property
    def _branches(self) -> tuple[np.ndarray, np.ndarray]:
        """Each node's parent and code point as one number, sorted; and the nodes in that order."""
        keys = self.parent * _CODE_POINTS + self._code_of_letter[self.letter]
        # The root is no child. It sorts last, so that every search ends at some node.
        keys[ROOT] = np.iinfo(np.int64).max
        nodes = np.argsort(keys)
        return keys[nodes], nodes
