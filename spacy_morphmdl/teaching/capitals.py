"""Writing a folded lemma out: in lower case, or with the capitals of its token."""

import re
from math import log1p

from rapidfuzz.distance import Prefix

from ..lexicon.weights import Fact, Features
from ..words.forms import clean, fold
from ..words.graphemes import graphemes

_FINAL_SIGMA = re.compile(r"(?<=\w)σ\b")


def lower(text: str, lang: str) -> str:
    """Lower case as it is written. Folding goes further: it has ss for ß, and no final sigma."""
    if text.isascii() and "I" not in text:
        return text.lower()
    return clean(text.replace("I", fold("I", lang)).replace("İ", "i").lower())


def unfolded(lemma: str, model: str, lang: str) -> str:
    """A folded lemma, in the letters of `model` for as long as the two agree."""
    if model.isascii() and lemma.isascii():
        shared = Prefix.similarity(fold(model, lang), lemma)
        return model[:shared] + lemma[shared:]
    kept = ""
    for grapheme in graphemes(model.replace("ς", "σ")):
        if not lemma.startswith(folded := fold(grapheme, lang)):
            break
        kept, lemma = kept + grapheme, lemma[len(folded) :]
    return _FINAL_SIGMA.sub("ς", kept + lemma)


def capitalized(lemma: str, token: str, lang: str) -> str:
    """A lemma in lower case, with its token's capitals, or else with one at the start."""
    copied = unfolded(fold(lemma, lang), token, lang)
    if copied != lower(copied, lang):
        return copied
    first = "İ" if lemma[0] == "i" and fold("I", lang) != "i" else lemma[0].title()
    return first + lemma[1:]


def case_facts(
    way: str, token: str, opens: bool, count: int, changed: bool, labelled: str
) -> list[Fact]:
    """For one way to write the lemma of a token with a capital.

    opens: whether the token opens its sentence. count: the word's, in the corpus.
    changed: whether the lemma is another word. labelled: the case that other labels give it.
    """
    shape = "letter" if len(token) == 1 else "title" if token[1:].islower() else "upper"
    where = "first" if opens and shape != "upper" else "inside"
    return [
        (_token_features, (way, shape, where, round(log1p(count)), changed, labelled)),
        (_ending_features, (way, token[-3:])),
    ]


def _token_features(
    way: str, shape: str, where: str, log_count: int, changed: bool, labelled: str
) -> Features:
    return {
        way: 1.0,
        f"{way} {shape}": 1.0,
        f"{way} {where}": 1.0,
        f"{way} {where} count": log_count / 4 - 1,
        f"{way} changed {changed}": 1.0,
        f"{way} labelled {labelled}": 1.0,
    }


def _ending_features(way: str, ending: str) -> Features:
    return {f"{way} ends {ending[-2:]}": 0.5, f"{way} ends {ending}": 0.5}
