"""The counts from which a grammar's description length can be had without visiting its words."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from math import log2

from ..bits import length_bits, xlogx
from .grammar import GrammarCode, JointSpelling, Parse, Suffixes


@dataclass(slots=True)
class Totals:
    """All that the description length needs to know of the grammar as a whole."""

    item_bits: float = 0.0  # the terms that depend on one item alone
    stem_logs: float = 0.0  # Σ log [t] over the simple stems
    words: int = 0
    analysed_words: int = 0
    complex_words: int = 0
    simple_stems: int = 0
    complex_stems: int = 0
    spelled_stems: int = 0
    prefixed_stems: int = 0
    suffixes: int = 0
    spelled_suffixes: int = 0
    layered_suffixes: int = 0
    signatures: int = 0


@dataclass(slots=True)
class SignatureCounts:
    """[f in σ] for each suffix, and what the signature's stems add up to."""

    cells: dict[str, int]
    simple_stems: int = 0
    complex_stems: int = 0
    stem_logs: float = 0.0
    item_bits: float = 0.0

    def __bool__(self) -> bool:
        return bool(self.simple_stems or self.complex_stems)

    def own_bits(self) -> float:
        """Its share of (2.iv.a, b, d) and of (3), less what depends on [W]."""
        if not self:
            return 0.0
        counts, total = self.cells.values(), sum(self.cells.values())
        lengths = length_bits(len(counts)) + length_bits(self.complex_stems)
        cells = sum([(count + 1) * log2(count) for count in counts])
        return lengths + (total + len(counts) - 1) * log2(total) - cells


@dataclass(slots=True)
class Books:
    """The counts of a whole grammar, or the new values of those that a move changes.

    weights: each word's count, with its secondary count if it is a complex stem.
    families: the count of each suffix on each stem.
    spellings, junctions: the analysed words, by JointSpelling and by its letter and suffix alone.
    prefix_of, prefixes, rests: each stem's prefix; how many stems have each prefix, and each rest.
    layers, parts: each layered suffix's first part; how often each suffix is a part of another.
    """

    totals: Totals = field(default_factory=Totals)
    parses: dict[str, Parse] = field(default_factory=dict)
    weights: dict[str, int] = field(default_factory=dict)
    families: dict[str, dict[str, int]] = field(default_factory=dict)
    signatures: dict[Suffixes, SignatureCounts] = field(default_factory=dict)
    suffixes: dict[str, int] = field(default_factory=dict)
    spellings: dict[JointSpelling, int] = field(default_factory=dict)
    junctions: dict[tuple[str, str], int] = field(default_factory=dict)
    prefix_of: dict[str, str] = field(default_factory=dict)
    prefixes: dict[str, int] = field(default_factory=dict)
    rests: dict[str, int] = field(default_factory=dict)
    layers: dict[str, str] = field(default_factory=dict)
    parts: dict[str, int] = field(default_factory=dict)


def open_books(counts: Mapping[str, int], code: GrammarCode) -> Books:
    """The books of the grammar in which every word is its own stem, with the signature NULL."""
    words, stems = sum(counts.values()), len(counts)
    stem_logs = sum(map(log2, counts.values()))
    null = SignatureCounts({"": words}, simple_stems=stems, stem_logs=stem_logs)
    null.item_bits = null.own_bits()
    letter_bits = sum(map(len, counts)) * code.letter_bits
    totals = Totals(
        item_bits=null.item_bits + letter_bits - sum(map(xlogx, counts.values())),
        stem_logs=stem_logs,
        words=words,
        simple_stems=stems,
        spelled_stems=stems,
        signatures=1,
    )
    return Books(
        totals,
        parses={word: Parse(word) for word in counts},
        weights=dict(counts),
        families={word: {"": count} for word, count in counts.items()},
        signatures={("",): null},
    )
