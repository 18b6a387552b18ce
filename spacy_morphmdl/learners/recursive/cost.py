"""The cost of Creutz and Lagus (2002) §2.1, by which they compare both of their methods."""

from collections import Counter
from collections.abc import Callable, Mapping
from math import log2

from ...mdl.codes import xlogx
from ...morphology.chains import Chain

# How many times a word of a given frequency counts. Whole numbers, so that counts cancel exactly.
COUNTINGS: dict[str, Callable[[int], int]] = {
    "types": lambda frequency: 1,
    "log": lambda frequency: round(log2(frequency + 1)),
    "tokens": lambda frequency: frequency,
}


def word_weights(counts: Mapping[str, int], counting: str) -> dict[str, int]:
    """How many times each word counts, in alphabetical order."""
    return {word: max(COUNTINGS[counting](int(counts[word])), 1) for word in sorted(counts)}


def count_morphs(chains: Mapping[str, Chain], weights: Mapping[str, int]) -> Counter[str]:
    """The codebook, with each morph's number of tokens."""
    codebook: Counter[str] = Counter()
    for word, chain in chains.items():
        for morph in chain:
            codebook[morph] += weights[word]
    return codebook


def description_length(codebook: Mapping[str, int], letter_bits: float) -> dict[str, float]:
    """C = Σ over tokens of -log p(morph), plus Σ over types of k × letters."""
    return {
        "text": xlogx(sum(codebook.values())) - sum(map(xlogx, codebook.values())),
        "codebook": float(letter_bits * sum(map(len, codebook))),
    }
