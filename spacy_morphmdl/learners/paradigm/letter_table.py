"""Reads the setting `letters`, a user's table of the letters that are to count as one."""

from collections.abc import Iterator, Mapping

import regex

from ...errors import MorphError
from ...words.forms import fold
from ...words.spelling import resolved

_EXAMPLE = 'Give pairs with spaces between them, as in "љ=lj њ=nj", or a mapping.'
_LETTERS = regex.compile(r"[\p{L}\p{M}']*")
# Four Latin letters spell the Cyrillic щ in English, and seven in German.
MAX_LETTERS = 8


def read_letters(setting: str | Mapping[str, str]) -> dict[str, str]:
    """What each folded letter, or group of letters, is read as: "љ=lj" gives {"љ": "lj"}."""
    table: dict[str, str] = {}
    for pair in _pairs(setting):
        if fault := _fault(*pair):
            raise MorphError(f"letters cannot read {pair[0]!r:.40} as {pair[1]!r:.40}. {fault}")
        written, read = (fold(text, "xx") for text in pair)
        if table.setdefault(written, read) != read:
            raise MorphError(
                f"letters reads {written!r} as both {table[written]!r} and {read!r}. Keep one. To "
                f"join all three, write {table[written]}={written} {read}={written}."
            )
    # This refuses a circle. A pair such as ñ=ñ stays, because it keeps a letter as it is.
    resolved(table)
    return table


def _pairs(setting: object) -> Iterator[tuple[str, str]]:
    if isinstance(setting, Mapping):
        yield from setting.items()
        return
    if not isinstance(setting, str):
        raise MorphError(f"letters cannot be {setting!r:.60}. {_EXAMPLE}")
    for pair in regex.findall(r"[^\s,;]+", setting):
        written, equals, read = pair.partition("=")
        if not equals:
            raise MorphError(
                f"letters has {pair!r:.60}, which is no pair. {_EXAMPLE} A pair has no space "
                "beside its =. If the table is in a file, give the file's text and not its name."
            )
        yield written, read


def _fault(written: object, read: object) -> str | None:
    if not (isinstance(written, str) and isinstance(read, str)):
        return "Give two strings."
    if not fold(written, "xx"):
        return "Put a letter on the left."
    if not _LETTERS.fullmatch(fold(written + read, "xx")):
        return "Give only letters, their marks and apostrophes."
    if written + read != (written + read).lower():
        return "Give small letters only. The table holds for their capitals too."
    if max(len(written), len(read)) > MAX_LETTERS:
        return f"Give at most {MAX_LETTERS} letters on each side. For whole words, use overrides."
    return None
