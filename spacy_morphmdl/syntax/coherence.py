"""Scatter: how far apart an affix's transforms lie on the word maps.

This is the measure of Belkin and Goldsmith (2002), §3. The transforms of -ed, such as NULL.ed_ed
and NULL.ed.ing.s_ed, all have the neighbours of verbs, so they lie close together. Those of -s are
nouns and verbs, and are scattered. One map is drawn from left neighbours, and one from right ones.

`token._.suffix_coherence` is another measure, which `estimate` computes.
"""

from collections import Counter, defaultdict
from dataclasses import replace
from math import isnan

import numpy as np
from scipy.sparse import csr_array

from ..corpus.counts import Counts
from ..lexicon.analysis import affix_label
from ..lexicon.records import Point, Scatter
from ..morphology.model import Morphology
from .elements import RewrittenCorpus, one_sided_signatures, rewrite
from .maps import word_map

# §3.1 leaves the 1,000 commonest words unanalysed.
FREQUENT_TOKENS = 1000
# An affix is measured on its commonest transforms only, and on no more than the paper's -ed had.
# Rarer ones are placed by chance neighbours, and would make every common affix look scattered.
MAX_TRANSFORMS = 26
# A transform with fewer tokens has too few neighbours to be placed at all.
MIN_TOKENS = 10
# Above this `unique_share`, stems are classed by paradigm. The value is not critical: Brown has a
# few per cent, and a Turkish Bible nearly nine tenths.
MOSTLY_UNIQUE = 0.5
# The most elements that are placed, and that serve as contexts. It bounds time and memory.
MAX_ELEMENTS = 4000
# Saved figures are rounded well above the eigensolver's noise.
DIGITS = 4


def measure_coherence(
    morphology: Morphology, counts: Counts, max_transforms: int = MAX_TRANSFORMS
) -> Morphology:
    """Add the word maps and the scatter of each affix with two or more transforms on them."""
    if not counts.neighbours.nnz:
        return morphology
    points = place_elements(morphology, counts, max_transforms)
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


def place_elements(morphology: Morphology, counts: Counts, max_transforms: int) -> list[Point]:
    """The frequent tokens and the transforms that have a place on both maps."""
    corpus = rewrite(counts, morphology, FREQUENT_TOKENS, stem_classes(morphology).get)
    vertices = choose_vertices(corpus, max_transforms)
    if not vertices:
        return []
    # [vertex, x or y], from the counts of each vertex's left neighbours, and of its right ones.
    left = word_map(csr_array(corpus.neighbours.T)[vertices, :MAX_ELEMENTS])
    right = word_map(corpus.neighbours[vertices, :MAX_ELEMENTS])
    points = []
    for vertex, (x1, y1, x2, y2) in zip(vertices, np.hstack([left, right]).round(DIGITS).tolist()):
        if not isnan(x1 + x2):
            name, affix = corpus.elements[vertex]
            label = name if affix is None else f"{name}_{affix_label(affix, morphology.side)}"
            points.append(Point(label, affix, int(corpus.frequencies[vertex]), (x1, y1), (x2, y2)))
    return points


def choose_vertices(corpus: RewrittenCorpus, max_transforms: int) -> list[int]:
    """The indices of the elements that are frequent enough to be placed, commonest first."""
    vertices = []
    transforms: Counter[str | None] = Counter()
    for index in np.flatnonzero(corpus.frequencies >= MIN_TOKENS).tolist():
        affix = corpus.elements[index].affix
        transforms[affix] += 1
        if affix is None or transforms[affix] <= max_transforms:
            vertices.append(index)
    return vertices[:MAX_ELEMENTS]


def stem_classes(morphology: Morphology) -> dict[str, str]:
    """Each stem's signature, or its paradigm if most signatures have too few stems to pool."""
    signatures = {stem: s.label for s in one_sided_signatures(morphology) for stem in s.stems}
    if unique_share(morphology) > MOSTLY_UNIQUE:
        return {**signatures, **morphology.paradigms}
    return signatures


def unique_share(morphology: Morphology) -> float:
    """The share of words whose signature has a single stem."""
    families, signatures = morphology.families, one_sided_signatures(morphology)
    alone = sum(len(families[s.stems[0]]) for s in signatures if len(s.stems) == 1)
    return alone / sum(map(len, families.values()))


def mean_distance_to_centre(positions: list[tuple[float, float]]) -> float:
    """§3.1: the scatter of some points on one map."""
    offsets = np.array(positions) - np.mean(positions, axis=0)
    return round(float(np.linalg.norm(offsets, axis=1).mean()), DIGITS)
