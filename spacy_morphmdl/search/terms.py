"""The index terms of a word: its stem, and short runs of its letters.

Users keep indexes of these, so no result may change for a saved model.
"""

import unicodedata

import regex

from ..words.forms import fold

# It opens a word's first run, and closes every run so that none is taken for a stem.
MARK = "_"
# The benchmark's Arabic, English, Finnish, Korean and Swahili gain nothing from more.
MAX_RUNS = 5
LETTERS, SYLLABLES = 4, 2

_IDEOGRAPHS = r"\p{Han}\p{Hiragana}\p{Katakana}"
_SYLLABIC = regex.compile(rf"[\p{{Hangul}}{_IDEOGRAPHS}]")
# With no spaces between words, a token may be a whole clause.
_UNSPACED = regex.compile(rf"[{_IDEOGRAPHS}\p{{Thai}}\p{{Lao}}\p{{Khmer}}\p{{Myanmar}}]")
# Accents, Hebrew's points, Arabic's vowel marks, hamza and tatweel, and the two joiners.
_OPTIONAL = regex.compile(
    "[\u0300-\u036f\u0591-\u05bd\u05bf-\u05c7\u064b-\u065f\u0670\u0640\u200c\u200d]"
)


def terms_of(form: str, lang: str, stem: str) -> list[str]:
    """The terms of a word, each once: talo, _tal_, talo_, alon_ for Talon."""
    word = fold(form, lang)
    text = MARK + _bare(word)
    size = SYLLABLES if _SYLLABIC.search(word) else LETTERS
    starts = range(len(text) - size + 1)[: None if _UNSPACED.search(word) else MAX_RUNS]
    runs = (text[start : start + size] + MARK for start in starts)
    return [*dict.fromkeys([stem, *runs])] if word else []


def _bare(word: str) -> str:
    if word.isascii():
        return word
    return unicodedata.normalize("NFC", _OPTIONAL.sub("", unicodedata.normalize("NFD", word)))
