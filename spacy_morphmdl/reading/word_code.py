"""The word code: a probability for each way to read a word as a prefix, a stem and a suffix.

    P(reading) = P(stem) · P(respelling) · P(prefix | first letter) · P(suffix | last letter)

The base is the stem as the word spells it, and the letters above are the base's. So stopped has
the stem stop, the base stopp and the suffix ed, and its respelling is the rule p to pp.

- A known stem has a probability of its own, and a new one is spelled by letter bigrams.
- A new stem is cheaper if it begins with a known one. So the compound fahrradhelm stays whole, and
  is not read as fahrrad with a strange suffix.
- A known affix has a probability of its own, and a new one is a chain of known morphs and single
  letters. So with ev, ler, imiz and de known, evlerimizde is cheap.

`fitting` estimates the tables. They are saved with a model under their field names, and this module
reads them, so its answers must never change.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from math import log2
from typing import NamedTuple

# Stands before and after a stem in its bigrams.
EDGE = " "
# The fewest letters of a base, and of an alias or the last part of a compound.
MIN_BASE, MIN_ROOT = 2, 3
# The most letters of an affix, of a morph in a new affix, and that a rule changes in a stem.
MAX_AFFIX, MAX_MORPH, MAX_CHANGE = 20, 6, 4
# P(respelling) where the base is an alias of the stem.
ALIAS_SHARE = 0.5

# What a base ends in, what its stem has there, and the probability of that: ("pp", "p", 0.6).
Respelling = tuple[str, str, float]
# An affix's length, its probability, whether it is known, and the rules that may apply before it.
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
        """The inner reading, with these affixes outside its own: l' around homme-s."""
        return Reading(self.prefix + inner.prefix, inner.stem, inner.suffix + self.suffix)

    def mirrored(self) -> "Reading":
        return Reading(self.suffix[::-1], self.stem[::-1], self.prefix[::-1])


@dataclass(frozen=True)
class AffixCode:
    """The affixes of one side, written as suffixes: prefixes and their words are reversed.

    affixes: P(affix) for each known one, "" among them.
    novelty: the weight of a new affix, by which its probability as a chain is multiplied.
    after: for a base's last letter, a backoff weight and the affixes seen after it, so that
        P(affix | letter) = weight · affixes[affix] + seen[affix].
    morphs: the probability of each morph in a chain. letter: what any single letter gets besides.
    rules: the respellings, by the affix's first letter and then the base's last: "ep" for stopp-ed.
        A rule that only drops letters, as in lov-ing, is under the affix's first letter alone.
    alphabet: the letters that an affix may have, or "" for any.
    """

    affixes: Mapping[str, float]
    novelty: float
    after: Mapping[str, tuple[float, Mapping[str, float]]]
    morphs: Mapping[str, float]
    letter: float
    rules: Mapping[str, Sequence[Respelling]]
    alphabet: str = ""

    def cuts(self, word: str) -> list[AffixCut]:
        """The ways to take an affix off the word, the shortest first."""
        size, morphs, novelty = len(word), self.morphs, self.novelty
        chains = [1.0]  # the probability of the last 0, 1, 2 ... letters as a chain
        found = []
        shortest_base = max(MIN_BASE, len(word.rstrip(self.alphabet)) if self.alphabet else 0)
        for length in range(max(0, min(size - shortest_base, MAX_AFFIX)) + 1):
            start = size - length
            affix = word[start:]
            known, new = self.affixes.get(affix, 0.0), 0.0
            if length and novelty:
                new = self.letter * chains[-1]
                for width in range(1, min(length, MAX_MORPH) + 1):
                    if (morph := affix[:width]) in morphs:
                        new += morphs[morph] * chains[-width]
                chains.append(new)
            # A base never ends in an apostrophe, unless the word does.
            if (known or new) and (word[start - 1] != "'" or not length):
                if known and (after := self.after.get(word[start - 1])):
                    known = after[0] * known + after[1].get(affix, 0.0)
                rules = self.respellings(word[:start], affix[0]) if known and length else []
                found.append((length, known + novelty * new, known > 0, rules))
        return found

    def respellings(self, base: str, onset: str) -> list[Respelling]:
        """The rules that could have given `base` before an affix that begins with `onset`."""
        rules = (*self.rules.get(onset, ()), *self.rules.get(onset + base[-1], ()))
        return [rule for rule in rules if base.endswith(rule[0])]


