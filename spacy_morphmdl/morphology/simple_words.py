"""What a word costs as one stem with affixes, which a split into parts has to beat.

Kameraden is cheaper as kamerad + en than as kamera + den, and vereinzelt is cheaper as
ver + einzel + t than as verein + zelt.
"""

from collections import Counter
from collections.abc import Iterator, Mapping
from math import inf, log2

from ..lexicon.analysis import Segmentation, Side, by_side
from ..words.forms import cuts_of
from ..words.spelling import decomposed

# In letters: the least of a stem, and of a prefix.
MIN_STEM, MIN_PREFIX = 3, 2
# How many training words must have a text as their inflection, or else as morphs at their edge.
MIN_INFLECTED, MIN_WORDS = 2, 5
# The penalty of an ending that is no inflection, since it may be a common last part, like -haus.
DERIVATION_BITS = 6.0


class SimpleWordCode:
    """A stem costs by its share of the tokens, and an affix by its share of the distinct words."""

    def __init__(
        self, words: Mapping[str, Segmentation], side: Side, stem_tokens: Counter[str]
    ) -> None:
        self._words, self._tokens, self._total = words, stem_tokens, stem_tokens.total()
        suffixes = Counter(by_side(x.affix, x.opposite, side)[1] for x in words.values())
        cuts = [(word, cut) for word, parts in words.items() for cut in cuts_of(parts.morphs)]
        starts = Counter(word[:cut] for word, cut in cuts if cut >= MIN_PREFIX)
        ends = Counter(word[cut:] for word, cut in cuts)

        def prices(uses: Counter[str], least: int, extra: float = 0.0) -> dict[str, float]:
            return {text: log2(len(words) / n) + extra for text, n in uses.items() if n >= least}

        self._prefix_bits = prices(starts, MIN_WORDS) | {"": 0.0}
        self._ending_bits = prices(ends, MIN_WORDS, DERIVATION_BITS)
        for text, bits in prices(suffixes, MIN_INFLECTED).items():
            self._ending_bits[text] = min(bits, self._ending_bits.get(text, inf))

    def bits(self, word: str, first_end: int, last_start: int) -> float:
        """The cheapest reading that is at odds with the given first and last part."""
        readings = (
            self._prefix_bits[word[:start]]
            + self._stem_bits(word[start:end])
            + self._ending_bits.get(word[end:], inf)
            for start, end in self._rival_stems(word, first_end, last_start)
        )
        return min(readings, default=inf)

    def _rival_stems(self, word: str, first_end: int, last_start: int) -> Iterator[tuple[int, int]]:
        """Where a stem may start and end, unless it is only the compound's own stem."""
        # It opens the word, and leaves too little of the last part for that to have a stem.
        for end in range(MIN_STEM, last_start + MIN_STEM):
            if len(decomposed(word[last_start:end])) < MIN_STEM:
                yield 0, end
        # Or it follows a prefix, and has two letters or more of both parts.
        for start in range(MIN_PREFIX, first_end - 1):
            if word[:start] in self._prefix_bits:
                yield from ((start, end) for end in range(last_start + 2, len(word) + 1))

    def _stem_bits(self, text: str) -> float:
        """The text is a stem, or a known word that stands for its stem."""
        known = self._words.get(text)
        tokens = self._tokens[text] or (self._tokens[known.stem] if known else 0)
        return log2(self._total / tokens) if tokens else inf
