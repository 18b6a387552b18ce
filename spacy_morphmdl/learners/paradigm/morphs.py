"""Cuts words finer than stem and affixes, by a vote at each place between two letters.

A heuristic, in two rounds. The first asks the vocabulary about both halves of the word, each in
the same terms, so that languages with suffixes teach the vote about prefixes too. The second asks
what the first made of the same halves elsewhere.
"""

from collections.abc import Mapping, Sequence

import numpy as np
from scipy.special import expit

from ...arrays import group_ids, group_sum, item_ids, lengths_of, starts_of
from ...fitted import fitted_weights
from ...lexicon.analysis import Side
from ...network import Evidence, weigh
from ...reading.word_code import Reading
from ..trie import Trie
from .halves import Half, log_rate
from .pieces import piece_nats
from .vocabulary import Vocabulary

# F1 is highest where a cut needs a chance of about a third.
MIN_NATS = -0.6
# A frequent word often only looks divisible (thi-s, exampl-e), and gold standards have few such. So
# a cut inside its base needs so many more nats, times this power of its percentile.
FREQUENT_NATS, FREQUENT_POWER = 2.5, 24


class Places:
    """Every place between two letters of the words, which are spelled forwards.

    Place i is in `word[i]`, with `before[i]` letters to its left and `after[i]` to its right.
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
        self.left = Half(words, word, before, rest, self.related)
        self.right = Half(words.turned("prefix"), word, self.after, start, self.related)
        # How far the place is inside the base, counted from its start and from its end.
        self.from_start, self.from_end = self.right.inside, self.left.inside
        self.at_affix = (self.from_start == 0) | (self.from_end == 0)
        # The letter that a spelling rule adds belongs to the base: stopp-ed, not stop-p-ed.
        added = trie.lengths - start - rest > lengths_of(stems)
        self.barred = added[word] & (self.from_end == 1)
        self.barred |= ~self.at_affix & _beside_apostrophe(trie, word, before, self.from_start < 0)

    def first_evidence(self) -> Evidence:
        left, right = self.left, self.right
        judged = self.related[self.word] & (self.from_start >= 0) & (self.from_end >= 0)
        for side, half, rest in (("left", left, right), ("right", right, left)):
            yield from ((f"{side}: {name}", each) for name, each in half.as_host(rest, judged))
        across = [
            group_ids(left.contexts[i], right.contexts[j]) for i, j in ((0, 1), (1, 1), (2, 2))
        ]
        yield "cuts between such letters", log_rate(self.at_affix, judged, across)
        yield "letters in the word", np.log(self.before + self.after)
        yield "percentile", self.words.percentiles[self.word]
        yield "share of the suffixes", self.suffix_share
        yield "known pieces", piece_nats(self.words.trie, self.at_affix)

    def second_evidence(self, nats: np.ndarray) -> Evidence:
        """From the log odds of the first vote."""
        word, chance = self.word, expit(nats)
        previous = np.where(self.before > 1, np.roll(chance, 1), 0)
        following = np.where(self.after > 1, np.roll(chance, -1), 0)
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
        frequent = (self.words.percentiles**FREQUENT_POWER)[self.word]
        nats = nats - FREQUENT_NATS * frequent * (self.from_start > 0) * (self.from_end > 0)
        return (nats > MIN_NATS) & ~self.barred | self.at_affix


def morph_cuts(
    words: Vocabulary, readings: Sequence[Reading], shares: Mapping[Side, float]
) -> dict[str, list[int]]:
    """The offsets between each word's morphs. There is always one where an affix meets the base."""
    places = Places(words, readings, shares)
    first, second = fitted_weights()["votes"]
    nats = weigh(first, places.first_evidence(), len(places.word))
    made = places.decide(weigh(second, places.second_evidence(nats), len(places.word)))
    ends = np.cumsum(np.bincount(places.word[made], minlength=len(words))).tolist()
    offsets = places.before[made].tolist()
    return {word: offsets[a:b] for word, a, b in zip(words.trie.words, [0, *ends], ends)}


def _beside_apostrophe(
    trie: Trie, word: np.ndarray, before: np.ndarray, in_prefix: np.ndarray
) -> np.ndarray:
    """An apostrophe stays with its affix: l'-homme, İzmir-'de."""
    marks = np.frombuffer("".join(trie.words).encode("utf-32-le"), np.uint32) == ord("'")
    return marks[starts_of(trie.lengths)[word] + before - 1 + in_prefix]
