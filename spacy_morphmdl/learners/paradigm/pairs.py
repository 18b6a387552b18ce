"""Pairs of texts that differ only at the end, and the chance that each is no accident.

In kitap and kitab, the *head* is kita, the *parent* is the text with the lower number, and the
*rule* puts the child's tail b for the parent's tail p. A child is coded either by spelling it out,
or by applying a rule to its parent and coding its count from the parent's. EM fits the rules' rates
to that choice, and no pair is evidence for its own rule.
"""

from dataclasses import dataclass

import numpy as np

from ...arrays import number, places_of, spans, spread, starts_of
from ...bits import backed_off
from .cuts import MAX_ENDING, MIN_STEM
from .letters import spelling_nats
from .tracking import tracking
from .vocabulary import Vocabulary

# Each head offers this many parents, with tails of up to this many letters.
PARENTS, PARENT_TAIL = 4, 3
ROUNDS = 5
# The weight, in texts, of a rule's overall rate in its rate after one letter.
BACKOFF = 3
# The most that one pair's counts may say against it, and for it.
COUNT_NATS = (-4, 2)
# A pair less likely than this is dropped.
MIN_CHANCE = 0.3


@dataclass(frozen=True)
class Pairs:
    """Parallel arrays, with one item for each pair that may be related.

    child, parent: numbers of texts. rule: the same number for pairs with the same two tails.
    chance: that this pair is related.
    reliability: the mean chance of its rule's pairs. uses: the sum of the others' chances.
    coverage: the share of the frequent texts with the parent's tail that have such a child.
    purity: the share of those with the child's tail that have such a parent.
    tracking: the correlation of log counts over the rule's pairs.
    branches: how many different letters follow the head.
    added, dropped: the lengths of the child's tail and of the parent's.
    """

    child: np.ndarray
    parent: np.ndarray
    rule: np.ndarray
    chance: np.ndarray
    reliability: np.ndarray
    uses: np.ndarray
    coverage: np.ndarray
    purity: np.ndarray
    tracking: np.ndarray
    branches: np.ndarray
    added: np.ndarray
    dropped: np.ndarray

    def rule_mean(self, values: np.ndarray) -> np.ndarray:
        """For each pair, the mean of `values` over the related pairs of its rule."""
        return _rule_mean(self.rule, self.chance, values)


def find_pairs(texts: Vocabulary) -> Pairs:
    trie = texts.trie
    # A split is a text cut into a head and a tail, which may be empty.
    text, tail_length = places_of(np.clip(trie.lengths - MIN_STEM + 1, 0, MAX_ENDING + 1))
    head = trie.node(text, trie.lengths[text] - tail_length)
    tail = texts.backward.node(text, tail_length)
    log_count, branches = np.log(texts.counts), trie.successors()
    child_split, parent_split = _candidates(texts, text, head, tail, branches[head] > 1)

    child, parent = text[child_split], text[parent_split]
    rule = number(tail[child_split], tail[parent_split])
    local_rule = number(rule, trie.letter[head[child_split]])
    # Only frequent texts can be said to lack a relative.
    weight = texts.percentiles() ** 2
    local_tail = number(tail, trie.letter[head])
    offered, locally_offered = spread(tail, weight[text]), spread(local_tail, weight[text])

    def rate(found: np.ndarray, split: np.ndarray) -> np.ndarray:
        overall = backed_off(spread(rule, found) - found, offered[split], 1e-3, 1)
        local = spread(local_rule, found) - found
        return backed_off(local, locally_offered[split], overall, BACKOFF)

    spelled = spelling_nats(trie, trie.whole, np.ones(len(texts)), 3, shared=True)[trie.whole]
    nats = (spelled - np.log(len(texts)))[child] + np.log(weight[parent] + 0.05)
    chance = np.full(len(child), 0.5)
    for round_ in range(ROUNDS):
        # A child with several likely parents shares itself among them.
        chance /= np.sqrt(np.maximum(spread(child, chance), 1)) if round_ else 1
        if round_ == ROUNDS // 2:
            saved = tracking(rule, log_count[parent], log_count[child], chance)[1]
            nats += np.clip(saved, *COUNT_NATS)
        coverage, uses = rate(chance, parent_split), spread(rule, chance) - chance
        chance = 1 / (1 + np.exp(-nats) / coverage)

    columns = (
        *(child, parent, rule, chance),
        _rule_mean(rule, chance, chance),
        uses,
        np.minimum(coverage, 1),
        rate(chance * weight[child], child_split),
        tracking(rule, log_count[parent], log_count[child], chance)[0][rule],
        branches[head[child_split]],
        tail_length[child_split],
        tail_length[parent_split],
    )
    likely = chance > MIN_CHANCE
    return Pairs(*(column[likely] for column in columns))


def _candidates(
    texts: Vocabulary, text: np.ndarray, head: np.ndarray, tail: np.ndarray, branching: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """The splits of each child and parent that part after their head, by a rule seen twice."""
    trie, tail_length = texts.trie, texts.backward.depth[tail]
    support = np.bincount(tail, branching)[tail]
    splits = np.flatnonzero(branching & (support > 1))
    offers = splits[tail_length[splits] <= PARENT_TAIL]
    appeal = texts.counts[text[offers]] * support[offers] ** 2
    offers = offers[np.lexsort((-appeal, head[offers]))]
    per_head = np.bincount(head[offers], minlength=len(trie))
    taken = np.minimum(per_head, PARENTS)[head[splits]]
    child = np.repeat(splits, taken)
    parent = offers[spans(starts_of(per_head)[head[splits]], taken)]
    first_letter = texts.backward.letter[tail]
    fits = (text[child] > text[parent]) & (first_letter[child] != first_letter[parent])
    child, parent = child[fits], parent[fits]
    repeated = spread(number(tail[child], tail[parent])) > 1
    return child[repeated], parent[repeated]


def _rule_mean(rule: np.ndarray, chance: np.ndarray, values: np.ndarray) -> np.ndarray:
    """Two pairs' worth of the overall mean steady a rare rule."""
    overall = values.sum() / max(len(values), 1)
    return backed_off(spread(rule, values * chance), spread(rule, chance), overall, 2)
