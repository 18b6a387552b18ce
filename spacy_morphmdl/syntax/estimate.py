"""Suffix coherence: do an affix's words lie together in a map of contexts?

The idea is Belkin and Goldsmith's (2002), whose own measure is in `coherence`. This one uses the
places that `vectors` gives every word, not a few transforms, so it needs less text and hardly
depends on the signatures.

"walked" lies where its own neighbours (he _, _ home) put it, moved by the vectors of its relatives
"walks" and "walking". Its own vector is left out, because that is partly predicted from -ed, and
would make every affix look coherent.

The index spaces of the arrays: a word is a training word that has a place. An axis is one of the
first AXES of the places.
"""

import numpy as np
from scipy.sparse import csr_array

from ..arrays import item_ids
from ..lexicon.analysis import COHERENT
from ..morphology.model import Morphology
from .coherence import DIGITS
from .linear import Vectors, one_hot, unit_rows
from .vectors import Places

# The constants were chosen on Greek, Finnish and Turkish treebanks, and on Brown.
# The leading axes tell parts of speech apart, and the later ones finer classes.
AXES = 8
# The weight of a word's own place, where each relative's vector has weight 1.
OWN_WEIGHT = 4
# A word has weight n / (n + HALF_WEIGHT_AT), where its stem's words occur n times in all.
HALF_WEIGHT_AT = 10
# Each affix gets this many extra pairs of cosine 0, which shrink a mean of few pairs towards 0.
PRIOR_PAIRS = 1
# An affix with fewer words gets no coherence.
MIN_WORDS = 5
# The mean cosine that is scaled to COHERENT, the paper's cut-off. Rare words are placed roughly, so
# even words of one class come nowhere near 1.
COHERENT_COSINE = 0.25


def estimate_coherence(morphology: Morphology, places: Places | None) -> dict[str, float]:
    """The coherence of each affix that has enough words in running text. It is at most 1."""
    if places is None:
        return {}
    words = [n for n, token in enumerate(places.tokens) if token in morphology.segmentations]
    if len(words) < MIN_WORDS:
        return {}
    parts = [morphology.segment(places.tokens[index]) for index in words]
    stems = one_hot(item_ids(part.stem for part in parts))  # [word, stem]
    affixes = one_hot(item_ids(part.affix for part in parts))  # [word, affix]

    vectors = places.vectors[words, :AXES]
    # [word, axis]: the sum over the other words of its stem.
    relatives = stems @ (stems.T @ vectors) - vectors
    directions = unit_rows(OWN_WEIGHT * places.own[words, :AXES] + relatives)
    stem_seen = stems @ (stems.T @ places.seen[words])  # [word]
    cosines = mean_cosines(directions, stem_seen / (stem_seen + HALF_WEIGHT_AT), affixes)
    # The line that takes a cosine of 1 to 1, and COHERENT_COSINE to COHERENT.
    values = 1 - (1 - COHERENT) * (1 - cosines) / (1 - COHERENT_COSINE)
    names = dict.fromkeys(part.affix for part in parts)
    return {
        affix: round(value, DIGITS)
        for affix, value, size in sorted(zip(names, values.tolist(), affixes.sum(axis=0)))
        if size >= MIN_WORDS
    }


def mean_cosines(places: Vectors, weights: Vectors, affixes: csr_array) -> Vectors:
    """For each affix, the weighted mean cosine over its pairs of different words.

    The arguments are places[word, axis], weights[word] and affixes[word, affix].
    Angles are measured from the centre of all words, so that two taken at random score about 0.
    """

    def over_pairs(vectors: Vectors) -> Vectors:
        """[affix]: the sum of the dot products of its pairs, as ((Σv)² - Σv²) / 2."""
        return ((affixes.T @ vectors) ** 2 - affixes.T @ vectors**2).sum(axis=1) / 2

    directions = unit_rows(places - np.average(places, axis=0, weights=weights))
    return over_pairs(weights[:, None] * directions) / (over_pairs(weights[:, None]) + PRIOR_PAIRS)
