"""Cuts words into all their morphs, finer than stem and affixes: un-kind-ness-es.

Two fitted classifiers, the *votes*, give the odds of a cut at each place between two letters. The
first sees what the vocabulary says of the two halves of the word. Both halves have the same
features, so that languages with suffixes teach it about prefixes too. The second sees how the first
scored the same halves in other words.
"""

from collections.abc import Sequence

import numpy as np

from ....arrays import group_sum
from ....network import Network, log_odds
from .features import PlaceFeatures
from .pieces import split_nats
from .places import Places

# A cut needs a chance of over a quarter. With a higher bar, languages with long words lose.
MIN_NATS = -1
# A suffix of two letters is seldom two morphs, so a cut inside it needs this many more nats.
TWO_LETTERS_NATS = 0.7
# A cut that makes one letter of a base a morph needs these log odds. If many letters were morphs,
# an unseen word would be spelled out in them: t-w-e-et.
ONE_LETTER_NATS = -0.3
# A cut before a last letter that only looks like a suffix needs these.
FALSE_SUFFIX_NATS = 1.3
# A cut gains this weight times the excess of its `split_nats` over this level, or loses if under.
EVEN_SPLIT_NATS, REUSE_WEIGHT = -6, 0.3
# A gain, but not a loss, is multiplied by 1 minus this power of the word's percentile.
COMMON_POWER = 4
# So that no suffix mostly follows a word by chance, each has this many further uses that do not.
FEW_USES = 10


def vote(features: PlaceFeatures, networks: Sequence[Network]) -> np.ndarray:
    """The log odds of a cut at each place."""
    (first, second), cases = networks, len(features.places.word)
    return log_odds(second, features.second(log_odds(first, features.first(), cases)), cases)


def cut_morphs(places: Places, votes: np.ndarray) -> dict[str, list[int]]:
    """The offsets between each word's morphs. There is always one where an affix meets the base.

    An affix is cut alike in all its words, by their mean vote: do-es, though doe is a word. The
    words are cut twice, and the second time a base prefers the morphs that the first time found.
    """
    words = places.words
    part = places.same_part(np.arange(len(words)))
    nats = group_sum(part, votes) / group_sum(part)
    nats -= TWO_LETTERS_NATS * ((places.from_end == -1) & (places.after == 1))
    needed = np.where(_before_false_suffix(places), FALSE_SUFFIX_NATS, -np.inf)
    first = _decide(places, nats, needed)
    made = _decide(places, nats + _reuse_nats(places, first), needed)
    ends = np.cumsum(np.bincount(places.word[made], minlength=len(words))).tolist()
    offsets = places.before[made].tolist()
    return {word: offsets[a:b] for word, a, b in zip(words.trie.words, [0, *ends], ends)}


def _decide(places: Places, nats: np.ndarray, needed: np.ndarray) -> np.ndarray:
    """Whether to cut at each place. A single letter needs higher odds to become a morph."""
    made = places.decide(nats, MIN_NATS) & ~places.before_dropped_letter
    made &= ~(_parts_one_letter(places, made) & (nats < ONE_LETTER_NATS))
    return made & (nats >= needed)


def _reuse_nats(places: Places, made: np.ndarray) -> np.ndarray:
    """What a cut in a base gains or loses by how often the other words use its two morphs.

    A common word gains little, since it often only looks like two morphs: k-ing.
    """
    nats = np.zeros(len(made))
    nats[places.in_base] = split_nats(places.words.trie, made, places.in_base) - EVEN_SPLIT_NATS
    rarity = (1 - places.words.percentiles**COMMON_POWER)[places.word]
    return REUSE_WEIGHT * np.minimum(nats, nats * rarity)


def _before_false_suffix(places: Places) -> np.ndarray:
    """Whether each place is before a last letter that, as a suffix, mostly follows a whole word.

    Here it follows none, and is in the base: darknes|s.
    """
    trie, is_last = places.words.trie, places.after == 1
    after_word = trie.is_word[trie.node(places.word, places.before)]
    letter, is_suffix = trie.letter[trie.whole][places.word], is_last & places.at_affix
    is_free = (
        2 * group_sum(letter, is_suffix & after_word) > group_sum(letter, is_suffix) + FEW_USES
    )
    return is_last & places.in_base & is_free & ~after_word


def _parts_one_letter(places: Places, made: np.ndarray) -> np.ndarray:
    """Whether each place is inside a base, one letter from its start, its end or another cut."""
    beside = (
        np.roll(made, 1) | np.roll(made, -1) | (places.from_start == 1) | (places.from_end == 1)
    )
    return beside & places.in_base
