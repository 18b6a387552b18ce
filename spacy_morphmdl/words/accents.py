"""How words are typed without accents: fenetres for fenêtres, and Koln or Koeln for Köln."""

from collections.abc import Iterable, Mapping, Sequence

import regex

from .marks import without_optional_marks

# What is typed in place of each folded letter that a keyboard lacks.
Keyboard = Mapping[str, str]

# Other scripts have keyboards of their own, and their optional marks are spelling variants.
_ACCENTED = regex.compile(r"[\p{Latin}\u0300-\u036f]")
# The letters that Unicode does not take apart.
_WHOLE = dict(zip("ıłđðħøŧŋ", "ilddhotn")) | {"æ": "ae", "œ": "oe", "þ": "th"}
_DIGRAPHS = {
    ("de", "gsw", "lb", "nds", "xx"): {"ä": "ae", "ö": "oe", "ü": "ue"},
    ("da", "nb", "nn", "no"): {"å": "aa", "ø": "oe"},
}


def bare_letters(chars: Iterable[str]) -> dict[str, str]:
    """The accented Latin letters among these, each with its bare one. A lone accent has ""."""
    letters = sorted(filter(_ACCENTED.match, chars))
    bases = zip(letters, map(without_optional_marks, letters))
    return {letter: typed for letter, base in bases if (typed := _WHOLE.get(base, base)) != letter}


def keyboards_for(words: Iterable[str], lang: str) -> tuple[Keyboard, ...]:
    """One that drops the accents of these words, and one that spells them out if `lang` does."""
    bare = bare_letters({*"".join(words)})
    spelled = [bare | digraphs for langs, digraphs in _DIGRAPHS.items() if lang in langs]
    return (bare, *spelled) if bare else ()


def accentless_spellings(
    counts: Mapping[str, float], keyboards: Sequence[Keyboard]
) -> dict[str, tuple[str, Keyboard]]:
    """The commonest word that each new spelling stands for, and the keyboard that gives it."""
    words = sorted((-count, word) for word, count in counts.items() if not word.isascii())
    tables = [(keyboard, str.maketrans(dict(keyboard))) for keyboard in keyboards]
    spellings: dict[str, tuple[str, Keyboard]] = {}
    for _, word in words:
        for keyboard, table in tables:
            if (spelling := word.translate(table)) and spelling not in counts:
                spellings.setdefault(spelling, (word, keyboard))
    return spellings


def typed_on(keyboard: Keyboard, text: str) -> str:
    return "".join(keyboard.get(letter, letter) for letter in text)
