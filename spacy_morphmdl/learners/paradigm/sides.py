"""Measures how much of a language's inflection stands at each side of its words."""

import numpy as np

from ...arrays import best_of, firsts, group_ids, group_sum, group_sum_of_others
from ...lexicon.analysis import Side
from .pairs import same_head_pairs
from .pairs.splits import Splits
from .vocabulary import Vocabulary

SIDES: tuple[Side, Side] = ("suffix", "prefix")
# The sides are measured on the commonest words, where inflection is densest.
SAMPLE = 8000
# A side with less than this share of the inflection is not searched.
MIN_SHARE = 0.2


def allowed_sides(setting: str) -> list[Side]:
    return [side for side in SIDES if setting == side or setting not in SIDES]


def side_shares(words: Vocabulary, setting: str = "auto") -> dict[Side, float]:
    """The sides to search, each with its share of the inflection, the richer first."""
    counts = dict(zip(words.trie.words, words.counts.tolist()))
    sample = Vocabulary.of({word: counts[word] for word in words.ranked[:SAMPLE]})
    amount = {side: _inflection(sample.oriented(side)) for side in SIDES}
    ranked = sorted(allowed_sides(setting), key=amount.__getitem__, reverse=True)
    shares = {side: amount[side] / sum(amount.values()) for side in ranked}
    return {side: x for side, x in shares.items() if x >= MIN_SHARE or setting != "auto"}


def _inflection(words: Vocabulary) -> float:
    """How much the words inflect at their ends: the sum of each word's best rule's score.

    A rule scores high if many pairs use it, and if most words with its tail are in such a pair.
    Walks scores high, since most words in -s have a partner without it.
    """
    splits = Splits(words)
    pairs = same_head_pairs(splits)
    pairs = pairs.take(firsts(group_ids(*pairs)))
    confidence = splits.head_confidence[pairs.child]
    uses = group_sum_of_others(pairs.rule(splits), confidence)
    with_tail = group_sum(splits.tail, splits.head_confidence)[pairs.child]
    score = confidence * np.log1p(uses) * uses / (with_tail + 1)
    return float(score[best_of(splits.word[pairs.child], score)].sum()) + 1
