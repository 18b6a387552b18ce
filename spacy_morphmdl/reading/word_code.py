"""The code of a word: a prefix, a stem and a suffix, each known or new.

    P(word) = P(stem) · P(respelling) · P(prefix | first letter) · P(suffix | last letter)

A known stem is named, and a new one spelled. A known affix is named, and a new one is a chain of
known morphs and single letters. So with ev, ler, imiz and de known, evlerimizde is cheap. A new
stem may begin by naming a known one, so fahrradhelm need not be fahrrad with a strange suffix.

The tables are saved with a model and this module reads them, so its answers must never change.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from math import log2
from typing import NamedTuple

EDGE = " "
MIN_BASE, MIN_ROOT, MAX_AFFIX, MAX_MORPH = 2, 3, 20, 6
ALIAS_SHARE = 0.5

# What a base ends in, what its stem has there, and the chance of that.
Respelling = tuple[str, str, float]
# An affix's length, its chance, whether it is known, and the changes that it may have made.
AffixCut = tuple[int, float, bool, list[Respelling]]


class Reading(NamedTuple):
    """A word is its prefix, a base and its suffix. The base is the stem, perhaps respelled."""

    prefix: str
    stem: str
    suffix: str

    def base(self, word: str) -> str:
        return word[len(self.prefix) : len(word) - len(self.suffix)]

    def edges(self, word: str) -> list[int]:
        """The offsets at which an affix meets the base."""
        offsets = len(self.prefix), len(word) - len(self.suffix)
        return [offset for offset in offsets if 0 < offset < len(word)]

    def around(self, inner: "Reading") -> "Reading":
        """These affixes, outside a reading of this stem."""
        return Reading(self.prefix + inner.prefix, inner.stem, inner.suffix + self.suffix)

    def mirrored(self) -> "Reading":
        return Reading(self.suffix[::-1], self.stem[::-1], self.prefix[::-1])


@dataclass(frozen=True)
class AffixCode:
    """The affixes of one side, written as suffixes: prefixes and their words are reversed.

    affixes: the chance of each, "" among them. novelty: the chance of a new one.
    after: for a base's last letter, the weight left for `affixes`, and its own.
    morphs: the chance of each as the next link of a new affix. letter: that of any other letter.
    rules: for an affix's first letter and the base's last, what the base may end in, what its stem
    has there, and the chance of that change. Changes that only drop letters stand under the first.
    """

    affixes: Mapping[str, float]
    novelty: float
    after: Mapping[str, tuple[float, Mapping[str, float]]]
    morphs: Mapping[str, float]
    letter: float
    rules: Mapping[str, Sequence[Respelling]]

    def cuts(self, word: str) -> list[AffixCut]:
        """The ways to take an affix off the word, the shortest first."""
        size, morphs, novelty = len(word), self.morphs, self.novelty
        chains = [1.0]  # the chance of the last 0, 1, 2 ... letters as a chain
        found = []
        for length in range(max(0, min(size - MIN_BASE, MAX_AFFIX)) + 1):
            start = size - length
            affix = word[start:]
            known, new = self.affixes.get(affix, 0.0), 0.0
            if length and novelty:
                new = self.letter * chains[-1]
                for width in range(1, min(length, MAX_MORPH) + 1):
                    if (morph := affix[:width]) in morphs:
                        new += morphs[morph] * chains[-width]
                chains.append(new)
            if (known or new) and (word[start - 1] != "'" or not length):
                if known and (after := self.after.get(word[start - 1])):
                    known = after[0] * known + after[1].get(affix, 0.0)
                changes = self.changes(word[:start], affix[0]) if known and length else []
                found.append((length, known + novelty * new, known > 0, changes))
        return found

    def changes(self, base: str, onset: str) -> list[Respelling]:
        """The rules that could have given `base` before an affix that begins with `onset`."""
        rules = (*self.rules.get(onset, ()), *self.rules.get(onset + base[-1], ()))
        return [rule for rule in rules if base.endswith(rule[0])]


@dataclass(frozen=True)
class WordCode:
    """stems: the chance of each known stem.
    aliases: a stem by another of its spellings, such as haus by häus. None is itself a stem.
    lengths: the chance of a new stem of each length; the last holds for any longer.
    bigrams: the chance of a stem's letter after the one before, EDGE before the first. With EDGE
    second, how much likelier than usual a stem is to end there. rare_bigram: that of any other.
    compounding: the weight of naming a known stem at the start of a new one, against spelling it.
    """

    stems: Mapping[str, float]
    aliases: Mapping[str, str]
    lengths: Sequence[float]
    bigrams: Mapping[str, float]
    rare_bigram: float
    prefixes: AffixCode
    suffixes: AffixCode
    compounding: float = 0.0

    def read(self, word: str, but: str = "") -> Reading:
        """The likeliest reading. The stem `but` counts as unknown."""
        return Reading(*max(self._chances(word, but))[1:])

    def rivals(self, word: str, but: str = "") -> dict[Reading, float]:
        """The bits of every reading."""
        chances = sorted(self._chances(word, but))
        return {Reading(*parts): -log2(chance) for chance, *parts in chances if chance}

    def exception_bits(self, word: str, stem: str) -> float:
        """The bits to list a word that no reading gives: spell it, then name or spell its stem."""
        named = -log2(self.stems[stem]) if stem in self.stems else self._spelled_bits(stem)
        return self._spelled_bits(word) + named

    def _spelled_bits(self, text: str) -> float:
        chances = [self.bigrams.get(a + b, self.rare_bigram) for a, b in zip(EDGE + text, text)]
        chances.append(self.bigrams.get(text[-1] + EDGE, 1.0))
        chances.append(self.lengths[min(len(text), len(self.lengths) - 1)])
        return -sum(map(log2, chances))

    def _savings(self, word: str, spelled: Sequence[float]) -> list[float]:
        """How much likelier the first 0, 1, 2 ... letters are as a compound than as spelled."""
        savings = [1.0] * (MIN_BASE + MIN_ROOT)
        odds = self.compounding / self.bigrams.get(EDGE + word[0], self.rare_bigram)
        for at in range(MIN_BASE, len(word) - MIN_ROOT + 1):
            named = self.stems.get(self.aliases.get(word[:at], word[:at]), 0.0)
            savings.append(max(savings[-1], odds * named / spelled[at]))
        return savings

    def _chances(self, word: str, but: str) -> Iterator[tuple[float, str, str, str]]:
        size, stems, bigram, rare = len(word), self.stems, self.bigrams.get, self.rare_bigram
        spelled = [1.0, 1.0]  # the chance of the first 0, 1, 2 ... letters, given the first
        for at in range(size - 1):
            spelled.append(max(spelled[-1] * bigram(word[at : at + 2], rare), 1e-280))
        savings = self._savings(word, spelled)
        ends, longest = self.suffixes.cuts(word), len(self.lengths) - 1
        for start, of_prefix, known_prefix, first_changes in self.prefixes.cuts(word[::-1]):
            prefix = word[:start]
            opening = bigram(EDGE + word[start], rare) / spelled[start + 1]
            for length, of_suffix, known_suffix, last_changes in ends:
                end = size - length
                if end - start < MIN_BASE <= size:
                    break
                if not (known_prefix or known_suffix):
                    continue
                base, suffix, affixed = word[start:end], word[end:], of_prefix * of_suffix
                new = opening * spelled[end] * bigram(base[-1] + EDGE, 1.0)
                new *= self.lengths[min(end - start, longest)] * (1 if start else savings[end])
                known = stems.get(base, 0.0) if base != but else 0.0
                yield affixed * (new + known), prefix, base, suffix
                if (alias := self.aliases.get(base, but)) != but:
                    yield affixed * ALIAS_SHARE * stems[alias], prefix, alias, suffix
                for shown, old, chance in last_changes:
                    if (stem := word[start : end - len(shown)] + old) in stems and stem != but:
                        yield affixed * chance * stems[stem], prefix, stem, suffix
                for shown, old, chance in first_changes:
                    if (stem := old[::-1] + base[len(shown) :]) in stems and stem != but:
                        yield affixed * chance * stems[stem], prefix, stem, suffix
