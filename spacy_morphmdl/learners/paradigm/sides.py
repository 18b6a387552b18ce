"""Measures how much of a language's inflection stands at each side of its words."""

import numpy as np

from ...arrays import best_of, firsts, group_ids, group_sum, group_sum_of_others
from ...lexicon.analysis import Side
from .pairs import neighbours
from .splits import Splits
from .vocabulary import Vocabulary, commonest_first

SIDES: tuple[Side, Side] = ("suffix", "prefix")
# The sides are measured on the commonest words, where inflection is densest.
SAMPLE = 8000
# A side with less of the evidence is not searched.
MIN_SHARE = 0.2


def allowed_sides(setting: str) -> list[Side]:
    return [side for side in SIDES if setting == side or setting not in SIDES]


def side_shares(words: Vocabulary, setting: str = "auto") -> dict[Side, float]:
    """The sides to search, each with its share of the evidence, the richer first."""
    counts = dict(zip(words.trie.words, words.counts.tolist()))
    sample = Vocabulary.of({word: counts[word] for word in commonest_first(counts)[:SAMPLE]})
    mass = {side: _mass(sample.turned(side)) for side in SIDES}
    ranked = sorted(allowed_sides(setting), key=mass.__getitem__, reverse=True)
    shares = {side: mass[side] / sum(mass.values()) for side in ranked}
    return {side: x for side, x in shares.items() if x >= MIN_SHARE or setting != "auto"}


def _mass(words: Vocabulary) -> float:
    """A word counts by its best rule: how often that is used, and how seldom it fails."""
    splits = Splits(words)
    pairs = neighbours(splits)
    pairs = pairs.take(firsts(group_ids(*pairs)))
    sure = splits.sure[pairs.child]
    uses = group_sum_of_others(pairs.rule(splits), sure)
    worth = sure * np.log1p(uses) * uses / (group_sum(splits.tail, splits.sure)[pairs.child] + 1)
    return float(worth[best_of(splits.word[pairs.child], worth)].sum()) + 1
