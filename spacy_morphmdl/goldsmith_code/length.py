"""The description length from scratch, term by term as in Goldsmith (2001), (2) and (3)."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from math import log2

from ..bits import choice_bits, length_bits
from .grammar import Grammar, GrammarCode, rule_letters, spelling_of
from .pointers import POINTER_CODES, binary_bits


def itemize(grammar: Grammar, code: GrammarCode) -> dict[str, float]:
    """The bits of each part. Their sum is the description length."""
    census = _Census(grammar, code)
    return {
        "list lengths": census.list_lengths(),
        "suffixes": census.suffix_list(),
        "stems": census.stem_list(),
        "signatures": census.signature_list(),
        "stem pointers": census.stem_pointers(),
        "complex stems": census.complex_stems(),
        "suffix pointers": census.suffix_pointers(),
        "prefixes": census.prefix_list(),
        "spelling rules": census.spelling_rules(),
        "corpus": census.corpus(),
    }


def stem_flag_bits(simple: int, complex_: int, words: int, complex_words: int) -> float:
    """(2.iv.c): the flag on every stem that says whether it is simple or complex."""
    kinds = ((simple, words - complex_words), (complex_, complex_words))
    return sum(stems * log2(words / count) for stems, count in kinds if stems)


def prefixed_stem_bits(prefixed: int, spelled: int, complex_: int) -> float:
    """Which entries of the stem list have a prefix, and a pointer to the rest of each."""
    if not prefixed:
        return 0.0
    entries = prefixed + spelled
    return binary_bits(prefixed, entries) + prefixed * log2(entries + complex_)


class _Census:
    """The counts [t], [f], [σ] and [f in σ] of a grammar, and the terms that they give."""

    def __init__(self, grammar: Grammar, code: GrammarCode) -> None:
        self.grammar, self.code = grammar, code
        self.complex = _complex_stems(grammar)
        # A pointer to a complex stem is one more, secondary, count of that word (Appendix).
        self.words = {**grammar.counts}
        self.words.update({stem: grammar.counts.get(stem, 0) + 1 for stem in self.complex})
        self.total = sum(self.words.values())
        suffixes_of = defaultdict(set)
        self.stems: dict[str, int] = defaultdict(int)
        for word, count in self.words.items():
            stem, suffix = grammar.parses[word]
            suffixes_of[stem].add(suffix)
            self.stems[stem] += count
        self.signature_of = {stem: tuple(sorted(taken)) for stem, taken in suffixes_of.items()}
        self.members = defaultdict(list)
        for stem, signature in self.signature_of.items():
            self.members[signature].append(stem)
        self.cells = {signature: dict.fromkeys(signature, 0) for signature in self.members}
        self.suffixes: Counter[str] = Counter()
        for word, count in self.words.items():
            stem, suffix = grammar.parses[word]
            self.cells[self.signature_of[stem]][suffix] += count
        for cells in self.cells.values():
            self.suffixes.update(cells)
        del self.suffixes[""]
        self.signatures = {key: sum(cells.values()) for key, cells in self.cells.items()}
        self.simple = [stem for stem in self.stems if stem not in self.complex]
        rests = {stem.removeprefix(prefix) for stem, prefix in grammar.prefixes.items()}
        self.spelled = {*self.simple, *rests}.difference(grammar.prefixes, self.complex)

    def list_lengths(self) -> float:
        """(2.i)"""
        return sum(map(length_bits, map(len, (self.simple, self.suffixes, self.signatures))))

    def suffix_list(self) -> float:
        """(2.ii). A layered suffix has two more pointers in place of its letters."""
        layers, analysed = self.grammar.layers, self.suffixes.total() or 1
        parts = [part for whole, first in layers.items() for part in (first, whole[len(first) :])]
        pointed = [*self.suffixes, *parts]
        pointers = sum(log2(analysed / (self.suffixes[suffix] or 1)) for suffix in pointed)
        spelled = set(pointed).difference(layers)
        return (
            self._letters(spelled) + pointers + binary_bits(len(layers), len(layers) + len(spelled))
        )

    def stem_list(self) -> float:
        """(2.iii)"""
        return self._letters(self.spelled) + self._pointers(self.simple)

    def signature_list(self) -> float:
        """(2.iv.a, b). The pointer code says how many simple stems a signature has."""
        return sum(
            log2(self.total / self.signatures[signature])
            + length_bits(len(signature))
            + length_bits(sum(stem in self.complex for stem in stems))
            for signature, stems in self.members.items()
        )

    def stem_pointers(self) -> float:
        """(2.iv.c.i), in the chosen pointer code."""
        point, everything = POINTER_CODES[self.code.pointers], self._pointers(self.simple)
        bits = 0.0
        for stems in self.members.values():
            chosen = [stem for stem in stems if stem not in self.complex]
            inside = self._pointers(chosen)
            bits += point(len(chosen), len(self.simple), inside, everything - inside)
        return bits

    def complex_stems(self) -> float:
        """(2.iv.c): every stem's flag, and (c.ii) the pointers that spell out a complex one."""
        complex_words = sum(self.stems[stem] for stem in self.complex)
        flags = stem_flag_bits(len(self.simple), len(self.complex), self.total, complex_words)
        return flags + sum(map(self._word, self.complex))

    def suffix_pointers(self) -> float:
        """(2.iv.d)"""
        return sum(
            log2(self.signatures[signature] / count)
            for signature, cells in self.cells.items()
            for count in cells.values()
        )

    def prefix_list(self) -> float:
        """Each prefix's letters, and for each prefixed stem a prefix and a pointer to the rest."""
        prefixes = Counter(self.grammar.prefixes.values())
        stems = prefixed_stem_bits(prefixes.total(), len(self.spelled), len(self.complex))
        return self._letters(prefixes) + choice_bits(prefixes.values()) + stems

    def spelling_rules(self) -> float:
        """Each rule's letters, and which of the words that it could apply to it does apply to."""
        parses = self.grammar.parses
        analysed = [word for word in self.words if parses[word] != (word, "")]
        spellings = Counter(spelling_of(word, parses[word]) for word in analysed)
        junctions = defaultdict(list)
        for spelling, words in spellings.items():
            junctions[spelling.letter, spelling.suffix].append(words)
        letters = sum(map(rule_letters, spellings)) * self.code.letter_bits
        return letters + sum(map(choice_bits, junctions.values()))

    def corpus(self) -> float:
        """(3)"""
        return sum(count * self._word(word) for word, count in self.grammar.counts.items())

    def _word(self, word: str) -> float:
        """log [W]/[σ] + log [σ]/[t] + log [σ]/[f in σ]; the first two join to log [W]/[t]."""
        stem, suffix = self.grammar.parses[word]
        signature = self.signature_of[stem]
        in_signature = self.signatures[signature] / self.cells[signature][suffix]
        return log2(self.total / self.stems[stem]) + log2(in_signature)

    def _pointers(self, stems: Iterable[str]) -> float:
        return sum(log2(self.total / self.stems[stem]) for stem in stems)

    def _letters(self, strings: Iterable[str]) -> float:
        return sum(map(len, strings)) * self.code.letter_bits


def _complex_stems(grammar: Grammar) -> dict[str, None]:
    """The stems in use that are analysed in turn, in a fixed order."""
    found: dict[str, None] = {}
    for word in grammar.counts:
        stem = grammar.parses[word].stem
        while stem not in found and (inner := grammar.parses.get(stem)) and inner.stem != stem:
            found[stem] = None
            stem = inner.stem
    return found
