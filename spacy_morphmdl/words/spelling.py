"""Spelling that varies without changing the word, and the letters that words are learned in."""

import re
import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import regex

from ..errors import MorphError
from .forms import is_accent, split_at
from .marks import without_marks

# Hebrew's points and cantillation, Arabic's vowel marks and tatweel, and the two joiners.
OPTIONAL = [
    *(mark for mark in range(0x591, 0x5C8) if unicodedata.combining(chr(mark))),
    *range(0x64B, 0x653),
    *(0x670, 0x640, 0x200C, 0x200D),
]
# Letters that keyboards and habits exchange. The corpus's commonest stands for the others.
ALIKE = ("يیى", "كک", "şș", "ţț")
# Marks that are often left off, and the letters without them.
MARKED = dict(zip("ёأإآٱ", "еاااا"))

_SKELETON = str.maketrans(
    dict.fromkeys(map(chr, OPTIONAL), "") | MARKED | {c: same[0] for same in ALIKE for c in same}
)
_SYLLABLES = re.compile("[\uac00-\ud7a3]+")
_LETTER_OR_DIGIT = regex.compile(r"[\p{L}\p{N}\p{Han}]")
# A replacement that still changes after this many rounds, or grows this long, has no end.
_MAX_ROUNDS, _MAX_REPLACEMENT = 10, 100


@dataclass(frozen=True)
class Spelling:
    """Respells a word in one pass from the left, taking the longest variant at each place.

    variants: what is read in place of each optional mark, variant letter or group of letters.
    non_words: whether a token that is no word, such as 2ème, is respelled too.
    """

    variants: Mapping[str, str]
    non_words: bool = False

    @cached_property
    def _pattern(self) -> re.Pattern[str]:
        """Matches any variant. Classes of characters are much quicker than as many alternatives.

        So it finds a first character, and tries the longer variants only before a second one.
        """
        longer = sorted((text for text in self.variants if len(text) > 1), key=len, reverse=True)
        firsts = _any_of(text[0] for text in self.variants)
        seconds = _any_of(text[1] for text in longer)
        singles = _any_of(text for text in self.variants if len(text) == 1)
        rests = "|".join(f"(?<={re.escape(text[0])}){re.escape(text[1:])}" for text in longer)
        return re.compile(f"{firsts}(?:(?={seconds})(?:{rests})|(?<={singles}))")

    @cached_property
    def _keeps_ascii(self) -> bool:
        return not any(map(str.isascii, self.variants))

    def plain(self, word: str) -> str:
        """A folded word in the one spelling that stands for all its variants."""
        if word.isascii() and self._keeps_ascii:
            return word
        return self._without_variants(word) or word

    def plain_non_word(self, token: str) -> str:
        """The same for a token that is no word. An emoji has no letter, so it keeps its joiners."""
        return self.plain(token) if self.non_words and _LETTER_OR_DIGIT.search(token) else token

    def letters(self, word: str) -> str:
        return decomposed(self.plain(word))

    def split(self, word: str, cuts: Sequence[int]) -> tuple[str, ...]:
        """Cut a folded word where `cuts` cut its letters, but never inside a character.

        A mark stays with the morph before it.
        """
        if not cuts:
            return (word,)
        if word.isascii() and self._keeps_ascii:
            return split_at(word, cuts)
        if self.letters(word) != word:
            ends = range(1, len(word))
            offsets = {len(decomposed(self._without_variants(word[:end]))): end for end in ends}
            cuts = sorted(offsets[cut] for cut in cuts if cut in offsets)
        return split_at(word, [cut for cut in cuts if not is_accent(word[cut])])

    def _without_variants(self, text: str) -> str:
        return self._pattern.sub(lambda match: self.variants[match[0]], text)


def _any_of(chars: Iterable[str]) -> str:
    """The pattern for one of these characters. With none, it matches nothing."""
    listed = re.escape("".join(sorted({*chars})))
    return f"[{listed}]" if listed else r"[^\s\S]"


def resolved(variants: Mapping[str, str]) -> dict[str, str]:
    """The table with each chain followed to its end: ч to č and č to c give ч to c."""
    table = {text: new for text, new in sorted(variants.items()) if new != text}
    respell = Spelling(table)._without_variants

    def end_of_chain(text: str) -> str:
        new = table[text]
        for _ in range(_MAX_ROUNDS):
            if (newer := respell(new)) == new != text:
                return new
            new = newer[:_MAX_REPLACEMENT]
        raise MorphError(
            f"letters reads {text!r} as {table[text]!r}, which leads round in a circle. Choose "
            "one spelling, and put it only on the right of the pairs."
        )

    return {text: end_of_chain(text) for text in table}


def skeleton(text: str) -> str:
    """What is left of a text without its marks, and with the letters that are `ALIKE` as one."""
    return without_marks(text.translate(_SKELETON))


def decomposed(text: str) -> str:
    """Hangul syllables as their letters, since an ending can begin inside one."""
    if text.isascii():
        return text
    return _SYLLABLES.sub(lambda match: unicodedata.normalize("NFD", match[0]), text)


def composed(letters: str) -> str:
    return letters if letters.isascii() else unicodedata.normalize("NFC", letters)
