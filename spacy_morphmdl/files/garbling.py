"""Text that was once decoded with the wrong encoding, and then saved: HÃ¤user for Häuser."""

import re
from functools import cache

from ..progress import logger

# The code pages that UTF-8 is most often mistaken for. The first also covers Latin-1.
_CODE_PAGES = ("cp1252", "cp1250", "cp1251", "macintosh")
_SAMPLE_CHARACTERS = 5000
_SAMPLE_WORDS = 24
# The shares of all words, and of those beyond ASCII, that must be garbled. Real text has a stray
# one now and then, and a few true words look garbled by chance.
_SHARE_OF_ALL = 0.005
_SHARE_BEYOND_ASCII = 0.25
# Only ASCII's whitespace parts words here, because a garbled à ends in a no-break space.
_WORD = re.compile(r"\S+", re.ASCII)
# No language has words of accented Latin letters alone. Привет in cp1251 is Ïðèâåò in cp1252.
_ALL_ACCENTED = re.compile("[À-ÿ]{5}")
_LOST_LETTER = re.compile(r"[^\W\d]\ufffd|\ufffd[^\W\d]")


def warn_of_garbling(text: str, name: str) -> bool:
    """Warn if the start of a text is garbled, and say whether it is."""
    text = text[:_SAMPLE_CHARACTERS]
    if text.isascii():
        return False
    words = _WORD.findall(text)
    beyond_ascii = [word for word in words if not word.isascii()]
    sample = beyond_ascii[:_SAMPLE_WORDS]
    share = max(_SHARE_BEYOND_ASCII, _SHARE_OF_ALL * len(words) / len(beyond_ascii))

    def are_many(garbled: list[str]) -> bool:
        return len({*garbled}) > 1 and len(garbled) >= share * len(sample)

    for page in _CODE_PAGES:
        if are_many(garbled := [word for word in sample if _restored(word, page)]):
            logger.warning(
                f"Warning: {name} has garbled words, such as {garbled[0][:40]!r} for "
                f"{_restored(garbled[0], page)[:40]!r}, since UTF-8 was read as {page}. Leave out "
                f"any --encoding, or else mend the file with ftfy or iconv -f utf-8 -t {page}."
            )
            return True
    if are_many(garbled := [*filter(_ALL_ACCENTED.search, sample)]):
        logger.warning(
            f"Warning: {name} has garbled words, such as {garbled[0][:40]!r}, since another "
            "script was read as Latin letters. Give the original file with its own --encoding, "
            "such as cp1251 for Cyrillic or cp1253 for Greek."
        )
        return True
    if are_many(garbled := [*filter(_LOST_LETTER.search, sample)]):
        logger.warning(
            f"Warning: {name} has words that lost a letter, such as {garbled[0][:40]!r}, when it "
            "was converted from the wrong encoding. Give the original file, with --encoding."
        )
        return True
    return False


def _restored(word: str, page: str) -> str:
    """The word if its bytes in a code page are UTF-8, or else nothing. Ні is, but too short."""
    try:
        restored = word.translate(_bytes_of(page)).encode("latin-1").decode("utf-8")
    except UnicodeError:
        return ""
    return restored if sum(map(str.isalpha, restored)) > 1 else ""


@cache
def _bytes_of(page: str) -> dict[int, int]:
    """The byte of each character in the upper half of a code page."""
    characters = bytes(range(128, 256)).decode(page, "replace")
    return {ord(char): byte for byte, char in enumerate(characters, 128) if char != "\ufffd"}
