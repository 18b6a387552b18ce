"""Prices the ways to read any word as a stem and an affix.

A reading is a known stem, chosen by its number of words, and an affix of that stem's paradigm; or a
new stem, spelled out, and an affix that suits its last letters. Where affixes stack, a new affix
may be two known ones. All counts come from the segmentations, with words reversed if need be, so
that the affix comes last.

Saved models of format 1 answer through this code, so none of its results may change.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property
from itertools import accumulate, pairwise
from math import log2

from ...bits import backed_off
from ...lexicon.analysis import Rival, Segmentation, Side, mirror, orient
from ...lexicon.rules import SpellingRule
from ...words.forms import cuts_of, split_at

MIN_STEM = 2
# Chosen on held-out words of the benchmark's tasks: a known stem's chance grows as its number of
# words to this power, and this many new stems are expected for each known one.
SIZE_EXPONENT, NOVELTY = 1.4, 1.0
# The weight, in words, of the wider distribution that an affix's probability backs off to.
BACKOFF = 10
# The cost of a spelling rule before an affix that it is known with, and before any other.
RULE_BITS, ODD_RULE_BITS = 1.0, 7.0
# Affixes stack if this share of the words have one that is two others joined.
MIN_STACKED = 0.04
# A new base is cut only into known pieces this long, or next to a morph with this many bases.
MIN_PIECE, MIN_BASES = 4, 15
EDGE = " "


class _Affixes(Counter[str]):
    """Counts of affixes, which are complete by the time that their sum is read."""

    @cached_property
    def words(self) -> int:
        return self.total()


class AffixGuesser:
    def __init__(
        self,
        segmentations: Mapping[str, Segmentation],
        side: Side,
        paradigms: Mapping[str, str],
        rules: Iterable[SpellingRule],
    ) -> None:
        self.side = side
        self.known = {
            orient(word, side): self._turn(parts) for word, parts in segmentations.items()
        }
        self.paradigms = {orient(stem, side): name for stem, name in paradigms.items()}
        self.sizes = Counter(parts.stem for parts in self.known.values())
        self.total = sum(size**SIZE_EXPONENT + NOVELTY for size in self.sizes.values()) + 1
        self.affixes = _Affixes(["", *(parts.affix for parts in self.known.values())])
        self.longest = max(map(len, self.affixes))
        stacked = sum(words for affix, words in self.affixes.items() if any(self._halves(affix)))
        self.stacked = stacked / self.affixes.words

        self.by_paradigm: dict[str, _Affixes] = defaultdict(_Affixes)
        self.by_tail: dict[str, _Affixes] = defaultdict(_Affixes)
        self.pieces: dict[str, tuple[str, ...]] = {}
        self.chains: dict[str, tuple[str, ...]] = {}
        for word, parts in self.known.items():
            stem, affix = parts.stem, parts.affix
            if stem in self.paradigms:
                self.by_paradigm[self.paradigms[stem]][affix] += 1
            base = word.removesuffix(affix)
            self.by_tail[base[-2:]][affix] += 1
            if base not in self.pieces or affix not in self.chains:
                cuts = cuts_of(parts.morphs)
                self.pieces[base] = split_at(base, [cut for cut in cuts if cut < len(base)])
                rest = [cut - len(base) for cut in cuts if cut > len(base)]
                self.chains.setdefault(affix, split_at(affix, rest) if affix else ())
        self.firsts = Counter(morphs[0] for morphs in self.pieces.values() if len(morphs) > 1)
        self.lasts = Counter(morphs[-1] for morphs in self.pieces.values() if len(morphs) > 1)

        spelled = EDGE.join(["", *self.sizes, ""])
        self.letters, self.bigrams = Counter(spelled), Counter(pairwise(spelled))
        # Both ways, since a stem seen only in its changed form (stopp) is listed in that form.
        self.rules: dict[str, list[tuple[str, set[str]]]] = defaultdict(list)
        for old, new, affixes, stems, _ in rules:
            if len(stems) > 1:
                old, new = orient(old, side), orient(new, side)
                with_rule = {orient(affix, side) for affix in affixes}
                self.rules[new].append((old, with_rule))
                self.rules[old].append((new, self.affixes.keys() - with_rule))
        self.reach = max(map(len, self.rules), default=0)

    def guess(self, word: str) -> Segmentation:
        turned = orient(word, self.side)
        _, stem, affix = min(self._readings(turned))
        return self._segmentation(turned, stem, affix)

    def rivals(self, word: str) -> list[Rival]:
        """Every reading, cheapest first. A known word is no evidence for its own stem."""
        turned = orient(word, self.side)
        cheapest = {
            (stem, affix): bits for bits, stem, affix in sorted(self._readings(turned))[::-1]
        }
        rivals = [Rival(self._segmentation(turned, *read), bits) for read, bits in cheapest.items()]
        return sorted(rivals, key=lambda rival: rival.bits)

    def _readings(self, word: str) -> Iterator[tuple[float, str, str]]:
        own = self.known[word].stem if word in self.known else None
        spelling = list(accumulate(map(self._letter_bits, pairwise(EDGE + word))))
        new_stem = log2(self.total / (NOVELTY * len(self.sizes) + 1))
        for base, inner, outer in self._cuts(word):
            outer_bits = self._outer_bits(outer)
            overall = self.affixes[inner] / self.affixes.words
            after_tail = _smoothed(self.by_tail.get(base[-2:]), inner, overall)
            spelled = spelling[len(base) - 1] + self._letter_bits((base[-1], EDGE))
            yield new_stem + spelled - log2(after_tail) + outer_bits, base, inner + outer
            for stem, rule_bits in self._stems(base, inner):
                if size := self.sizes[stem] - (stem == own):
                    paradigm = self.by_paradigm.get(self.paradigms.get(stem, ""))
                    chance = (
                        _smoothed(paradigm, inner, after_tail) * size**SIZE_EXPONENT / self.total
                    )
                    yield rule_bits - log2(chance) + outer_bits, stem, inner + outer

    def _cuts(self, word: str) -> Iterator[tuple[str, str, str]]:
        """Each base, the known affix after it, and a second one if the two make a new affix."""
        shortest = max(min(MIN_STEM, len(word)), len(word) - 2 * self.longest)
        for cut in range(shortest, len(word) + 1):
            base, affix = word[:cut], word[cut:]
            if affix in self.affixes:
                yield base, affix, ""
            elif self.stacked >= MIN_STACKED:
                yield from ((base, *halves) for halves in self._halves(affix))

    def _halves(self, affix: str) -> Iterator[tuple[str, str]]:
        for cut in range(1, len(affix)):
            if affix[:cut] in self.affixes and affix[cut:] in self.affixes:
                yield affix[:cut], affix[cut:]

    def _outer_bits(self, outer: str) -> float:
        """The cost of saying that a second affix follows, and which."""
        affixed = self.affixes.words - self.affixes[""]
        return -log2(self.stacked * self.affixes[outer] / affixed) if outer else 0.0

    def _stems(self, base: str, affix: str) -> Iterator[tuple[str, float]]:
        """The base itself, and what each spelling rule could have made it from."""
        yield base, 0.0
        for cut in range(max(1, len(base) - self.reach), len(base) + 1):
            for old, affixes in self.rules.get(base[cut:], ()):
                if affix in affixes:
                    yield base[:cut] + old, RULE_BITS
                elif affix:
                    yield base[:cut] + old, ODD_RULE_BITS

    def _letter_bits(self, bigram: tuple[str, str]) -> float:
        alphabet = len(self.letters) + 1
        return log2((self.letters[bigram[0]] + alphabet) / (self.bigrams[bigram] + 1))

    def _segmentation(self, word: str, stem: str, affix: str) -> Segmentation:
        base = word.removesuffix(affix)
        morphs = (self._known_morphs(base) or self._split(base)) + self._affix_morphs(affix)
        return self._turn(Segmentation(stem, affix, morphs))

    def _affix_morphs(self, affix: str) -> tuple[str, ...]:
        if affix in self.affixes:
            return self.chains.get(affix, ())
        inner, outer = max(self._halves(affix), key=lambda pair: self.affixes[pair[1]])
        return self.chains[inner] + self.chains[outer]

    def _split(self, base: str) -> tuple[str, ...]:
        """Two known pieces, or one and a common morph, as evenly as can be; else the whole."""
        for cut in sorted(range(1, len(base)), key=lambda cut: abs(2 * cut - len(base))):
            head, tail = base[:cut], base[cut:]
            first = self._known_morphs(head) if len(head) >= MIN_PIECE else ()
            last = self._known_morphs(tail) if len(tail) >= MIN_PIECE else ()
            if first and (last or (len(tail) > 1 and self.lasts[tail] >= MIN_BASES)):
                return first + (last or (tail,))
            if last and len(head) > 1 and self.firsts[head] >= MIN_BASES:
                return (head, *last)
        return (base,)

    def _known_morphs(self, text: str) -> tuple[str, ...]:
        return self.pieces.get(text) or (self.known[text].morphs if text in self.known else ())

    def _turn(self, segmentation: Segmentation) -> Segmentation:
        return segmentation if self.side == "suffix" else mirror(segmentation)


def _smoothed(counter: _Affixes | None, affix: str, backoff: float) -> float:
    return backed_off(counter[affix], counter.words, backoff, BACKOFF) if counter else backoff
