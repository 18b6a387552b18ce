"""Spelling rules, read off the words whose base differs from their stem."""

from collections import defaultdict
from collections.abc import Mapping
from itertools import takewhile
from typing import NamedTuple

from .analysis import Segmentation, Side, base_of, orient


class SpellingRule(NamedTuple):
    """Next to any of `affixes`, the `stems` show `new` in place of `old`."""

    old: str
    new: str
    affixes: tuple[str, ...]
    stems: tuple[str, ...]


def alternation(stem: str, base: str) -> tuple[str, str]:
    """The stem's end and what the base has there. Added letters keep one of context: p, pp."""
    shared = sum(takewhile(bool, map(str.__eq__, stem, base)))
    if shared == len(stem):
        shared -= 1
    return stem[shared:], base[shared:]


def spelling_rules(segmentations: Mapping[str, Segmentation], side: Side) -> list[SpellingRule]:
    """The rules in use, the one with most stems first."""
    uses = defaultdict(list)
    for word, parts in segmentations.items():
        stem, affix = parts.stem, parts.affix
        base = base_of(word, affix, side)
        if base != stem:
            old, new = alternation(orient(stem, side), orient(base, side))
            uses[orient(old, side), orient(new, side)].append((affix, stem))
    rules = [
        SpellingRule(old, new, *(tuple(sorted(set(column))) for column in zip(*pairs)))
        for (old, new), pairs in uses.items()
    ]
    return sorted(rules, key=lambda rule: (-len(rule.stems), rule))
