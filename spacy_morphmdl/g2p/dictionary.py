"""Pronouncing dictionaries: CMUdict's format, word/tab/phonemes lists, and Python mappings."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping
from typing import Any

from ..errors import MorphError
from .parses import Phonemes

# Each word as it is listed, and its pronunciations in the order of the list.
Dictionary = dict[str, list[Phonemes]]

# CMUdict 0.7 has words that begin with #, and sets two spaces after every word.
_COMMENT = re.compile(r"^;;;.*|^#(?!\w\S*(?:  |\t)).*|\s#(?:\s.*|[^\W\d].*|$)")
_HEADER = re.compile(r"words?\s+(?:phonemes?|phones|pronunciations?|ipa)", re.IGNORECASE)
# A cell in quotes, as a spreadsheet saves it. A lone quote is X-SAMPA's mark of stress.
_QUOTED = re.compile(r'"((?:[^"]|"")*)"')
# Three letters, where phonemes have one or two, or are in capitals.
_WORDLIKE = re.compile(r"\W*[^\W\d_][^\W\d_A-Z\u02b0-\u02ff]{2,}\W*")
_VARIANT_NUMBER = re.compile(r"(?<=.)\(\d+\)$")
# Arpabet's digit after a vowel, and IPA's marks. Other digits may be tones.
_STRESS = re.compile(r"(?<=^[AEIOU][A-Z])[012]$|[ˈˌ]")
# A word of this many letters seldom has one phoneme.
_LONG_WORD = 4
_LAYOUT = "Give a word, a tab, and its phonemes with spaces between them."


def parse_dictionary(lines: Iterable[str], source: str) -> Dictionary:
    dictionary: Dictionary = {}
    doubtful = []
    for number, line in enumerate(lines, 1):
        entry = _COMMENT.sub("", line.strip()).strip()
        fields = _fields(entry)
        if not fields or _HEADER.fullmatch(" ".join(fields)):
            continue
        if line.startswith("\t") and "\t" not in entry:
            raise MorphError(f"{source}, line {number}: the word is missing. {_LAYOUT}")
        if len(fields) != 2:
            fault = "has no phonemes" if len(fields) < 2 else "has more than two columns"
            raise MorphError(f"{source}, line {number}: {entry[:60]!r} {fault}. {_LAYOUT}")
        word = _VARIANT_NUMBER.sub("", fields[0])
        dictionary.setdefault(word, []).append(tuple(fields[1].split()))
        if _reads_as_prose(word, fields[1].split()):
            doubtful.append((number, entry, fields[1].split()))
    if 2 * sum("," in word or ";" in word for word in dictionary) > len(dictionary):
        raise MorphError(f"{source} has commas or semicolons between its columns. {_LAYOUT}")
    _refuse_prose(doubtful, dictionary, source)
    return _checked(dictionary, source)


def dictionary_from(mapping: Mapping[str, Any]) -> Dictionary:
    """A word may map to "K AE T", to ["K", "AE", "T"], or to a list of such pronunciations."""

    def is_sequence(value: object) -> bool:
        return isinstance(value, list | tuple) and len(value) > 0

    def phonemes_of(value: Any) -> Phonemes:
        parts = value.split() if isinstance(value, str) else value
        valid = is_sequence(parts) and all(isinstance(p, str) and p.split() == [p] for p in parts)
        return tuple(parts) if valid else ()

    dictionary = {}
    for word, value in mapping.items():
        variants = value if is_sequence(value) and not phonemes_of(value) else [value]
        dictionary[word] = [phonemes_of(variant) for variant in variants]
        if not isinstance(word, str) or not word.strip() or not all(dictionary[word]):
            raise MorphError(
                f"The dictionary cannot map {word!r} to {value!r}. Map a word to its phonemes, "
                'as in {"cat": "K AE T"}.'
            )
    return _checked(dictionary, "The dictionary")


def without_stress(dictionary: Dictionary) -> Dictionary:
    inventory = {p for variants in dictionary.values() for sounds in variants for p in sounds}
    plain = {phoneme: _STRESS.sub("", phoneme) for phoneme in inventory}
    return {
        word: [tuple(plain[p] for p in sounds if plain[p]) or sounds for sounds in variants]
        for word, variants in dictionary.items()
    }


def _fields(entry: str) -> list[str]:
    if "\t" not in entry:
        return _unquoted(entry).split(maxsplit=1)
    return [*filter(None, (_unquoted(cell.strip()) for cell in entry.split("\t")))]


def _unquoted(cell: str) -> str:
    quoted = _QUOTED.fullmatch(cell)
    return quoted[1].replace('""', '"').strip() if quoted else cell


def _reads_as_prose(word: str, symbols: list[str]) -> bool:
    """Whether the symbols look like words, and are too long to be the syllables of this one."""
    # In bytes, so that a Chinese character weighs about as much as its syllable.
    if len(symbols) < 2 or len("".join(symbols).encode()) <= 2 * len(word.encode()):
        return False
    return 2 * sum(bool(_WORDLIKE.fullmatch(symbol)) for symbol in symbols) >= len(symbols)


def _refuse_prose(
    doubtful: list[tuple[int, str, list[str]]], dictionary: Dictionary, source: str
) -> None:
    """A doubtful line is prose if most lines are doubtful, or if no other has its symbols."""
    pronunciations = [sounds for variants in dictionary.values() for sounds in variants]
    lines_with = Counter(symbol for sounds in pronunciations for symbol in {*sounds})
    for number, entry, symbols in doubtful:
        unique = sum(lines_with[symbol] == 1 for symbol in symbols)
        if 2 * len(doubtful) > len(pronunciations) or 2 * unique > len(symbols):
            raise MorphError(
                f"{source}, line {number}: {entry[:60]!r} looks like prose, not an entry of a "
                f"pronouncing dictionary. {_LAYOUT} Put # before a title or a note."
            )


def _checked(dictionary: Dictionary, source: str) -> Dictionary:
    if not dictionary:
        raise MorphError(f"{source} has no entries. Give words, each with its phonemes.")
    long_words = [word for word in dictionary if len(word) >= _LONG_WORD]
    unspaced = [word for word in long_words if len(dictionary[word][0]) == 1]
    if 2 * len(unspaced) > len(long_words):
        raise MorphError(
            f"{source} gives most words a single phoneme, such as "
            f"{dictionary[unspaced[0]][0][0][:60]!r} for {unspaced[0][:60]!r}. "
            "Put spaces between the phonemes."
        )
    return dictionary
