from random import Random

import pytest
import regex

from spacy_morphmdl.words.graphemes import graphemes

BLOCKS = {
    "Indic": range(0x900, 0xE00),
    "Thai to Myanmar": range(0xE00, 0x10A0),
    "Khmer": range(0x1780, 0x17E0),
    "Hangul": [*range(0x1100, 0x1200), *range(0xAC00, 0xAC00 + 3 * 28), *map(ord, "가나다" * 20)],
    "emoji": [*map(ord, "👩👧🔬❤\ufe0f\u200d🏽🇹🇷🏴\U000e0067\u20e3")],
}
# Viramas, joiners and accents, which are too rare in their blocks to meet by chance.
SIGNS = "\u094d\u09cd\u0bcd\u0d4d\u1039\u17d2\u093c\u200c\u200d\u0301\u180e'a"


@pytest.mark.parametrize(
    "pieces",
    [
        ["क्षि", "ति", "ज"],
        ["अ्क"],
        ["क्\u200c", "ष"],
        ["க்", "க"],
        ["င်", "း"],
        ["น้ำ", "ใ", "จ"],
        ["\u1112\u1161\u11ab", "글"],
        ["👩🏽\u200d🔬", "🇹🇷", "🇫🇮"],
    ],
)
def test_graphemes_do_not_depend_on_the_installed_unicode(pieces):
    assert graphemes("".join(pieces)) == pieces


@pytest.mark.skipif(len(regex.findall(r"\X", "a्क")) > 1, reason="regex has an older Unicode")
@pytest.mark.parametrize("block", BLOCKS)
def test_graphemes_are_those_of_the_library(block):
    rng = Random(0)
    assigned = regex.findall(r"\P{Cn}", "".join(map(chr, BLOCKS[block])))
    for _ in range(3000):
        text = "".join(rng.choice(SIGNS if rng.random() < 0.3 else assigned) for _ in range(8))
        assert graphemes(text) == regex.findall(r"\X", text), ascii(text)
