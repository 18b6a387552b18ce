"""Word counts from the package `wordfreq`, for someone who has no corpus or a small one."""

from collections.abc import Mapping
from itertools import islice

from ..errors import MorphError
from ..words.forms import is_word
from .counts import Counts

# Enough for the inflections of common words, and learned in seconds.
WORDS = 50_000
# The lists hold shares, which become counts in a text of this length.
TOKENS = 10**8
SOURCE = {
    "name": "wordfreq",
    "author": "Robyn Speer",
    "url": "https://github.com/rspeer/wordfreq",
    "license": "CC BY-SA 4.0",
}
# The list that holds a language which wordfreq knows by another code.
_LISTED_AS = {"bs": "sh", "hr": "sh", "sr": "sh", "no": "nb", "tl": "fil"}


def wordfreq_counts(lang: str) -> Counts:
    """The commonest words of a language."""
    try:
        import wordfreq
    except ImportError as error:
        raise MorphError(
            "--wordfreq needs the `wordfreq` extra. Add its one package: pip install wordfreq"
        ) from error
    # Not wordfreq's own matching, which gives a language that it lacks a neighbour's words.
    code, available = _LISTED_AS.get(lang, lang), wordfreq.available_languages()
    if code not in available:
        raise MorphError(
            f"wordfreq has no words for {lang!r}. Give --lang one of: "
            f"{', '.join(sorted({*available, *_LISTED_AS}))}. For another language, give a text."
        )
    # The words of each band are a hundredth of a power of ten rarer than those before.
    counts = (
        (word, round(TOKENS * 10 ** (-band / 100)))
        for band, words in enumerate(wordfreq.get_frequency_list(code))
        for word in words
        if is_word(word)
    )
    return Counts.from_words(dict(islice(counts, WORDS)), lang)


def as_short_text(counts: Mapping[str, int]) -> dict[str, int]:
    """The counts in the shortest text that has every word: 800, 400 and 200 become 4, 2 and 1.

    Added to a user's text, they leave a count of 1 meaning a rare word in both.
    """
    rarest = min(counts.values())
    return {word: round(count / rarest) for word, count in counts.items()}
