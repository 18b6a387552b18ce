"""Finds the spellings that are one word's: by facts about scripts, the corpus and the settings."""

import unicodedata
from collections import Counter, defaultdict
from collections.abc import Mapping
from functools import cache
from statistics import median

from ....words.accents import bare_letters
from ....words.marks import without_marks
from ....words.spelling import ALIKE, MARKED, OPTIONAL, Spelling, resolved
from ..vocabulary import commonest_first

_CYRILLIC_VOWELS = "аеёиоуыэюяєії"
_STRESSES = "\u0301\u0300"
_GREEK = (*range(0x370, 0x400), *range(0x1F00, 0x2000))
# The Latin letters that may have an accent, and the accents that are characters of their own.
_LATIN = (*range(0xC0, 0x250), *range(0x1E00, 0x1F00), *range(0x300, 0x370))
# The characters that Unicode has only as other shapes of ordinary ones.
_COMPATIBILITY = (
    *map(ord, "ĳŀǆǉǌǳ"),
    *range(0x2F00, 0x2FD6),  # Radicals, which PDFs give for the Chinese characters of that shape.
    *range(0xFB00, 0xFE00),  # Ligatures, and the presentation forms of Hebrew and Arabic.
    *range(0xFE70, 0xFEFD),  # More Arabic presentation forms.
    *range(0xFF10, 0xFFA0),  # Fullwidth digits and letters, and halfwidth katakana.
)
_HALFWIDTH_KATAKANA, _HALFWIDTH_VOICING = range(0xFF66, 0xFF9E), "\uff9e\uff9f"

# Whether any other accent is optional is judged on this many of the commonest words with it.
SAMPLE = 200
# The median one of them must be written bare this often: 5 times cafe for 100 times café.
MIN_BARE_RATE = 0.05
# And this many times as many of them must occur with the bare letter as with any other letter.
BEYOND_CHANCE = 1.5


def find_spelling(
    counts: Mapping[str, int],
    variants: bool = True,
    ignore_accents: bool = False,
    own: Mapping[str, str] | None = None,
) -> Spelling:
    """One table for all that is respelled. `own` is the user's, which goes before the rest."""
    own = own or {}
    table = _compatibility_forms() | (_accented_latin() if ignore_accents else {})
    if variants:
        # The corpus is judged in its ordinary letters, so that both scripts of Serbian count.
        table = _script_variants(_respelled(counts, Spelling(table | dict(own)))) | table
    # The user's е=ё would go round in a circle with our ё=е, so ours gives way.
    chosen = "".join(own.values())
    table = {
        text: new
        for text, new in table.items()
        if not (text in chosen and any(written in new for written in own))
    }
    return Spelling(resolved(table | dict(own)), non_words=True)


def _respelled(counts: Mapping[str, int], spelling: Spelling) -> Mapping[str, int]:
    if spelling.plain(text := " ".join(counts)) == text:
        return counts
    summed: Counter[str] = Counter()
    for word, count in counts.items():
        summed[spelling.plain(word)] += count
    return summed


@cache
def _compatibility_forms() -> dict[str, str]:
    """The ordinary letters of each: ｗ is w, and the final form of an Arabic letter is that letter.

    Folding has already undone the capitals, and ligatures such as ﬁ.
    """
    voiced = [chr(code) + mark for code in _HALFWIDTH_KATAKANA for mark in _HALFWIDTH_VOICING]
    forms = {}
    for text in [*map(chr, _COMPATIBILITY), *voiced]:
        # An isolated vowel mark comes with a space to stand on. A ligature of a phrase is kept.
        ordinary = unicodedata.normalize("NFKC", text).lstrip()
        is_letters = all(unicodedata.category(char)[0] in "LMN" or char == "·" for char in ordinary)
        is_shorter = len(ordinary) < len(text) or len(text) == 1
        if is_letters and is_shorter and ordinary != text == text.casefold():
            forms[text] = ordinary
    return forms


@cache
def _accented_latin() -> dict[str, str]:
    return bare_letters(char for char in map(chr, _LATIN) if char == char.casefold())


def _script_variants(counts: Mapping[str, int]) -> dict[str, str]:
    """The variants of every script, since a text may hold one that the corpus never showed."""
    letters = Counter("".join(counts))
    variants = dict.fromkeys(map(chr, OPTIONAL), "") | MARKED | {"œ": "oe"}
    for char in map(chr, _GREEK):
        if char.islower() and (bare := _base_letter(char)) != char:
            variants[char] = bare
    for alike in ALIKE:
        usual = max(alike, key=letters.__getitem__)
        variants |= {char: usual for char in alike if char != usual}
    for vowel in _CYRILLIC_VOWELS:
        for stress in _STRESSES:
            stressed = unicodedata.normalize("NFC", vowel + stress)
            variants[stressed] = variants.get(vowel, vowel)
    for char in _optional_accents(counts, letters):
        variants.setdefault(char, variants.get(_base_letter(char), _base_letter(char)))
    return variants


def _optional_accents(counts: Mapping[str, int], letters: Counter[str]) -> list[str]:
    """The accented letters that writers often leave bare: the é of café, but not the ñ of año."""
    accented = {char for char in letters if _base_letter(char) != char}
    if not accented:
        return []
    having = defaultdict(list)
    for word in commonest_first(counts):
        for char in accented.intersection(word):
            having[char].append(word)

    def rates(char: str, other: str) -> list[float]:
        """How often each sampled word occurs with `other` for `char`, against its own count."""
        words = having[char][:SAMPLE]
        return [counts.get(word.replace(char, other), 0) / counts[word] for word in words]

    def attested(char: str, other: str) -> int:
        return sum(rate > 0 for rate in rates(char, other))

    def is_optional(char: str) -> bool:
        bare = _base_letter(char)
        if len(having[char]) < SAMPLE // 4 or median(rates(char, bare)) < MIN_BARE_RATE:
            return False
        by_chance = (attested(char, other) for other in letters if other not in (char, bare))
        return attested(char, bare) >= BEYOND_CHANCE * max(by_chance, default=0)

    return [*filter(is_optional, sorted(accented))]


def _base_letter(char: str) -> str:
    """A Hangul syllable is several letters and a lone mark is none, so both stay as they are."""
    return bare if len(bare := without_marks(char)) == 1 else char
