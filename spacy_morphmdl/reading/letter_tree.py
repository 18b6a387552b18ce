"""A trie in arrays, in which many words are looked up at once."""

from collections.abc import Sequence

import numpy as np

_CODES = 0x110000
ROOT = 0


def codes_of(text: str) -> np.ndarray:
    return np.frombuffer(text.encode("utf-32-le"), np.uint32).astype(np.int64)


class LetterTree:
    """A node is a beginning of some of the words. `lost` is the node of every other string.

    A position is a letter of the words, laid end to end in the order given.
    before[position], after[position]: the nodes on either side of it. owner[position]: its word.
    ranks[word]: its place in sorted order. ends[word]: its node. is_word[node].
    """

    def __init__(self, words: Sequence[str]) -> None:
        codes, lengths = codes_of("".join(words)), np.fromiter(map(len, words), int, len(words))
        order = np.array(sorted(range(len(words)), key=words.__getitem__), dtype=int)
        self.ranks, self.owner = np.argsort(order), np.arange(len(words)).repeat(lengths)
        self.starts = np.cumsum(lengths) - lengths
        self.before, self.after = np.zeros((2, len(codes)), int)
        self.ends = np.full(len(words), ROOT)
        # A node's key is its parent and its last letter. Sorted words give the keys in order.
        keys, nodes = [np.array([-1])], 1
        for depth in range(lengths.max(initial=0)):
            order = order[lengths[order] > depth]
            at = self.starts[order] + depth
            key = self.ends[order] * _CODES + codes[at]
            is_new = np.diff(key, prepend=-1) > 0
            self.before[at] = self.ends[order]
            self.after[at] = self.ends[order] = nodes + np.cumsum(is_new) - 1
            keys.append(key[is_new])
            nodes += len(keys[-1])
        self.lost, self._keys = nodes, np.concatenate([*keys, [np.iinfo(np.int64).max]])
        self.is_word = np.zeros(nodes + 1, bool)
        self.is_word[self.ends] = True

    def step(self, nodes: np.ndarray, codes: np.ndarray) -> np.ndarray:
        """The node that each letter leads to."""
        keys = nodes * _CODES + codes
        found = self._keys.searchsorted(keys)
        return np.where(self._keys[found] == keys, found, self.lost)

    def paths(self, codes: np.ndarray) -> np.ndarray:
        """For codes[word, letter], the nodes[word, how many of its first letters]."""
        nodes = np.full((len(codes), codes.shape[1] + 1), ROOT)
        for at, letters in enumerate(codes.T):
            nodes[:, at + 1] = self.step(nodes[:, at], letters)
        return nodes
