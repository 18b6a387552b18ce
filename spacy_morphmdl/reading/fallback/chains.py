"""Words as chains of morphs: the stem and the affix in a chain, and a new word's cheapest chain.

Saved models answer through this code, so none of its results may change.
"""

from collections import Counter
from collections.abc import Collection, Iterable, Mapping
from math import log2

from ...lexicon.analysis import Morphs, Rival, Segmentation, Side
from ...words.forms import is_accent
from ..viterbi import LETTER_BITS, morph_prices, viterbi


def morph_uses(chains: Iterable[Iterable[str]]) -> Counter[str]:
    """How often each morph occurs, counting each word once."""
    return Counter(morph for chain in chains for morph in chain)


class ChainRule:
    """A word's root is its rarest morph, and an affix is a morph that mostly stands beyond roots.

    Without a `side`, the inflecting side is the side of the roots on which more morphs stand.
    """

    def __init__(self, chains: Collection[Morphs], side: Side | None = None) -> None:
        self.uses = morph_uses(chains)
        before = morph_uses(chain[: self.root(chain)] for chain in chains)
        after = morph_uses(chain[self.root(chain) + 1 :] for chain in chains)
        self.side: Side = side or ("prefix" if before.total() > after.total() else "suffix")
        beyond = after if self.side == "suffix" else before
        self.affixes = {morph for morph, uses in beyond.items() if 2 * uses >= self.uses[morph]}

    def root(self, chain: Morphs) -> int:
        """The place of the rarest morph; of equally rare ones, the longest."""
        return min(range(len(chain)), key=lambda i: (self.uses[chain[i]], -len(chain[i])))

    def split(self, chain: Morphs) -> Segmentation:
        """Take affixes off the inflecting side, up to the root or another morph that is none."""
        root = self.root(chain)
        in_stem = [i for i, morph in enumerate(chain) if i == root or morph not in self.affixes]
        if self.side == "suffix":
            cut = in_stem[-1] + 1
            return Segmentation("".join(chain[:cut]), "".join(chain[cut:]), chain)
        cut = in_stem[0]
        return Segmentation("".join(chain[cut:]), "".join(chain[:cut]), chain)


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

    def _cheapest(self, text: str) -> Morphs:
        return viterbi(text, self.prices, self.new_morph)[0]

    def _price(self, morph: str) -> float:
        return self.prices.get(morph, self.new_morph + LETTER_BITS * len(morph))
