"""Cuts a word into the cheapest chain of known morphs (Creutz and Lagus 2002, §3.2)."""

from collections.abc import Mapping
from math import inf, log2

from .analysis import Rival, Segmentation
from .chains import Chain, morph_uses, split_chain
from .model import Morphology

# The paper's k (§2.1): enough for 32 letters.
LETTER_BITS = 5.0


def morph_prices(uses: Mapping[str, float]) -> dict[str, float]:
    """Each morph's -log p, by maximum likelihood."""
    total = sum(uses.values())
    return {morph: log2(total / count) for morph, count in uses.items()}


def viterbi(word: str, prices: Mapping[str, float], new_morph: float = inf) -> tuple[Chain, float]:
    """The cheapest chain and its bits. A morph with no price costs `new_morph` and its letters."""
    bits = [0.0]
    starts = [0]
    for end in range(1, len(word) + 1):
        best, best_start = inf, 0
        for start in range(end):
            price = prices.get(word[start:end])
            if price is None:
                price = new_morph + LETTER_BITS * (end - start)
            if bits[start] + price < best:
                best, best_start = bits[start] + price, start
        bits.append(best)
        starts.append(best_start)
    chain, end = [], len(word)
    while end:
        chain.append(word[starts[end] : end])
        end = starts[end]
    return tuple(reversed(chain)), bits[-1]


class MorphGuesser:
    def __init__(self, morphology: Morphology) -> None:
        self.side = morphology.side
        self.uses = morph_uses(parts.morphs for parts in morphology.segmentations.values())
        self.prices = morph_prices(self.uses)
        self.new_morph = log2(self.uses.total() + 1)

    def guess(self, word: str) -> Segmentation:
        return split_chain(viterbi(word, self.prices, self.new_morph)[0], self.uses, self.side)

    def rivals(self, word: str) -> list[Rival]:
        chain, bits = viterbi(word, self.prices, self.new_morph)
        return [Rival(split_chain(chain, self.uses, self.side), bits)]
