"""A model's stems as the dictionary of a search engine.

An engine looks a token up after its own lowercasing, which undoes less than our folding: the
model's "strasse" reaches it as "strasse" or as "straße". So each word is listed under the
lowercase of every spelling that folds to it, with its accents composed and apart.
"""

import unicodedata
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping
from itertools import chain, islice, product

import regex

from ..morphology.model import Morphology
from ..morphology.overrides import is_word_with_digits
from ..progress import logger
from ..words.forms import fold
from .stemmer import Stemmer

# What is typed where folding leaves the key: apostrophes, German ß and the Armenian ligature.
_TYPED_AS = {"'": "’ʼ", "ss": "ß", "եւ": "և"}
_RESPELLED = regex.compile(f"({'|'.join(_TYPED_AS)})")
_SHARP_S_LANGUAGES = ("de", "gsw", "lb", "nds", "xx")
_FINAL_SIGMA = regex.compile(r"(?<=\w)σ\b")
# A real word has a few, and a made-up one can have billions.
_MAX_SPELLINGS = 32

_PART = r"[\p{L}\p{M}\d][\p{L}\p{M}\d\p{Cf}]*"
_PARTS = regex.compile(_PART)
# Some engines keep a word with an apostrophe or a hyphen whole, and some cut it.
_APOSTROPHES, _HYPHENS = "'’‘·׳״", r"\-\u2010\u2011"
_WHOLE_WORDS = [
    regex.compile(rf"{_PART}(?:[{joints}]{_PART})+")
    for joints in (_APOSTROPHES, _HYPHENS, _APOSTROPHES + _HYPHENS)
]
# What separates or ends an entry, begins a comment, or marks a prefix or a flag in any format.
_SYNTAX = regex.compile(r"[\s\p{Cc}\ufeff,=#*/\\]")


def dictionary(morphology: Morphology, vocabulary: Iterable[str] = ()) -> dict[str, str]:
    """Each key's stem, for the model's words and for the words in the texts of `vocabulary`."""
    lang = morphology.lang
    given = {word for text in vocabulary for word in _words_in(text)}
    folded = {*morphology.segmentations, *morphology.overrides, *morphology.accentless}
    folded.update(fold(word, lang) for word in given)
    folded.update([*map(morphology.reader.spelling.plain, folded)])
    words = sorted(word for word in folded | given if is_word_with_digits(fold(word, lang)))
    guessed = [each for word in words if word in folded for each in _spellings(word, lang)]
    capitals = [case(word) for word in words for case in (str.capitalize, str.upper)]
    # Turkish "sinir" and "SINIR" are two words with one key, which goes to the one written so.
    spellings: dict[str, str] = {}
    for spelling in chain(filter(_is_lower, words), words, guessed, capitals):
        spellings.setdefault(_lowercase(spelling), spelling)
    stems = dict(zip(spellings, Stemmer(morphology).stemWords(spellings.values())))
    stems = {unicodedata.normalize("NFD", key): stem for key, stem in stems.items()} | stems
    unsafe = {key for key, stem in stems.items() if _SYNTAX.search(key + stem)}
    if unsafe:
        logger.warning(
            f"Warning: left out {len(unsafe):,} entries, such as {min(unsafe)!r}, whose word or "
            "stem has a character that the file's syntax uses."
        )
    return {key: stems[key] for key in sorted(stems.keys() - unsafe)}


def _rules(stems: Mapping[str, str]) -> Iterator[str]:
    families = defaultdict(list)
    for key, stem in stems.items():
        families[stem].append(key)
    return (f"{', '.join(keys)} => {stem}" for stem, keys in sorted(families.items()))


def _pairs(stems: Mapping[str, str]) -> Iterator[str]:
    return map("\t".join, stems.items())


# Each engine's lines for a dictionary.
ENGINES: dict[str, Callable[[Mapping[str, str]], Iterator[str]]] = {
    "elasticsearch": _rules,
    "solr": _pairs,
    "postgres": _pairs,
}


def _lowercase(word: str) -> str:
    """As Lucene and the C library do it, letter by letter: Σ is always σ, and İ is i."""
    return word.replace("Σ", "σ").replace("İ", "i").lower()


def _is_lower(word: str) -> bool:
    return word == _lowercase(word)


def _spellings(word: str, lang: str) -> Iterator[str]:
    """The ways to write a folded word in small letters."""
    pieces = _RESPELLED.split(_FINAL_SIGMA.sub("ς", word))
    ways = [
        (piece, *_TYPED_AS.get(piece, ""))
        if piece != "ss" or lang in _SHARP_S_LANGUAGES
        else [piece]
        for piece in pieces
    ]
    spellings = map("".join, islice(product(*ways), _MAX_SPELLINGS))
    return (each for each in spellings if each != word and fold(each, lang) == word)


def _words_in(text: str) -> Iterator[str]:
    return chain.from_iterable(pattern.findall(text) for pattern in (_PARTS, *_WHOLE_WORDS))
