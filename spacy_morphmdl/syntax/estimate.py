"""Suffix coherence: do an affix's words lie together in a map of contexts?

The idea is Belkin and Goldsmith's (2002), whose own measure is in `coherence`. This one places
every word, not a few transforms, so it needs less text and hardly depends on the signatures.

"walked" is placed by its own neighbours (he _, _ home), and by the neighbours and the affixes of
its relatives "walks" and "walking". Its own -ed is left out, or every affix would be coherent.

The index spaces of the arrays: a word is a training word that has neighbours in the text. A context
is a side and a kind of neighbour, such as "he" on the left or any -ly word on the right. A feature
is a context or an affix. An axis is one of the map's AXES dimensions.
"""

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array, diags_array, hstack
from scipy.sparse.linalg import aslinearoperator, eigsh

from ..arrays import group_ids, item_ids
from ..corpus.counts import Counts
from ..lexicon.analysis import COHERENT
from ..morphology.model import Morphology
from ..progress import logger
from .coherence import DIGITS
from .linear import Vectors, one_hot, unit_rows
from .maps import DENSE_VERTICES

# The constants were chosen on Greek, Finnish and Turkish treebanks, and on Brown.
# This many of the commonest tokens are contexts themselves. Any other word counts as its affix.
FREQUENT_TOKENS = 500
AXES = 8
# The total weight of a word's contexts, where its affix has weight 1.
CONTEXT_WEIGHT = 4
# The weight of a word's own contexts, where each relative's have weight 1.
OWN_WEIGHT = 4
# Added to each feature's total, so that a rare one cannot dominate an axis.
SMOOTHING = 30
# A word has weight n / (n + HALF_WEIGHT_AT), where its stem's words have n neighbours in all.
HALF_WEIGHT_AT = 20
# Each affix gets this many extra pairs of cosine 0, which shrink a mean of few pairs towards 0.
PRIOR_PAIRS = 1
# An affix with fewer words gets no coherence.
MIN_WORDS = 5
# The mean cosine that is scaled to COHERENT, the paper's cut-off. Rare words are placed roughly, so
# even words of one class come nowhere near 1.
COHERENT_COSINE = 0.4


def estimate_coherence(morphology: Morphology, counts: Counts) -> dict[str, float]:
    """The coherence of each affix that has enough words in running text. It is at most 1."""
    if not counts.neighbours.nnz:
        logger.info("No suffix coherence: it needs running text, and a word list has none.")
        return {}
    coherence = _estimate(morphology, counts)
    if not coherence:
        logger.info("No suffix coherence: the text is too short to measure any.")
    return coherence


def _estimate(morphology: Morphology, counts: Counts) -> dict[str, float]:
    neighbours = counts.neighbours.sum(axis=0) + counts.neighbours.sum(axis=1)  # [token]
    words = [
        index
        for index in np.flatnonzero(neighbours).tolist()
        if counts.tokens[index] in morphology.segmentations
    ]
    parts = [morphology.segment(counts.tokens[index]) for index in words]
    stems = one_hot(item_ids(part.stem for part in parts))  # [word, stem]
    if stems.shape[1] <= AXES:
        return {}
    affix_of = item_ids(part.affix for part in parts)
    affixes = one_hot(affix_of)  # [word, affix]

    places = place_words(context_shares(counts, np.array(words), affix_of), stems, affixes)
    stem_neighbours = stems @ (stems.T @ neighbours[words])  # [word]
    cosines = mean_cosines(places, stem_neighbours / (stem_neighbours + HALF_WEIGHT_AT), affixes)
    # The line that takes a cosine of 1 to 1, and COHERENT_COSINE to COHERENT.
    values = 1 - (1 - COHERENT) * (1 - cosines) / (1 - COHERENT_COSINE)
    names = dict.fromkeys(part.affix for part in parts)
    return {
        affix: round(value, DIGITS)
        for affix, value, size in sorted(zip(names, values.tolist(), affixes.sum(axis=0)))
        if size >= MIN_WORDS
    }


def context_shares(
    counts: Counts, words: NDArray[np.int64], affix_of: NDArray[np.int64]
) -> csr_array:
    """[word, context]: the share of each kind of left and right neighbour. `words` index tokens."""
    # Kind 0 pools the tokens that are neither frequent nor words, such as numbers.
    kind_of = np.zeros(len(counts.tokens), np.int64)
    kind_of[words] = 1 + FREQUENT_TOKENS + affix_of
    frequent = np.argsort(-counts.frequencies, kind="stable")[:FREQUENT_TOKENS]
    kind_of[frequent] = 1 + np.arange(len(frequent))
    kinds = one_hot(group_ids(kind_of))
    sides = [csr_array(side @ kinds)[words] for side in (counts.neighbours.T, counts.neighbours)]
    contexts = hstack(sides, format="csr")
    return csr_array(diags_array(1 / contexts.sum(axis=1)) @ contexts)


def place_words(contexts: csr_array, stems: csr_array, affixes: csr_array) -> Vectors:
    """[word, axis]: the direction in which each word lies on the map."""
    contexts = CONTEXT_WEIGHT * contexts
    features = hstack([contexts, affixes], format="csr")
    axes = principal_axes(csr_array(stems.T @ features))
    projected = features @ axes
    # [word, axis]: the sum over the other words of its stem.
    relatives = stems @ (stems.T @ projected) - projected
    return unit_rows(OWN_WEIGHT * (contexts @ axes[: contexts.shape[1]]) + relatives)


def principal_axes(features: csr_array) -> Vectors:
    """[feature, axis]: the correspondence analysis of [stem, feature], weighed by eigenvalue."""
    totals = features.sum(axis=0)
    scale = (totals + SMOOTHING) ** -0.5
    rows = aslinearoperator(diags_array(features.sum(axis=1) ** -0.5) @ features.multiply(scale))
    centre = aslinearoperator((totals * scale / np.sqrt(totals.sum()))[None])
    covariance = rows.T @ rows - centre.T @ centre
    # In a tiny text, stems may be all alike or axes may tie, which upsets the sparse solver.
    if len(totals) <= DENSE_VERTICES:
        values, vectors = np.linalg.eigh(covariance @ np.eye(len(totals)))
    else:
        start = np.random.default_rng(0).random(len(totals))
        values, vectors = eigsh(covariance, k=AXES, which="LA", v0=start)
    return scale[:, None] * (vectors * values)[:, -AXES:]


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
