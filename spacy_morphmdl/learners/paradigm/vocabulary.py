"""Words with their counts, readable from either end."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...lexicon.analysis import Side
from ..trie import Trie


def commonest_first(counts: Mapping[str, float]) -> list[str]:
    """Ties are in alphabetical order, so that the order of `counts` does not matter."""
    return sorted(sorted(counts), key=counts.__getitem__, reverse=True)


@dataclass(frozen=True)
class Vocabulary:
    """A word's number is its place in `trie.words`: shortest, then commonest first.

    backward: the trie of the same words reversed, so its nodes are their endings.
    counts: as multiples of the median count, so that their unit does not matter.
    """

    trie: Trie
    backward: Trie
    counts: np.ndarray

    @classmethod
    def of(cls, counts: Mapping[str, float]) -> "Vocabulary":
        texts = sorted(commonest_first(counts), key=len)
        frequencies = np.array([counts[text] for text in texts], float)
        return cls(
            Trie(texts), Trie([text[::-1] for text in texts]), frequencies / np.median(frequencies)
        )

    def __len__(self) -> int:
        return len(self.counts)

    def turned(self, side: Side) -> "Vocabulary":
        """The same words under the same numbers, spelled so that `side` comes last."""
        return self if side == "suffix" else Vocabulary(self.backward, self.trie, self.counts)

    @cached_property
    def percentiles(self) -> np.ndarray:
        """For each word, the share of all that are rarer. Ties count half."""
        level = np.unique(self.counts, return_inverse=True)[1]
        ties = np.bincount(level)
        return (np.cumsum(ties) - ties / 2)[level] / len(level)
