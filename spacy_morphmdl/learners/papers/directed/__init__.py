"""Directed search for suffix paradigms (Snover, Jarosz and Brent 2002)."""

from collections.abc import Mapping
from dataclasses import dataclass

from ....errors import check_whole
from ....lexicon.analysis import Segmentation
from ....lexicon.records import Step
from ....morphology.model import Morphology
from ....progress import logger
from ....reading.fallback.validation import whole_at_accent
from .hypothesis import Hypothesis
from .prior import bits_by_step
from .ranking import best_sub_hypotheses
from .search import climb, combine, left_whole


@dataclass(frozen=True, kw_only=True)
class DirectedLearner:
    """Finds a few productive suffixes, and prefers leaving a word whole to cutting it wrongly.

    sub_hypotheses: the paper's N, how many suffix sets are kept; also the width of the beam.
    min_stem_length: the shortest stem that takes a suffix. The paper has no limit, which is 1.
    hill_climbing: whether stems then move between paradigms while the prior rises (§5).
    """

    sub_hypotheses: int = 100
    min_stem_length: int = 3
    hill_climbing: bool = True

    def __post_init__(self) -> None:
        check_whole("sub_hypotheses", self.sub_hypotheses, 1)
        check_whole("min_stem_length", self.min_stem_length, 1)

    def __call__(self, counts: Mapping[str, int]) -> Morphology:
        words = sorted(counts)
        trace = [Step("whole words", 0, Hypothesis().bits_with(left_whole(words)))]

        logger.info("Ranking sets of suffixes over %d words", len(words))
        ranked = best_sub_hypotheses(words, self.sub_hypotheses, self.min_stem_length)
        logger.info("Combining %d sub-hypotheses", len(ranked))
        hypothesis, settled = combine(ranked)
        hypothesis.update(left_whole(word for word in words if word not in hypothesis.stem_of))
        trace.append(Step("combine sub-hypotheses", settled, hypothesis.bits))

        if self.hill_climbing:
            logger.info("Hill climbing")
            for moves in climb(hypothesis, self.min_stem_length):
                trace.append(Step("hill climbing", moves, hypothesis.bits))

        stem_of = hypothesis.stem_of
        cut = {word: Segmentation(stem_of[word], word[len(stem_of[word]) :]) for word in words}
        return Morphology(
            {word: whole_at_accent(word, parts, "suffix") for word, parts in cut.items()},
            counts={word: counts[word] for word in words},
            cost={step: float(bits) for step, bits in bits_by_step(hypothesis.tally).items()},
            trace=trace,
        )
