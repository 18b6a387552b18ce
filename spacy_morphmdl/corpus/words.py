"""What counts as a word, how it is folded, and where it may be cut."""

import unicodedata
from collections.abc import Sequence
from itertools import accumulate, pairwise

import regex

# Far above the longest words in running text; a longer token is passed through unanalysed.
MAX_WORD_LENGTH = 100

_WORD = regex.compile(r"\p{L}[\p{L}\p{M}]*(?:['\-\u200c\u200d]+[\p{L}\p{M}]+)*[\u200c\u200d]?")
_GRAPHEME = regex.compile(r"\X")
_PLAIN = str.maketrans(
    {"’": "'", "ʼ": "'", "‐": "-", "‑": "-", "İ": "i", "\u00ad": None, "\ufeff": None}
)
_DOTLESS_I_LANGUAGES = ("tr", "az")


def fold(text: str, lang: str) -> str:
    """The form that is counted: composed, case-folded, with plain apostrophes and hyphens."""
    if lang in _DOTLESS_I_LANGUAGES:
        text = unicodedata.normalize("NFC", text).replace("I", "ı")
    if text.isascii():
        return text.lower()
    plain = unicodedata.normalize("NFC", text).translate(_PLAIN)
    return unicodedata.normalize("NFC", plain.casefold())


def is_word(folded: str) -> bool:
    """Letters and marks, with apostrophes, hyphens or joiners inside."""
    return len(folded) <= MAX_WORD_LENGTH and _WORD.fullmatch(folded) is not None


def is_accent(char: str) -> bool:
    """Whether a character only modifies the letter before it. Vowel signs are letters here."""
    return unicodedata.combining(char) > 0


def cuts_of(pieces: Sequence[str]) -> list[int]:
    """The offsets at which one piece ends and the next begins."""
    return list(accumulate(map(len, pieces[:-1])))


def split_at(text: str, cuts: Sequence[int]) -> tuple[str, ...]:
    return tuple(text[start:end] for start, end in pairwise([0, *cuts, len(text)]))


def unfold(text: str, morphs: Sequence[str], lang: str) -> tuple[str, ...]:
    """Cut `text` where `morphs` cut its folded form, dropping any cut inside a grapheme."""
    cuts = cuts_of(morphs)
    if text.isascii() or not cuts:
        return split_at(text, cuts)
    graphemes = _GRAPHEME.findall(text)
    folded_cuts = cuts_of([fold(grapheme, lang) for grapheme in graphemes])
    # Reversed, so that a character that folds to nothing goes with the morph after it.
    surface = dict(zip(reversed(folded_cuts), reversed(cuts_of(graphemes))))
    return split_at(text, [surface[cut] for cut in cuts if cut in surface])
