"""Triage (§6, §8): which signatures have enough evidence, and which words belong in them."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator

from ....goldsmith_code.grammar import Move, Parse, Suffixes
from ....goldsmith_code.ledger import Ledger
from .signatures import MIN_STEM_LETTERS, ROBUST_STEMS, signatures_of, words_of

# §8: a signature needs this many stem letters in all, and must save more letters than this.
MIN_SIGNATURE_LETTERS = 5
MIN_SAVINGS = 15
# The share of the words with some ending that must have it as their suffix, for the others to be
# given it too. Chosen on the benchmark's tasks.
MIN_SUFFIX_SHARE = 0.2

_UNANALYSED = ("",)


def dissolve_small_signatures(ledger: Ledger) -> Iterator[Move]:
    """Triage by MDL: try leaving whole the words of a signature with few stems or one suffix."""
    for suffixes, stems in signatures_of(ledger.families).items():
        if suffixes != _UNANALYSED and (len(stems) < ROBUST_STEMS or len(suffixes) == 1):
            yield _dissolved(ledger, stems)


def dissolve_lone_letters(ledger: Ledger) -> Iterator[Move]:
    """§6: leave whole the words of a signature that is one suffix of one letter.

    A complex stem is spared: [be-ing] shows only s, but it is a word too.
    """
    for suffixes, stems in signatures_of(ledger.families).items():
        if is_lone_letter(suffixes):
            yield _dissolved(ledger, [stem for stem in stems if stem not in ledger.parses])


def dissolve_weak_signatures(ledger: Ledger) -> int:
    """Triage by letter savings, whatever it does to the description length. Says how many went."""
    weak = [
        stems
        for suffixes, stems in signatures_of(ledger.families).items()
        if suffixes != _UNANALYSED and is_weak(suffixes, stems)
    ]
    ledger.make(_dissolved(ledger, [stem for stems in weak for stem in stems]))
    return len(weak)


def is_weak(suffixes: Suffixes, stems: list[str]) -> bool:
    return (
        sum(map(len, stems)) < MIN_SIGNATURE_LETTERS
        or is_lone_letter(suffixes)
        or letter_savings(suffixes, stems) <= MIN_SAVINGS
    )


def is_lone_letter(suffixes: Suffixes) -> bool:
    return len(suffixes) == 1 and len(suffixes[0]) == 1


def letter_savings(suffixes: Suffixes, stems: list[str]) -> int:
    """The letters of a signature's words, less those of its stems and its suffixes."""
    stem_letters, suffix_letters = sum(map(len, stems)), sum(map(len, suffixes))
    return stem_letters * (len(suffixes) - 1) + suffix_letters * (len(stems) - 1)


def cut_lone_words(ledger: Ledger) -> Iterator[Move]:
    """§5, third error: every word in ness has that suffix, though not every word in s has that."""
    shares = _suffix_shares(ledger)
    lone: dict[str, dict[str, Parse]] = defaultdict(dict)
    for word, family in ledger.families.items():
        if len(family) == 1 and "" in family:
            endings = [word[cut:] for cut in range(MIN_STEM_LETTERS, len(word) - 1)]
            if suffix := max(filter(shares.get, endings), key=shares.__getitem__, default=""):
                lone[suffix][word] = Parse(word.removesuffix(suffix), suffix)
    return map(Move, lone.values())


def _suffix_shares(ledger: Ledger) -> dict[str, float]:
    """For each reliable suffix, the share of the words that end so and are analysed so."""
    stems = Counter([suffix for family in ledger.families.values() for suffix in family])
    robust = [suffix for suffix in stems if len(suffix) > 1 and stems[suffix] >= ROBUST_STEMS]
    endings: Counter[str] = Counter()
    for size in set(map(len, robust)):
        endings.update([w[-size:] for w in ledger.counts if len(w) >= size + MIN_STEM_LETTERS])
    shares = {suffix: stems[suffix] / endings[suffix] for suffix in robust if endings[suffix]}
    return {suffix: share for suffix, share in shares.items() if share >= MIN_SUFFIX_SHARE}


def _dissolved(ledger: Ledger, stems: Iterable[str]) -> Move:
    return Move({word: Parse(word) for word in words_of(ledger, stems)})
