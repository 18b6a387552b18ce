"""The two decoders: the paper's bigrams, and the stronger n-grams that are the default."""

from collections.abc import Callable, Sequence

import numpy as np

from ..arrays import near_best
from .bigrams import SubwordBigrams
from .ngrams import JointNgrams
from .parses import Parses, Phonemes
from .search import ScoredParses, Search
from .spans import SubwordParser

Decoder = Callable[[Sequence[str]], ScoredParses]

# These four were chosen on CMUdict's development words.
_LETTER_ORDER = 8
_SUBWORD_ORDER = 4
_SUBWORD_WEIGHT = 0.5
_RESCORING_MARGIN = 6.0
# Enough words to hide the cost of calling numpy, and few enough to take little memory.
BATCH_SIZE = 500


def bigram_decoder(alignments: Parses, subwords: Parses) -> Decoder:
    """§4: one search over all the segmentations into subwords."""
    return Search(SubwordBigrams(subwords), recombine=True)


def ngram_decoder(alignments: Parses, subwords: Parses) -> Decoder:
    """An n-gram over single letters proposes. One from the right, and one over subwords, vote."""
    search = Search(JointNgrams(alignments, _LETTER_ORDER), recombine=False)
    from_right = JointNgrams(alignments.mirrored(), _LETTER_ORDER)
    over_subwords, parse = JointNgrams(subwords, _SUBWORD_ORDER), SubwordParser(subwords)

    def decode(words: Sequence[str]) -> ScoredParses:
        found = search(words)
        rows = near_best(found.words, found.scores, _RESCORING_MARGIN)
        parses = found.parses.take(rows)
        scores = found.scores[rows] + from_right.score(parses.mirrored())
        scores += _SUBWORD_WEIGHT * over_subwords.score(parse(parses))
        return ScoredParses(found.words[rows], parses, scores)

    return decode


DECODERS = {"ngram": ngram_decoder, "bigram": bigram_decoder}


def best_pronunciations(decode: Decoder, words: Sequence[str]) -> list[Phonemes]:
    """The phonemes of each word's best candidate, preferring any sound to none at all."""
    pronunciations = []
    for start in range(0, len(words), BATCH_SIZE):
        found = decode(words[start : start + BATCH_SIZE])
        order = np.lexsort((-found.scores, found.parses.silent(), found.words))
        winners = order[np.unique(found.words[order], return_index=True)[1]]
        pronunciations += [phonemes for _, phonemes in found.parses.take(winners).joined()]
    return pronunciations
