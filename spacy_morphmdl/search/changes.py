"""How the stems of two models differ, which tells how much of an index is out of date."""

from collections import Counter
from typing import NamedTuple

from ..morphology.model import Morphology
from .stemmer import Stemmer


class Change(NamedTuple):
    """A word whose stem differs.

    is_renaming: whether the new stem has exactly the words that the old one had, as when all of
        love, loved and loving go from lov to love. Otherwise the word is regrouped.
    """

    word: str
    tokens: int
    old: str
    new: str
    is_renaming: bool


def compared_words(old: Morphology, new: Morphology) -> dict[str, int]:
    """The training words and overridden words of either model, each with its larger count."""
    words = {*old.segmentations, *old.overrides, *new.segmentations, *new.overrides}
    return {word: max(old.count(word), new.count(word)) for word in words}


def stem_changes(old: Morphology, new: Morphology, counts: dict[str, int]) -> list[Change]:
    """The words of `counts` whose stems differ, commonest first."""
    words = sorted(counts, key=lambda word: (-counts[word], word))
    old_stems, new_stems = (Stemmer(each).stemWords(words) for each in (old, new))
    old_sizes, new_sizes = Counter(old_stems), Counter(new_stems)
    overlaps = Counter(zip(old_stems, new_stems))
    return [
        Change(word, counts[word], was, now, old_sizes[was] == overlaps[was, now] == new_sizes[now])
        for word, was, now in zip(words, old_stems, new_stems)
        if was != now
    ]
