"""Triage: tells inflection from derivation and from chance. A heuristic, not a code.

The description length is as happy with quick-ly or car-pet as with walk-ed. What sets inflection
apart is that a frequent stem seldom lacks it, and that it is as frequent as its stem is.
"""

import numpy as np

from ...arrays import number, spans, spread, starts_of
from .code import Lexicon
from .cuts import SAFE_STEM, Cuts

# Endings that begin alike (er, ers) may be one derived word, so they do not vouch for each other.
ONSET = 2
# Each word is predicted from this many of its stem's commonest words.
ANCHORS = 12
# An anchor counts by its frequency percentile to this power: only frequent stems can be said to
# lack a form.
FREQUENT = 4
# Added to the anchors of one last letter, which are few.
LETTER_DOUBT = 3
# The weight, in words, of all endings together in one ending's correlation.
POOLING = 8
# The remaining constants were chosen on the benchmark's tasks, once for all languages.
TRACKING_WEIGHT = 3
USUAL_TRACKING = 0.4
COMMON, FULL_COVERAGE, FULL_EVIDENCE = 10, 0.65, 2.8
REGULAR_COVERAGE, MIN_USES = 0.4, 5
MAX_BAR = 1.3
STEMS_PER_ENDING = 230
# An ending with this share of the commonest one's uses is kept: small corpora blur the evidence.
# The share falls in proportion where that one has fewer uses than this.
DOMINANT, AMPLE_USES = 0.4, 200
# A variant has this share of the commonest ending's uses, and so seldom meets its model.
VARIANT_SHARE, OVERLAP = 0.03, 0.1
# In log frequency, above what is usual for the ending: about fifty times.
MAX_EXCESS = 4


def inflectional(cuts: Cuts, chosen: np.ndarray, strictness: float) -> np.ndarray:
    """Whether each ending may part a word from its stem."""
    stem, ending = number(cuts.stem[chosen]), cuts.ending[chosen]
    kin = number(stem, cuts.onsets(ONSET)[ending])
    others = spread(stem, cuts.counts) - spread(kin, cuts.counts)
    judged = (spread(stem) > spread(kin)) & (ending > 0)
    if not judged.any():
        return np.arange(len(cuts.endings)) == 0
    uses = np.bincount(ending, judged, len(cuts.endings))
    expected = _expectedness(cuts, chosen, stem, kin)
    coverage = (np.bincount(ending, expected * judged, len(uses)) + 0.05) / (uses + 1)
    own, rest = np.log(cuts.counts[judged]), np.log(others[judged])
    counted = np.ptp(own) > 0  # a word list may have no counts
    tracking = (
        pooled_moments(ending[judged], own, rest, len(uses))[-1] if counted else USUAL_TRACKING
    )
    evidence = coverage * np.exp(TRACKING_WEIGHT * tracking)

    # A sparse corpus lowers every figure, so they are read against those of its commonest endings.
    common = np.argsort(-uses, kind="stable")[:COMMON]
    coverage /= min(1, np.quantile(coverage[common], 0.8) / FULL_COVERAGE)
    evidence /= min(1, np.quantile(evidence[common], 0.8) / FULL_EVIDENCE)

    # Many stems with few regular endings leave little room for rare inflections: the bar rises.
    regular = np.count_nonzero((coverage > REGULAR_COVERAGE) & (uses >= MIN_USES))
    crowding = (stem.max() / (regular + 1) / STEMS_PER_ENDING) ** 2
    bar = strictness * MAX_BAR * crowding / (1 + crowding)
    evidence[0] = np.inf
    dominant = DOMINANT * min(1, uses.max() / AMPLE_USES)
    return (evidence >= bar) | (uses >= dominant * uses.max())


def with_variants(cuts: Cuts, chosen: np.ndarray, kept: np.ndarray) -> np.ndarray:
    """Also keep each ending that is a kept one plus a letter, and takes its place (es for s)."""
    shows = Lexicon.of(cuts, chosen).shows
    shows = shows[np.diff(shows.indptr) > 1].tocsc()
    index = {text: ending for ending, text in enumerate(cuts.endings)}
    shorter = np.array([index.get(text[1:], 0) for text in cuts.endings])
    uses = shows.sum(0)
    variant = (shorter > 0) & (uses > VARIANT_SHARE * uses[1:].max(initial=0))
    together = (shows[:, variant] * shows[:, shorter[variant]]).sum(0)
    variant[variant] = together < OVERLAP * uses[variant]
    return kept | variant & kept[shorter]


def too_frequent(cuts: Cuts, chosen: np.ndarray) -> np.ndarray:
    """The words far too frequent for a form of their stem, where that is short or has no other.

    So `was` is no form of `wa`, nor `during` of `dur`.
    """
    stem, ending = cuts.stem[chosen], cuts.ending[chosen]
    others = spread(stem, cuts.counts) - cuts.counts
    ratio = np.log(cuts.counts / (others + np.median(cuts.counts)))
    excess = ratio - spread(ending, ratio) / spread(ending)
    doubtful = (others == 0) | (cuts.trie.depth[stem] <= SAFE_STEM)
    # A word spelled like another stem would only join that one.
    free = ~np.isin(cuts.trie.whole, stem)
    return (ending > 0) & doubtful & free & (excess > MAX_EXCESS)


def _expectedness(cuts: Cuts, chosen: np.ndarray, stem: np.ndarray, kin: np.ndarray) -> np.ndarray:
    """For each word: of the other frequent stems that show its best anchor, the share like it.

    An ending may suit only some stems (es after x), so those that end alike are asked too.
    """
    level = np.unique(cuts.counts, return_inverse=True)[1]
    ties = np.bincount(level)
    weight = ((np.cumsum(ties) - ties / 2)[level] / len(level)) ** FREQUENT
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


def pooled_moments(group: np.ndarray, x: np.ndarray, y: np.ndarray, groups: int) -> np.ndarray:
    """Rows of the means of x and y, their deviations, and Pearson's r, within each group.

    A small group's are drawn towards those of all.
    """
    sizes = np.bincount(group, minlength=groups) + POOLING

    def mean(values: np.ndarray) -> np.ndarray:
        return (np.bincount(group, values, groups) + POOLING * values.mean()) / sizes

    spread_x, spread_y = (np.sqrt(mean(v * v) - mean(v) ** 2 + 1e-4) for v in (x, y))
    r = (mean(x * y) - mean(x) * mean(y)) / (spread_x * spread_y)
    return np.stack([mean(x), mean(y), spread_x, spread_y, r])
