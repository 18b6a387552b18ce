"""Statistics of the corpus's words, which do not depend on the labels.

Words are folded here, and a Korean syllable is written as its letters, since an ending may begin
inside one.
"""

from collections import defaultdict
from functools import lru_cache
from math import log, log1p

import numpy as np

from ..lexicon.weights import CACHED_FACTS
from ..morphology.model import Morphology
from ..words.marks import without_accents
from ..words.sorted_words import SortedWords
from ..words.spelling import decomposed
from .edits import Edit

# How many of the words with one ending stand for them all.
SAMPLE = 24


def head_of(family: list[str], morphology: Morphology) -> str:
    """The short and common word that stands for a family.

    A word that is a letter longer than another must be about seven times as common to win.
    """
    return min(family, key=lambda word: 2 * len(word) - log1p(morphology.count(word)))


class Vocabulary:
    """The corpus's words.

    commonness: for each word, the log of the number of words over its rank by count. It is near 0
        for the rarest, and means the same in a corpus of any size.
    accented: the words with accents, by their letters without: "cafe": ["café"].
    beginning_with, ending_with: how many words have a start, or an ending.
    """

    def __init__(self, morphology: Morphology) -> None:
        self.morphology = morphology
        words = [*morphology.segmentations]
        counts = np.array([morphology.count(word) for word in words], dtype=float)
        ordered = np.sort(-counts)
        ranks = (ordered.searchsorted(-counts) + ordered.searchsorted(-counts, "right") + 1) / 2
        letters = decomposed("\n".join([*words, ""])).split("\n")[:-1]
        self.commonness = dict(zip(letters, np.log(len(words) / ranks).tolist()))
        self.accented: dict[str, list[str]] = defaultdict(list)
        for word in sorted(letters):
            if (plain := without_accents(word)) != word:
                self.accented[plain].append(word)
        self._starts = SortedWords(letters)
        self._ends = SortedWords(word[::-1] for word in letters)
        cached = lru_cache(CACHED_FACTS)
        self.beginning_with = cached(self._starts.count)
        self.ending_with = cached(lambda tail: self._ends.count(tail[::-1]))
        self.productivity = cached(self._productivity)
        self.head = cached(self._head)

    def __len__(self) -> int:
        return len(self.commonness)

    def _productivity(self, edit: Edit) -> tuple[float, float]:
        """Of the words that a suffix edit fits, the share and the log number that give a word.

        For (ies, y), cities counts if the corpus has city. It is estimated from a sample.
        """
        removed, added = edit
        count, sample = self._ends.sample(removed[::-1], SAMPLE)
        found = sum([word[len(removed) :][::-1] + added in self.commonness for word in sample])
        # One is left out, since it may be the very word whose lemma is sought.
        share = max(found - 1, 0) / (len(sample) + 2)
        return share, log(1 + share * count)

    def _head(self, stem: str) -> str | None:
        """The word that stands for a stem's family, if it has one."""
        family = self.morphology.families.get(stem)
        return decomposed(head_of(family, self.morphology)) if family else None
