"""The learning methods. Each is a frozen dataclass of settings, called with word counts."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property

from ..corpus.counts import Counts
from ..corpus.spellings import free_spellings
from ..lexicon.answers import Answers
from ..morphology.model import Morphology

Learner = Callable[[Mapping[str, int]], Morphology]


@dataclass(frozen=True)
class Sources:
    """All that the default learner may learn from. Other learners get the word counts alone.

    corpus: the counts that the words came from, with their neighbours and their capitals.
    answers: which words the user called the same or apart. `word_counts` has all their words.
    kept: a model whose words keep their stems. `word_counts` has all of those too.
    """

    word_counts: Mapping[str, int]
    corpus: Counts | None = None
    answers: Answers = field(default_factory=Answers)
    kept: Morphology | None = None

    @cached_property
    def spellings(self) -> dict[str, int]:
        """How the corpus writes its words where their case is the writer's choice."""
        return free_spellings(self.corpus) if self.corpus else {}
