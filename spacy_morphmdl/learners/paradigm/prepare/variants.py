"""Finds the spellings that are one word's: by facts about scripts, and from the corpus."""

import unicodedata
from collections import Counter, defaultdict
from collections.abc import Mapping
from statistics import median

from ....words.marks import without_marks
from ....words.spelling import ALIKE, MARKED, OPTIONAL, Spelling
from ..vocabulary import commonest_first

_CYRILLIC_VOWELS = "аеёиоуыэюяєії"
_STRESSES = "\u0301\u0300"
_GREEK = (*range(0x370, 0x400), *range(0x1F00, 0x2000))

# Whether any other accent is optional is judged on this many of the commonest words with it.
SAMPLE = 200
# The median one of them must be written bare this often: 5 times cafe for 100 times café.
MIN_BARE_RATE = 0.05
# And this many times as many of them must occur with the bare letter as with any other letter.
BEYOND_CHANCE = 1.5


def find_spelling(counts: Mapping[str, int]) -> Spelling:
    """The variants of every script, since a text may hold one that the corpus never showed."""
    letters = Counter("".join(counts))
    variants = dict.fromkeys(map(chr, OPTIONAL), "") | MARKED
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
    # One variant may lead to another: ş to ș, and that to s.
    return Spelling({text: variants.get(new, new) for text, new in sorted(variants.items())})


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
