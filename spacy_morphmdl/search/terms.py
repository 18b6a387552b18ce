"""The index terms of a word: its stem, the stems of its parts, and short runs of its letters.

Users keep indexes of these, so no result may change for a saved model.
"""

from functools import cached_property, lru_cache

import regex

from ..morphology.compounds import Compounds, compounds_of
from ..morphology.model import Morphology
from ..words.forms import MAX_WORD_LENGTH, fold
from ..words.marks import without_optional_marks

# It opens a word's first run, and closes every run so that none is taken for a stem.
MARK = "_"
# The benchmark's Arabic, English, Finnish, Korean and Swahili gain nothing from more.
MAX_RUNS = 5
LETTERS, SYLLABLES = 4, 2
# Some 20 MB when full.
CACHE_SIZE = 2**15

_IDEOGRAPHS = r"\p{Han}\p{Hiragana}\p{Katakana}"
_SYLLABIC = regex.compile(rf"[\p{{Hangul}}{_IDEOGRAPHS}]")
# With no spaces between words, a token may be a whole clause.
_UNSPACED = regex.compile(rf"[{_IDEOGRAPHS}\p{{Thai}}\p{{Lao}}\p{{Khmer}}\p{{Myanmar}}]")


class TermReader:
    """Gives the terms of a word, each once: talo, _tal_, talo_, alon_ for Talon."""

    def __init__(self, morphology: Morphology) -> None:
        self.morphology = morphology
        self._remembered = lru_cache(CACHE_SIZE)(self._read)

    def terms(self, form: str, stem: str) -> list[str]:
        read = self._remembered if len(form) <= MAX_WORD_LENGTH else self._read
        return [*read(form, stem)]

    def _read(self, form: str, stem: str) -> tuple[str, ...]:
        # A model of format 3 or earlier respells nothing here.
        word = self.morphology.reader.spelling.plain_non_word(fold(form, self.morphology.lang))
        parts = self._compounds.stems(word) if self.morphology.linkers else ()
        return (*dict.fromkeys([stem, *parts, *_runs(word)]),) if word else ()

    @cached_property
    def _compounds(self) -> Compounds:
        return compounds_of(self.morphology)


def _runs(word: str) -> list[str]:
    text = MARK + without_optional_marks(word)
    size = SYLLABLES if _SYLLABIC.search(word) else LETTERS
    starts = range(len(text) - size + 1)[: None if _UNSPACED.search(word) else MAX_RUNS]
    return [text[start : start + size] + MARK for start in starts]
