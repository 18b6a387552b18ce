"""How the stems of two models differ, which tells how much of an index is out of date."""

from collections import Counter
from typing import NamedTuple

from ..morphology.model import Morphology
from .stemmer import Stemmer


class Change(NamedTuple):
    """A word whose stem differs.

    kind: "renamed" if the new stem has exactly the words that the old one had, as when all of love,
        loved and loving go from lov to love. "new" if the old model only guessed the word's stem,
        and otherwise "regrouped".
    """

    word: str
    tokens: int
    old: str
    new: str
    kind: str


def compared_words(old: Morphology, new: Morphology) -> dict[str, int]:
    """The training words and overridden words of either model, each with its larger count."""
    words = {*old.segmentations, *old.overrides, *new.segmentations, *new.overrides}
    return {word: max(old.count(word), new.count(word)) for word in words}


def stem_changes(old: Morphology, new: Morphology, counts: dict[str, int]) -> list[Change]:
    """The words of `counts` whose stems differ, commonest first."""
    words = sorted(counts, key=lambda word: (-counts[word], word))
    old_stems, new_stems = (Stemmer(each).stemWords(words) for each in (old, new))
    known = {*old.segmentations, *old.overrides, *new.overrides}
    moves = [(was, now) for word, was, now in zip(words, old_stems, new_stems) if word in known]
    overlaps = Counter(moves)
    old_sizes, new_sizes = (Counter(move[end] for move in moves) for end in (0, 1))

    def kind(word: str, was: str, now: str) -> str:
        if word not in known:
            return "new"
        return "renamed" if old_sizes[was] == overlaps[was, now] == new_sizes[now] else "regrouped"

    return [
        Change(word, counts[word], was, now, kind(word, was, now))
        for word, was, now in zip(words, old_stems, new_stems)
        if was != now
    ]
