"""How many times a word counts in a description length."""

from collections.abc import Callable, Mapping
from math import log2

# By the word's frequency. Whole numbers, so that counts cancel exactly.
WEIGHTS: dict[str, Callable[[int], int]] = {
    "types": lambda frequency: 1,
    "log": lambda frequency: round(log2(frequency + 1)),
    "tokens": lambda frequency: frequency,
}


def word_weights(counts: Mapping[str, int], counting: str) -> dict[str, int]:
    """The weight of each word, in alphabetical order."""
    return {word: max(WEIGHTS[counting](int(counts[word])), 1) for word in sorted(counts)}
