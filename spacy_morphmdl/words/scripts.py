"""A letter's script, and text that no tokenizer has cut in the scripts that use no spaces."""

import unicodedata
from collections.abc import Iterable
from typing import NamedTuple

import regex

from ..errors import MorphError


class Script(NamedTuple):
    """`longest` is a length, in code points, that few words pass and most phrases do."""

    name: str
    letters: str
    longest: int
    cure: str


_NO_TOKENIZER = "spaCy has none: put spaces between the words first, as ICU's word breaker can"
_KANA = r"\p{Hiragana}\p{Katakana}ー"
# Japanese is last, and is told from Chinese by its kana.
_SCRIPTS = (
    Script("Thai", r"\p{Thai}", 14, "Pass --lang th, after `pip install pythainlp`"),
    Script("Lao", r"\p{Lao}", 14, _NO_TOKENIZER),
    Script("Khmer", r"\p{Khmer}", 18, _NO_TOKENIZER),
    Script("Burmese", r"\p{Myanmar}", 22, _NO_TOKENIZER),
    Script("Tibetan", r"\p{Tibetan}", 30, "spaCy has none: put spaces between the words first"),
    Script(
        "Chinese",
        r"\p{Han}",
        5,
        "--lang zh cuts it into characters. For words, put spaces between them first, as jieba can",
    ),
    Script(
        "Japanese",
        rf"\p{{Han}}{_KANA}",
        7,
        "Pass --lang ja, after `pip install sudachipy sudachidict_core`",
    ),
)
_ANY = regex.compile(f"[{''.join(script.letters for script in _SCRIPTS)}]")
_ANY_KANA = regex.compile(f"[{_KANA}]")
# Thai has the lowest code points of these scripts.
_FIRST_LETTER = "\u0e00"


def script_of(char: str) -> str | None:
    """The first word of a letter's Unicode name, such as LATIN. None for what scripts share."""
    script = unicodedata.name(char, "").partition(" ")[0]
    is_shared = unicodedata.category(char)[0] not in "LM" or script in ("COMBINING", "MODIFIER")
    return None if is_shared else script


def unspaced_script(counted: Iterable[tuple[str, int]]) -> Script | None:
    """The script, if most of these tokens' characters are in phrases too long to be its words."""
    total = 0
    candidates = []
    for token, count in counted:
        total += len(token) * count
        if not token.isascii() and max(token) >= _FIRST_LETTER and _ANY.search(token):
            candidates.append((token, count))
    has_kana = 2 * sum(bool(_ANY_KANA.search(token)) for token, _ in candidates) > len(candidates)
    for script in _SCRIPTS[-1:] if has_kana else _SCRIPTS:
        letters = regex.compile(f"[{script.letters}]+")
        in_phrases = sum(
            len(token) * count
            for token, count in candidates
            if sum(map(len, letters.findall(token))) > script.longest
        )
        if 2 * in_phrases > total:
            return script
    return None


def check_tokenized(counted: Iterable[tuple[str, int]]) -> None:
    if script := unspaced_script(counted):
        raise MorphError(
            f"The text is {script.name} with no spaces between its words, so it needs a "
            f"tokenizer. {script.cure}. If it is a list of words, pass --format words."
        )
