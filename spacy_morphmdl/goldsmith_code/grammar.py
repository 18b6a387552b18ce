"""What a description length measures: the words' parses, and the code they are written in."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from math import log2
from typing import NamedTuple

from ..lexicon.rules import alternation

Suffixes = tuple[str, ...]

# Those of `bits.WEIGHTS` that Goldsmith's description length is offered with.
COUNTINGS = ("types", "tokens")


class Parse(NamedTuple):
    """A word's stem and last suffix. An unanalysed word is its own stem."""

    stem: str
    suffix: str = ""


class JointSpelling(NamedTuple):
    """Where a stem's last letter meets a suffix, the stem shows `new` for `old` (or no change)."""

    letter: str
    suffix: str
    old: str = ""
    new: str = ""


class GrammarCode(NamedTuple):
    """The bits of one letter, and the name of the code that points from signatures to stems."""

    letter_bits: float
    pointers: str


@dataclass(frozen=True)
class Grammar:
    """A morphology as Goldsmith (2001) §3 sees it.

    counts: the weight of each word of the corpus.
    parses: each word's parse. A stem that has a parse of its own is complex, [work-ing]-s. If the
        corpus lacks it, it is a virtual word, and its own stem must be shorter than it is.
    prefixes: the prefix of each stem that is written as a prefix and a pointer to the rest.
    layers: the first part of each suffix that is written as pointers to two others.
    """

    counts: Mapping[str, int]
    parses: Mapping[str, Parse]
    prefixes: Mapping[str, str] = field(default_factory=dict)
    layers: Mapping[str, str] = field(default_factory=dict)


class Move(NamedTuple):
    """New entries for the tables of a Grammar. An empty prefix or layer removes the old one."""

    parses: Mapping[str, Parse] = {}
    prefixes: Mapping[str, str] = {}
    layers: Mapping[str, str] = {}


def code_for(words: Mapping[str, int], pointers: str) -> GrammarCode:
    """A letter costs log 26 in a language of 26 letters."""
    return GrammarCode(log2(max(len(set("".join(words))), 2)), pointers)


def spelling_of(word: str, parse: Parse) -> JointSpelling:
    stem, suffix = parse
    if stem + suffix == word:
        return JointSpelling(stem[-1], suffix)
    return JointSpelling(stem[-1], suffix, *alternation(stem, word.removesuffix(suffix)))


def rule_letters(spelling: JointSpelling) -> int:
    """The letters that state a rule; none where the stem does not change."""
    _, suffix, old, new = spelling
    return len(old + new + suffix) if old else 0
