"""How a word differs from its lemma: a change at its start, and a change at its end.

Words are compared bare: decomposed, so that a Korean syllable is its letters, and without accents
or vowel points, which often move or go unwritten.
"""

import unicodedata
from collections.abc import Sequence

from rapidfuzz.distance import Prefix

# The letters taken off, and those put in their place.
Change = tuple[str, str]
UNCHANGED: Change = ("", "")

# Lower combining classes, such as the virama's, make another letter of the one before.
_FIRST_ACCENT_CLASS = 10
# Two words share a run this much longer than their common start only by descent.
_TELLING_RUN = 2


class _Bare(dict[int, str]):
    """A table for `str.translate` that fills itself."""

    def __missing__(self, code: int) -> str:
        self[code] = "".join(filter(_is_letter, unicodedata.normalize("NFD", chr(code))))
        return self[code]


_BARE = _Bare()


def bare(word: str) -> str:
    return word if word.isascii() else word.translate(_BARE)


def letters(word: str) -> Sequence[str]:
    """Each letter of the bare word, with its accents."""
    if word.isascii():
        return word
    found: list[str] = []
    for char in unicodedata.normalize("NFD", word):
        if _is_letter(char):
            found.append(char)
        elif found:
            found[-1] += char
    return found


def rewrite(word: str, lemma: str) -> tuple[Change, Change]:
    """The changes before and after the longest run that two bare words share.

    menulisnya and tulis share ulis, and give (men, t) and (nya, nothing).
    """
    if word.startswith(lemma):
        return UNCHANGED, (word[len(lemma) :], "")
    shared = Prefix.similarity(word, lemma)
    start, size, at = None, shared + _TELLING_RUN - 1, 0
    while at + size < len(word):
        if word[at : at + size + 1] in lemma:
            start, size = at, size + 1
        else:
            at += 1
    if start is None:
        return UNCHANGED, (word[shared:], lemma[shared:])
    there = lemma.index(word[start : start + size])
    return (word[:start], lemma[:there]), (word[start + size :], lemma[there + size :])


def accents_differ(word: str, lemma: str, front: Change, kept: int) -> bool:
    """Whether the `kept` letters that the two share after the change `front` are spelled apart."""
    if word.startswith(lemma) or (word.isascii() and lemma.isascii()):
        return False
    first, second = (letters(w)[len(off) :][:kept] for w, off in zip((word, lemma), front))
    return list(first) != list(second)


def _is_letter(char: str) -> bool:
    return unicodedata.combining(char) < _FIRST_ACCENT_CLASS
