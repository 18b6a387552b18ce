"""Where a word's affixes lie in it. They are in plain spelling, so they need not be substrings.

했다 is the prefix "", the base 하 and the suffix ᆻ다, whose first letter is in the base's syllable.
"""

from collections.abc import Sequence
from itertools import pairwise
from typing import Literal, NamedTuple

from ..words.forms import cuts_of, split_at
from ..words.spelling import Spelling, composed, decomposed

Role = Literal["affix", "base", "mixed"]


class Layout(NamedTuple):
    """A folded word, seen as the `letters` of a Spelling. Its base is `letters[start:end]`."""

    word: str
    spelling: Spelling
    letters: str
    start: int
    end: int

    @classmethod
    def of(cls, word: str, prefix: str, suffix: str, spelling: Spelling) -> "Layout":
        letters = spelling.letters(word)
        end = len(letters) - len(decomposed(suffix))
        return cls(word, spelling, letters, len(decomposed(prefix)), end)

    @property
    def base(self) -> str:
        return composed(self.letters[self.start : self.end])

    def pieces(self) -> tuple[str, ...]:
        """The word as written, cut at each edge of its base. A shared syllable is the base's."""
        # Of the cuts after the same letters the last is kept, so a mark stays with its letter.
        cuts = {self._letters_before(cut): cut for cut in range(1, len(self.word))}
        before = [cut for size, cut in cuts.items() if size <= self.start]
        after = [cut for size, cut in cuts.items() if self.end <= size < len(self.letters)]
        return split_at(self.word, before[-1:] + after[:1])

    def roles(self, morphs: Sequence[str]) -> list[Role]:
        """Whether each written morph lies in an affix, in the base, or in both."""
        roles: list[Role] = []
        for start, end in pairwise([0, *self._cuts(morphs), len(self.letters)]):
            if self.start <= start and end <= self.end:
                roles.append("base")
            else:
                roles.append("affix" if end <= self.start or start >= self.end else "mixed")
        return roles

    def chains(self, morphs: Sequence[str]) -> tuple[tuple[str, ...], tuple[str, ...]]:
        """The morphs of the prefix and those of the suffix, in plain spelling."""
        cuts = sorted({0, *self._cuts(morphs), self.start, self.end, len(self.letters)})
        spans = [(start, composed(self.letters[start:end])) for start, end in pairwise(cuts)]
        return (
            tuple(morph for start, morph in spans if start < self.start),
            tuple(morph for start, morph in spans if start >= self.end),
        )

    def _cuts(self, morphs: Sequence[str]) -> list[int]:
        return [self._letters_before(cut) for cut in cuts_of(morphs)]

    def _letters_before(self, cut: int) -> int:
        return cut if self.letters == self.word else len(self.spelling.letters(self.word[:cut]))
