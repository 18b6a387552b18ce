"""The learning methods. Each is a frozen dataclass of settings, called with word counts."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from ..lexicon.answers import Answers
from ..morphology.model import Morphology

if TYPE_CHECKING:
    from ..corpus.counts import Counts

Learner = Callable[[Mapping[str, int]], Morphology]


@dataclass(frozen=True)
class Sources:
    """All that the default learner may learn from. Other learners get the word counts alone.

    corpus: the counts that the words came from, with their neighbours and their capitals.
    answers: which words the user called the same or apart. `word_counts` has all their words.
    kept: a model whose words keep their stems. `word_counts` has all of those too.
    """

    word_counts: Mapping[str, int]
    corpus: "Counts | None" = None
    answers: Answers = field(default_factory=Answers)
    kept: Morphology | None = None
