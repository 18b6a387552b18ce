"""The default learner: stems that belong to paradigms (Goldsmith 2001, §9)."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from ...errors import check_choice, check_range, check_whole
from ...lexicon.analysis import Segmentation, Side, mirror, orient, signature_label
from ...morphology.model import Morphology
from ...progress import logger
from .labels import paradigm_names
from .morphs import morphs
from .stems import StemSearch

# The side is chosen on the commonest words, where inflection is densest.
SIDE_SAMPLE = 4000


@dataclass(frozen=True, kw_only=True)
class ParadigmLearner:
    """side: where the language inflects, or "auto" for the side with the shorter description.
    joining: from -1 to 1; more joins more words under one stem.
    seed: draws the stems that the paradigms start from.
    """

    side: str = "auto"
    joining: float = 0.0
    seed: int = 0

    def __post_init__(self) -> None:
        check_choice("side", self.side, ("auto", "suffix", "prefix"))
        check_range("joining", self.joining, -1, 1)
        check_whole("seed", self.seed, 0)

    def __call__(self, counts: Mapping[str, int]) -> Morphology:
        side = self._side(counts)
        logger.info("The inflections are %ses", side)
        search = self._start(counts, side)
        search.run()
        cuts, chosen, trie = search.cuts, search.chosen, search.cuts.trie
        endings = [cuts.endings[ending] for ending in cuts.ending[chosen].tolist()]
        parts = map(Segmentation, trie.texts(cuts.stem[chosen]), endings, morphs(cuts, chosen))
        segmentations = dict(zip(trie.words, parts))
        if side == "prefix":
            segmentations = {word[::-1]: mirror(cut) for word, cut in segmentations.items()}
        named = paradigm_names(cuts, chosen, self.seed)
        labels = {
            name: signature_label((orient(cuts.endings[e], side) for e in name), side)
            for name in set(named.values())
        }
        stems = trie.texts(np.array(list(named), int))
        return Morphology(
            segmentations,
            counts=dict(sorted(counts.items())),
            side=side,
            paradigms={
                orient(stem, side): labels[name] for stem, name in zip(stems, named.values())
            },
            cost=search.cost(),
            trace=search.trace,
        )

    def _side(self, counts: Mapping[str, int]) -> Side:
        sides: list[Side] = ["suffix", "prefix"]
        if self.side != "auto":
            return sides[self.side == "prefix"]
        commonest = sorted(sorted(counts), key=counts.__getitem__, reverse=True)[:SIDE_SAMPLE]
        sample = {word: counts[word] for word in commonest}
        return min(sides, key=lambda side: self._start(sample, side).trace[-1].bits)

    def _start(self, counts: Mapping[str, int], side: Side) -> StemSearch:
        oriented = sorted((orient(word, side), count) for word, count in counts.items())
        return StemSearch(dict(oriented), self.joining, self.seed)
