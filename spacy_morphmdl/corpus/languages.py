"""The blank spaCy pipeline for a language code."""

import re

import spacy
from spacy.language import Language

from ..errors import MorphError
from ..progress import logger

# ISO 639, with any region or script after it: fi, swh, pt-BR, sr_Latn.
_LANGUAGE_TAG = re.compile(r"([a-z]{2,3})(?:[-_][a-z0-9]+)*")
_META_KEY = "morphmdl_lang"


def blank_pipeline(lang: str) -> Language:
    """A pipeline with the language's tokenizer, or the `xx` one where spaCy has none."""
    tag = _LANGUAGE_TAG.fullmatch(lang.lower())
    if not tag:
        raise MorphError(
            f"{lang!r} is not a language code. Give an ISO 639 code such as en, fi or sw, "
            "or xx for any language."
        )
    try:
        spacy.util.get_lang_class(tag[1])
    except ImportError:
        logger.info("spaCy has no tokenizer for %r: using its multilingual one, xx", lang)
        return spacy.blank("xx", meta={_META_KEY: tag[1]})
    try:
        return spacy.blank(tag[1])
    except ImportError as error:
        raise MorphError(
            f"spaCy's tokenizer for {lang!r} needs another package. {error} "
            "For a word list, or text with spaces between its words, --lang xx needs none."
        ) from None


def language_of(nlp: Language) -> str:
    """The language that a pipeline was made for: "sw", even though its tokenizer is `xx`."""
    return nlp.meta.get(_META_KEY) or nlp.lang or "xx"
