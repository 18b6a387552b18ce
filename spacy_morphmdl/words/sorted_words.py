"""Finds the words that begin with a string, by binary search in a sorted list.

This answers one question at a time, and gives strings. `Trie` answers many at once, in arrays.
"""

from bisect import bisect_left
from collections.abc import Iterable
from sys import maxsize

_LAST_CHARACTER = "\U0010ffff"


class SortedWords:
    """To ask about endings, give the words and the questions backwards."""

    def __init__(self, words: Iterable[str]) -> None:
        self._words = sorted(words)

    def count(self, start: str) -> int:
        """How many words begin with `start`."""
        first = bisect_left(self._words, start)
        return bisect_left(self._words, start + _LAST_CHARACTER, first) - first

    def sample(self, start: str, most: int = maxsize) -> tuple[int, list[str]]:
        """How many words begin with `start`, and at most `most` of them, evenly spaced."""
        first = bisect_left(self._words, start)
        end = bisect_left(self._words, start + _LAST_CHARACTER, first)
        return end - first, self._words[first : end : 1 + (end - first) // most]
