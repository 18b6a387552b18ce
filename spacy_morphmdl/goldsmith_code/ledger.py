"""A grammar and its description length, kept up to date as moves are priced and made."""

from collections.abc import Mapping
from dataclasses import fields
from math import log2
from sys import maxsize
from typing import Any

from ..bits import MIN_GAIN, length_bits, xlogx
from .books import Books, open_books
from .draft import Draft
from .grammar import Grammar, GrammarCode, Move, Suffixes
from .length import prefixed_stem_bits, stem_flag_bits
from .pointers import POINTER_CODES, binary_bits

_TABLES = [table.name for table in fields(Books) if table.name != "totals"]


class Ledger:
    """Starts with every word unanalysed. `bits` is always the sum of `itemize(grammar, code)`."""

    def __init__(self, counts: Mapping[str, int], code: GrammarCode) -> None:
        self.counts, self.code = counts, code
        # Dictionaries with no values serve as sets that keep their order.
        self.members = {word: {word: None} for word in counts}  # the words of each stem
        self._sizes: dict[int, dict[Suffixes, None]] = {len(counts): {("",): None}}
        self._size_bits_among: dict[int, float] = {}
        books = self._books = open_books(counts, code)
        # Views of the books, whose tables are only ever changed in place.
        self.parses, self.families, self.suffixes = books.parses, books.families, books.suffixes
        self.spellings, self.prefixes = books.spellings, books.prefix_of
        self.bits = self._draft(Move())[1]

    @property
    def grammar(self) -> Grammar:
        books = self._books
        return Grammar(self.counts, dict(books.parses), dict(books.prefix_of), dict(books.layers))

    def price(self, move: Move) -> float:
        """The bits that a move would add; negative if it saves some. Nothing is changed."""
        return self._draft(move)[1] - self.bits

    def improve(self, move: Move) -> bool:
        """Make a move if it lowers the description length, and say whether it did."""
        new, bits = self._draft(move)
        if better := bits < self.bits - MIN_GAIN:
            self._enter(new, bits)
        return better

    def make(self, move: Move) -> None:
        self._enter(*self._draft(move))

    def _draft(self, move: Move) -> tuple[Books, float]:
        new = Draft(self._books, self.counts, self.code, move).new
        totals, layered = new.totals, new.totals.layered_suffixes
        log_words = log2(totals.words)
        pointers = totals.simple_stems * log_words - totals.stem_logs
        return new, (
            totals.item_bits
            + length_bits(totals.simple_stems)
            + length_bits(totals.suffixes)
            + length_bits(totals.signatures)
            + (totals.suffixes + 2 * layered) * log2(totals.analysed_words or 1)
            + binary_bits(layered, layered + totals.spelled_suffixes)
            + (totals.signatures + totals.words) * log_words
            + pointers
            + self._stem_pointer_bits(new, pointers)
            + stem_flag_bits(
                totals.simple_stems, totals.complex_stems, totals.words, totals.complex_words
            )
            + xlogx(totals.prefixed_stems)
            + prefixed_stem_bits(totals.prefixed_stems, totals.spelled_stems, totals.complex_stems)
        )

    def _stem_pointer_bits(self, new: Books, pointers: float) -> float:
        """(2.iv.c.i) after a move, where `pointers` is the length of one pointer to every stem."""
        bits = self._size_bits(new)
        if self.code.pointers == "list":
            return bits + pointers
        if self.code.pointers != "polarized":
            return bits
        # At most one signature holds over half of the stems, and points to all the others.
        stems = new.totals.simple_stems
        large = [
            suffixes for size, held in self._sizes.items() if 2 * size > stems for suffixes in held
        ]
        signatures = {suffixes: self._books.signatures[suffixes] for suffixes in large}
        for signature in (signatures | new.signatures).values():
            if 2 * signature.simple_stems > stems:
                inside = signature.simple_stems * log2(new.totals.words) - signature.stem_logs
                return bits + 2 * (pointers - inside)
        return bits + pointers

    def _size_bits(self, new: Books) -> float:
        """The part of the pointer code that depends only on how many stems each signature has."""
        point, among = POINTER_CODES[self.code.pointers], self._among(new)
        if among not in self._size_bits_among:
            self._size_bits_among[among] = sum(
                [
                    len(held) * point(min(size, among), among, 0, 0)
                    for size, held in self._sizes.items()
                ]
            )
        bits = self._size_bits_among[among]
        for suffixes, signature in new.signatures.items():
            if old := self._books.signatures.get(suffixes):
                bits -= point(min(old.simple_stems, among), among, 0, 0)
            if signature:
                bits += point(signature.simple_stems, among, 0, 0)
        return bits

    def _among(self, new: Books) -> int:
        """A plain list costs the same among any number of stems, so one sum serves them all."""
        return maxsize if self.code.pointers == "list" else new.totals.simple_stems

    def _enter(self, new: Books, bits: float) -> None:
        books = self._books
        self._size_bits_among = {self._among(new): self._size_bits(new)}
        for suffixes, signature in new.signatures.items():
            if old := books.signatures.get(suffixes):
                _discard(self._sizes, old.simple_stems, suffixes)
            if signature:
                self._sizes.setdefault(signature.simple_stems, {})[suffixes] = None
        for word, parse in new.parses.items():
            if word in books.weights:
                _discard(self.members, books.parses[word].stem, word)
            if new.weights[word]:
                self.members.setdefault(parse.stem, {})[word] = None
        for name in _TABLES:
            table = getattr(books, name)
            for key, value in getattr(new, name).items():
                if value:
                    table[key] = value
                else:
                    table.pop(key, None)
        books.totals, self.bits = new.totals, bits


def _discard(groups: dict[Any, dict[Any, None]], group: object, member: object) -> None:
    del groups[group][member]
    if not groups[group]:
        del groups[group]
