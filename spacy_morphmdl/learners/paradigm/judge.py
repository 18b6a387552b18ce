"""The judge: says which of the proposed pairs are forms of one word.

The description length is as happy with quick-ly or car-pet as with walk-ed. What sets inflection
apart is weighed by a small network, which was fitted across languages and sees no letters.
"""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
from scipy.special import expit

from ...arrays import best_of
from ...bits import LN2
from ...fitted import fitted_weights
from ...lexicon.analysis import Side
from ...network import weigh
from .evidence import Hearing
from .stems import StemSearch
from .vocabulary import Vocabulary

# What one unit of `joining` adds to the log odds of every pair.
JOINING_NATS = 1.5
# What the language as a whole adds to them, by how far the share of its frequent words that have
# a relative is above the usual one.
LEANING_NATS, USUAL_SHARE = 2.4, 0.6
# What a pair gains if its stem alternates. It is often the one link between halves of a family.
ALTERNATION_NATS = 0.7


class Verdicts(NamedTuple):
    """Pairs of words by their numbers, and the log odds that each is one word's forms.

    changed: whether the pair needs a change inside the stem.
    """

    one: np.ndarray
    other: np.ndarray
    nats: np.ndarray
    changed: np.ndarray

    def leaning(self, words: Vocabulary) -> float:
        """Where frequent words mostly have a relative, a doubtful pair is likelier true too."""
        best = np.zeros(len(words))
        for word in (self.one, self.other):
            np.maximum.at(best, word, expit(self.nats))
        related = np.average(best, weights=words.percentiles**4)
        return LEANING_NATS * (related - USUAL_SHARE)

    def deciding(self, texts: Sequence[str], family: np.ndarray) -> dict[str, tuple[str, float]]:
        """For each word, its likeliest pair inside its family, or failing that outside, in bits."""
        word, other = np.append(self.one, self.other), np.append(self.other, self.one)
        nats = np.tile(self.nats, 2).astype(float)
        best = best_of(word, nats + 1000 * (family[word] == family[other]))
        rows = zip(word[best].tolist(), other[best].tolist(), (nats[best] / LN2).round(1).tolist())
        return {texts[word]: (texts[other], bits) for word, other, bits in rows}


def judge(searches: Sequence[StemSearch], shares: Mapping[Side, float], joining: float) -> Verdicts:
    found = [_weighed(Hearing(search, shares[search.side])) for search in searches]
    verdicts = Verdicts(*map(np.concatenate, zip(*found)))
    leaning = verdicts.leaning(searches[0].words)
    return verdicts._replace(nats=verdicts.nats + leaning + JOINING_NATS * joining)


def _weighed(hearing: Hearing) -> Verdicts:
    nats = weigh(fitted_weights()["judge"], hearing.evidence(), len(hearing.child))
    nats[hearing.alternates] += ALTERNATION_NATS
    return Verdicts(hearing.parent, hearing.child, nats, hearing.pairs.change > 0)
