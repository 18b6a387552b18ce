"""Spelling rules, read off the words whose base differs from their stem."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from itertools import takewhile
from typing import NamedTuple

from ..words.spelling import Spelling, composed, decomposed
from .analysis import Segmentation, Side, base_of, by_side, orient

# The affixes and stems of each change, from the old letters to the new.
Uses = dict[tuple[str, str], list[tuple[str, str]]]


class SpellingRule(NamedTuple):
    """Next to any of `affixes`, the `stems` show `new` in place of `old`, on that `side`."""

    old: str
    new: str
    affixes: tuple[str, ...]
    stems: tuple[str, ...]
    side: Side = "suffix"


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
    return _ranked(_rules(uses, side))


def rules_of_both_sides(
    segmentations: Mapping[str, Segmentation], side: Side, spelling: Spelling
) -> list[SpellingRule]:
    """The same where either edge may change. A base that differs at both shows no rule."""
    uses: dict[Side, Uses] = {"suffix": defaultdict(list), "prefix": defaultdict(list)}
    for word, parts in segmentations.items():
        prefix, suffix = by_side(parts.affix, parts.opposite, side)
        letters, stem = spelling.letters(word), decomposed(parts.stem)
        base = letters[len(decomposed(prefix)) : len(letters) - len(decomposed(suffix))]
        if base != stem and (base[0] == stem[0] or base[-1] == stem[-1]):
            edge: Side = "suffix" if base[0] == stem[0] and (suffix or not prefix) else "prefix"
            old, new = alternation(orient(stem, edge), orient(base, edge))
            change = composed(orient(old, edge)), composed(orient(new, edge))
            uses[edge][change].append((suffix if edge == "suffix" else prefix, parts.stem))
    return _ranked(rule for edge in uses for rule in _rules(uses[edge], edge))


def _rules(uses: Uses, side: Side) -> Iterator[SpellingRule]:
    for (old, new), pairs in uses.items():
        affixes, stems = (tuple(sorted(set(column))) for column in zip(*pairs))
        yield SpellingRule(old, new, affixes, stems, side)


def _ranked(rules: Iterable[SpellingRule]) -> list[SpellingRule]:
    return sorted(rules, key=lambda rule: (-len(rule.stems), rule))
