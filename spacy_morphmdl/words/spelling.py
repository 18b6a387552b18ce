"""Spelling that varies without changing the word, and the letters that words are learned in."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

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


@dataclass(frozen=True)
class Spelling:
    """variants: what is read in place of each optional mark or variant letter."""

    variants: Mapping[str, str]

    @cached_property
    def _pattern(self) -> re.Pattern[str]:
        # One class of characters is much quicker than as many alternatives.
        singles = "".join(re.escape(text) for text in self.variants if len(text) == 1)
        longer = [re.escape(text) for text in self.variants if len(text) > 1]
        return re.compile("|".join([*longer, f"[{singles}]" if singles else "(?!)"]))

    def plain(self, word: str) -> str:
        """A folded word in the one spelling that stands for all its variants."""
        return word if word.isascii() else self._without_variants(word) or word

    def letters(self, word: str) -> str:
        return decomposed(self.plain(word))

    def split(self, word: str, cuts: Sequence[int]) -> tuple[str, ...]:
        """Cut a folded word where `cuts` cut its letters, but never inside a character.

        A mark stays with the morph before it.
        """
        if not cuts:
            return (word,)
        if word.isascii():
            return split_at(word, cuts)
        if self.letters(word) != word:
            ends = range(1, len(word))
            offsets = {len(decomposed(self._without_variants(word[:end]))): end for end in ends}
            cuts = [offsets[cut] for cut in cuts if cut in offsets]
        return split_at(word, [cut for cut in cuts if not is_accent(word[cut])])

    def _without_variants(self, text: str) -> str:
        return self._pattern.sub(lambda match: self.variants[match[0]], text)


def skeleton(text: str) -> str:
    """What is left of a text when all that may vary under any Spelling is taken away."""
    return without_marks(text.translate(_SKELETON))


def decomposed(text: str) -> str:
    """Hangul syllables as their letters, since an ending can begin inside one."""
    if text.isascii():
        return text
    return _SYLLABLES.sub(lambda match: unicodedata.normalize("NFD", match[0]), text)


def composed(letters: str) -> str:
    return letters if letters.isascii() else unicodedata.normalize("NFC", letters)
