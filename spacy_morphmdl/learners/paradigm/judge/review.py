"""The features of the review, which scores each pair again in the light of the other pairs' odds.

The judge sees one pair at a time. It cannot know that sits is a likely relative of both sit and
sitting, or that nearly every other pair with the same rule was found unlikely.
"""

from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array
from scipy.special import expit

from ....arrays import best_of, blocks, group_ids, group_sum, group_sum_of_others, low_and_high
from ....network import NamedFeatures
from ..vocabulary import Vocabulary

# A pair with lower log odds keeps them, and is no evidence for another.
MIN_REVIEWED_NATS = -3.5
# Two columns of `traits`.
RULE, CHILD_TAIL = 1, 3


class JudgedPairs(NamedTuple):
    """Arrays by pair, for the pairs of all sides.

    parent, child: the ids of its words. nats: the judge's log odds.
    traits[pair, trait]: ids of its side, its rule, its two tails and its change.
    with_tail: how many words have its child's tail.
    changed, at_start, alternates: whether its heads differ, whether they do so in their first
        letters, and whether its tails differ too.
    abbreviation: from 0 to 1, how surely the child is one.
    """

    parent: np.ndarray
    child: np.ndarray
    nats: np.ndarray
    traits: np.ndarray
    with_tail: np.ndarray
    changed: np.ndarray
    at_start: np.ndarray
    alternates: np.ndarray
    abbreviation: np.ndarray


class ReviewFeatures:
    """The pairs that are likely enough to be scored again.

    reviewed: their indices among all the pairs. all_rules: an id of the rule of each of all.
    likeliest[word]: the chance of its best pair. with_relative: the mean of that in frequent words.

    By reviewed pair:
    parent, child: the ids of its words. chance: the judge's. rule: the id of its rule.
    """

    def __init__(self, judged: JudgedPairs, words: Vocabulary) -> None:
        self.words, self.judged = words, judged
        self.reviewed = reviewed = np.flatnonzero(judged.nats > MIN_REVIEWED_NATS)
        self.pairs = pairs = JudgedPairs(*(column[reviewed] for column in judged))
        self.parent, self.child = pairs.parent, pairs.child
        self.all_rules = judged.traits[:, RULE].astype(int)
        self.chance, self.rule = expit(pairs.nats.astype(float)), self.all_rules[reviewed]
        self.likeliest = np.zeros(len(words))
        for word in (self.parent, self.child):
            np.maximum.at(self.likeliest, word, self.chance)
        self.with_relative = np.average(self.likeliest, weights=words.percentiles**4)

    def features(self) -> NamedFeatures:
        yield "pair: nats", self.pairs.nats
        yield "pair: changed", self.pairs.changed
        yield "pair: changed at the start", self.pairs.at_start
        yield from self._of_rules()
        yield from self._of_relatives()

    def _of_rules(self) -> NamedFeatures:
        """How the judge scored the other pairs that differ in the same way."""
        pairs, chance = self.pairs, self.chance
        others = group_sum_of_others(self.all_rules, expit(self.judged.nats.astype(float)))
        others, size = others[self.reviewed].clip(0), group_sum(self.all_rules)[self.reviewed]
        yield "rule: mean chance", (others + 0.3) / (size + 1)
        yield "rule: summed chance", np.log(others + 0.3)
        # Most words in -s are likely children, and few of those in -e.
        tail = pairs.traits[:, CHILD_TAIL].astype(int)
        best = best_of(group_ids(tail, self.child), chance)
        children = np.bincount(tail[best], chance[best])[tail]
        yield "child's tail: share of children", np.log((children + 0.1) / (pairs.with_tail + 1))

    def _of_relatives(self) -> NamedFeatures:
        """The other likely relatives of the two words, and how many of them they share."""
        words, parent, child, chance = self.words, self.parent, self.child, self.chance
        # Two words may be paired in several ways. Their link has the chance of the likeliest.
        link = group_ids(*low_and_high(parent, child))
        best = best_of(link, chance)
        linked = chance[best][link]
        links = csr_array((chance[best], (parent[best], child[best])), (len(words), len(words)))
        links = links + links.T
        relatives = links.sum(1)
        yield "pair: a likelier pairing", linked - chance

        others = (relatives[[parent, child]] - linked).clip(0)
        for role, word, own in zip(("parent", "child"), (parent, child), others):
            yield f"{role}: other relatives", np.log1p(own)
            yield f"{role}: a likelier relative", self.likeliest[word] - chance
            yield f"{role}: is frequent", words.percentiles[word] ** 4
        as_child = np.zeros(len(words))
        np.maximum.at(as_child, child, chance)
        yield "child: a likelier parent", as_child[child] - chance
        yield "parent: is a child", as_child[parent]

        # In blocks, since each link takes a copy of both words' rows.
        ends = ((parent[best[some]], child[best[some]]) for some in blocks(len(best)))
        shared = np.concatenate([links[a].multiply(links[b]).sum(1) for a, b in ends])[link]
        of_fewer = shared / (others.min(0) + 0.3)
        yield "shared relatives", np.log1p(shared)
        yield "shared relatives: of the fewer", of_fewer
        yield "shared relatives: of the more", shared / (others.max(0) + 0.3)
        of_rule = group_sum(self.rule, of_fewer * chance) / (group_sum(self.rule, chance) + 1)
        yield "rule: shared relatives", of_rule

        frequent = words.percentiles**4
        yield "corpus: words with a relative", self.with_relative
        yield "corpus: relatives", np.log(np.average(relatives, weights=frequent) + 0.05)
