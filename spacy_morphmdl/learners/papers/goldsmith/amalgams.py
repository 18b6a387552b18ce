"""Suffixes that are two suffixes joined (§6): ments is ment and s."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from ....goldsmith_code.grammar import Move, Parse
from ....goldsmith_code.ledger import Ledger
from .signatures import words_of

# Note 25: a suffix is no amalgam if under this share of its words stand without its second part.
MIN_FREESTANDING = 0.3
# From this share on, the note splits it whatever the cost.
SURELY_FREESTANDING = 0.5


def split_amalgams(
    ledger: Ledger, regular: Iterable[str], share: float = MIN_FREESTANDING
) -> Iterator[Move]:
    """pay-ments becomes [pay-ment]-s. If the corpus lacks payment, it is a virtual word."""
    for first, second, words in _amalgams(ledger, regular, share):
        parses = {}
        for word in words:
            stem, inner = ledger.parses[word].stem, word.removesuffix(second)
            if len(stem) < len(inner):
                parses[word] = Parse(inner, second)
                if inner not in ledger.counts:
                    parses[inner] = Parse(stem, first)
        yield Move(parses)


def layer_suffixes(ledger: Ledger) -> Iterator[Move]:
    """Write an amalgam that stays in its signatures as pointers to its two parts."""
    for first, second, _ in _amalgams(ledger, ledger.suffixes, MIN_FREESTANDING):
        yield Move(layers={first + second: first})


def _amalgams(
    ledger: Ledger, suffixes: Iterable[str], share: float
) -> Iterator[tuple[str, str, list[str]]]:
    """The two parts and the words of each amalgam among some suffixes, the longest first."""
    words = defaultdict(list)
    for word in words_of(ledger, ledger.families):
        words[ledger.parses[word].suffix].append(word)
    for suffix in sorted(words.keys() & suffixes, key=lambda suffix: (-len(suffix), suffix)):
        options = [
            (sum(word[: cut - len(suffix)] in ledger.counts for word in words[suffix]), cut)
            for cut in range(1, len(suffix))
            if suffix[:cut] in ledger.suffixes and suffix[cut:] in ledger.suffixes
        ]
        freestanding, cut = max(options, default=(0, 0))
        if freestanding >= share * len(words[suffix]):
            yield suffix[:cut], suffix[cut:], words[suffix]
