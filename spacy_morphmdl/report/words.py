"""The training words, each with its affixes located."""

from typing import NamedTuple

from ..lexicon.analysis import Side, by_side
from ..lexicon.layout import Layout
from ..morphology.model import Morphology


class Word(NamedTuple):
    text: str
    tokens: int
    prefix: str
    stem: str
    suffix: str
    morphs: tuple[str, ...]
    layout: Layout

    def affix(self, side: Side) -> str:
        return self.prefix if side == "prefix" else self.suffix


def words_of(morphology: Morphology) -> list[Word]:
    """The commonest first."""
    spelling, words = morphology.reader.spelling, []
    for text in {**morphology.segmentations, **morphology.overrides}:
        parts, tokens = morphology.segment(text), morphology.count(text)
        prefix, suffix = by_side(parts.affix, parts.opposite, morphology.side)
        layout = Layout.of(text, prefix, suffix, spelling)
        morphs = morphology.analyze(text).morphs if morphology.taught else parts.morphs
        words.append(Word(text, tokens, prefix, parts.stem, suffix, morphs, layout))
    return sorted(words, key=lambda word: (-word.tokens, word.text))
