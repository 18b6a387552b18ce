"""Proposes the pairs of words that may be forms of one word, for the judge to weigh.

In kitap and kitabı the *head* is kita. The *parent* has the shorter *tail*, and the *rule* puts
the child's tail bı for the parent's p. In haus and häuser the heads differ too, by a *change*.
A doubled last letter counts as no change, so stop and stopped share the rule of walk and walked.
"""

from typing import NamedTuple

import numpy as np

from ...arrays import firsts, group_ids, group_sum, group_sum_of_others, places_of
from .changes import Changes
from .splits import Splits, best_members

# A split meets so many others of its head; and so many of its family, or of a changed head.
NEIGHBOURS, RELATIVES = 4, 2
# Unless the search joined them, two words need a rule that gives the child these odds. One with a
# change needs less, since only about this share of the heads have the letters that change.
MIN_ODDS, CHANGEABLE = 0.05, 0.1


class Pairs(NamedTuple):
    """The splits of each pair's two words, and the change between their heads, or else 0."""

    parent: np.ndarray
    child: np.ndarray
    change: np.ndarray

    def take(self, chosen: np.ndarray) -> "Pairs":
        return Pairs(*(column[chosen] for column in self))

    @property
    def either_way(self) -> np.ndarray:
        """The change's number in `Changes`, whichever word has which spelling."""
        return self.change // 2

    def rule(self, splits: Splits) -> np.ndarray:
        return group_ids(splits.tail[self.parent], splits.tail[self.child], self.change)


def propose(splits: Splits, stem: np.ndarray, changes: Changes) -> Pairs:
    """Given each word's stem by the search."""
    found = np.concatenate(
        [neighbours(splits), _relatives(splits, stem), _changed(splits, changes)], axis=1
    )
    pairs = Pairs(*found[:, firsts(group_ids(*found))])
    joined = stem[splits.word[pairs.parent]] == stem[splits.word[pairs.child]]
    least = np.where(pairs.change > 0, MIN_ODDS * CHANGEABLE, MIN_ODDS)
    return pairs.take(joined | (odds(splits, pairs) > least))


def odds(splits: Splits, pairs: Pairs) -> np.ndarray:
    """How much likelier each child is as its rule applied to its parent than as spelled anew."""
    rule, sure = pairs.rule(splits), splits.sure[pairs.child]
    offered = group_sum(splits.tail, splits.sure * splits.frequent)[pairs.parent]
    rate = group_sum_of_others(rule, sure) / (offered + 1)
    return rate * np.exp(np.minimum(splits.nats[splits.first[splits.word[pairs.child]]], 3))


def neighbours(splits: Splits) -> Pairs:
    """Words that part after a shared head."""
    asking = np.flatnonzero(splits.fits & (splits.branches > 1) & (splits.support > 1))
    place, other = splits.best(splits.head[asking], NEIGHBOURS)
    one, onset = asking[place], splits.words.backward.letter[splits.tail]
    parting = onset[one] != onset[other]
    return _ordered(splits, one[parting], other[parting], 0)


def _relatives(splits: Splits, stem: np.ndarray) -> Pairs:
    """Each word with the commonest words of its stem."""
    trie = splits.words.trie
    one, other = best_members(stem, splits.words.counts, stem, RELATIVES)
    one, other = one[one != other], other[one != other]
    pair, place = places_of(np.minimum(trie.lengths[one], trie.lengths[other]))
    alike = trie.node(one[pair], place + 1) == trie.node(other[pair], place + 1)
    shared = np.bincount(pair[alike], minlength=len(one))
    return _ordered(splits, splits.at(one, shared), splits.at(other, shared), 0)


def _changed(splits: Splits, changes: Changes) -> Pairs:
    place, one = splits.best(changes.one, RELATIVES)
    again, other = splits.best(changes.other[place], RELATIVES)
    pairs = _ordered(splits, one[again], other, 2 * changes.change[place[again]])
    # Else well would meet itself, as wel with l and as a doubled wel with nothing.
    return pairs.take(splits.word[pairs.parent] != splits.word[pairs.child])


def _ordered(splits: Splits, one: np.ndarray, other: np.ndarray, change: np.ndarray | int) -> Pairs:
    """The parent first. A change has an even number, and the next one when it is turned round."""
    turn = splits.tail[one] > splits.tail[other]
    return Pairs(
        np.where(turn, other, one), np.where(turn, one, other), change + turn * (change > 0)
    )
