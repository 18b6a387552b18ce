"""The learning methods. Each is a frozen dataclass of settings, called with word counts."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from ..lexicon.analysis import Morphs
from ..morphology.model import Morphology

if TYPE_CHECKING:
    from ..corpus.counts import Counts

Learner = Callable[[Mapping[str, int]], Morphology]


@dataclass(frozen=True)
class Sources:
    """All that the default learner may learn from. Other learners get the word counts alone.

    corpus: the counts that the words came from, with their neighbours and their capitals.
    overrides, morph_labels: the stems and the morphs that the user gave, by folded word.
    """

    word_counts: Mapping[str, int]
    corpus: "Counts | None" = None
    overrides: Mapping[str, str] = field(default_factory=dict)
    morph_labels: Mapping[str, Morphs] = field(default_factory=dict)
