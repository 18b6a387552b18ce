"""Cuts words into all their morphs, finer than stem and affixes: un-kind-ness-es.

Two fitted classifiers, the *votes*, give the odds of a cut at each place between two letters. The
first sees what the vocabulary says of the two halves of the word. Both halves have the same
features, so that languages with suffixes teach it about prefixes too. The second sees how the first
scored the same halves in other words.
"""

from collections.abc import Mapping, Sequence

import numpy as np
from scipy.special import expit

from ....arrays import group_ids, group_sum, item_ids, lengths_of, starts_of
from ....lexicon.analysis import Side
from ....network import NamedFeatures, Network, log_odds
from ....reading.word_code import Reading
from ....words.trie import Trie
from ..vocabulary import Vocabulary
from .pieces import piece_nats
from .side_features import SideFeatures, log_rate

# F1 is highest where a cut needs a chance of about a third.
MIN_NATS = -0.6
# A frequent word often only looks divisible (thi-s, exampl-e), and the gold standards have too few
# such words to teach that. So a cut in the commonest word's base needs this many more nats.
FREQUENT_NATS = 2.5
# That penalty falls with this power of a word's percentile.
FREQUENT_POWER = 24


class CutFeatures:
    """Every place between two letters of the words, which are spelled forwards.

    By place:
    word: the word's id. before, after: the number of letters to its left and to its right.
    from_start, from_end: its distance from the two ends of the base, negative inside an affix.
    at_affix: whether an affix meets the base there. Such a place is always cut.
    barred: whether it is never cut.

    By word: ids of its prefix, stem and suffix, and whether it has relatives.
    """

    def __init__(
        self, words: Vocabulary, readings: Sequence[Reading], shares: Mapping[Side, float]
    ) -> None:
        self.words, trie = words, words.trie
        self.suffix_share = shares.get("suffix") or 1 - shares["prefix"]
        self.word, self.before = word, before = trie.cuts()
        self.after = trie.lengths[word] - before
        prefixes, stems, suffixes = zip(*readings)
        start, rest, every = lengths_of(prefixes), lengths_of(suffixes), np.arange(len(words))
        self.prefix, self.suffix = trie.node(every, start), words.backward.node(every, rest)
        self.stem = item_ids(stems)
        self.related = group_sum(self.stem) > 1
        self.left = SideFeatures(words, word, before, rest, self.related)
        self.right = SideFeatures(words.oriented("prefix"), word, self.after, start, self.related)
        self.from_start, self.from_end = self.right.inside, self.left.inside
        self.at_affix = (self.from_start == 0) | (self.from_end == 0)
        # The letter that a spelling rule adds belongs to the base: stopp-ed, not stop-p-ed.
        added = trie.lengths - start - rest > lengths_of(stems)
        self.barred = added[word] & (self.from_end == 1)
        self.barred |= ~self.at_affix & _beside_apostrophe(trie, word, before, self.from_start < 0)

    def first_features(self) -> NamedFeatures:
        left, right = self.left, self.right
        judged = self.related[self.word] & (self.from_start >= 0) & (self.from_end >= 0)
        for side, half, rest in (("left", left, right), ("right", right, left)):
            yield from ((f"{side}: {name}", each) for name, each in half.as_base(rest, judged))
        across = [
            group_ids(left.contexts[i], right.contexts[j]) for i, j in ((0, 1), (1, 1), (2, 2))
        ]
        yield "cuts between such letters", log_rate(self.at_affix, judged, across)
        yield "letters in the word", np.log(self.before + self.after)
        yield "percentile", self.words.percentiles[self.word]
        yield "share of the suffixes", self.suffix_share
        yield "known pieces", piece_nats(self.words.trie, self.at_affix)

    def second_features(self, nats: np.ndarray) -> NamedFeatures:
        """From the first vote's log odds at each place."""
        word, chance = self.word, expit(nats)
        previous = np.where(self.before > 1, np.roll(chance, 1), 0)
        following = np.where(self.after > 1, np.roll(chance, -1), 0)
        # A place is in the prefix (0), the base (1) or the suffix (2).
        zone = np.select([self.from_end <= 0, self.from_start <= 0], [2, 0], 1)
        part = np.choose(zone, [self.prefix[word], self.stem[word], self.suffix[word]])
        for name, group in (
            ("left half", self.left.node),
            ("right half", self.right.node),
            (
                "base or affix",
                group_ids(zone, part, np.choose(zone, [self.before, self.from_start, self.after])),
            ),
        ):
            yield f"same {name}", group_sum(group, nats) / group_sum(group)
        yield "a likelier neighbour", np.maximum(np.maximum(previous, following) - chance, 0)
        yield "known pieces", piece_nats(self.words.trie, self.decide(nats))

    def decide(self, nats: np.ndarray) -> np.ndarray:
        """Whether to cut at each place, given a vote's log odds."""
        frequent = (self.words.percentiles**FREQUENT_POWER)[self.word]
        nats = nats - FREQUENT_NATS * frequent * (self.from_start > 0) * (self.from_end > 0)
        return (nats > MIN_NATS) & ~self.barred | self.at_affix


def cut_morphs(places: CutFeatures, votes: Sequence[Network]) -> dict[str, list[int]]:
    """The offsets between each word's morphs. There is always one where an affix meets the base."""
    words, (first, second) = places.words, votes
    nats = log_odds(first, places.first_features(), len(places.word))
    made = places.decide(log_odds(second, places.second_features(nats), len(places.word)))
    ends = np.cumsum(np.bincount(places.word[made], minlength=len(words))).tolist()
    offsets = places.before[made].tolist()
    return {word: offsets[a:b] for word, a, b in zip(words.trie.words, [0, *ends], ends)}


def _beside_apostrophe(
    trie: Trie, word: np.ndarray, before: np.ndarray, in_prefix: np.ndarray
) -> np.ndarray:
    """An apostrophe stays with its affix: l'-homme, İzmir-'de."""
    marks = np.frombuffer("".join(trie.words).encode("utf-32-le"), np.uint32) == ord("'")
    return marks[starts_of(trie.lengths)[word] + before - 1 + in_prefix]
