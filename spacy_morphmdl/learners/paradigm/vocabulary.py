"""Strings with their counts, readable from either end."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from ..trie import Trie


def commonest_first(counts: Mapping[str, float]) -> list[str]:
    """Ties are in alphabetical order, so that the order of `counts` does not matter."""
    return sorted(sorted(counts), key=counts.__getitem__, reverse=True)


@dataclass(frozen=True)
class Vocabulary:
    """Words or stems. A text's number is its place in `trie.words`: shortest, then commonest first.

    backward: the trie of the same texts reversed, so its nodes are their endings.
    """

    trie: Trie
    backward: Trie
    counts: np.ndarray

    @classmethod
    def of(cls, counts: Mapping[str, float]) -> "Vocabulary":
        texts = sorted(commonest_first(counts), key=len)
        frequencies = np.array([counts[text] for text in texts], float)
        return cls(Trie(texts), Trie([text[::-1] for text in texts]), frequencies)

    def __len__(self) -> int:
        return len(self.counts)

    def mirrored(self) -> "Vocabulary":
        """The same texts under the same numbers, spelled backwards."""
        return Vocabulary(self.backward, self.trie, self.counts)

    def percentiles(self) -> np.ndarray:
        """For each text, the share of all that are rarer. Ties count half."""
        level = np.unique(self.counts, return_inverse=True)[1]
        ties = np.bincount(level)
        return (np.cumsum(ties) - ties / 2)[level] / len(level)
