"""Signature collapse: join signatures whose transforms occur in the same contexts.

Hu, Matveeva, Goldsmith and Sprague (2005), "Using morphology and syntax together in
unsupervised learning", §4.

A verb may have the signature NULL.ed.ing only because the corpus never shows it with -s. If that
signature's bare, -ed and -ing forms each have the same typical neighbours as those of
NULL.ed.ing.s, an edge joins the two. Each clique of such edges becomes one group of signatures.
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
# Not in the paper: a pair of neighbours must occur this often. One that occurs once by chance has
# high mutual information, and in a small corpus such pairs crowd out the typical neighbours.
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
    """Record, for each signature that was merged, the larger one that its stems now get."""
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
    """The highest-ranking signatures with several affixes, each in a group of its own."""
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
    """The edges, as pairs of indices into `groups`.

    One group's affixes must be a subset of the other's. For each affix that they share, their two
    transforms must be similar in both their left and their right neighbours.
    """
    names = [group[0].label for group in groups]
    classes = {stem: name for name, group in zip(names, groups) for s in group for stem in s.stems}
    corpus = rewrite(counts, morphology, FREQUENT_TOKENS, classes.get)
    rows = {element: row for row, element in enumerate(corpus.elements)}
    information = mutual_information(corpus.neighbours.toarray(), corpus.frequencies)
    # [element, element]: the lower of their similarities by right and by left neighbours.
    similarity = np.minimum(context_similarity(information), context_similarity(information.T))

    def are_similar(first: Element, second: Element) -> bool:
        if first not in rows or second not in rows:
            return False
        return similarity[rows[first], rows[second]] > threshold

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
    """[left element, right element]: log(p(x, y) / (p(x) p(y))), or -inf for too rare a pair."""
    ratios = pairs * frequencies.sum() / np.outer(frequencies, frequencies.astype(float))
    return np.log2(ratios, out=np.full(pairs.shape, -np.inf), where=pairs >= MIN_PAIR_COUNT)


def context_similarity(information: np.ndarray, top: int = TOP_FEATURES) -> np.ndarray:
    """[element, element]: the paper's cᵀMd, from information[element, neighbour].

    An element's features are its `top` neighbours by mutual information. Two elements score the
    summed inverse document frequency of the features that they share.
    """
    vectors = strongest(information, np.isfinite(information), top).astype(float)
    # The paper names no base. Only in base 10 do its thresholds tell one shared feature from two.
    idf = np.log10(len(vectors) / np.maximum(vectors.sum(axis=0), 1))
    return (vectors * idf) @ vectors.T


def largest_cliques(vertices: int, edges: Set[tuple[int, int]]) -> list[tuple[int, ...]]:
    """Give each vertex to its largest clique; among equals, to the one that ranks highest."""
    chosen, free = [], set(range(vertices))
    # A clique's signatures all differ in size, by MAX_EXTRA_AFFIXES at most, which bounds its size.
    for size in range(MAX_EXTRA_AFFIXES + 1, 0, -1):
        for clique in combinations(sorted(free), size):
            if free.issuperset(clique) and all(pair in edges for pair in combinations(clique, 2)):
                chosen.append(clique)
                free.difference_update(clique)
    return sorted(chosen)
