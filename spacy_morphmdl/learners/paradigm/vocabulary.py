"""Words with their counts, readable from either end."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ...lexicon.analysis import Side
from ...words.trie import Trie, letter_ranks


def commonest_first(counts: Mapping[str, float]) -> list[str]:
    """Ties are sorted by `letter_ranks`, so neither the order of `counts` nor of a to z matters."""
    words = list(counts)
    ranks = letter_ranks(words)[0].astype("<u4").tobytes().decode("utf-32-le", "surrogatepass")
    words.sort(key=dict(zip(words, ranks.split("\0"))).__getitem__)
    return sorted(words, key=counts.__getitem__, reverse=True)


@dataclass(frozen=True)
class Vocabulary:
    """A word's id is its place in `trie.words`: shortest, then commonest first.

    trie: a node for each beginning of a word: w, wa, wal, walk, walks.
    backward: the trie of the same words reversed, so a node for each ending: s, ks, lks.
    counts[word]: as multiples of the median count, so that their unit does not matter.
    ranked: the words as `commonest_first` orders them, never reversed.
    """

    trie: Trie
    backward: Trie
    counts: np.ndarray
    ranked: list[str]

    @classmethod
    def of(cls, counts: Mapping[str, float]) -> "Vocabulary":
        ranked = commonest_first(counts)
        texts = sorted(ranked, key=len)
        frequencies = np.array([counts[text] for text in texts], float)
        backward = Trie([text[::-1] for text in texts])
        return cls(Trie(texts), backward, frequencies / np.median(frequencies), ranked)

    def __len__(self) -> int:
        return len(self.counts)

    def oriented(self, side: Side) -> "Vocabulary":
        """The same words with the same ids, reversed if need be so that `side` comes last."""
        return self if side == "suffix" else replace(self, trie=self.backward, backward=self.trie)

    @cached_property
    def percentiles(self) -> np.ndarray:
        """For each word, the share of all that are rarer. Ties count half."""
        level = np.unique(self.counts, return_inverse=True)[1]
        ties = np.bincount(level)
        return (np.cumsum(ties) - ties / 2)[level] / len(level)
