"""The letters that link the parts of a compound, such as the s of beruf|s|erfahrung."""

from collections import Counter
from collections.abc import Container, Iterator, Mapping, Sequence
from math import log2

from ..lexicon.analysis import Segmentation
from ..words.forms import cuts_of

# A linker has up to this many letters, and joins this share of the compounds, and this many.
MAX_LINKER, MIN_SHARE, MIN_USES = 2, 0.02, 5
# Two known words of this many letters seldom meet by chance.
LONG_PART = 5
# A linker is predicted from this many letters before it. Its share in all compounds has the weight
# of this many compounds with those letters.
CONTEXT, PRIOR_USES = 3, 2


def find_linkers(words: Mapping[str, Segmentation]) -> tuple[str, ...]:
    """What often stands between two known words inside a third. The first is always nothing."""
    uses = Counter(linker for _, linker in _links(words))
    least = max(MIN_USES, MIN_SHARE * uses.total())
    return ("", *sorted(text for text, n in uses.items() if text.isalpha() and n >= least))


class LinkerCode:
    """Prices a linker by the end of the part before it. In German, s is cheap after -ung."""

    def __init__(self, words: Mapping[str, Segmentation], linkers: Sequence[str]) -> None:
        links = [(first[-CONTEXT:], text) for first, text in _links(words) if text in linkers]
        self._links = Counter(links)
        self._contexts = Counter(context for context, _ in links)
        uses = Counter([*linkers, *(text for _, text in links)])
        self._shares = {text: n / uses.total() for text, n in uses.items()}

    def bits(self, before: str, linker: str) -> float:
        context = before[-CONTEXT:]
        uses = self._links[context, linker] + PRIOR_USES * self._shares[linker]
        return log2((self._contexts[context] + PRIOR_USES) / uses)


def are_known_words(first: str, last: str, words: Container[str], least: int = LONG_PART) -> bool:
    """Whether both texts are known words of at least `least` letters."""
    return min(len(first), len(last)) >= least and first in words and last in words


def _links(words: Mapping[str, Segmentation]) -> Iterator[tuple[str, str]]:
    """Where a word is two long known words, the first of them and the least text between them."""
    for word, parts in words.items():
        for cut in cuts_of(parts.morphs):
            first = word[:cut]
            for start in range(cut, cut + MAX_LINKER + 1) if first in words else ():
                if are_known_words(first, word[start:], words):
                    yield first, word[cut:start]
                    break
