"""The search space: every way to read each word as a stem and an ending."""

from dataclasses import dataclass

import numpy as np
from scipy.sparse import csr_array

from ...arrays import distinct, group_ids, table
from ..trie import Trie
from .vocabulary import Vocabulary

MIN_STEM = 2
# Shorter stems meet by chance, so they are no evidence for an ending and enter the search late.
SAFE_STEM = 3
MAX_ENDING = 12
# An ending must follow this many stems that have some other continuation too.
MIN_SUPPORT = 3


@dataclass(frozen=True)
class Cuts:
    """Parallel arrays with one entry for each reading. A stem is a node of `trie`.

    Ending 0 is the empty one. The first entries are the whole words, in order, so an analysis of
    the vocabulary is an array of entries, and `arange(words)` cuts nothing.
    """

    words: Vocabulary
    endings: list[str]
    word: np.ndarray
    stem: np.ndarray
    ending: np.ndarray

    @classmethod
    def of(cls, words: Vocabulary) -> "Cuts":
        trie, backward = words.trie, words.backward
        word, cut = trie.cuts()
        rest = trie.lengths[word] - cut
        fits = (cut >= MIN_STEM) & (rest <= MAX_ENDING)
        word, cut, rest = word[fits], cut[fits], rest[fits]
        stem, ending = trie.node(word, cut), backward.node(word, rest)
        support = np.bincount(ending, (trie.successors()[stem] > 1) & (cut >= SAFE_STEM))
        kept = support[ending] >= MIN_SUPPORT
        whole = np.arange(len(words))
        stem, ending = np.append(trie.whole, stem[kept]), np.append(0 * whole, ending[kept])
        return cls(
            words,
            endings=[text[::-1] for text in backward.texts(distinct(ending))],
            word=np.append(whole, word[kept]),
            stem=stem,
            ending=group_ids(ending),
        )

    @property
    def trie(self) -> Trie:
        return self.words.trie

    def __len__(self) -> int:
        return len(self.word)

    def shows(self, rows: np.ndarray, entries: np.ndarray) -> csr_array:
        """How often each row has each ending, given the row of each of `entries`."""
        shape = rows.max(initial=-1) + 1, len(self.endings)
        return table(rows, self.ending[entries], shape, np.float32)

    def safe(self) -> np.ndarray:
        return (self.trie.depth[self.stem] >= SAFE_STEM) | (self.ending == 0)
