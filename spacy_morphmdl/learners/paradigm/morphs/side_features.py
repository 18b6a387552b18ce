"""What the vocabulary says of the letters on one side of each place where a word might be cut."""

import numpy as np

from ....arrays import group_sum, group_sum_of_others
from ....bits import backed_off
from ....network import NamedFeatures
from ..letters import spelling_nats
from ..vocabulary import Vocabulary

# The weight, in places, of the shorter context that a rate backs off to.
BACKOFF = 2
# Added to a rate before its log is taken.
FLOOR = 0.02
# A half's surprise reaches 1 when random letters would begin under e^-4 of a word with it, in a
# vocabulary of this size. So that kind is a word tells more than that a is one.
CHANCE_NATS = 4


class SideFeatures:
    """One half of the word at each place. At kind|ness, the left half is kind.

    Place i's half is the first `letters[i]` letters of `word[i]`. For the right halves, the words
    are reversed. affixes[word] is the length of the affix at the word's far end, and related[word]
    is whether it has relatives.

    By place:
    node, next_node: the half in the trie, and the half with one more letter.
    inside: how many letters of the base follow the half.
    surprise: from 0 to 1, how unlikely other words are to begin with the half by chance.
    types: how many words begin with the half.
    parting: the share of those that differ from this word at the next letter.
    contexts: ids of the 1, 2, 3 and 4 letters nearest the place.
    """

    def __init__(
        self,
        words: Vocabulary,
        word: np.ndarray,
        letters: np.ndarray,
        affixes: np.ndarray,
        related: np.ndarray,
    ) -> None:
        self.words, self.word, self.letters, trie = words, word, letters, words.trie
        self.node, self.next_node = trie.node(word, letters), trie.node(word, letters + 1)
        self.inside = (trie.lengths - affixes)[word] - letters
        whole = np.bincount(trie.whole, minlength=len(trie))
        bases = trie.node(np.flatnonzero(related), (trie.lengths - affixes)[related])
        self.is_word = whole[self.node] > 0
        self.is_base = np.bincount(bases, minlength=len(trie))[self.node] > 0
        rarity = spelling_nats(trie, trie.whole, np.ones(len(words))) - np.log(len(words))
        self.surprise = np.clip(rarity / CHANCE_NATS, 0, 1)[self.node]
        types = trie.sum_below(whole)
        self.types, self.parting = types[self.node], 1 - types[self.next_node] / types[self.node]
        self.contexts = [trie.grams(width)[self.node] for width in range(1, 5)]

    def as_base(self, rest: "SideFeatures", judged: np.ndarray) -> NamedFeatures:
        """The features that say whether the `rest` of the word is an affix on this half.

        judged: the places where the families have shown whether an affix begins.
        """
        trie, surprise, free = self.words.trie, self.surprise, self.is_word | self.is_base
        counts = np.bincount(trie.whole, self.words.counts, len(trie))
        tokens, own = trie.sum_below(counts), counts[self.node]
        yield "is a word", self.is_word * surprise
        yield "is a base", self.is_base * surprise
        yield "is the commoner word", own / (own + self.words.counts[self.word])
        yield "surprise", surprise
        yield "types", np.log(self.types)
        yield "types that part", self.parting
        yield "tokens that go on alike", tokens[self.next_node] / tokens[self.node]
        yield "affixes after such letters", log_rate(self.inside == 0, judged, self.contexts[1:])

        # The rest is productive if it follows many halves that are words or bases, as ness does.
        scale = np.log(len(free) + 2)
        occurrences = group_sum_of_others(rest.node, surprise) + BACKOFF
        after_free = np.maximum(group_sum_of_others(rest.node, free * surprise), 0)
        # It has rivals if other words go on differently from the same halves, as kindly does.
        rivals = group_sum_of_others(rest.node, surprise * self.parting) / occurrences
        productive = np.log1p(after_free) / scale * np.sqrt(after_free / occurrences)
        yield "the rest is productive", productive
        yield "the rest is productive, and the half free", productive * free
        yield "the rest has rivals", rivals * np.log1p(group_sum(rest.node)) / scale
        yield "the rest's letters", np.log(rest.letters)
        yield "the rest is one letter", rest.letters == 1
        yield "the rest is part of an affix", self.inside < 0
        branching, onsets = surprise * (self.types > 1), rest.contexts[1:]
        yield "partings before such letters", log_rate(self.parting, branching, onsets)
        yield "words before such letters", log_rate(free, surprise, onsets)


def log_rate(event: np.ndarray, weight: np.ndarray, contexts: list[np.ndarray]) -> np.ndarray:
    """The weighted rate of an event at the other places with the same, ever longer, context."""
    hits, weight = event * weight.astype(float), weight.astype(float)
    rate = hits.sum() / max(weight.sum(), 1)
    for context in contexts:
        others = group_sum_of_others(context, weight)
        rate = backed_off(group_sum_of_others(context, hits), others, rate, BACKOFF)
    return np.log(np.maximum(rate, 0) + FLOOR)
