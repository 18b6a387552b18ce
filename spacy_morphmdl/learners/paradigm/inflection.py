"""Triage: tells inflection from derivation and from chance. A heuristic, not a code.

The description length is as happy with quick-ly or car-pet as with walk-ed. What sets inflection
apart is that a frequent stem seldom lacks it, and that it is as frequent as its stem is.
"""

import numpy as np

from ...arrays import number, spans, spread, starts_of
from .cuts import SAFE_STEM, Cuts
from .tracking import tracking

# Endings that begin alike (er, ers) may be one derived word, so they do not vouch for each other.
ONSET = 2
# Each word is predicted from this many of its stem's commonest words.
ANCHORS = 12
# An anchor counts by its frequency percentile to this power: only frequent stems can be said to
# lack a form.
FREQUENT = 4
# Added to the anchors of one last letter, which are few.
LETTER_DOUBT = 3
# The remaining constants were chosen on the benchmark's tasks, once for all languages.
TRACKING_WEIGHT = 3
USUAL_TRACKING = 0.4
COMMON, FULL_COVERAGE, FULL_EVIDENCE = 10, 0.65, 2.8
REGULAR_COVERAGE, MIN_USES = 0.4, 5
MAX_BAR = 1.3
STEMS_PER_ENDING = 230
# An ending with this share of the commonest one's uses is kept: gaps in a corpus blur the evidence.
DOMINANT = 0.6
# In log frequency, above what is usual for the ending: about fifty times.
MAX_EXCESS = 4


def inflectional(cuts: Cuts, chosen: np.ndarray, strictness: float) -> np.ndarray:
    """Whether each ending may part a word from its stem."""
    stem, ending = number(cuts.stem[chosen]), cuts.ending[chosen]
    kin = number(stem, cuts.onsets(ONSET)[ending])
    others = spread(stem, cuts.words.counts) - spread(kin, cuts.words.counts)
    judged = (spread(stem) > spread(kin)) & (ending > 0)
    if not judged.any():
        return np.arange(len(cuts.endings)) == 0
    uses = np.bincount(ending, judged, len(cuts.endings))
    expected = _expectedness(cuts, chosen, stem, kin)
    coverage = (np.bincount(ending, expected * judged, len(uses)) + 0.05) / (uses + 1)
    own, rest = np.log(cuts.words.counts[judged]), np.log(others[judged])
    counted = np.ptp(own) > 0  # a word list may have no counts
    r = tracking(ending[judged], own, rest, np.ones(len(own)), len(uses))[0]
    evidence = coverage * np.exp(TRACKING_WEIGHT * (r if counted else USUAL_TRACKING))

    # A sparse corpus lowers every figure, so they are read against those of its commonest endings.
    common = np.argsort(-uses, kind="stable")[:COMMON]
    coverage /= min(1, np.quantile(coverage[common], 0.8) / FULL_COVERAGE)
    evidence /= min(1, np.quantile(evidence[common], 0.8) / FULL_EVIDENCE)

    # Many stems with few regular endings leave little room for rare inflections: the bar rises.
    regular = np.count_nonzero((coverage > REGULAR_COVERAGE) & (uses >= MIN_USES))
    crowding = (stem.max() / (regular + 1) / STEMS_PER_ENDING) ** 2
    bar = strictness * MAX_BAR * crowding / (1 + crowding)
    evidence[0] = np.inf
    return (evidence >= bar) | (uses >= DOMINANT * uses.max())


def too_frequent(cuts: Cuts, chosen: np.ndarray) -> np.ndarray:
    """The words far too frequent for a form of their stem, where that is short or has no other.

    So `was` is no form of `wa`, nor `during` of `dur`.
    """
    stem, ending = cuts.stem[chosen], cuts.ending[chosen]
    others = spread(stem, cuts.words.counts) - cuts.words.counts
    ratio = np.log(cuts.words.counts / (others + np.median(cuts.words.counts)))
    excess = ratio - spread(ending, ratio) / spread(ending)
    doubtful = (others == 0) | (cuts.trie.depth[stem] <= SAFE_STEM)
    # A word spelled like another stem would only join that one.
    free = ~np.isin(cuts.trie.whole, stem)
    return (ending > 0) & doubtful & free & (excess > MAX_EXCESS)


def _expectedness(cuts: Cuts, chosen: np.ndarray, stem: np.ndarray, kin: np.ndarray) -> np.ndarray:
    """For each word: of the other frequent stems that show its best anchor, the share like it.

    An ending may suit only some stems (es after x), so those that end alike are asked too.
    """
    level = cuts.words.percentiles()
    weight = level**FREQUENT
    sizes = np.bincount(stem)
    ranked, first = np.lexsort((-level, stem)), starts_of(sizes)
    anchors = np.minimum(sizes, ANCHORS)
    anchoring = ranked[spans(first, anchors)]
    word = np.repeat(np.arange(len(stem)), anchors[stem])
    anchor = ranked[spans(first[stem], anchors[stem])]
    apart = kin[word] != kin[anchor]
    word, anchor = word[apart], anchor[apart]

    ending, expected = cuts.ending[chosen], np.zeros(len(stem))
    by_letter = number(ending, cuts.trie.letter[cuts.stem[chosen]])
    for kind, doubt in ((ending, 1), (by_letter, LETTER_DOUBT)):
        offered = np.bincount(kind[anchoring], weight[anchoring])[kind[anchor]]
        shown = spread(number(ending[word], kind[anchor]), weight[anchor]) - weight[anchor]
        np.maximum.at(expected, word, shown / (offered + doubt))
    return expected
