"""Takes the marks off letters. Saved models answer through this, so no result may change.

Each function first decomposes its text, so é is e with an accent and a Hangul syllable is its
letters. They differ in which marks they drop.
"""

import re
import unicodedata
from collections.abc import Callable

from .forms import is_accent

# A mark of a lower combining class, such as the virama, makes another letter of the one before.
_FIRST_ACCENT_CLASS = 10
_OPTIONAL_MARK = re.compile(
    "[\u0300-\u036f\u0591-\u05bd\u05bf-\u05c7\u064b-\u065f\u0670\u0640\u200c\u200d]"
)


class _Dropping(dict[int, str]):
    """A table for `str.translate` that decomposes each character and drops some of its parts."""

    def __init__(self, is_dropped: Callable[[str], object]) -> None:
        self._is_dropped = is_dropped

    def __missing__(self, code: int) -> str:
        parts = unicodedata.normalize("NFD", chr(code))
        kept = self[code] = "".join(part for part in parts if not self._is_dropped(part))
        return kept


_MARKS = _Dropping(is_accent)
_ACCENTS = _Dropping(lambda char: unicodedata.combining(char) >= _FIRST_ACCENT_CLASS)
_OPTIONAL_MARKS = _Dropping(_OPTIONAL_MARK.match)


def without_marks(text: str) -> str:
    """Without any mark that has a combining class: é is e, and が is か."""
    return text if text.isascii() else text.translate(_MARKS)


def without_accents(text: str) -> str:
    """Without accents and vowel points, but with the marks that make another letter, as in が."""
    return text if text.isascii() else text.translate(_ACCENTS)


def without_optional_marks(text: str) -> str:
    """Without what writers often leave off, and composed again.

    That is the accents of Latin, Greek and Cyrillic, Hebrew's points, Arabic's vowel marks, hamza
    and tatweel, and the two joiners.
    """
    return text if text.isascii() else unicodedata.normalize("NFC", text.translate(_OPTIONAL_MARKS))
