"""The lengths, in bits, of the elementary codes that the learners build on."""

from collections.abc import Callable, Iterable, Mapping
from math import lgamma, log, log2
from typing import Any

LN2 = log(2)
# A smaller saving may be rounding error, which must not break a tie or keep a search going.
MIN_GAIN = 1e-6
# How many times a word counts, by its frequency. Whole numbers, so that counts cancel exactly.
WEIGHTS: dict[str, Callable[[int], int]] = {
    "types": lambda frequency: 1,
    "log": lambda frequency: round(log2(frequency + 1)),
    "tokens": lambda frequency: frequency,
}


def xlogx(count: float) -> float:
    return count * log2(count) if count > 0 else 0.0


def backed_off(count: Any, total: Any, wider: Any, weight: float = 10) -> Any:
    """count / total, steadied by `weight` observations at a wider context's rate. Takes arrays."""
    return (count + weight * wider) / (total + weight)


def length_bits(length: int) -> float:
    """Goldsmith's λ: the bits that say how long a list is, about log n."""
    return log2(length + 1)


def subset_bits(chosen: int, among: int) -> float:
    """The bits that pick `chosen` items from `among`: log of the binomial coefficient."""
    return (lgamma(among + 1) - lgamma(chosen + 1) - lgamma(among - chosen + 1)) / LN2


def choice_bits(counts: Iterable[float]) -> float:
    """The bits of a sequence whose symbols have these counts: its length times its entropy."""
    counts = list(counts)
    return xlogx(sum(counts)) - sum(map(xlogx, counts))


def word_weights(counts: Mapping[str, int], counting: str) -> dict[str, int]:
    """The weight of each word, in alphabetical order."""
    return {word: max(WEIGHTS[counting](int(counts[word])), 1) for word in sorted(counts)}
