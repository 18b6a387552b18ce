"""Signature collapse: join signatures whose transforms occur in the same contexts.

Hu, Matveeva, Goldsmith and Sprague (2005), "Using morphology and syntax together in
unsupervised learning", §4.
"""

from collections.abc import Iterator, Sequence, Set
from dataclasses import replace
from itertools import combinations

import numpy as np

from ..corpus.counts import Counts
from ..errors import MorphError
from ..lexicon.signatures import Signature
from ..morphology.model import Morphology
from ..progress import logger
from .elements import Element, one_sided_signatures, rewrite, strongest

# The values of §4.
FREQUENT_TOKENS = 200
TOP_SIGNATURES = 50
TOP_FEATURES = 10
MAX_EXTRA_AFFIXES = 2
# The column of Table 1 with the lowest description length.
THRESHOLD = 1.0
ITERATIONS = 2
# Ours. A chance meeting with a rare element has high mutual information, and in a corpus smaller
# than the paper's such pairs crowd out the real features.
MIN_PAIR_COUNT = 2

# Signatures that count as one.
Group = tuple[Signature, ...]


def require_running_text(counts: Counts) -> None:
    if not counts.neighbours.nnz:
        raise MorphError(
            "Signature collapse needs running text, and this corpus has no neighbouring words, "
            "like a word list. Train on text, or turn collapse off."
        )


def collapse_signatures(morphology: Morphology, counts: Counts) -> Morphology:
    """Give each stem of a collapsed signature the larger signature that took it in."""
    *_, groups = collapse_by_context(morphology, counts)
    collapsed = {
        signature.affixes: affixes_of(group)
        for group in groups
        for signature in group
        if signature.affixes != affixes_of(group)
    }
    logger.info("Collapsed the top %d signatures into %d.", sum(map(len, groups)), len(groups))
    return replace(morphology, collapsed=collapsed)


def top_signatures(morphology: Morphology) -> list[Group]:
    """The most reliable signatures, each still in a group of its own."""
    ranked = [each for each in one_sided_signatures(morphology) if len(each.affixes) > 1]
    return [(signature,) for signature in ranked[:TOP_SIGNATURES]]


def affixes_of(group: Group) -> tuple[str, ...]:
    return tuple(sorted({affix for signature in group for affix in signature.affixes}))


def collapse_by_context(
    morphology: Morphology, counts: Counts, threshold: float = THRESHOLD
) -> Iterator[list[Group]]:
    """The groups after each iteration."""
    require_running_text(counts)
    groups = top_signatures(morphology)
    for _ in range(ITERATIONS):
        edges = signature_graph(groups, morphology, counts, threshold)
        cliques = largest_cliques(len(groups), edges)
        groups = [tuple(s for index in clique for s in groups[index]) for clique in cliques]
        yield groups


def signature_graph(
    groups: Sequence[Group], morphology: Morphology, counts: Counts, threshold: float
) -> set[tuple[int, int]]:
    """The edges: each subset pair whose corresponding transforms are all similar on both sides."""
    names = [group[0].label for group in groups]
    classes = {stem: name for name, group in zip(names, groups) for s in group for stem in s.stems}
    corpus = rewrite(counts, morphology, FREQUENT_TOKENS, classes.get)
    rows = {element: row for row, element in enumerate(corpus.elements)}
    information = mutual_information(corpus.neighbours.toarray(), corpus.frequencies)
    weakest_side = np.minimum(context_similarity(information), context_similarity(information.T))

    def are_similar(first: Element, second: Element) -> bool:
        if first not in rows or second not in rows:
            return False
        return weakest_side[rows[first], rows[second]] > threshold

    edges = set()
    for i, j in combinations(range(len(groups)), 2):
        smaller, larger = sorted((set(affixes_of(groups[k])) for k in (i, j)), key=len)
        if is_subset_pair(smaller, larger) and all(
            are_similar(Element(names[i], affix), Element(names[j], affix)) for affix in smaller
        ):
            edges.add((i, j))
    return edges


def is_subset_pair(smaller: set[str], larger: set[str]) -> bool:
    return smaller < larger and len(larger - smaller) <= MAX_EXTRA_AFFIXES


def mutual_information(pairs: np.ndarray, frequencies: np.ndarray) -> np.ndarray:
    """log(p(x, y) / (p(x) p(y))) for each pair of elements; -inf for one too seldom seen."""
    ratios = pairs * frequencies.sum() / np.outer(frequencies, frequencies.astype(float))
    return np.log2(ratios, out=np.full(pairs.shape, -np.inf), where=pairs >= MIN_PAIR_COUNT)


def context_similarity(information: np.ndarray, top: int = TOP_FEATURES) -> np.ndarray:
    """cᵀMd for each pair of rows: the summed idf of the top features that they share."""
    vectors = strongest(information, np.isfinite(information), top).astype(float)
    # The paper names no base. Only in base 10 do its thresholds tell one shared feature from two.
    idf = np.log10(len(vectors) / np.maximum(vectors.sum(axis=0), 1))
    return (vectors * idf) @ vectors.T


def largest_cliques(vertices: int, edges: Set[tuple[int, int]]) -> list[tuple[int, ...]]:
    """Give each vertex to its largest clique; among equals, to the one that ranks highest."""
    chosen, free = [], set(range(vertices))
    # The signatures of a clique are nested and all differ in size, so no clique is larger.
    for size in range(MAX_EXTRA_AFFIXES + 1, 0, -1):
        for clique in combinations(sorted(free), size):
            if free.issuperset(clique) and all(pair in edges for pair in combinations(clique, 2)):
                chosen.append(clique)
                free.difference_update(clique)
    return sorted(chosen)
