"""Finds the spellings that are one word's: by facts about scripts, and from the corpus."""

import unicodedata
from collections import Counter, defaultdict
from collections.abc import Mapping
from statistics import median

from ...words.spelling import ALIKE, MARKED, OPTIONAL, Spelling
from .vocabulary import commonest_first

_CYRILLIC_VOWELS = "аеёиоуыэюяєії"
_STRESSES = "\u0301\u0300"
_GREEK = (*range(0x370, 0x400), *range(0x1F00, 0x2000))

# Another accent is optional if, of this many common words with it, the usual one is also written
# without it this often, and if that is this many times as often as with any other letter there.
SAMPLE, OFTEN, BEYOND_CHANCE = 200, 0.05, 1.5


def find_spelling(counts: Mapping[str, int]) -> Spelling:
    """The variants of every script, since a text may hold one that the corpus never showed."""
    letters = Counter("".join(counts))
    variants = dict.fromkeys(map(chr, OPTIONAL), "") | MARKED
    for char in map(chr, _GREEK):
        if char.islower() and (bare := _bare(char)) != char:
            variants[char] = bare
    for alike in ALIKE:
        usual = max(alike, key=letters.__getitem__)
        variants |= {char: usual for char in alike if char != usual}
    for vowel in _CYRILLIC_VOWELS:
        for stress in _STRESSES:
            stressed = unicodedata.normalize("NFC", vowel + stress)
            variants[stressed] = variants.get(vowel, vowel)
    for char in _optional_accents(counts, letters):
        variants.setdefault(char, variants.get(_bare(char), _bare(char)))
    # One variant may lead to another: ş to ș, and that to s.
    return Spelling({text: variants.get(new, new) for text, new in sorted(variants.items())})


def _optional_accents(counts: Mapping[str, int], letters: Counter[str]) -> list[str]:
    """The accented letters that writers often leave bare: the é of café, but not the ñ of año."""
    accented = {char for char in letters if _bare(char) != char}
    if not accented:
        return []
    having = defaultdict(list)
    for word in commonest_first(counts):
        for char in accented.intersection(word):
            having[char].append(word)

    def often(char: str, other: str) -> list[float]:
        words = having[char][:SAMPLE]
        return [counts.get(word.replace(char, other), 0) / counts[word] for word in words]

    def twins(char: str, other: str) -> int:
        return sum(share > 0 for share in often(char, other))

    return [
        char
        for char in sorted(accented)
        if len(having[char]) >= SAMPLE // 4
        and median(often(char, _bare(char))) >= OFTEN
        and twins(char, _bare(char))
        >= BEYOND_CHANCE
        * max(
            (twins(char, other) for other in letters if other not in (char, _bare(char))), default=0
        )
    ]


def _bare(char: str) -> str:
    """A letter without its accents. A Hangul syllable has none, and a lone mark stays."""
    parts = unicodedata.normalize("NFD", char)
    return parts[0] if all(map(unicodedata.combining, parts[1:])) else char
