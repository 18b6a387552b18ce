"""Graphemes: the runs of characters that a reader takes for one, and that no morph may split.

These are the rules of Unicode's UAX #29 for printed text, with their tables written out. The
library's own grapheme class follows each new Unicode, which would change a saved model's morphs.
"""

import regex

# Letters and signs that belong to what follows them, such as Malayalam's dot reph.
_PREPENDED = (
    "[\u0600-\u0605\u06dd\u070f\u0890\u0891\u08e2\u0d4e\U000110bd\U000110cd\U000111c2\U000111c3"
    "\U000113d1\U0001193f\U00011941\U00011a84-\U00011a89\U00011d46\U00011f02]"
)
# Vowel and tone signs that stand apart, mostly Myanmar's.
_APART = (
    "[\u102b\u102c\u1038\u1062-\u1064\u1067-\u106d\u1083\u1087-\u108c\u108f\u109a-\u109c\u1a61"
    "\u1a63\u1a64\uaa7b\uaa7d\U00011720\U00011721]"
)
# What modifies a letter without ending a conjunct: accents, length marks, the joiner, skin tones.
_MODIFIER = (
    r"[\p{Mn}\p{Me}"
    "\u09be\u09d7\u0b3e\u0b57\u0bbe\u0bd7\u0cc0\u0cc2\u0cc7\u0cc8\u0cca\u0ccb\u0cd5\u0cd6\u0d3e"
    "\u0d57\u0dcf\u0ddf\u1b35\u1b3b\u1b3d\u1b43\u1baa\u200d\uff9e\uff9f\U0001f3fb-\U0001f3ff"
    "\U000e0020-\U000e007f]"
)
# Thai's and Lao's am are letters by category.
_TRAILING = rf"{_MODIFIER}|(?!{_APART})[\p{{Mc}}\u0e33\u0eb3\u200c]"

# The viramas that stack two consonants. Tamil's, Kannada's and Sinhala's are not among them.
_VIRAMA = (
    "[\u094d\u09cd\u0acd\u0b4d\u0c4d\u0d4d\u1039\u17d2\u1a60\u1b44\u1bab\ua9c0\uaaf6\U00010a3f"
    "\U00011133\U000113d0\U0001193e\U00011a47\U00011a99\U00011f42]"
)
_STACKING_LETTER = "[\u1cf5\u1cf6\U00011a3a]"
_CONSONANT = (
    "[\u0915-\u0939\u0958-\u095f\u0978-\u097f\u0995-\u09b9\u09dc-\u09df\u09f0\u09f1\u0a95-\u0ab9"
    "\u0af9\u0b15-\u0b39\u0b5c-\u0b5f\u0b71\u0c15-\u0c39\u0c58-\u0c5a\u0d15-\u0d3a\u1000-\u102a"
    "\u103f\u1050-\u1055\u105a-\u105d\u1061\u1065\u1066\u106e-\u1070\u1075-\u1081\u108e"
    "\u1780-\u17b3\u1a20-\u1a54\u1b0b\u1b0c\u1b13-\u1b33\u1b45-\u1b4c\u1b83-\u1ba0\u1bae\u1baf"
    "\u1bbb-\u1bbd\ua989-\ua98b\ua98f-\ua9b2\ua9e0-\ua9e4\ua9e7-\ua9ef\ua9fa-\ua9fe\uaa60-\uaa6f"
    "\uaa71-\uaa73\uaa7a\uaa7e\uaa7f\uaae0-\uaaea\uabc0-\uabda\U00010a00\U00010a10-\U00010a35"
    "\U00011103-\U00011126\U00011144\U00011147\U00011380-\U000113b5\U00011900-\U0001192f"
    "\U00011a00\U00011a0b-\U00011a32\U00011a50\U00011a5c-\U00011a83\U00011f04-\U00011f33]"
)
_STACKED = f"{_MODIFIER}*{_CONSONANT}"

# Hangul's first consonants, vowels and last consonants, and its syllables without and with a last.
_L, _V, _T, _LV, _LVT = (rf"\p{{GCB={name}}}" for name in ("L", "V", "T", "LV", "LVT"))
_HANGUL = f"{_L}*(?:{_V}+|{_LV}{_V}*|{_LVT}){_T}*|{_L}+|{_T}+"
_EMOJI = rf"\p{{RI}}{{2}}|\p{{ExtPict}}(?:(?:(?!\u200d){_MODIFIER}|\u200c)*\u200d\p{{ExtPict}})*"
# Mongolian's vowel separator is the one control character that a word may hold.
_CONTROL = r"\p{Cc}\u180e"

_GRAPHEME = regex.compile(
    f"{_PREPENDED}*(?:{_HANGUL}|{_EMOJI}|{_STACKING_LETTER}{_STACKED}|{_VIRAMA}{_STACKED}"
    f"|[^{_CONTROL}])(?:{_VIRAMA}{_STACKED}|{_TRAILING})*|[{_CONTROL}]"
)


def graphemes(text: str) -> list[str]:
    return _GRAPHEME.findall(text)
