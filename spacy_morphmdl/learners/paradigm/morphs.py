"""Cuts words finer than stem and affixes, by a vote at each place between two letters.

A heuristic, in two rounds. The first asks the vocabulary about the letters on both sides of the
place, so they speak for it even where neither half of the word is known. The second asks what the
first made of the same halves elsewhere, and whether the pieces are morphs that other words use.
"""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy.special import expit

from ...arrays import lengths_of, number, number_items, spread, spread_others, starts_of
from ...bits import backed_off
from ...fitted import fitted_weights
from ...network import Evidence, weigh
from ...reading.word_code import Reading
from ...words.forms import split_at
from ...words.hashing import Table, Text
from ..trie import Trie
from .letters import spelling_nats
from .vocabulary import Vocabulary

# F1 is highest where a cut needs a chance of about a third.
MIN_NATS = -0.6
# The weight, in places, of the shorter context that a rate backs off to; and the least rate.
BACKOFF, FLOOR = 2, 0.02
# A string is beyond chance once it is this much less likely than one in the vocabulary's size.
CHANCE_NATS = 4
# A frequent word often only looks divisible (thi-s, exampl-e), and gold standards have few such. So
# a cut inside its base needs so many more nats, times this power of its percentile.
FREQUENT_NATS, FREQUENT_POWER = 1.8, 24


class Half(NamedTuple):
    """What is known, for each place, of the letters on one side of it.

    is_word, is_base: they stand so elsewhere. surprise: how far from chance that is, up to 1.
    parting: the share of the words with them that differ from this one at the next letter.
    contexts: numbers for the 1, 2, 3 and 4 letters nearest the place.
    """

    node: np.ndarray
    is_word: np.ndarray
    is_base: np.ndarray
    surprise: np.ndarray
    types: np.ndarray
    parting: np.ndarray
    contexts: list[np.ndarray]

    @classmethod
    def of(cls, trie: Trie, word: np.ndarray, letters: np.ndarray, bases: np.ndarray) -> "Half":
        words, node = len(trie.whole), trie.node(word, letters)
        rarity = spelling_nats(trie, trie.whole, np.ones(words)) - np.log(words)
        whole = np.bincount(trie.whole, minlength=len(trie))
        types = trie.sum_below(whole)
        return cls(
            node,
            whole[node] > 0,
            np.bincount(bases, minlength=len(trie))[node] > 0,
            np.clip(rarity / CHANCE_NATS, 0, 1)[node],
            types[node],
            1 - types[trie.node(word, letters + 1)] / types[node],
            [trie.grams(letters)[node] for letters in range(1, 5)],
        )

    def as_affix(self, host: "Half") -> dict[str, np.ndarray]:
        """The evidence that this half is an affix, of any kind, and the other half its host."""
        free, scale = host.is_word | host.is_base, np.log(self.node.size + 2)
        offers = spread_others(self.node, host.surprise) + BACKOFF
        hosts = spread_others(self.node, free * host.surprise)
        partings = spread_others(self.node, host.surprise * host.parting)
        productive = np.log1p(hosts) / scale * np.sqrt(np.maximum(hosts, 0) / offers)
        return {
            "a half is productive": productive,
            "a productive half has a free host": productive * free,
            "a half is a word": host.is_word * host.surprise,
            "a half has rivals": partings / offers * np.log1p(spread(self.node)) / scale,
        }


