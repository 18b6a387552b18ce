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
from .places import Places

# A cut needs a chance of over a fifth. The mean F1 is about level up to a third, but languages
# with long words lose there.
MIN_NATS = -1.25
# A suffix of two letters is seldom two morphs, so a cut inside it needs this many more nats.
TWO_LETTERS_NATS = 0.7
# A cut that makes one letter of a base a morph needs these log odds. If many letters were morphs,
# an unseen word would be spelled out in them: t-w-e-et.
ONE_LETTER_NATS = -0.3
# A cut before a last letter that only looks like a suffix needs these.
FALSE_SUFFIX_NATS = 1.3
# The median vote inside the bases of a usual corpus, and how far another's may move its votes.
USUAL_NATS, MAX_SHIFT = -3.4, 1.0
# A median of this many places moves them half as far.
FEW_PLACES = 2000
# So that no suffix mostly follows a word by chance, each has this many further uses that do not.
FEW_USES = 10


def vote(features: PlaceFeatures, networks: Sequence[Network]) -> np.ndarray:
    """The log odds of a cut at each place."""
    (first, second), cases = networks, len(features.places.word)
    return log_odds(second, features.second(log_odds(first, features.first(), cases)), cases)


def cut_morphs(places: Places, votes: np.ndarray) -> dict[str, list[int]]:
    """The offsets between each word's morphs. There is always one where an affix meets the base.

    An affix is cut alike in all its words, by their mean vote: do-es, though doe is a word.
    """
    words = places.words
    part = places.same_part(np.arange(len(words)))
    nats = group_sum(part, votes) / group_sum(part)
    chance = _chance_nats(places, votes)
    nats -= chance * places.in_base
    nats -= TWO_LETTERS_NATS * ((places.from_end == -1) & (places.after == 1))
    made = places.decide(nats, MIN_NATS) & ~places.before_dropped_letter()
    # Low votes elsewhere speak for one letter only near a word's ends, where it may be an affix.
    in_middle = (places.before > 2) & (places.after > 1)
    least = ONE_LETTER_NATS - min(chance, 0) * in_middle
    made &= ~(_parts_one_letter(places, made) & (nats < least))
    made &= ~(_before_false_suffix(places) & (nats < FALSE_SUFFIX_NATS))
    ends = np.cumsum(np.bincount(places.word[made], minlength=len(words))).tolist()
    offsets = places.before[made].tolist()
    return {word: offsets[a:b] for word, a, b in zip(words.trie.words, [0, *ends], ends)}


def _chance_nats(places: Places, votes: np.ndarray) -> float:
    """How much higher than usual this corpus's votes are where there is no cut.

    With few letters and simple syllables, many halves of a word are words by chance, and all the
    votes rise. The median shows this in the words that have relatives, whose affixes are off.
    """
    inside = votes[places.in_base & (group_sum(places.family) > 1)[places.word]]
    if not len(inside):
        return 0.0
    shift = np.clip(np.median(inside) - USUAL_NATS, -MAX_SHIFT, MAX_SHIFT)
    return float(shift * len(inside) / (len(inside) + FEW_PLACES))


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
