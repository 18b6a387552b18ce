"""Writing a folded lemma out: in lower case, or with the capitals of its token."""

import re

from rapidfuzz.distance import Prefix

from ..words.forms import clean, fold
from ..words.graphemes import graphemes

_FINAL_SIGMA = re.compile(r"(?<=\w)σ\b")


def lower(text: str, lang: str) -> str:
    """Lower case as it is written. Folding goes further: it has ss for ß, and no final sigma."""
    if text.isascii() and "I" not in text:
        return text.lower()
    return clean(text.replace("I", fold("I", lang)).replace("İ", "i").lower())


def unfolded(lemma: str, model: str, lang: str) -> str:
    """A folded lemma, in the letters of `model` for as long as the two agree.

    The lemma strasse, with the model Straßen, is Straße.
    """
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
