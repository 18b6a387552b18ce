"""What a Morphology asks of the reader of its words."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from typing import Literal, Protocol

from ..lexicon.analysis import Rival, Segmentation
from ..lexicon.rules import SpellingRule
from ..words.spelling import Spelling

Cost = Literal["word code", "affix code", "morph code", "description length"]
# Cuts a word as the whole Morphology does, with the user's overrides.
Segment = Callable[[str], Segmentation]


class Reader(Protocol):
    """Cuts any folded word, from the plain data of a Morphology.

    learned: the segmentations of the training words, checked and complete.
    spelling: which spellings are one word's. cost: the name of the code that its bits are in.
    """

    learned: Mapping[str, Segmentation]
    spelling: Spelling = Spelling({})
    cost: Cost

    @property
    def rules(self) -> list[SpellingRule]:
        """The spelling rules that the training words show, the one with most stems first."""

    def guess(self, word: str) -> Segmentation:
        """The segmentation of a word that was not learned."""

    def quick_guesses(self, words: Sequence[str]) -> dict[str, Segmentation]:
        """What `guess` gives, for the words that are quicker to read together."""
        return {}

    def quick_stems(self, words: Sequence[str], but: Collection[str]) -> dict[str, str]:
        """The stems that `guess` gives, for the words that are quicker to read together.

        It leaves out the words whose `spelling.letters`, or whose host's, are in `but`.
        """
        return {}

    def non_word(self, text: str, segment: Segment) -> Segmentation | None:
        """The segmentation of a token that is no word, if it has affixes: 1970s, eu:n."""
        return None

    def with_stem(self, word: str, stem: str) -> Segmentation:
        """The segmentation of a word whose stem the user gave."""

    def with_host(
        self, word: str, overridden: Callable[[str], Segmentation | None]
    ) -> Segmentation | None:
        """The segmentation of a word such as news's, if `overridden` has one for its host."""
        return None

    def rivals(self, word: str) -> list[Rival]:
        """Every way to cut a word, cheapest first."""

    def priced(self, word: str, chosen: Segmentation) -> list[Rival]:
        """The rivals with `chosen` among them, or none if this code cannot speak for it."""

    def decisions(self, word: str) -> Iterable[str]:
        """What decided a word, in a sentence for each step that was recorded."""
        return ()


def as_chosen(rivals: Iterable[Rival], chosen: Segmentation) -> list[Rival]:
    """Put `chosen` in place of a rival that differs from it only in its morphs."""
    return [Rival(chosen if cut_of(s) == cut_of(chosen) else s, bits) for s, bits in rivals]


def cut_of(parts: Segmentation) -> tuple[str, str, str]:
    return parts.stem, parts.affix, parts.opposite
