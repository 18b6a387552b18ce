"""Gives the words of a kept model their segmentations and paradigm names back, exactly.

The stages before this only see to it that new words join the kept families under the kept stems.
"""

from collections.abc import Mapping
from dataclasses import replace

from ....lexicon.analysis import Segmentation, Side, by_side
from ....morphology.model import Morphology
from ....reading.word_code import Reading
from ....words.spelling import decomposed
from ..prepare import PreparedWords
from .constraints import Constraints


def moved_words(
    readings: Mapping[str, Reading],
    prepared: PreparedWords,
    constraints: Constraints,
    kept: Morphology,
) -> set[str]:
    """The kept words that a new answer has taken to another stem."""
    stems = [parts.stem for parts in readings.values()]
    lost = {own: stem for own, stem in constraints.kept.items() if stems[own] != decomposed(stem)}
    ids = prepared.word_ids()
    return {word for word, parts in kept.segmentations.items() if lost.get(ids[word]) == parts.stem}


def with_kept_words(
    found: Mapping[str, Segmentation], kept: Morphology, moved: set[str], side: Side
) -> dict[str, Segmentation]:
    words = dict(found)
    for word, parts in kept.segmentations.items():
        if word not in moved:
            affix, opposite = by_side(*by_side(parts.affix, parts.opposite, kept.side), side)
            words[word] = parts._replace(affix=affix, opposite=opposite)
    return words


def with_kept_paradigms(morphology: Morphology, kept: Morphology) -> Morphology:
    """A stem that has no paradigm goes by its signature, which new forms change. So all are named.

    Call it last, since collapsing changes signatures too.
    """
    paradigms = dict(morphology.paradigms)
    stems = [stem for stem in kept.families if stem in morphology.families]
    words = [kept.families[stem][0] for stem in stems]
    for stem, old, new in zip(stems, kept.analyze_all(words), morphology.analyze_all(words)):
        # If an answer has moved this word, it tells nothing of the stem's new name.
        if old.paradigm and (old.paradigm != new.paradigm or new.stem != stem):
            paradigms[stem] = old.paradigm
    return replace(morphology, paradigms=paradigms)
