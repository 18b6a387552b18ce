"""The cheapest chain of known morphs that spells a text (Creutz and Lagus 2002, §3.2).

With prices for ler, imiz and de, lerimizde is ler-imiz-de. A price is in bits.
Saved models answer through this code, so none of its results may change.
"""

from collections.abc import Mapping
from math import inf, log2

from ..lexicon.analysis import Morphs
from ..words.forms import is_accent

# The bits to spell one letter, the paper's k (§2.1). Five are enough for an alphabet of 32.
LETTER_BITS = 5.0


def morph_prices(counts: Mapping[str, int]) -> dict[str, float]:
    """Each morph's -log p, by maximum likelihood."""
    total = sum(counts.values())
    return {morph: log2(total / count) for morph, count in counts.items()}


def viterbi(word: str, prices: Mapping[str, float], new_morph: float = inf) -> tuple[Morphs, float]:
    """The cheapest chain, and its bits. An unpriced morph costs `new_morph` and its letters."""
    # bits[n]: the cost of the first n letters' cheapest chain. starts[n]: where its last morph is.
    bits, starts = [0.0], [0]
    for end in range(1, len(word) + 1):
        best, best_start = inf, 0
        # No morph ends between a letter and its accent.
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
