"""Proposes the pairs of words that may be forms of one word, for the judge to score.

In kitap and kitabı the shared *head* is kita. The *parent* is the word with the shorter *tail*, and
the *rule* puts the *child*'s tail bı for the parent's p. In haus and häuser the heads differ too,
by a *change*. A doubled last letter counts as no change, so stop and stopped share the rule of
walk and walked.
"""

from typing import NamedTuple

import numpy as np

from ....arrays import firsts, group_ids, group_sum, group_sum_of_others, places_of
from ..search import StemSearch
from .changes import Changes, find_changes
from .splits import Splits, best_members

# A split is paired with up to this many others of its head.
MAX_SAME_HEAD = 4
# And with up to this many words of its stem, and of a changed head.
MAX_RELATIVES = 2
# And by up to this many of its tail's rules, if they have these uses and this share of the tail's.
MAX_RULES, MIN_USES, MIN_RATE = 3, 2, 0.05
# Unless the search gave them one stem, two words need a rule that gives the child these odds.
MIN_ODDS = 0.05
# A change applies to about this share of the heads, so its rules need that much lower odds.
CHANGEABLE = 0.1


class Pairs(NamedTuple):
    """Arrays by pair.

    parent, child: the splits of its two words.
    change: 0 if the heads are the same. Otherwise twice the change's id in `Changes`, plus 1 if
        the parent has the change's second spelling.
    """

    parent: np.ndarray
    child: np.ndarray
    change: np.ndarray

    def take(self, chosen: np.ndarray) -> "Pairs":
        return Pairs(*(column[chosen] for column in self))

    def distinct(self) -> "Pairs":
        return self.take(firsts(group_ids(*self)))

    @property
    def undirected_change(self) -> np.ndarray:
        """The change's id in `Changes`, whichever word has which spelling."""
        return self.change // 2

    def rule(self, splits: Splits) -> np.ndarray:
        """An id that the pairs with the same two tails and the same change share."""
        return group_ids(splits.tail[self.parent], splits.tail[self.child], self.change)


class Proposal(NamedTuple):
    """The pairs of one side, with the splits and the changes that they point to."""

    pairs: Pairs
    splits: Splits
    changes: Changes


def propose_pairs(search: StemSearch, both_ends: bool) -> Proposal:
    """`both_ends` allows pairs that also differ at their start: kauf|en and gekauf|t."""
    splits, stem = Splits(search.words), search.stem
    changes = find_changes(splits, search, both_ends)
    same_head = same_head_pairs(splits)
    kinds = (
        same_head,
        _usual_rule_pairs(splits, same_head),
        _same_stem_pairs(splits, stem),
        _changed_pairs(splits, changes),
    )
    pairs = Pairs(*map(np.concatenate, zip(*kinds))).distinct()
    same_stem = stem[splits.word[pairs.parent]] == stem[splits.word[pairs.child]]
    least = np.where(pairs.change > 0, MIN_ODDS * CHANGEABLE, MIN_ODDS)
    return Proposal(pairs.take(same_stem | (_odds(splits, pairs) > least)), splits, changes)


def _odds(splits: Splits, pairs: Pairs) -> np.ndarray:
    """How much likelier each child is as its rule applied to its parent than as spelled anew."""
    rule, confidence = pairs.rule(splits), splits.head_confidence
    possible_parents = group_sum(splits.tail, confidence * splits.frequent)[pairs.parent]
    rate = group_sum_of_others(rule, confidence[pairs.child]) / (possible_parents + 1)
    return rate * np.exp(np.minimum(splits.nats[splits.first[splits.word[pairs.child]]], 3))


def same_head_pairs(splits: Splits) -> Pairs:
    """Words that share a head and differ at the very next letter: kita|p and kita|bı."""
    asking = np.flatnonzero(splits.fits & (splits.branches > 1) & (splits.support > 1))
    place, other = splits.best(splits.head[asking], MAX_SAME_HEAD)
    one, next_letter = asking[place], splits.words.backward.letter[splits.tail]
    differ = next_letter[one] != next_letter[other]
    return _parent_first(splits, one[differ], other[differ], 0)


def _usual_rule_pairs(splits: Splits, found: Pairs) -> Pairs:
    """Each split with the tails that its own tail is most often paired with in `found`.

    A short head has too many words for all to be paired. This finds vo|z and vo|ces among them.
    """
    found = found.distinct()
    own, other = np.append(found.parent, found.child), np.append(found.child, found.parent)
    rule = group_ids(splits.tail[own], splits.tail[other])
    uses, first = np.bincount(rule, splits.head_confidence[own]), firsts(rule)
    own, other = own[first], other[first]
    with_tail = np.bincount(splits.tail, splits.head_confidence)[splits.tail[own]]
    usual = np.flatnonzero((uses >= MIN_USES) & (uses > MIN_RATE * with_tail))
    if not len(usual):
        return found.take(usual)
    tails = splits.tail[own[usual]]
    asking = np.flatnonzero(splits.fits & (splits.branches > 1) & np.isin(splits.tail, tails))
    place, best = best_members(tails, uses[usual], splits.tail[asking], MAX_RULES)
    partner, exists = splits.crossed(asking[place], other[usual[best]])
    return _parent_first(splits, asking[place][exists], partner[exists], 0)


def _same_stem_pairs(splits: Splits, stem: np.ndarray) -> Pairs:
    """Each word with the commonest words to which the search gave its stem."""
    trie = splits.words.trie
    one, other = best_members(stem, splits.words.counts, stem, MAX_RELATIVES)
    one, other = one[one != other], other[one != other]
    pair, place = places_of(np.minimum(trie.lengths[one], trie.lengths[other]))
    alike = trie.node(one[pair], place + 1) == trie.node(other[pair], place + 1)
    shared = np.bincount(pair[alike], minlength=len(one))
    return _parent_first(splits, splits.at(one, shared), splits.at(other, shared), 0)


def _changed_pairs(splits: Splits, changes: Changes) -> Pairs:
    """Words whose heads differ by one of the changes: haus| and häus|er."""
    place, one = splits.best(changes.one, MAX_RELATIVES)
    again, other = splits.best(changes.other[place], MAX_RELATIVES)
    pairs = _parent_first(splits, one[again], other, 2 * changes.change[place[again]])
    # Doubling would pair a word with itself: wel|l with well|.
    return pairs.take(splits.word[pairs.parent] != splits.word[pairs.child])


def _parent_first(
    splits: Splits, one: np.ndarray, other: np.ndarray, change: np.ndarray | int
) -> Pairs:
    """The parent has the shorter tail, or of two equally long tails the commoner.

    `change` is even, and stands for the change from `one` to `other`.
    """
    swap = splits.tail_rank[one] > splits.tail_rank[other]
    return Pairs(
        np.where(swap, other, one), np.where(swap, one, other), change + swap * (change > 0)
    )
