"""The learning methods. Each is a frozen dataclass of settings, called with word counts."""

from collections.abc import Callable, Mapping

from ..morphology.model import Morphology

Learner = Callable[[Mapping[str, int]], Morphology]
