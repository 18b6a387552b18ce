"""Places every token by its neighbours, its capitals and its morphology.

The word vectors and the coherence of suffixes both come from these places.

1. "walked" is placed by its left and right neighbours (he _, _ home), on the principal axes of all
   tokens' contexts.
2. A ridge regression predicts that place from the token's stem, affixes, morphs and end letters.
   A rare token leans on the prediction, and an unseen one such as "outwalked" has nothing else.
3. Both steps run again, now with the vectors of the neighbours as further contexts. So "he _" and
   "Smith _" count as alike, though they are different tokens.

The index spaces of the arrays: a token is one of those that are placed, in sorted order. A kind is
a class of neighbours, such as "he" or any word that ends in the morph -ly. A context is a kind on
one side. A feature is one of `vector_features`.
"""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain, compress

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array, diags_array, hstack

from ..arrays import item_ids, lengths_of, places_of, table
from ..corpus.counts import Counts
from ..lexicon.analysis import Analysis
from ..lexicon.vectors import UNIT, WordVectors, vector_features
from ..morphology.model import Morphology
from ..progress import logger
from ..words.forms import fold
from .linear import Vectors, one_hot, principal_components, ridge, unit_rows

# The constants were chosen on the dev sets of Kinyarwanda, Swahili, Wolof, Zulu and English, by how
# well a linear classifier tags the words that its training sentences lack.
AXES = 48
# Only this many of the commonest tokens are learned from. It bounds time, memory and size.
MAX_TOKENS = 100_000
# A neighbour outside this many of the commonest also counts as its first morph, its last morph
# and its case.
FREQUENT_TOKENS = 150
# A kind of neighbour needs this many occurrences, and a feature this many tokens.
MIN_KIND_COUNT = 8
MIN_FEATURE_TOKENS = 2
# A context's counts are divided by this power of their total.
CONTEXT_DAMPING = 0.375
# A token seen n times has weight n / (n + HALF_WEIGHT_AT) in finding the axes and in the
# regression. Its own place is n / (n + HALF_OWN_AT) of its vector, and the prediction is the rest.
HALF_WEIGHT_AT = 2
HALF_OWN_AT = 10
RIDGE_PENALTY = 10
# A rarer token has too little of its own to be worth a saved row.
MIN_OWN_COUNT = 2
# The last number of a vector is the token's share of capitals, times this.
CAPITALS_WEIGHT = 0.5

_NONE = "No word vectors or suffix coherence"


@dataclass(frozen=True)
class Places:
    """Where the tokens of a text lie. The axes are in order of importance, and capitals come last.

    seen[token]: its occurrences in running text.
    own[token, axis]: its place by its contexts alone, which has no axis for capitals.
    vectors[token, axis]: its own place, blended with the regression's prediction.
    coefficients[feature, axis]: the regression's, for each of `features`.
    """

    tokens: Sequence[str]
    seen: NDArray[np.int64]
    own: Vectors
    vectors: Vectors
    features: tuple[str, ...]
    coefficients: Vectors

    def word_vectors(self) -> WordVectors:
        """The part that a model saves, in one byte for each number."""
        has_row = self.seen >= MIN_OWN_COUNT
        rows = np.vstack([self.vectors[has_row], self.coefficients]).clip(-1, 1)
        packed = np.rint(UNIT * rows).astype(np.int8).tobytes()
        return WordVectors(tuple(compress(self.tokens, has_row)), self.features, AXES + 1, packed)


