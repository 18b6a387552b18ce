"""Suffix coherence: how closely an affix's transforms lie together on the word maps.

Belkin and Goldsmith (2002), §3.
"""

from collections import Counter, defaultdict
from dataclasses import replace

import numpy as np
from scipy.sparse import csr_array

from ..corpus.counts import Counts
from ..morphology.analysis import affix_label
from ..morphology.model import Morphology
from ..morphology.records import Point, Scatter
from ..progress import logger
from .elements import rewrite
from .maps import word_map

# §3.1 leaves the 1,000 commonest words unanalysed.
FREQUENT_TOKENS = 1000
MIN_TOKENS = 10
MAX_ELEMENTS = 4000
DIGITS = 4


def measure_coherence(morphology: Morphology, counts: Counts) -> Morphology:
    """Add the word maps and the scatter of each affix that has enough evidence."""
    if not counts.neighbours.nnz:
        logger.info("No suffix coherence: it needs running text, and a word list has none.")
        return morphology
    points = place_elements(morphology, counts)
    transforms = defaultdict(list)
    for point in points:
        if point.affix is not None:
            transforms[point.affix].append(point)
    scatter = {
        affix: Scatter(
            mean_distance_to_centre([point.left for point in members]),
            mean_distance_to_centre([point.right for point in members]),
            len(members),
        )
        for affix, members in sorted(transforms.items())
        if len(members) > 1
    }
    return replace(morphology, points=points, scatter=scatter)


def place_elements(morphology: Morphology, counts: Counts) -> list[Point]:
    """The frequent tokens and the transforms that have a place on both maps."""
    corpus = rewrite(counts, morphology, FREQUENT_TOKENS, stem_classes(morphology).get)
    size = min(MAX_ELEMENTS, int((corpus.frequencies >= MIN_TOKENS).sum()))
    if not size:
        return []
    left = word_map(csr_array(corpus.neighbours.T)[:size])
    right = word_map(corpus.neighbours[:size])
    places = np.hstack([left, right]).round(DIGITS)
    points = []
    for index in np.flatnonzero(~np.isnan(places).any(axis=1)):
        name, affix = corpus.elements[index]
        label = name if affix is None else f"{name}_{affix_label(affix, morphology.side)}"
        x1, y1, x2, y2 = places[index].tolist()
        points.append(Point(label, affix, int(corpus.frequencies[index]), (x1, y1), (x2, y2)))
    return points


def stem_classes(morphology: Morphology) -> dict[str, str]:
    classes = {stem: s.label for s in morphology.signatures for stem in s.stems}
    return classes


def mean_distance_to_centre(positions: list[tuple[float, float]]) -> float:
    """§3.1: the scatter of some points on one map."""
    offsets = np.array(positions) - np.mean(positions, axis=0)
    return round(float(np.linalg.norm(offsets, axis=1).mean()), DIGITS)
