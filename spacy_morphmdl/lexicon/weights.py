"""Linear models as plain data: named features, and a weight for each name."""

from collections.abc import Callable, Iterable, Mapping
from functools import lru_cache
from typing import TypeVar

Features = dict[str, float]
Weights = Mapping[str, float]
# A function that gives features, and its arguments. Many words share one, and so its score.
Fact = tuple[Callable[..., Features], tuple]

Key = TypeVar("Key")
Value = TypeVar("Value")

# Some 50 MB when full.
CACHED_FACTS = 2**18


class BoundedCache(dict[Key, Value]):
    """A function's values. In a hot loop, a look-up here is quicker than a call to `lru_cache`."""

    def __init__(self, function: Callable[[Key], Value]) -> None:
        self._function = function

    def __missing__(self, key: Key) -> Value:
        self.keep([(key, value := self._function(key))])
        return value

    def keep(self, values: Iterable[tuple[Key, Value]]) -> None:
        if len(self) >= CACHED_FACTS:
            self.clear()
        self.update(values)


def score(features: Features, weights: Weights) -> float:
    # Not `sum`, whose rounding changed in Python 3.12.
    total = 0.0
    for name, value in features.items():
        if name in weights:
            total += weights[name] * value
    return total


def features_of(facts: Iterable[Fact]) -> Features:
    """No two of the facts may name one feature."""
    return {name: value for describe, given in facts for name, value in describe(*given).items()}


def scorer(weights: Weights) -> Callable[[Iterable[Fact]], float]:
    """A function that gives the score of some facts, and remembers that of each."""

    @lru_cache(CACHED_FACTS)
    def of_one(describe: Callable[..., Features], given: tuple) -> float:
        return score(describe(*given), weights)

    def of_all(facts: Iterable[Fact]) -> float:
        total = 0.0
        for describe, given in facts:
            total += of_one(describe, given)
        return total

    return of_all
