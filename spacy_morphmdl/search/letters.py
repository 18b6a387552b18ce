"""A model's spelling as a table of replacements, which an engine makes before it looks a word up.

With it, ｗａｌｋｅｄ reaches the word list as walked, and under a user's table људи as ljudi.
"""

import unicodedata
from collections.abc import Callable, Collection, Iterator, Mapping
from itertools import product

from ..morphology.model import Morphology
from ..progress import logger
from ..words.forms import fold

# Folding undoes these and an engine does not: the soft hyphen, ß, and the ligatures such as ﬁ.
_FOLDED_AWAY = ("\u00ad", "ß", *map(chr, range(0xFB00, 0xFB07)))
# Some engines make this of İ when they lower it.
_DOTTED_I = "i\u0307"
# The recipes have a step of their own for apostrophes.
_APOSTROPHES = ("’", "‘")

# Each engine's line for a text and its replacement.
_LINES: dict[str, Callable[[str, str], str]] = {
    "elasticsearch": "{} => {}".format,
    "solr": '"{}" => "{}"'.format,
    "postgres": "{}\t{}".format,
}


def plain(morphology: Morphology, text: str) -> str:
    return morphology.reader.spelling.plain(fold(text, morphology.lang))


def replacements(morphology: Morphology, words: Collection[str]) -> dict[str, str]:
    """What makes a text in small letters plain: ß is ss, and e with an accent after it is é.

    It covers the model's variants, and the letters of `words`. An optional mark has "".
    """
    variants = morphology.reader.spelling.variants
    written = {*"".join(words), *variants, *_FOLDED_AWAY, *_APOSTROPHES, _DOTTED_I}
    written |= {unicodedata.normalize("NFD", text) for text in written}
    read = {text: "" if variants.get(text) == "" else plain(morphology, text) for text in written}
    return {text: read[text] for text in sorted(written) if read[text] != text}


def letter_lines(morphology: Morphology, words: Collection[str], engine: str) -> Iterator[str]:
    """An engine replaces letters before it lowers them, so their capitals are listed too."""
    lang = morphology.lang
    table: dict[str, str] = {}
    for text, new in replacements(morphology, words).items():
        cased = (each for each in _cases(text) if fold(each, lang) == fold(text, lang))
        table |= dict.fromkeys(cased, new)
    table["İ"] = plain(morphology, "İ")
    return (_LINES[engine](*pair) for pair in sorted(table.items()) if pair[0] not in _APOSTROPHES)


def warn_of_joined_spellings(morphology: Morphology, stems: Mapping[str, str]) -> None:
    """The table makes a word plain before the list is asked, so the two cannot have two stems."""
    read = {word: stems.get(plain(morphology, word), stem) for word, stem in stems.items()}
    if changed := [word for word, stem in stems.items() if read[word] != stem]:
        word = min(changed, key=lambda word: (-morphology.count(word), word))
        logger.warning(
            f"Warning: with this table an engine reads {word!r} as {plain(morphology, word)!r}, "
            f"and gives it the stem {read[word]!r} where the model gives {stems[word]!r}. Listed "
            f"spellings that change their stem so: {len(changed):,}. If an answer, an override "
            "or --keep parts two spellings on purpose, do without the table. If a pair in letters "
            "matches only one of them, add a pair for the other."
        )


def _cases(text: str) -> Iterator[str]:
    """The text with each letter small or capital: lj, lJ, Lj and LJ."""

    def of_letter(char: str) -> set[str]:
        cases = (char, char.upper(), char.title(), "İ" if char == "i" else char)
        return {case for case in cases if len(case) == 1}

    return map("".join, product(*map(of_letter, text)))
