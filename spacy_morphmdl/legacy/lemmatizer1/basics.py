"""What format 1 asks of a morphology, and its linear models and counts."""

from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Mapping
from functools import lru_cache
from math import log1p
from typing import Any, Protocol, TypeVar

Key = TypeVar("Key")
Features = dict[str, float]
# A function that gives features, and its arguments. Many words share one, and so its score.
Fact = tuple[Callable[..., Features], tuple]

CACHED_FACTS = 2**18


class Morphology(Protocol):
    @property
    def lang(self) -> str: ...

    @property
    def families(self) -> Mapping[str, list[str]]: ...

    def count(self, word: str) -> int: ...

    def segment(self, word: str) -> Any: ...


def scorer(weights: Mapping[str, float]) -> Callable[[Iterable[Fact]], float]:
    """A function that gives the score of some facts. `sum` rounds otherwise from Python 3.12."""

    @lru_cache(CACHED_FACTS)
    def of_one(describe: Callable[..., Features], given: tuple) -> float:
        total = 0.0
        for name, value in describe(*given).items():
            if name in weights:
                total += weights[name] * value
        return total

    def of_all(facts: Iterable[Fact]) -> float:
        total = 0.0
        for describe, given in facts:
            total += of_one(describe, given)
        return total

    return of_all


def head_of(family: list[str], morphology: Morphology) -> str:
    """The word that stands for a family: a letter more must make it seven times as common."""
    return min(family, key=lambda word: 2 * len(word) - log1p(morphology.count(word)))


def commonest(votes: Iterable[tuple[Key, str, int]]) -> dict[Key, str]:
    """The value with most votes for each key, or of those the first."""
    tallies: dict[Key, Counter[str]] = defaultdict(Counter)
    for key, value, count in votes:
        tallies[key][value] += count
    return {key: max(tally, key=tally.__getitem__) for key, tally in tallies.items()}


def sample_of(words: list[str], start: str, most: int) -> tuple[int, list[str]]:
    """How many of the sorted words begin with `start`, and up to `most` of them, evenly spaced."""
    first = bisect_left(words, start)
    end = bisect_left(words, start + "\U0010ffff", first)
    return end - first, words[first : end : 1 + (end - first) // most]
