"""Reads a word as the cheapest chain of known morphs, and finds its stem in that chain.

Saved models of format 1 answer through this code, so none of its results may change.
"""

from collections.abc import Mapping
from math import log2

from ...lexicon.analysis import Rival, Segmentation, Side
from ...words.forms import is_accent
from ..viterbi import LETTER_BITS, morph_prices, viterbi
from .chains import Chain, ChainRule


class MorphGuesser:
    """Analyses words by the morphs of those learned, each word type counted once."""

    def __init__(self, segmentations: Mapping[str, Segmentation], side: Side) -> None:
        self.learned = segmentations
        self.rule = ChainRule([parts.morphs for parts in self.learned.values()], side)
        self.prices = morph_prices(self.rule.uses)
        # A new morph is spelled out, and then pointed to like one that was used once.
        self.new_morph = log2(self.rule.uses.total() + 1)

    def guess(self, word: str) -> Segmentation:
        return self.rule.split(self._cheapest(word))

    def rivals(self, word: str) -> list[Rival]:
        """The learned chain, the whole word and the best chain through each cut, cheapest first."""
        chains = [self._cheapest(word), (word,)]
        chains += [
            self._cheapest(word[:cut]) + self._cheapest(word[cut:])
            for cut in range(1, len(word))
            if not is_accent(word[cut])
        ]
        analyses = {chain: self.rule.split(chain) for chain in chains}
        if learned := self.learned.get(word):
            analyses[learned.morphs] = learned
        rivals = [Rival(parts, sum(map(self._price, chain))) for chain, parts in analyses.items()]
        # Rounded, so that the guess stays ahead of chains that tie with it.
        return sorted(rivals, key=lambda rival: round(rival.bits, 9))

    def _cheapest(self, text: str) -> Chain:
        return viterbi(text, self.prices, self.new_morph)[0]

    def _price(self, morph: str) -> float:
        return self.prices.get(morph, self.new_morph + LETTER_BITS * len(morph))
