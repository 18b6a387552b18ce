"""The cheapest chain of known morphs that spells a text (Creutz and Lagus 2002, §3.2).

Saved models answer through this code, so none of its results may change.
"""

from collections.abc import Mapping
from math import inf, log2

from ..lexicon.analysis import Morphs
from ..words.forms import is_accent

# The paper's k (§2.1): enough for 32 letters.
LETTER_BITS = 5.0


def morph_prices(counts: Mapping[str, int]) -> dict[str, float]:
    """Each morph's -log p, by maximum likelihood."""
    total = sum(counts.values())
    return {morph: log2(total / count) for morph, count in counts.items()}


def viterbi(word: str, prices: Mapping[str, float], new_morph: float = inf) -> tuple[Morphs, float]:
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
