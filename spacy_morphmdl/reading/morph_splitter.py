"""Splits the prefix, the base or the suffix of a new word into morphs: lerimizde, ler-imiz-de."""

from collections import Counter
from collections.abc import Mapping
from math import log2

from ..lexicon.analysis import Morphs
from .viterbi import morph_prices, viterbi

# A shorter morph is looked for in a new base only if so many bases have it, since short and rare
# ones turn up there by chance.
MIN_BASE_MORPH, MIN_USES = 4, 15


class MorphSplitter:
    """`seen` holds the morphs of each prefix that training saw, or of each base, or each suffix.

    Each of the joining `marks` begins a morph, as does an apostrophe that opens a text.
    """

    def __init__(self, seen: Mapping[str, Morphs], of_bases: bool = False, marks: str = "") -> None:
        self._marks = marks
        uses = Counter(morph for morphs in seen.values() for morph in morphs)
        if of_bases:
            uses = Counter(
                {m: n for m, n in uses.items() if len(m) >= MIN_BASE_MORPH or n >= MIN_USES}
            )
        self._seen, self._bits = seen, morph_prices(uses)
        self._new_morph_bits = log2(uses.total() + 2)

    def split(self, text: str) -> Morphs:
        """The morphs that training gave this text, or else the cheapest chain of morphs."""
        if not text:
            return ()
        if morphs := self._seen.get(text):
            return morphs
        if (last := max(map(text.rfind, self._marks), default=0)) > 0:
            return self.split(text[:last]) + self.split(text[last:])
        if text[0] == "'" or text[0] in self._marks:
            first, *rest = self.split(text[1:]) or ("",)
            return (text[0] + first, *rest)
        return (text,) if "'" in text else viterbi(text, self._bits, self._new_morph_bits)[0]
