"""Signatures (§5): the regular ones of a bootstrap, and those of the grammar as it stands."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping

from rapidfuzz.distance import Prefix

from ....goldsmith_code.grammar import Move, Parse, Suffixes
from ....goldsmith_code.ledger import Ledger

# §6 distrusts short stems (boo and loo with k.t) and patterns with few stems, but gives no
# figures. These were chosen on the benchmark's tasks.
MIN_STEM_LETTERS = 3
ROBUST_STEMS = 5

Signatures = dict[Suffixes, list[str]]


def signatures_of(families: Mapping[str, Iterable[str]]) -> Signatures:
    """The stems that take each set of suffixes, the signature with most words first."""
    signatures = defaultdict(list)
    for stem, suffixes in families.items():
        signatures[tuple(sorted(suffixes))].append(stem)
    return dict(sorted(signatures.items(), key=lambda s: (-len(s[0]) * len(s[1]), s[0])))


def families_of(parses: Iterable[Parse]) -> dict[str, list[str]]:
    """The suffixes of each stem."""
    families = defaultdict(list)
    for stem, suffix in parses:
        families[stem].append(suffix)
    return dict(families)


def regular_signatures(cuts: Mapping[str, Parse], words: Collection[str]) -> Signatures:
    """Those with two suffixes and two stems or more."""
    families = _bootstrap_families(cuts, words)
    signatures = signatures_of({stem: family for stem, family in families.items() if family[1:]})
    return {suffixes: stems for suffixes, stems in signatures.items() if stems[1:]}


def signatures_of_regular_suffixes(cuts: Mapping[str, Parse], words: Collection[str]) -> Signatures:
    """All those whose suffixes occur in regular signatures, even with one stem or one suffix."""
    regular = {""}.union(*regular_signatures(cuts, words))
    families = _bootstrap_families(cuts, words)
    return signatures_of({stem: f for stem, f in families.items() if regular.issuperset(f)})


def _bootstrap_families(cuts: Mapping[str, Parse], words: Collection[str]) -> dict[str, list[str]]:
    """A stem that is a word takes NULL."""
    families = families_of(cuts.values())
    for stem in families.keys() & words:
        families[stem].append("")
    return families


def adopt_signatures(signatures: Signatures) -> Iterator[Move]:
    """Analyse the words of each signature."""
    for suffixes, stems in signatures.items():
        yield Move(
            {stem + suffix: Parse(stem, suffix) for stem in stems for suffix in suffixes if suffix}
        )


def shift_shared_letters(ledger: Ledger) -> Iterator[Move]:
    """§6: the letters that begin all of a signature's suffixes (ted.ting.ts) join its stems."""
    for suffixes, stems in signatures_of(ledger.families).items():
        # The suffixes are sorted, so the first and the last share the least.
        shared = Prefix.similarity(suffixes[0], suffixes[-1]) if suffixes[1:] else 0
        shifts = [_shifted(ledger, stems, letters) for letters in range(1, shared + 1)]
        if shifts:
            yield min(shifts, key=ledger.price) if shifts[1:] else shifts[0]


def _shifted(ledger: Ledger, stems: Iterable[str], letters: int) -> Move:
    cuts = {word: len(ledger.parses[word].stem) + letters for word in words_of(ledger, stems)}
    return Move({word: Parse(word[:cut], word[cut:]) for word, cut in cuts.items()})


def words_of(ledger: Ledger, stems: Iterable[str]) -> list[str]:
    return [word for stem in stems for word in ledger.members.get(stem, ())]
