"""The search space: every way to read each word as a stem and an ending."""

from dataclasses import dataclass

import numpy as np
from scipy.sparse import csr_array

from ....arrays import distinct, group_ids, table
from ....words.trie import Trie
from ..vocabulary import Vocabulary

MIN_STEM = 2
# Words share a shorter stem by chance, so it is no evidence for an ending, and is not searched.
SAFE_STEM = 3
MAX_ENDING = 12
# An ending must follow this many stems that have some other continuation too.
MIN_SUPPORT = 3


@dataclass(frozen=True)
class Cuts:
    """An *entry* is one way to cut one word: walked has the entries walked, walke-d and walk-ed.

    word[entry]: the word's id. stem[entry]: a node of `trie`.
    ending[entry]: an index into `endings`, where 0 is the empty ending.

    An analysis of the vocabulary is an array with an entry for each word. The first entries are the
    whole words, in order, so the analysis `arange(words)` cuts nothing.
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

    def stem_ending_matrix(self, rows: np.ndarray, entries: np.ndarray) -> csr_array:
        """Counts by [row, ending], where `entries[i]` is counted in `rows[i]`."""
        shape = rows.max(initial=-1) + 1, len(self.endings)
        return table(rows, self.ending[entries], shape, np.float32)

    def safe(self) -> np.ndarray:
        """Whether each entry is a whole word, or has a stem too long to be shared by chance."""
        return (self.trie.depth[self.stem] >= SAFE_STEM) | (self.ending == 0)
