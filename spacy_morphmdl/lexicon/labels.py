"""What a user teaches with: the morphs of words, and the lemmas of tokens."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

import regex

from ..words.forms import clean
from .analysis import Morphs
from .weights import Weights

_SENTENCE_END = regex.compile(r"[\p{Sentence_Terminal}…\n]")


class Taught(NamedTuple):
    """The morphs that a user gave folded words, and the weights that cut other words likewise."""

    labels: Mapping[str, Morphs]
    weights: Weights


class LemmaLabel(NamedTuple):
    """A token and its lemma as written. One that `opens` a sentence may owe its capital to that."""

    word: str
    lemma: str
    opens: bool = False


def opens_sentence(before: Iterable[str]) -> bool:
    """Whether the tokens before one, nearest first, have no word since a sentence last ended."""
    for token in before:
        if any(map(str.isalnum, token)):
            return False
        if _SENTENCE_END.search(token):
            break
    return True


def labels_of(sentence: Sequence[tuple[str, str]]) -> Iterator[LemmaLabel]:
    """From running text, as each token with its lemma, which is "" or "_" where it has none."""
    for index, (token, lemma) in enumerate(sentence):
        if lemma not in ("", "_"):
            opens = opens_sentence(sentence[at][0] for at in reversed(range(index)))
            yield LemmaLabel(clean(token), clean(lemma), opens)
