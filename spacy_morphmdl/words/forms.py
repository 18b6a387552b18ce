"""What counts as a word, how it is folded, and where it may be cut."""

import re
import unicodedata
from collections.abc import Sequence
from itertools import accumulate

import regex

from .graphemes import graphemes

# Far above the longest words in running text; a longer token is passed through unanalysed.
MAX_WORD_LENGTH = 100

_JOINERS = "\u200c\u200d"
# Apostrophe, hyphen, Catalan's middle dot, Hebrew's geresh, gershayim and maqaf, Tibetan's tsheg,
# and Mongolian's vowel separator.
_CONNECTORS = "'\\-\u00b7\u05f3\u05f4\u05be\u0f0b\u180e"
_WORD = regex.compile(
    rf"\p{{L}}[\p{{L}}\p{{M}}]*+(?:[{_CONNECTORS}{_JOINERS}]+[\p{{L}}\p{{M}}]++)*[{_JOINERS}]?"
)
# Soft hyphen, zero-width space, word joiner, byte-order mark, and marks of writing direction.
_INVISIBLE = re.compile("[\u00ad\u200b\u2060\ufeff\u200e\u200f\u061c\u202a-\u202e\u2066-\u2069]")
_PLAIN = {"’": "'", "‘": "'", "\u2010": "-", "\u2011": "-"}
# U+02BC is an apostrophe inside a word (Ukrainian), and a letter at its edge (Navajo).
_INNER_LETTER_APOSTROPHE = regex.compile(r"(?<=[\p{L}\p{M}])\u02bc(?=\p{L})")
# Latin, Greek and Cyrillic letters, each of which is a grapheme.
_PLAIN_LETTERS = re.compile("[a-z\u00df-\u024f\u03ac-\u03ce\u0430-\u045f]+")
_SURROGATE = re.compile("[\ud800-\udfff]")
# Unicode folds İ to i and a combining dot, which is no part of any spelling.
_DOTTED_I = re.compile("i\u0307+")
_DOTLESS_I_LANGUAGES = ("tr", "az")


def whole_characters(text: str) -> str:
    """Replace halves of UTF-16 pairs, which JSON and Python can hold but spaCy cannot."""
    return text if text.isascii() else _SURROGATE.sub("\ufffd", text)


def tidy(text: str) -> str:
    """Composed, and with nothing invisible. Unlike `clean`, it leaves each apostrophe as it is."""
    return unicodedata.normalize("NFC", whole_characters(_INVISIBLE.sub("", text)))


def clean(text: str) -> str:
    """Undo what depends on the keyboard or editor: composed, plain, with nothing invisible."""
    if text.isascii():
        return text
    if not text.isalpha():
        text = whole_characters(_INVISIBLE.sub("", text))
        for fancy, plain in _PLAIN.items():
            text = text.replace(fancy, plain)
    text = unicodedata.normalize("NFC", text)
    return _INNER_LETTER_APOSTROPHE.sub("'", text) if "\u02bc" in text else text


def fold(text: str, lang: str) -> str:
    """The form that is counted: clean and case-folded. Folding it again changes nothing."""
    text = clean(text)
    if lang in _DOTLESS_I_LANGUAGES:
        text = text.replace("I", "ı")
    if text.isascii():
        return text.lower()
    if text.isalpha() and text == text.casefold():
        return text
    return clean(_DOTTED_I.sub("i", unicodedata.normalize("NFD", text).casefold()))


def is_word(folded: str) -> bool:
    """Letters and marks, with apostrophes, hyphens or joiners inside."""
    if len(folded) > MAX_WORD_LENGTH:
        return False
    return folded.isalpha() or _WORD.fullmatch(folded) is not None


def is_accent(char: str) -> bool:
    """Whether a character only modifies the letter before it. Vowel signs are letters here."""
    return unicodedata.combining(char) > 0


def cuts_of(pieces: Sequence[str]) -> list[int]:
    """The offsets at which one piece ends and the next begins."""
    return list(accumulate(map(len, pieces[:-1])))


def split_at(text: str, cuts: Sequence[int]) -> tuple[str, ...]:
    if not cuts:
        return (text,)
    # A plain loop is twice as quick as a generator, and loading a model calls it for every word.
    pieces, start = [], 0
    for cut in cuts:
        pieces.append(text[start:cut])
        start = cut
    pieces.append(text[start:])
    return tuple(pieces)


def unfold(text: str, morphs: Sequence[str], lang: str) -> tuple[str, ...]:
    """Cut `text` where `morphs` cut its folded form, dropping any cut inside a grapheme.

    A joiner or an invisible character stays with the morph before it.
    """
    if "".join(morphs) == text and (text.isascii() or _PLAIN_LETTERS.fullmatch(text)):
        return tuple(morphs)
    cuts = cuts_of(morphs)
    if text.isascii() or not cuts:
        return split_at(text, cuts)
    visible = [offset for offset, char in enumerate(text) if not _INVISIBLE.match(char)]
    clusters = graphemes(_INVISIBLE.sub("", text))
    surface = {}
    folded_end = 0
    for grapheme, end in zip(clusters, cuts_of(clusters)):
        folded = fold(grapheme, lang)
        surface[folded_end + len(folded.rstrip(_JOINERS))] = visible[end]
        folded_end += len(folded)
        surface[folded_end] = visible[end]
    return split_at(text, sorted({surface[cut] for cut in cuts if cut in surface}))