def place_tokens(morphology: Morphology, counts: Counts) -> Places | None:
    """The places, or None for a word list or a text with too few contexts."""
    if not counts.neighbours.nnz:
        logger.info(f"{_NONE}: that needs running text, and a word list has none.")
        return None
    # A word list may have been counted with the text, so occurrences are told by neighbours.
    occurrences = np.maximum(counts.neighbours.sum(axis=0), counts.neighbours.sum(axis=1))
    commonest = np.argsort(-occurrences, kind="stable")[:MAX_TOKENS]
    placed = np.sort(commonest[occurrences[commonest] > 0])
    tokens, seen = [counts.tokens[index] for index in placed.tolist()], occurrences[placed]
    neighbours = csr_array(counts.neighbours[placed][:, placed], dtype=float)
    analyses = morphology.analyze_all(tokens)
    capitals = capital_shares(morphology, tokens)
    contexts = context_matrix(neighbours, neighbour_kinds(tokens, analyses, capitals, seen))
    if min(contexts.shape) < AXES:
        logger.info(f"{_NONE}: the text is too short to place its words.")
        return None
    names, features = feature_matrix(tokens, analyses)
    weights, own_share = seen / (seen + HALF_WEIGHT_AT), (seen / (seen + HALF_OWN_AT))[:, None]

    def smooth(own: Vectors) -> tuple[Vectors, Vectors]:
        """Step 2: vectors[token, axis], and the regression's coefficients[feature, axis]."""
        targets = np.column_stack([own, CAPITALS_WEIGHT * capitals])
        coefficients = ridge(features, targets, weights, RIDGE_PENALTY)
        return own_share * targets + (1 - own_share) * (features @ coefficients), coefficients

    own = unit_rows(principal_components(contexts, weights, AXES))
    own = np.hstack([own, *neighbour_vectors(neighbours, smooth(own)[0])])
    own = unit_rows(principal_components(own, weights, AXES))
    vectors, coefficients = smooth(own)
    return Places(tokens, seen, own, vectors, names, coefficients)


def capital_shares(morphology: Morphology, tokens: Sequence[str]) -> Vectors:
    """[token]: how often it has a capital where it could do without, as "Paris" always has."""
    capitals: Counter[str] = Counter()
    totals: Counter[str] = Counter()
    for written, count in morphology.spellings.items():
        token = fold(written, morphology.lang)
        totals[token] += count
        capitals[token] += count * (written != written.lower())
    # A word that only ever opens a sentence may be a name, and gets a quarter.
    shares = {token: (capitals[token] + 0.05) / (total + 0.2) for token, total in totals.items()}
    return np.array([shares.get(token, 0.0) for token in tokens])


def neighbour_kinds(
    tokens: Sequence[str], analyses: Sequence[Analysis], capitals: Vectors, seen: NDArray[np.int64]
) -> csr_array:
    """[token, kind]: 1 for each kind that the token counts as, where it is a neighbour."""
    is_rare = np.ones(len(tokens))
    is_rare[np.argsort(-seen, kind="stable")[:FREQUENT_TOKENS]] = 0
    classes = [
        item_ids(analysis.morphs[:1] for analysis in analyses),
        item_ids(analysis.morphs[-1:] for analysis in analyses),
        item_ids(zip((capitals > 0.5).tolist(), (token[:1].isdigit() for token in tokens))),
    ]
    of_rare = [diags_array(is_rare) @ one_hot(numbers) for numbers in classes]
    kinds = csr_array(hstack([one_hot(np.arange(len(tokens))), *of_rare]))
    return kinds[:, np.flatnonzero(seen @ kinds >= MIN_KIND_COUNT)]


def context_matrix(neighbours: csr_array, kinds: csr_array) -> csr_array:
    """[token, context]: damped counts of the kinds to its left and right, in rows of length 1."""
    counts = csr_array(hstack([csr_array(neighbours.T) @ kinds, neighbours @ kinds]))
    damped = counts.sqrt() @ diags_array(np.maximum(counts.sum(axis=0), 1) ** -CONTEXT_DAMPING)
    lengths = np.sqrt(damped.power(2).sum(axis=1))
    return csr_array(diags_array(1 / np.where(lengths > 0, lengths, 1)) @ damped)


def neighbour_vectors(neighbours: csr_array, vectors: Vectors) -> list[Vectors]:
    """[token, axis] twice: the mean direction of its left neighbours, and of its right ones."""
    directions, damped = unit_rows(vectors - vectors.mean(axis=0)), neighbours.sqrt()
    return [unit_rows(damped.T @ directions), unit_rows(damped @ directions)]


def feature_matrix(
    tokens: Sequence[str], analyses: Sequence[Analysis]
) -> tuple[tuple[str, ...], csr_array]:
    """The sorted features that enough tokens have, and the count of each [token, feature]."""
    of_token = list(map(vector_features, tokens, analyses))
    owners, _ = places_of(lengths_of(of_token))
    flat = [*chain.from_iterable(of_token)]
    names = [*dict.fromkeys(flat)]
    features = table(owners, item_ids(flat), (len(tokens), len(names)))
    shared = np.flatnonzero(np.bincount(features.indices) >= MIN_FEATURE_TOKENS).tolist()
    shared.sort(key=names.__getitem__)
    return tuple(names[column] for column in shared), features[:, shared]
