"""What a user teaches with: the morphs of words, and the lemmas of tokens."""

from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

import regex

from ..words.forms import clean, tidy
from .analysis import Morphs
from .weights import Weights

# What treebanks put between the parts of a compound's lemma: ilta#päivä, raud_tee, op+bellen.
_COMPOUND_MARK = regex.compile(r"(?<=[\p{L}\p{M}\p{N}])[#_+=|](?=[\p{L}\p{N}])")


class Taught(NamedTuple):
    """The morphs that a user gave folded words, and the weights that cut other words likewise."""

    labels: Mapping[str, Morphs]
    weights: Weights


class LemmaLabel(NamedTuple):
    """A token and its lemma as written."""

    word: str
    lemma: str
    # Only `legacy/` reads this. It stays because pickles make a label from three values.
    opens: bool = False


class Annotated(NamedTuple):
    """A token of running text with its lemma, which is "" or "_" where it has none."""

    word: str
    lemma: str
    features: str = ""


def labels_of(tokens: Iterable[Annotated]) -> Iterator[LemmaLabel]:
    """A typo teaches nothing: its lemma is that of the word that was meant."""
    for word, lemma, features in tokens:
        if lemma not in ("", "_") and "Typo=Yes" not in features:
            yield LemmaLabel(clean(word), tidy(lemma))


def without_compound_marks(word: str, lemma: str) -> str:
    """The lemma with its parts joined as the word joins them: by a hyphen, a space or nothing."""

    def joint(mark: regex.Match) -> str:
        if mark[0] in word:
            return mark[0]
        before, after = lemma[mark.start() - 1].lower(), lemma[mark.end()].lower()
        return next((x for x in "- " if before + x + after in word.lower()), "")

    return lemma if lemma.isalpha() else _COMPOUND_MARK.sub(joint, lemma)
