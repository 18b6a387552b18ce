"""Prices the ways to cut a word into a stem and an affix."""

from collections import Counter
from math import log2
from typing import TYPE_CHECKING

from .analysis import Rival, Segmentation, base_of, orient

if TYPE_CHECKING:
    from .model import Morphology


class AffixGuesser:
    def __init__(self, morphology: "Morphology") -> None:
        self.morphology = morphology
        self.affixes = Counter(affix for _, affix, _ in morphology.segmentations.values())
        self.affixes[""] += 1
        self.stems = {
            base_of(word, affix, morphology.side): stem
            for word, (stem, affix, _) in morphology.segmentations.items()
        }

    def rivals(self, word: str) -> list[Rival]:
        """The word's possible analyses, cheapest first."""
        side, total = self.morphology.side, self.affixes.total()
        rivals = []
        for cut in range(min(3, len(word)), len(word) + 1):
            affix = orient(orient(word, side)[cut:], side)
            if affix in self.affixes:
                base = base_of(word, affix, side)
                bits = log2(total) if base in self.stems else log2(total) + 3 * len(base)
                bits += log2(total / self.affixes[affix])
                rivals.append(Rival(Segmentation(self.stems.get(base, base), affix), bits))
        return sorted(rivals, key=lambda rival: rival.bits)

    def guess(self, word: str) -> Segmentation:
        return self.rivals(word)[0].segmentation
