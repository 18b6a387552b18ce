"""Features that need no learned morphology, embedded as MorphEmbed embeds its own."""

from collections.abc import Callable
from functools import cache

import numpy as np
import spacy
from rapidfuzz.distance import Prefix
from spacy.ml.models.tok2vec import MultiHashEmbed
from spacy.strings import hash_string
from spacy.tokens import Doc
from thinc.api import Model

from spacy_morphmdl.words.forms import fold

ARCHITECTURE = "tagger.BaselineEmbed.v1"
# MorphEmbed's default.
FEATURE_ROWS = 2500
# spaCy's own PREFIX has one letter, and its SUFFIX three.
PREFIX_LENGTHS = (2, 3, 4, 5)
SUFFIX_LENGTHS = (1, 2, 4, 5)


def snowball(word: str, lang: str) -> list[str]:
    """Snowball's stem, and the end of the word that the stem lacks."""
    stem = _stemmer(lang).stemWord(word)
    return [stem, word[Prefix.similarity(word, stem) :]]


def prefixes(word: str, lang: str) -> list[str]:
    return [word[:length] for length in PREFIX_LENGTHS]


def suffixes(word: str, lang: str) -> list[str]:
    return [word[-length:] for length in SUFFIX_LENGTHS]


FEATURES = {"snowball": snowball, "prefixes": prefixes, "suffixes": suffixes}


@spacy.registry.architectures(ARCHITECTURE)
def build_baseline_embed(
    width: int,
    attrs: list[str],
    rows: list[int],
    include_static_vectors: bool,
    features: list[str],
    lang: str,
) -> Model:
    """MultiHashEmbed, with a further table for each value that the named FEATURES give."""

    @cache
    def hashes(text: str) -> list[int]:
        word = fold(text, lang)
        return [hash_string(value) for name in features for value in FEATURES[name](word, lang)]

    def forward(model: Model, docs: list[Doc], is_train: bool) -> tuple[list, Callable]:
        columns = [
            np.hstack([doc.to_array(attrs), np.array([hashes(t.text) for t in doc], np.uint64)])
            for doc in docs
        ]
        return columns, lambda gradients: []

    added = len(hashes("word"))
    names = [*attrs, *map(str, range(added))]
    model = MultiHashEmbed(width, names, rows + [FEATURE_ROWS] * added, include_static_vectors)
    (extractor,) = (node for node in model.walk() if node.name == "extract_features")
    model.replace_node(extractor, Model("baseline_columns", forward))
    return model


@cache
def _stemmer(lang: str):
    # From the `bench` extra, which the other features do without.
    import Stemmer

    return Stemmer.Stemmer(lang)
