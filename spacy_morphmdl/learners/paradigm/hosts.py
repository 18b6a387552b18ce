"""The words that are learned from: in one spelling, and without their clitics."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from ...lexicon.analysis import Segmentation, Side
from ...reading.clitics import Clitics
from ...reading.word_code import Reading
from ...reading.word_model import segmentation
from ...words.spelling import Spelling
from .clitics import find_clitics
from .sides import allowed_sides
from .variants import find_spelling
from .vocabulary import Vocabulary


@dataclass(frozen=True)
class Hosts:
    """letters: each of the corpus's words in `spelling`.
    hosted: for each of those that has clitics, its reading with the host as the stem.
    """

    words: Vocabulary
    spelling: Spelling
    clitics: Clitics
    letters: Mapping[str, str]
    hosted: Mapping[str, Reading]

    @classmethod
    def of(cls, counts: Mapping[str, int], side: str = "auto", variants: bool = True) -> "Hosts":
        spelling = find_spelling(counts) if variants else Spelling({})
        letters = {word: spelling.letters(word) for word in counts}
        plain: Counter[str] = Counter()
        for word, count in counts.items():
            plain[letters[word]] += count
        clitics = find_clitics(plain, allowed_sides(side))
        hosted = {
            text: outer for text in plain if (outer := clitics.split(text, plain.__getitem__))
        }
        for text, outer in hosted.items():
            plain[outer.stem] += plain.pop(text)
        return cls(Vocabulary.of(plain), spelling, clitics, letters, hosted)

    def decisions(self) -> dict[str, tuple[str, str, float]]:
        return {text: ("clitic", outer.stem, 0.0) for text, outer in self.hosted.items()}

    def segmentations(
        self, readings: Mapping[str, Reading], cuts: Mapping[str, Sequence[int]], side: Side
    ) -> dict[str, Segmentation]:
        """Those of the corpus's words, from the readings and the morphs' cuts of their hosts."""
        readings, cuts = dict(readings), dict(cuts)
        for text, outer in self.hosted.items():
            readings[text] = outer.around(readings[outer.stem])
            inner = (len(outer.prefix) + cut for cut in cuts[outer.stem])
            cuts[text] = sorted({*inner, *outer.edges(text)})
        return {
            word: segmentation(word, readings[text], cuts[text], self.spelling, side)
            for word, text in self.letters.items()
        }
