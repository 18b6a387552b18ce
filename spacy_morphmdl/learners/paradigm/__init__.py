"""The default learner: stems that belong to paradigms (Goldsmith 2001, §9).

stages.py runs its stages in order, and names the file or folder of each.
"""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from operator import attrgetter

from ...collector import collector_paused
from ...fitted import FittedWeights
from ...morphology.model import Morphology
from ...progress import logger
from ...reading.fitting import MIN_AFFIXED
from ...reading.word_code import Reading
from .. import Sources
from .settings import Settings
from .sides import SIDES
from .stages import Stages


@dataclass(frozen=True, kw_only=True)
class ParadigmLearner(Settings):
    """Like every learner, it can be called with word counts alone."""

    def __call__(self, counts: Mapping[str, int]) -> Morphology:
        return self.learn(Sources(counts))

    @collector_paused()
    def learn(self, sources: Sources, weights: FittedWeights | None = None) -> Morphology:
        """Not public, so that the features, and so the weights, may change between releases."""
        stages = Stages(sources, self, weights)
        _log_sides(stages.readings.values())
        return stages.run()


def _log_sides(readings: Collection[Reading]) -> None:
    uses = {side: sum(map(bool, map(attrgetter(side), readings))) for side in SIDES}
    if sides := [side for side in SIDES if uses[side] >= MIN_AFFIXED * len(readings)]:
        logger.info("The inflections are %s", " and ".join(f"{side}es" for side in sides))
