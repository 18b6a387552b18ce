"""The cost of Creutz and Lagus (2002) §2.1, by which they compare both of their methods."""

from collections import Counter
from collections.abc import Mapping

from ...bits import choice_bits
from ...reading.fallback.chains import Chain


def count_morphs(chains: Mapping[str, Chain], weights: Mapping[str, int]) -> Counter[str]:
    """The codebook, with each morph's number of tokens."""
    codebook: Counter[str] = Counter()
    for word, chain in chains.items():
        for morph in chain:
            codebook[morph] += weights[word]
    return codebook


def codebook_cost(codebook: Mapping[str, int], letter_bits: float) -> dict[str, float]:
    """C = Σ over tokens of -log p(morph), plus Σ over types of k × letters."""
    return {
        "text": choice_bits(codebook.values()),
        "codebook": float(letter_bits * sum(map(len, codebook))),
    }
