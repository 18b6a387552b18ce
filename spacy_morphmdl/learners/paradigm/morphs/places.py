"""The places between two letters, and where each lies in its word's prefix, base or suffix."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from ....arrays import group_ids, group_sum, item_ids, lengths_of, starts_of
from ....lexicon.analysis import Side
from ....reading.word_code import Reading
from ....words.trie import Trie, code_points
from ..vocabulary import Vocabulary

# A frequent word often only looks divisible (thi-s, exampl-e), and the gold standards have too few
# such words to teach that. So a cut in the commonest word's base needs this many more nats.
FREQUENT_NATS = 2.5
# That penalty falls with this power of a word's percentile.
FREQUENT_POWER = 24
# The log odds of a cut where there can be none.
NO_CUT_NATS = -9.0


class Places:
    """Every place between two letters of the words, under one reading of each.

    By word:
    prefix_length, suffix_length: those of its affixes.
    growth: how many letters longer its base is than its stem.

    By place:
    word: the word's id. before, after: the number of letters to its left and to its right.
    from_start, from_end: its distance from the two ends of the base, negative inside an affix.
    at_affix: whether an affix meets the base there. barred: whether it is never cut.
    in_base: whether it has letters of the base on both sides.
    """

    def __init__(self, words: Vocabulary, readings: Sequence[Reading]) -> None:
        self.words, self.readings, trie = words, readings, words.trie
        self.word, self.before = word, before = trie.cuts()
        self.after = trie.lengths[word] - before
        self.prefix_length, stem, self.suffix_length = map(lengths_of, zip(*readings))
        self.growth = trie.lengths - self.prefix_length - self.suffix_length - stem
        self.from_start = before - self.prefix_length[word]
        self.from_end = self.after - self.suffix_length[word]
        self.at_affix = (self.from_start == 0) | (self.from_end == 0)
        self.in_base = (self.from_start > 0) & (self.from_end > 0)
        # The letter that a spelling rule adds belongs to the base: stopp-ed, not stop-p-ed.
        self.barred = (self.growth > 0)[word] & (self.from_end == 1)
        self.barred |= _beside_apostrophe(trie, word, before, self.from_start < 0)
        self.barred &= ~self.at_affix

    @cached_property
    def family(self) -> np.ndarray:
        """An id of each word's stem."""
        return item_ids(parts.stem for parts in self.readings)

    def decide(self, nats: np.ndarray, min_nats: float) -> np.ndarray:
        """Whether to cut at each place, given a vote's log odds. An affix's edge is always cut."""
        frequent = (self.words.percentiles**FREQUENT_POWER)[self.word]
        nats = nats - FREQUENT_NATS * frequent * self.in_base
        return (nats > min_nats) & ~self.barred | self.at_affix

    @cached_property
    def before_dropped_letter(self) -> np.ndarray:
        """Whether each place is before a stem's last letter, which a suffixed relative drops.

        Settl-ed makes a cut in settl|e look likely, but that letter belongs to the stem.
        """
        is_dropped = group_sum(self.family, (self.growth == -1) & (self.suffix_length > 0)) > 0
        return (is_dropped & (self.growth == 0))[self.word] & (self.from_end == 1) & ~self.at_affix

    def same_part(self, family: np.ndarray) -> np.ndarray:
        """An id for the places at one offset of one prefix, one family's base or one suffix."""
        every = np.arange(len(self.words))
        prefix = self.words.trie.node(every, self.prefix_length)
        suffix = self.words.backward.node(every, self.suffix_length)
        zone = np.select([self.from_end <= 0, self.from_start <= 0], [2, 0], 1)
        part = np.stack([prefix, family, suffix])[zone, self.word]
        return group_ids(zone, part, np.choose(zone, [self.before, self.from_start, self.after]))

    def by_letter(self, nats: np.ndarray, side: Side) -> np.ndarray:
        """The votes by their place's offset in all the words, laid end to end.

        For the prefix side, each word is reversed.
        """
        lengths = self.words.trie.lengths
        votes = np.full(lengths.sum() + 1, NO_CUT_NATS)
        offsets = starts_of(lengths)[self.word] + (self.before if side == "suffix" else self.after)
        votes[offsets] = np.where(self.barred, NO_CUT_NATS, nats)
        return votes


def _beside_apostrophe(
    trie: Trie, word: np.ndarray, before: np.ndarray, in_prefix: np.ndarray
) -> np.ndarray:
    """An apostrophe stays with its affix: l'-homme, İzmir-'de."""
    marks = code_points("".join(trie.words)) == ord("'")
    return marks[starts_of(trie.lengths)[word] + before - 1 + in_prefix]
