"""Cuts words finer than stem and ending, by a vote at each place between two letters.

A heuristic. The votes are log rates and log counts that the vocabulary itself supplies, so that the
letters around a place speak for it even where neither half of the word is known.
"""

from typing import NamedTuple

import numpy as np

from ...arrays import distinct, number, spread
from ...words.forms import split_at
from .cuts import Cuts
from .letters import spelling_nats
from .trie import Trie

CONTEXT = 4
# The weight, in places, of the shorter context that a rate backs off to; and the least rate.
BACKOFF, FLOOR = 2, 0.02
# A string is beyond chance once it is this much less likely than one in the vocabulary's size.
CHANCE_NATS = 4
# Chosen on the benchmark's tasks, once for all languages: the weight of each fact about the word
# itself, and the vote that makes a cut.
DIRECT, THRESHOLD = 2, -3.75


class Half(NamedTuple):
    """What is known of the letters on one side of each place."""

    is_word: np.ndarray
    surprise: np.ndarray
    variety: np.ndarray
    contexts: list[np.ndarray]

    @classmethod
    def of(cls, trie: Trie, nodes: np.ndarray) -> "Half":
        words = len(trie.whole)
        rarity = spelling_nats(trie, trie.whole, np.ones(words)) - np.log(words)
        contexts = [trie.letter, trie.tail]
        while len(contexts) < CONTEXT:
            contexts.append(number(contexts[-1][trie.parent], trie.letter))
        return cls(
            np.bincount(trie.whole, minlength=len(trie))[nodes] > 0,
            np.clip(rarity / CHANCE_NATS, 0, 1)[nodes],
            np.log(trie.successors())[nodes],
            [context[nodes] for context in contexts],
        )


def morphs(cuts: Cuts, chosen: np.ndarray) -> list[tuple[str, ...]]:
    """Each word's pieces. One cut is always where its ending begins."""
    trie = cuts.trie
    word, place = trie.cuts()
    base = cuts.base[chosen][word]
    beyond = place - trie.depth[base]
    votes = _votes(cuts, chosen, word, place)
    # The words of one base cut it alike, and those of one ending lean towards each other.
    piece = np.where(beyond < 0, base, cuts.ending[chosen][word])
    shared = number(piece, beyond - beyond.min(initial=0))
    mean = spread(shared, votes) / spread(shared)
    votes = np.where(beyond < 0, mean, (votes + mean) / 2)
    respelled = (beyond == -1) & (cuts.rule[chosen][word] > 0)  # stopp-ed, not stop-p-ed
    made = (votes > THRESHOLD) & ~respelled & _may_end(cuts, chosen, word, beyond) | (beyond == 0)
    ends = np.cumsum(np.bincount(word[made], minlength=len(chosen))).tolist()
    places = place[made].tolist()
    return [
        split_at(text, places[start:end]) if end > start else (text,)
        for text, start, end in zip(trie.words, [0, *ends], ends)
    ]


def _may_end(cuts: Cuts, chosen: np.ndarray, word: np.ndarray, beyond: np.ndarray) -> np.ndarray:
    """False after the first letter of an ending, unless that is an ending too: es, not e-s."""
    used = {cuts.endings[ending] for ending in distinct(cuts.ending[chosen]).tolist()}
    divisible = np.array([ending[:1] in used for ending in cuts.endings])
    return (beyond != 1) | divisible[cuts.ending[chosen][word]]


def _votes(cuts: Cuts, chosen: np.ndarray, word: np.ndarray, place: np.ndarray) -> np.ndarray:
    trie = cuts.trie
    rest = trie.lengths[word] - place
    head, onward = trie.node(word, place), trie.node(word, place + 1)
    left, right = Half.of(trie, head), Half.of(cuts.backward, cuts.backward.node(word, rest))
    across = [number(left.contexts[i], right.contexts[j]) for i, j in ((0, 1), (1, 1), (2, 2))]

    supported = spread(cuts.stem[chosen]) > 1
    base_length = trie.depth[cuts.base[chosen]][word]
    at_ending, in_base = place == base_length, supported[word] & (place <= base_length)
    is_base = np.bincount(cuts.base[chosen], supported, len(trie))[head] > 0
    types = trie.sum_below(np.bincount(trie.whole, minlength=len(trie)))
    tokens = trie.sum_below(np.bincount(trie.whole, cuts.counts, len(trie)))
    parting = 1 - types[onward] / types[head]

    by_context = (
        # Before these letters, how often is there a word, and how often do related words part?
        _log_rate(left.is_word | is_base, left.surprise, right.contexts[1:])
        + _log_rate(parting, left.surprise * (types[head] > 1), right.contexts[1:])
        # After these letters, and between these and those, how often did the search cut?
        + _log_rate(at_ending, in_base, left.contexts[1:])
        + _log_rate(at_ending, in_base, across)
    )
    for_cut = right.is_word * right.surprise + left.is_word * left.surprise / 2
    lone_letters = 1.0 * (place == 1) + (rest == 1)
    by_chance = (1 - left.surprise) * (1 - right.surprise)
    against = lone_letters + by_chance + tokens[onward] / tokens[head]
    return by_context + left.variety + right.variety + DIRECT * (for_cut - against)


def _log_rate(event: np.ndarray, weight: np.ndarray, contexts: list[np.ndarray]) -> np.ndarray:
    """The weighted rate of an event at the other places with the same, ever longer, context."""
    hits, weight = event * weight.astype(float), weight.astype(float)
    rate = hits.sum() / max(weight.sum(), 1)
    for context in contexts:
        others = spread(context, weight) - weight
        rate = (spread(context, hits) - hits + BACKOFF * rate) / (others + BACKOFF)
    return np.log(rate + FLOOR)
