"""The features of each place between two letters, for the two votes."""

from collections.abc import Mapping

import numpy as np
from scipy.special import expit

from ....arrays import group_ids, group_sum
from ....lexicon.analysis import Side
from ....network import NamedFeatures
from .pieces import piece_nats
from .places import Places
from .side_features import SideFeatures, log_rate

# The second vote takes its known pieces from the first vote's cuts with at least these log odds.
PIECE_NATS = -0.6


class PlaceFeatures:
    """`places` are under the draft's readings. `shares` says how much each side inflects."""

    def __init__(self, places: Places, shares: Mapping[Side, float]) -> None:
        self.places, words, word = places, places.words, places.word
        self.suffix_share = shares.get("suffix") or 1 - shares["prefix"]
        self.related = related = group_sum(places.family) > 1
        self.left = SideFeatures(words, word, places.before, places.suffix_length, related)
        turned = words.oriented("prefix")
        self.right = SideFeatures(turned, word, places.after, places.prefix_length, related)

    def first(self) -> NamedFeatures:
        places, words, left, right = self.places, self.places.words, self.left, self.right
        in_base = (places.from_start >= 0) & (places.from_end >= 0)
        judged = in_base & self.related[places.word]
        for side, half, rest in (("left", left, right), ("right", right, left)):
            yield from ((f"{side}: {name}", each) for name, each in half.as_base(rest, judged))
        widths = (0, 1), (1, 1), (2, 2)
        across = [group_ids(left.contexts[i], right.contexts[j]) for i, j in widths]
        yield "cuts between such letters", log_rate(places.at_affix, judged, across)
        yield "letters in the word", np.log(places.before + places.after)
        yield "percentile", words.percentiles[places.word]
        yield "share of the suffixes", self.suffix_share
        yield "known pieces", piece_nats(words.trie, places.at_affix)

    def second(self, nats: np.ndarray) -> NamedFeatures:
        """From the first vote's log odds at each place."""
        places, words, chance = self.places, self.places.words, expit(nats)
        previous = np.where(places.before > 1, np.roll(chance, 1), 0)
        following = np.where(places.after > 1, np.roll(chance, -1), 0)
        for name, group in (
            ("left half", self.left.node),
            ("right half", self.right.node),
            ("base or affix", places.same_part(places.family)),
        ):
            yield f"same {name}", group_sum(group, nats) / group_sum(group)
        yield "a likelier neighbour", np.maximum(np.maximum(previous, following) - chance, 0)
        yield "known pieces", piece_nats(words.trie, places.decide(nats, PIECE_NATS))
