"""What the corpus says about a string, whatever the labels are.

Words are folded here, and a Korean syllable is written as its letters, since an ending may begin
inside one.
"""

from collections import defaultdict
from functools import lru_cache
from math import log, log1p

import numpy as np

from ..lexicon.weights import CACHED_FACTS
from ..morphology.model import Morphology
from ..words.sorted_words import SortedWords
from ..words.spelling import decomposed
from .rewrites import Change, bare

# How many of the words with one ending stand for them all.
SAMPLE = 24


def head_of(family: list[str], morphology: Morphology) -> str:
    """The word that stands for a family: a letter more must make it seven times as common."""
    return min(family, key=lambda word: 2 * len(word) - log1p(morphology.count(word)))


class Vocabulary:
    """commonness: for each word, the log of the number of words over its rank, which means the same
    in a corpus of any size. accented: the words with accents, by their bare letters.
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
            if (plain := bare(word)) != word:
                self.accented[plain].append(word)
        self._starts = SortedWords(letters)
        self._ends = SortedWords(word[::-1] for word in letters)
        remember = lru_cache(CACHED_FACTS)
        self.beginning_with = remember(self._starts.count)
        self.ending_with = remember(lambda tail: self._ends.count(tail[::-1]))
        self.productivity = remember(self._productivity)
        self.head = remember(self._head)

    def __len__(self) -> int:
        return len(self.commonness)

    def _productivity(self, back: Change) -> tuple[float, float]:
        """Of the words that a change fits, the share and the log number that it takes to a word."""
        off, on = back
        count, sample = self._ends.sample(off[::-1], SAMPLE)
        found = sum([word[len(off) :][::-1] + on in self.commonness for word in sample])
        # One of them may be the word that is asked about.
        share = max(found - 1, 0) / (len(sample) + 2)
        return share, log(1 + share * count)

    def _head(self, stem: str) -> str | None:
        """The word that stands for a stem's family, if it has one."""
        family = self.morphology.families.get(stem)
        return decomposed(head_of(family, self.morphology)) if family else None
