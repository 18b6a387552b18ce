"""Cuts a word into the cheapest chain of known morphs (Creutz and Lagus 2002, §3.2).

Saved models of format 1 answer through this code, so none of its results may change.
"""

from collections.abc import Mapping
from math import inf, log2

from ..lexicon.analysis import Rival, Segmentation, Side
from ..lexicon.chains import Chain, ChainRule
from ..words.forms import is_accent
from .explanation import Cost

# The paper's k (§2.1): enough for 32 letters.
LETTER_BITS = 5.0


def morph_prices(counts: Mapping[str, int]) -> dict[str, float]:
    """Each morph's -log p, by maximum likelihood."""
    total = sum(counts.values())
    return {morph: log2(total / count) for morph, count in counts.items()}


def viterbi(word: str, prices: Mapping[str, float], new_morph: float = inf) -> tuple[Chain, float]:
    """The cheapest chain, and its bits. An unpriced morph costs `new_morph` and its letters."""
    # For each beginning of the word: its least bits, and where its last morph then starts.
    bits, starts = [0.0], [0]
    for end in range(1, len(word) + 1):
        best, best_start = inf, 0
        if end == len(word) or not is_accent(word[end]):
            for start, before in enumerate(bits):
                price = prices.get(word[start:end])
                if price is None:
                    price = new_morph + LETTER_BITS * (end - start)
                if before + price < best:
                    best, best_start = before + price, start
        bits.append(best)
        starts.append(best_start)
    chain, end = [], len(word)
    while end:
        chain.append(word[starts[end] : end])
        end = starts[end]
    return tuple(reversed(chain)), bits[-1]


class MorphGuesser:
    """Analyses words by the morphs of those learned, each word type counted once."""

    cost: Cost = "morph code"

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