@dataclass(frozen=True)
class WordCode:
    """The tables of the stems, and the affixes of both sides.

    stems: the probability of each known stem.
    aliases: the stem of each other spelling, such as haus for häus. No alias is itself a stem.
    lengths: the probability of a new stem of each length. The last holds for any longer one.
    bigrams: P(second letter | first) in a stem, with EDGE before its first letter. With EDGE
        second, the value is how much likelier than usual a stem is to end after that letter.
    rare_bigram: the probability of a bigram that is not listed.
    compounding: the weight of a known stem as the start of a new one. 0 turns that off.
    """

    stems: Mapping[str, float]
    aliases: Mapping[str, str]
    lengths: Sequence[float]
    bigrams: Mapping[str, float]
    rare_bigram: float
    prefixes: AffixCode
    suffixes: AffixCode
    compounding: float = 0.0

    def read(self, word: str, held_out: str = "") -> Reading:
        """The likeliest reading. The stem `held_out` counts as unknown."""
        return Reading(*max(self._readings(word, held_out))[1:])

    def rivals(self, word: str, held_out: str = "") -> dict[Reading, float]:
        """The bits of every reading."""
        readings = sorted(self._readings(word, held_out))
        return {Reading(*parts): -log2(p) for p, *parts in readings if p}

    def exception_bits(self, word: str, stem: str) -> float:
        """The bits to list a stem that no reading gives, as go for went: the word's and its own."""
        of_stem = -log2(self.stems[stem]) if stem in self.stems else self._new_stem_bits(stem)
        return self._new_stem_bits(word) + of_stem

    def _new_stem_bits(self, text: str) -> float:
        factors = [self.bigrams.get(a + b, self.rare_bigram) for a, b in zip(EDGE + text, text)]
        factors.append(self.bigrams.get(text[-1] + EDGE, 1.0))
        factors.append(self.lengths[min(len(text), len(self.lengths) - 1)])
        return -sum(map(log2, factors))

    def _compound_gains(self, word: str, spelled: Sequence[float]) -> list[float]:
        """gains[n]: how much likelier the first n letters are as a compound than by bigrams alone.

        In fahrradhelm it is P(the stem fahrrad) / P(its letters), from MIN_ROOT letters after
        fahrrad on. The best first part counts, and the gain is never under 1.
        """
        gains = [1.0] * (MIN_BASE + MIN_ROOT)
        scale = self.compounding / self.bigrams.get(EDGE + word[0], self.rare_bigram)
        for at in range(MIN_BASE, len(word) - MIN_ROOT + 1):
            as_known = self.stems.get(self.aliases.get(word[:at], word[:at]), 0.0)
            gains.append(max(gains[-1], scale * as_known / spelled[at]))
        return gains

    def _readings(self, word: str, held_out: str) -> Iterator[tuple[float, str, str, str]]:
        """Each reading's probability, prefix, stem and suffix. At most one affix is new."""
        size, stems, bigram, rare = len(word), self.stems, self.bigrams.get, self.rare_bigram
        # spelled[n]: the product of the bigrams within the first n letters, kept from underflow.
        spelled = [1.0, 1.0]
        for at in range(size - 1):
            spelled.append(max(spelled[-1] * bigram(word[at : at + 2], rare), 1e-280))
        gains = self._compound_gains(word, spelled)
        suffixes, longest = self.suffixes.cuts(word), len(self.lengths) - 1
        for start, of_prefix, known_prefix, prefix_rules in self.prefixes.cuts(word[::-1]):
            prefix = word[:start]
            # Times spelled[end], this is the probability of the letters from start to end.
            from_start = bigram(EDGE + word[start], rare) / spelled[start + 1]
            for length, of_suffix, known_suffix, suffix_rules in suffixes:
                end = size - length
                if end - start < MIN_BASE <= size:
                    break
                if not (known_prefix or known_suffix):
                    continue
                base, suffix, of_affixes = word[start:end], word[end:], of_prefix * of_suffix
                # The base is itself the stem, new or known.
                new = from_start * spelled[end] * bigram(base[-1] + EDGE, 1.0)
                new *= self.lengths[min(end - start, longest)] * (1 if start else gains[end])
                known = stems.get(base, 0.0) if base != held_out else 0.0
                yield of_affixes * (new + known), prefix, base, suffix
                # Or it is a known stem under an alias, or respelled at one of its two ends.
                if (stem := self.aliases.get(base, held_out)) != held_out:
                    yield of_affixes * ALIAS_SHARE * stems[stem], prefix, stem, suffix
                for base_end, stem_end, of_rule in suffix_rules:
                    stem = word[start : end - len(base_end)] + stem_end
                    if stem in stems and stem != held_out:
                        yield of_affixes * of_rule * stems[stem], prefix, stem, suffix
                for base_end, stem_end, of_rule in prefix_rules:
                    stem = stem_end[::-1] + base[len(base_end) :]
                    if stem in stems and stem != held_out:
                        yield of_affixes * of_rule * stems[stem], prefix, stem, suffix