class Places:
    """Every place between two letters of the words, which are spelled forwards.

    Place i is in `word[i]`, with `before[i]` letters to its left and `after[i]` to its right.
    """

    def __init__(self, words: Vocabulary, readings: Sequence[Reading]) -> None:
        self.words, trie = words, words.trie
        self.word, self.before = word, before = trie.cuts()
        self.after = after = trie.lengths[word] - before
        prefixes, stems, suffixes = zip(*readings)
        start, rest, every = lengths_of(prefixes), lengths_of(suffixes), np.arange(len(words))
        self.prefix, self.suffix = trie.node(every, start), words.backward.node(every, rest)
        self.stem = number_items(stems)
        self.in_family = kin = spread(self.stem) > 1
        ends = (
            trie.node(every, trie.lengths - rest),
            words.backward.node(every, trie.lengths - start),
        )
        self.left = Half.of(trie, word, before, ends[0][kin])
        self.right = Half.of(words.backward, word, after, ends[1][kin])
        # How far the place is inside the base, counted from its start and from its end.
        self.from_start, self.from_end = before - start[word], after - rest[word]
        self.at_affix = (self.from_start == 0) | (self.from_end == 0)
        # The letter that a spelling rule adds belongs to the base: stopp-ed, not stop-p-ed.
        added = trie.lengths - start - rest > lengths_of(stems)
        self.barred = added[word] & (self.from_end == 1)
        self.barred |= ~self.at_affix & _beside_apostrophe(trie, word, before, self.from_start < 0)

    def first_evidence(self) -> Evidence:
        left, right, trie = self.left, self.right, self.words.trie
        across = [number(left.contexts[i], right.contexts[j]) for i, j in ((0, 1), (1, 1), (2, 2))]
        judged = self.in_family[self.word] & (self.from_start >= 0) & (self.from_end >= 0)
        tokens = trie.sum_below(np.bincount(trie.whole, self.words.counts, len(trie)))
        onward = trie.node(self.word, self.before + 1)
        branching = left.surprise * (left.types > 1)

        as_prefix, as_suffix = left.as_affix(right), right.as_affix(left)
        return {
            "cuts between these letters": _log_rate(self.at_affix, judged, across),
            "suffixes after these letters": _log_rate(
                self.from_end == 0, judged, left.contexts[1:]
            ),
            "partings before these letters": _log_rate(left.parting, branching, right.contexts[1:]),
            "words after these letters": _log_rate(
                right.is_word | right.is_base, right.surprise, left.contexts[1:]
            ),
            "tokens that go on alike": tokens[onward] / tokens[left.node],
            "types that part leftwards": right.parting,
            # Either side will do, so that languages with suffixes teach the votes about prefixes.
            **{name: np.maximum(as_prefix[name], as_suffix[name]) for name in as_prefix},
            "letters in the word": np.log(self.before + self.after),
            "letters to the edge": np.log(np.minimum(self.before, self.after)),
            "percentile": self.words.percentiles[self.word],
            "last letter": self.after == 1,
            "both halves by chance": (1 - left.surprise) * (1 - right.surprise),
            "inside the suffix": self.from_end < 0,
        }.items()

    def second_evidence(self, nats: np.ndarray) -> Evidence:
        """From the log odds of the first vote."""
        word, chance = self.word, expit(nats)
        previous = np.where(self.before > 1, np.roll(chance, 1), 0)
        following = np.where(self.after > 1, np.roll(chance, -1), 0)
        zone = np.select([self.from_end <= 0, self.from_start <= 0], [2, 0], 1)
        piece = np.choose(zone, [self.prefix[word], self.stem[word], self.suffix[word]])
        same_piece = number(
            zone, piece, np.choose(zone, [self.before, self.from_start, self.after])
        )
        left, right, joined = self._piece_uses(self.decide(nats))

        def mean(group: np.ndarray) -> np.ndarray:
            return spread(group, nats) / spread(group)

        return {
            "same left half": mean(self.left.node),
            "same right half": mean(self.right.node),
            "same base or affix": mean(same_piece),
            "a likelier neighbour": np.maximum(np.maximum(previous, following) - chance, 0),
            "uses of the rarer piece": np.log1p(np.minimum(left, right)),
            "uses of both as one": np.log1p(joined),
            # In a sparse corpus, a true cut has less to show for itself.
            "mean count": np.log(self.words.counts.mean()),
        }.items()

    def decide(self, nats: np.ndarray) -> np.ndarray:
        frequent = self.words.percentiles[self.word] ** FREQUENT_POWER
        nats = nats - FREQUENT_NATS * frequent * (self.from_start > 0) * (self.from_end > 0)
        return (nats > MIN_NATS) & ~self.barred | self.at_affix

    def _piece_uses(self, made: np.ndarray) -> list[np.ndarray]:
        """Under these cuts, the other uses of the morphs on each side of a place, and of both."""
        trie = self.words.trie
        starts = np.append(starts_of(trie.lengths), trie.lengths.sum())
        at = starts[self.word] + self.before
        edges = np.sort(np.append(starts, at[made]))
        next_edge = np.cumsum(np.bincount(edges))[at]
        low, high = edges[next_edge - 1 - made], edges[next_edge]
        text = "".join(trie.words)
        uses, hashes = Table(Counter(split_at(text, edges[1:-1].tolist())), 0), Text(text).hashes
        pieces = (low, at, made), (at, high, made), (low, high, ~made)
        return [uses[hashes(start, end)] - own for start, end, own in pieces]


def morph_cuts(words: Vocabulary, readings: Sequence[Reading]) -> dict[str, list[int]]:
    """The offsets between each word's morphs. There is always one where an affix meets the base."""
    places = Places(words, readings)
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


def _log_rate(event: np.ndarray, weight: np.ndarray, contexts: list[np.ndarray]) -> np.ndarray:
    """The weighted rate of an event at the other places with the same, ever longer, context."""
    hits, weight = event * weight.astype(float), weight.astype(float)
    rate = hits.sum() / max(weight.sum(), 1)
    for context in contexts:
        others = spread_others(context, weight)
        rate = backed_off(spread_others(context, hits), others, rate, BACKOFF)
    return np.log(np.maximum(rate, 0) + FLOOR)
