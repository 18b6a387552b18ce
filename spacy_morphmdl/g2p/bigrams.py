"""The paper's model for decoding (§4): bigrams over letter subwords and over phoneme subwords."""

from collections.abc import Sequence

import numpy as np

from ..arrays import find, item_ids, lengths_of, places_of, starts_of, table
from .parses import Parses

# Footnote 4: the weights of the whole context, and of it less one and less two symbols.
LAMBDAS = (0.5, 0.3, 0.2)
# §4.2 can leave a word no path at all, so the unigram has this share of every bigram.
# It beat 0.01 and 0.3 on development words.
UNIGRAM_SHARE = 0.1
# Added to each pair's count, for the single letters that no parse uses.
_PRIOR_COUNT = 0.1
# The edge of a word, as a subword. No letter or phoneme is empty.
_BOUNDARY = ("",)


class SubwordBigrams:
    """Scores a pair (g, p) by pr(g | p) pr(g | g before) pr(p | p before).

    A state is the pair before.
    """

    def __init__(self, parses: Parses) -> None:
        self.pairs = parses.pairs
        self.start = len(parses.pairs)
        tokens = parses.bounded()
        letters, phonemes = zip(*parses.pairs, (_BOUNDARY, _BOUNDARY))
        self._letters = SmoothedBigrams(letters, tokens)
        self._phonemes = SmoothedBigrams(phonemes, tokens)
        self._spelling_given_sound = _pair_probabilities(tokens) / self._phonemes.unigrams

    def advance(self, states: np.ndarray, tokens: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        bigrams = self._letters(states, tokens) * self._phonemes(states, tokens)
        return np.log(self._spelling_given_sound[tokens] * bigrams), tokens


class SmoothedBigrams:
    """pr_new(a | b) of §4.2, over one side of the pairs: `subwords` has that side of each.

    A shortened context loses its first symbols, as the paper's example needs, and pools the
    counts of all the subwords that end with what is left.
    """

    def __init__(self, subwords: Sequence[Sequence[str]], tokens: np.ndarray) -> None:
        self._subword_of = item_ids(subwords)
        self._size = size = len(subwords)
        self.unigrams = np.bincount(self._subword_of, _pair_probabilities(tokens))[self._subword_of]

        lengths = lengths_of(subwords)
        pairs, cuts = places_of(lengths + 1)
        endings = item_ids(tuple(subwords[pair][cut:]) for pair, cut in zip(pairs, cuts))
        dropped = np.minimum(np.arange(len(LAMBDAS))[:, None], lengths)
        self._contexts = endings[starts_of(lengths + 1) + dropped]

        ends_with = table(endings, pairs, (len(endings), size))
        pooled = ends_with @ table(tokens[:-1], self._subword_of[tokens[1:]], (size, size))
        pooled = pooled.sorted_indices().tocoo()
        self._keys = pooled.row.astype(np.int64) * size + pooled.col
        self._probabilities = pooled.data / np.bincount(pooled.row, pooled.data)[pooled.row]

    def __call__(self, previous: np.ndarray, tokens: np.ndarray) -> np.ndarray:
        keys = self._contexts[:, previous] * self._size + self._subword_of[tokens]
        places, found = find(self._keys, keys)
        smoothed = np.average(self._probabilities[places] * found, axis=0, weights=LAMBDAS)
        return (1 - UNIGRAM_SHARE) * smoothed + UNIGRAM_SHARE * self.unigrams[tokens]


def _pair_probabilities(tokens: np.ndarray) -> np.ndarray:
    counts = np.bincount(tokens[1:]) + _PRIOR_COUNT
    return counts / counts.sum()
