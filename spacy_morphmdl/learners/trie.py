"""A vocabulary as integer arrays: one node for each distinct beginning of a word."""

from collections.abc import Sequence

import numpy as np

from ..arrays import firsts, group_ids, lengths_of, places_of, starts_of


class Trie:
    """Node 0 is the empty string, and a node's number is above its parent's.

    `path[start[w] + d]` is the node of the first d letters of word w. Letter 0 is the word's edge.
    """

    def __init__(self, words: Sequence[str]) -> None:
        self.words = words
        self.lengths = lengths_of(words)
        self.start = starts_of(self.lengths + 1)
        text = np.frombuffer(
            "\0".join([*words, ""]).encode("utf-32-le", "surrogatepass"), np.uint32
        )
        rank = np.cumsum(np.bincount(text, minlength=1) > 0) - 1
        letters, self.alphabet = rank[text], int(rank[-1]) + 1

        self.path = np.zeros(len(text), np.int64)
        root = np.zeros(1, np.int64)
        keys, examples, self.levels = [root], [root], [slice(0, 1)]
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
        """The same number for the nodes that end in the same so many letters."""
        while len(self._grams) <= letters:
            self._grams.append(group_ids(self._grams[-1][self.parent], self.letter))
        return self._grams[letters]

    def node(self, word: np.ndarray, letters: np.ndarray) -> np.ndarray:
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
