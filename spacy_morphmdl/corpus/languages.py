"""The blank spaCy pipeline for a language code."""

import re
import unicodedata
from collections.abc import Callable
from functools import partial
from typing import Any

import spacy
from spacy.attrs import ORTH
from spacy.lang.char_classes import ALPHA, ALPHA_LOWER
from spacy.language import Language
from spacy.tokenizer import Tokenizer

from ..errors import MorphError
from ..progress import logger

# ISO 639, with any region or script after it: fi, swh, pt-BR, sr_Latn.
_LANGUAGE_TAG = re.compile(r"([a-z]{2,3})(?:[-_][a-z0-9]+)*")
_META_KEY = "morphmdl_lang"
_MISSING_KEY = "morphmdl_missing_tokenizer"
_BY_RULES = {"nlp": {"tokenizer": {"@tokenizers": "spacy.Tokenizer.v1"}}}
_PACKAGES = {"ja": "sudachipy sudachidict_core", "th": "pythainlp", "vi": "pyvi"}
_JOINED = re.compile(r"\w['’-]\w")
_ACCENTS = r"\u0300-\u036f"


def blank_pipeline(lang: str) -> Language:
    """A pipeline with the language's tokenizer, or the `xx` one where spaCy has none.

    A tokenizer that is not installed gives way to one that cuts at spaces: see `missing_tokenizer`.
    """
    tag = _LANGUAGE_TAG.fullmatch(lang.lower())
    if not tag:
        raise MorphError(
            f"{lang!r} is not a language code. Give an ISO 639 code such as en, fi or sw, "
            "or xx for any language."
        )
    nlp = _blank(tag[1])
    if type(nlp.tokenizer) is Tokenizer:
        _ignore_typography(nlp.tokenizer)
    return nlp


def language_of(nlp: Language) -> str:
    """The language that a pipeline was made for: "sw", even though its tokenizer is `xx`."""
    return nlp.meta.get(_META_KEY) or nlp.lang or "xx"


def missing_tokenizer(nlp: Language) -> str:
    """What to tell a user whose pipeline lacks its language's own tokenizer; otherwise ""."""
    if not nlp.meta.get(_MISSING_KEY) or type(nlp.tokenizer) is not Tokenizer:
        return ""
    packages = _PACKAGES.get(nlp.lang or "")
    cure = f": pip install {packages}" if packages else ""
    return f"spaCy's tokenizer for {nlp.lang!r} needs another package{cure}."


def respell_special_cases(tokenizer: Any) -> None:
    """Make "DON'T" split like "don't", and a decomposed "peut-être" stay whole."""
    if not isinstance(tokenizer, Tokenizer):
        return
    rules = dict(tokenizer.rules)
    # Only where an apostrophe or a hyphen shows what is meant: "id" is "I'd", but "ID" is not.
    joined = [*filter(_JOINED.search, rules)]
    for case in joined:
        rules.setdefault(case.upper(), _respelled(rules[case], str.upper))
    decompose = partial(unicodedata.normalize, "NFD")
    for case in [*rules]:
        rules.setdefault(decompose(case), _respelled(rules[case], decompose))
    # spaCy takes a full stop off a capital only if another precedes it, which misses "WON'T."
    suffixes = tokenizer.suffix_search.__self__.pattern  # type: ignore[union-attr]
    tokenizer.suffix_search = re.compile(rf"{suffixes}|(?<=\w['’][A-Z])\.$").search
    tokenizer.rules = rules


def _respelled(tokens: list[dict[int, str]], respell: Callable[[str], str]) -> list[dict[int, str]]:
    return [{**token, ORTH: respell(token[ORTH])} for token in tokens]


def _blank(lang: str) -> Language:
    try:
        spacy.util.get_lang_class(lang)
    except ImportError:
        logger.info("spaCy has no tokenizer for %r: using its multilingual one, xx", lang)
        return spacy.blank("xx", meta={_META_KEY: lang})
    if lang == "ko":
        # As in spaCy's trained pipelines. MeCab would cut off the endings that are to be learned.
        return spacy.blank(lang, config=_BY_RULES)
    try:
        return spacy.blank(lang)
    except ImportError:
        return spacy.blank(lang, config=_BY_RULES, meta={_MISSING_KEY: True})


def _ignore_typography(tokenizer: Any) -> None:
    """Make the rules treat decomposed accents and curly apostrophes like their plain forms.

    As spaCy has them, a decomposed "café." keeps its dot, and Finnish "vaa’an" is cut in three.
    """
    suffixes = _with_accents(tokenizer.suffix_search.__self__.pattern)
    infixes = _with_accents(tokenizer.infix_finditer.__self__.pattern)
    if any(tokenizer.infix_finditer("aa’aa")) and not any(tokenizer.infix_finditer("aa'aa")):
        infixes = f"(?!’)(?:{infixes})"
    tokenizer.suffix_search = re.compile(suffixes).search
    tokenizer.infix_finditer = re.compile(infixes).finditer


def _with_accents(pattern: str) -> str:
    return pattern.replace(ALPHA, _ACCENTS + ALPHA).replace(ALPHA_LOWER, _ACCENTS + ALPHA_LOWER)
