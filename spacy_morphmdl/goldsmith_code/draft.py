"""What a move would change, worked out from the items that it touches.

As in the Appendix of Goldsmith (2001), every log([W]/[x]) is taken apart into log [W], which
depends on a few totals, and log [x], which changes only for the items that the move touches.
"""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import fields
from math import log2
from operator import attrgetter

from ..bits import xlogx
from .books import Books, SignatureCounts, Totals
from .grammar import GrammarCode, JointSpelling, Move, Parse, Suffixes, rule_letters, spelling_of

_values = attrgetter(*(total.name for total in fields(Totals)))


class Draft:
    """Fills `new` with every count that a move changes. The `old` books are only read."""

    def __init__(
        self, old: Books, counts: Mapping[str, int], code: GrammarCode, move: Move
    ) -> None:
        self.old, self.code = old, code
        self.totals = Totals(*_values(old.totals))
        self.new = Books(self.totals)
        self._reparse(move.parses, counts)
        self._count_words()
        self._count_layers(move.layers)
        self._count_suffixes()
        self._count_prefixes(move.prefixes)
        self._count_stems()
        self._count_signatures()

    def _reparse(self, parses: Mapping[str, Parse], counts: Mapping[str, int]) -> None:
        """Move the words between families, following the secondary counts of complex stems."""
        old, new = self.old, self.new
        pending = list(parses)
        while pending:
            word = pending.pop()
            before = new.parses.get(word) or old.parses.get(word)
            parse = parses.get(word, before)
            if parse is None:
                continue
            is_stem = bool(new.families.get(word, old.families.get(word)))
            weight = counts.get(word, 0) + (is_stem and parse.stem != word)
            weight_before = new.weights.get(word, old.weights.get(word, 0))
            if parse == before and weight == weight_before:
                continue
            new.parses[word], new.weights[word] = parse, weight
            if is_stem:
                self._family(word)  # It may turn from simple to complex, or back.
            if weight and self._join_family(parse, weight):
                pending.append(parse.stem)
            if before and weight_before and self._join_family(before, -weight_before):
                pending.append(before.stem)

    def _family(self, stem: str) -> dict[str, int]:
        if stem not in self.new.families:
            self.new.families[stem] = dict(self.old.families.get(stem, ()))
        return self.new.families[stem]

    def _join_family(self, parse: Parse, weight: int) -> bool:
        """Add a weight to a stem's suffix. True if the stem is born or dies by it."""
        family = self._family(parse.stem)
        born = not family
        if count := family.get(parse.suffix, 0) + weight:
            family[parse.suffix] = count
        else:
            del family[parse.suffix]
        return born or not family

    def _count_words(self) -> None:
        old, new = self.old, self.new
        suffixes: dict[str, int] = defaultdict(int)
        spellings: dict[JointSpelling, int] = defaultdict(int)
        for word in new.parses:
            for books, sign in ((old, -1), (new, 1)):
                if weight := books.weights.get(word):
                    parse = books.parses[word]
                    self.totals.words += sign * weight
                    if parse != (word, ""):
                        suffixes[parse.suffix] += sign * weight
                        spellings[spelling_of(word, parse)] += sign
        for suffix, change in suffixes.items():
            if suffix and change:
                new.suffixes[suffix] = old.suffixes.get(suffix, 0) + change
        for spelling, change in spellings.items():
            if change:
                self._count_spelling(spelling, change)

    def _count_layers(self, layers: Mapping[str, str]) -> None:
        old, new = self.old, self.new
        new.layers.update(layers)
        for whole in layers:
            for first, sign in ((old.layers.get(whole), -1), (layers[whole], 1)):
                if first:
                    self.totals.layered_suffixes += sign
                    for part in (first, whole[len(first) :]):
                        new.parts[part] = new.parts.get(part, old.parts.get(part, 0)) + sign

    def _count_suffixes(self) -> None:
        old, new = self.old, self.new
        for suffix in {**new.suffixes, **new.layers, **new.parts}:
            count, parts = old.suffixes.get(suffix, 0), old.parts.get(suffix, 0)
            first = old.layers.get(suffix)
            self._count_suffix(suffix, count, parts, first, -1)
            count, parts = new.suffixes.get(suffix, count), new.parts.get(suffix, parts)
            self._count_suffix(suffix, count, parts, new.layers.get(suffix, first), 1)

    def _count_suffix(
        self, suffix: str, count: int, parts: int, first: str | None, sign: int
    ) -> None:
        """Add or withdraw a suffix that ends `count` words and is `parts` layers of others."""
        totals = self.totals
        if count:
            totals.suffixes += sign
            totals.analysed_words += sign * count
            totals.item_bits -= sign * (1 + parts) * log2(count)
        if (count or parts) and not first:
            totals.spelled_suffixes += sign
            totals.item_bits += self._letters(sign * len(suffix))

    def _count_spelling(self, spelling: JointSpelling, change: int) -> None:
        before = self.old.spellings.get(spelling, 0)
        after = self.new.spellings[spelling] = before + change
        junction = spelling[:2]
        words = self.new.junctions.get(junction, self.old.junctions.get(junction, 0))
        self.new.junctions[junction] = words + change
        self.totals.item_bits += (
            self._letters((bool(after) - bool(before)) * rule_letters(spelling))
            + (xlogx(words + change) - xlogx(words))
            - (xlogx(after) - xlogx(before))
        )

    def _count_prefixes(self, prefixes: Mapping[str, str]) -> None:
        old, new = self.old, self.new
        new.prefix_of.update(prefixes)
        for stem in prefixes:
            for prefix, sign in ((old.prefix_of.get(stem), -1), (prefixes[stem], 1)):
                if not prefix:
                    continue
                rest = stem.removeprefix(prefix)
                new.rests[rest] = new.rests.get(rest, old.rests.get(rest, 0)) + sign
                before = new.prefixes.get(prefix, old.prefixes.get(prefix, 0))
                after = new.prefixes[prefix] = before + sign
                self.totals.prefixed_stems += sign
                self.totals.item_bits += self._letters((bool(after) - bool(before)) * len(prefix))
                self.totals.item_bits -= xlogx(after) - xlogx(before)

    def _count_stems(self) -> None:
        old, new = self.old, self.new
        for stem in {**new.families, **new.prefix_of, **new.rests}:
            family, parse = old.families.get(stem), old.parses.get(stem)
            prefix, rests = old.prefix_of.get(stem), old.rests.get(stem)
            if family or rests:
                self._count_stem(stem, family, parse, prefix, -1)
            family, parse = new.families.get(stem, family), new.parses.get(stem, parse)
            if family or new.rests.get(stem, rests):
                self._count_stem(stem, family, parse, new.prefix_of.get(stem, prefix), 1)

    def _count_stem(
        self,
        stem: str,
        family: dict[str, int] | None,
        parse: Parse | None,
        prefix: str | None,
        sign: int,
    ) -> None:
        """Add or withdraw one stem. Without a family, it is only the rest of a prefixed stem."""
        totals = self.totals
        is_complex = bool(family) and parse is not None and parse.stem != stem
        if not is_complex and not prefix:
            totals.spelled_stems += sign
            totals.item_bits += self._letters(sign * len(stem))
        if not family:
            return
        signature = self._signature(tuple(sorted(family)))
        for suffix, count in family.items():
            signature.cells[suffix] += sign * count
        count = sum(family.values())
        stem_log = sign * log2(count)
        totals.item_bits -= count * stem_log
        if is_complex:
            signature.complex_stems += sign
            totals.complex_stems += sign
            totals.complex_words += sign * count
        else:
            signature.simple_stems += sign
            signature.stem_logs += stem_log
            totals.simple_stems += sign
            totals.stem_logs += stem_log

    def _signature(self, suffixes: Suffixes) -> SignatureCounts:
        signature = self.new.signatures.get(suffixes)
        if signature is None:
            old = self.old.signatures.get(suffixes)
            signature = self.new.signatures[suffixes] = (
                SignatureCounts(dict.fromkeys(suffixes, 0))
                if old is None
                else SignatureCounts(
                    dict(old.cells), old.simple_stems, old.complex_stems, old.stem_logs
                )
            )
        return signature

    def _count_signatures(self) -> None:
        for suffixes, signature in self.new.signatures.items():
            old = self.old.signatures.get(suffixes)
            signature.item_bits = signature.own_bits()
            self.totals.signatures += bool(signature) - (old is not None)
            self.totals.item_bits += signature.item_bits - (0 if old is None else old.item_bits)

    def _letters(self, letters: int) -> float:
        return letters * self.code.letter_bits
