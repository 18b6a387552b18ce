"""The default learner: stems that belong to paradigms (Goldsmith 2001, §9).

stages.py runs its stages in order, and names the file or folder of each.
"""

from collections.abc import Mapping
from dataclasses import dataclass

from ...collector import collector_paused
from ...fitted import FittedWeights
from ...morphology.model import Morphology
from .. import Sources
from .settings import Settings
from .stages import Stages


@dataclass(frozen=True, kw_only=True)
class ParadigmLearner(Settings):
    """Like every learner, it can be called with word counts alone."""

    def __call__(self, counts: Mapping[str, int]) -> Morphology:
        return self.learn(Sources(counts))

    @collector_paused()
    def learn(self, sources: Sources, weights: FittedWeights | None = None) -> Morphology:
        """Not public, so that the features, and so the weights, may change between releases."""
        return Stages(sources, self, weights).run()
