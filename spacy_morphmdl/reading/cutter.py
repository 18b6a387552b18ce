"""Cuts words into morphs as the user's labels do, by a Viterbi search over many words at once.

`cut_features` defines the model, and `cut_scores` gives the score of every cut and every morph.
An offset is a number of letters from a word's start: walk|ed is cut at 4, and its morph ed has
start 4 and end 6.
"""

from collections import Counter
from collections.abc import Mapping

import numpy as np

from ..lexicon.analysis import Morphs, Segmentation
from ..lexicon.labels import Taught
from ..words.forms import split_at
from .cut_features import MorphFeatures
from .cut_scores import CutScores, MorphScores, WordBatch

# Added to each cut's score: one that is not quite as likely as no cut still raises the expected F1.
CUT_BONUS = 0.4
# How many words share one array.
BATCH = 400
# A call has the overhead of cutting 30 words. So once REQUESTS words of a BLOCK of training words
# have been asked for, all of it is cut, and a text that comes a sentence at a time needs few calls.
BLOCK, REQUESTS = 2000, 30


class Cutter:
    def __init__(
        self, segmentations: Mapping[str, Segmentation], counts: Mapping[str, int], taught: Taught
    ) -> None:
        self._learned = segmentations
        # Commonest first, so that a short text needs few blocks.
        self._words = sorted(segmentations, key=lambda word: -counts.get(word, 1))
        self._ranks = dict(zip(self._words, range(len(self._words))))
        # The morphs of the blocks that have been cut, and the requests by a block's first rank.
        self._cached: dict[str, Morphs] = {}
        self._requests: Counter[int] = Counter()
        features = MorphFeatures(segmentations, counts, taught.labels)
        self._morph_scores = MorphScores(features, taught.weights)
        self._cut_scores = CutScores(features.learned, counts, taught.weights)

    def cut(self, learned: Mapping[str, Morphs]) -> dict[str, Morphs]:
        """The best morphs of folded words, given the learner's."""
        for word in learned:
            if word in self._ranks and word not in self._cached:
                self._requests[first := self._ranks[word] // BLOCK * BLOCK] += 1
                if self._requests[first] == REQUESTS:
                    block = self._words[first : first + BLOCK]
                    self._cached |= self._search({x: self._learned[x].morphs for x in block})
        new = self._search({w: morphs for w, morphs in learned.items() if w not in self._cached})
        return {word: new.get(word) or self._cached[word] for word in learned}

    def _search(self, learned: Mapping[str, Morphs]) -> dict[str, Morphs]:
        # Words of like length share a batch, so that little of it is padding.
        ordered, found = sorted(learned, key=len), {}
        for first in range(0, len(ordered), BATCH):
            batch = WordBatch.of(ordered[first : first + BATCH])
            cut_scores = self._cut_scores.of(batch, learned, CUT_BONUS)
            starts = _best_starts(self._morph_scores.of(batch), cut_scores)
            for word, start_of in zip(batch.words, starts.tolist()):
                cuts, at = [], len(word)
                while at := start_of[at]:
                    cuts.append(at)
                found[word] = split_at(word, cuts[::-1])
        return found


def _best_starts(morph_scores: np.ndarray, cut_scores: np.ndarray) -> np.ndarray:
    """Viterbi's back pointers, from morph_scores[word, end, start] and cut_scores[word, offset].

    starts[word, end] is where the last morph starts in the best segmentation of `end` letters.
    """
    totals, starts = np.zeros(cut_scores.shape), np.zeros(cut_scores.shape, int)
    for end in range(1, cut_scores.shape[1]):
        by_start = totals[:, :end] + morph_scores[:, end, :end]
        # Of two that tie, the later start wins.
        starts[:, end] = end - 1 - by_start[:, ::-1].argmax(axis=1)
        totals[:, end] = by_start.max(axis=1) + cut_scores[:, end]
    return starts
