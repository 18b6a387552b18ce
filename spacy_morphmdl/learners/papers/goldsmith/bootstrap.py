"""The two heuristics of §4 that give the words a first cut."""

from collections import Counter
from collections.abc import Callable, Sequence
from heapq import nlargest
from math import log2, prod

import numpy as np

from ....goldsmith_code.grammar import Parse
from .splits import Splits

# §4.2: word-final n-grams of 2 to 6 symbols, the end mark among them, and the best 100 of those.
MAX_SUFFIX_LETTERS = 5
CANDIDATE_SUFFIXES = 100
# §4.1: the best cuts typically settle in under five rounds.
MAX_ROUNDS = 5

Bootstrap = Callable[[Splits], dict[str, Parse]]


def take_all_splits(splits: Splits) -> dict[str, Parse]:
    """§4.1: share each word among all its cuts by (5), recount, and repeat until the best stay."""
    rows = np.flatnonzero(splits.rest > 0)
    shares = np.ones(len(splits.word))
    best = None
    for _ in range(MAX_ROUNDS):
        merits = merit(splits, shares)[rows]
        previous, best = best, splits.best_rows(rows, merits)
        if previous is not None and np.array_equal(previous, best):
            break
        shares[rows] = boltzmann(merits, splits.word[rows])
    return splits.best_parses(rows, merits)


def mutual_information(splits: Splits) -> dict[str, Parse]:
    """§4.2: cut only before a candidate suffix, and let (4) choose where there are several."""
    scores = weighted_mutual_information(splits.words)
    candidates = nlargest(CANDIDATE_SUFFIXES, scores, key=scores.__getitem__)
    shares = splits.suffix_among(candidates)[splits.suffix]
    rows = np.flatnonzero(shares)
    return splits.best_parses(rows, merit(splits, shares | (splits.rest == 0))[rows])


BOOTSTRAPS: dict[str, Bootstrap] = {
    "mutual-information": mutual_information,
    "take-all-splits": take_all_splits,
}


def merit(splits: Splits, shares: np.ndarray) -> np.ndarray:
    """-H of (4) for every cut: i log n(stem) + (l - i) log n(suffix)."""
    tiny = np.finfo(float).tiny  # A share may be zero.
    stems = np.log(np.bincount(splits.stem, shares) + tiny)
    suffixes = np.log(np.bincount(splits.suffix, shares) + tiny)
    return splits.cut * stems[splits.stem] + splits.rest * suffixes[splits.suffix]


def boltzmann(merits: np.ndarray, word: np.ndarray) -> np.ndarray:
    """(5): exp(-H) / Z, with Z summed over the cuts of each word."""
    log_z = np.full(word.max(initial=0) + 1, -np.inf)
    np.logaddexp.at(log_z, word, merits)
    return np.exp(merits - log_z[word])


def weighted_mutual_information(words: Sequence[str]) -> dict[str, float]:
    """§4.2: p log(p / (p1 ... pk)) for each ending, taken as a k-gram with its end mark."""
    letters = Counter("".join(words))
    symbols = letters.total() + len(words)
    share = {letter: count / symbols for letter, count in letters.items()}
    lengths = Counter(map(len, words))
    scores = {}
    for size in range(1, MAX_SUFFIX_LETTERS + 1):
        grams = sum(n * (length + 1 - size) for length, n in lengths.items() if length >= size)
        endings = Counter([word[-size:] for word in words if len(word) > size])
        # An ending of one word alone cannot be in a regular signature.
        for ending, count in [item for item in endings.items() if item[1] > 1]:
            chance = len(words) / symbols * prod(map(share.__getitem__, ending))
            scores[ending] = count / grams * log2(count / grams / chance)
    return scores
