"""`MorphEmbed.v1`: spaCy's `MultiHashEmbed`, with further columns for what `morph_mdl` set."""

from collections.abc import Callable, Sequence
from typing import Any
from weakref import WeakValueDictionary

import numpy as np
from spacy.language import Language
from spacy.ml.models.tok2vec import MultiHashEmbed
from spacy.tokens import Doc, Token
from thinc.api import Model
from thinc.types import Floats2d, Ints2d

from ..errors import MorphError
from .extensions import MorphExtensions
from .word_features import check_settings, feature_hasher

_LAYER = "morph_columns"
# A component by the id of a layer. Not among the layer's attrs, which are saved with it.
_LENT: WeakValueDictionary[int, Any] = WeakValueDictionary()

# What `spacy init config` gives MultiHashEmbed.
ATTRS: list[str | int] = ["NORM", "PREFIX", "SUFFIX", "SHAPE"]
ROWS = [5000, 1000, 2500, 2500]
# Chosen on held-out sentences of three treebanks.
FEATURES = [
    "stem",
    "prefix+suffix",
    "signature",
    "paradigm",
    "paradigm+prefix+suffix",
    "last_morph",
]


def build_morph_embed(
    width: int,
    attrs: list[str | int] = ATTRS,
    rows: list[int] = ROWS,
    include_static_vectors: bool = False,
    features: list[str] = FEATURES,
    feature_rows: int = 2500,
    extension_prefix: str = "",
) -> Model[list[Doc], list[Floats2d]]:
    """Embed spaCy's `attrs` and our `features`, each in a hash table of its own, and mix them."""
    check_settings(attrs, rows, features, feature_rows)
    columns: Model[list[Doc], list[Ints2d]] = Model(
        _LAYER,
        _forward,
        init=_forget_morphology,
        attrs={
            "attrs": list(attrs),
            "features": list(features),
            "extension_prefix": MorphExtensions(extension_prefix).prefix,
            "fingerprint": "",
        },
    )
    model = MultiHashEmbed(
        width, [*attrs, *features], rows + [feature_rows] * len(features), include_static_vectors
    )
    (extractor,) = (node for node in model.walk() if node.name == "extract_features")
    model.replace_node(extractor, columns)
    return model


def lend_annotator(nlp: Language, component: Any) -> None:
    """Let the layers after a component run it on bare Docs, if it is to annotate training Docs.

    `spacy debug model` trains on such Docs without heeding `annotating_components`.
    """
    names = nlp.pipe_names
    if component.name not in {*nlp.config["training"]["annotating_components"]}.intersection(names):
        return
    for _, later in nlp.pipeline[names.index(component.name) + 1 :]:
        model = getattr(later, "model", None)
        for layer in model.walk() if isinstance(model, Model) else ():
            if layer.name == _LAYER and _extensions_of(layer) == component.extensions:
                _LENT[layer.id] = component


def _extensions_of(model: Model) -> MorphExtensions:
    return MorphExtensions(model.attrs["extension_prefix"])


def _forget_morphology(model: Model, X: Any = None, Y: Any = None) -> None:
    model.attrs["fingerprint"] = ""


def _forward(model: Model, docs: Sequence[Doc], is_train: bool) -> tuple[list[Ints2d], Callable]:
    extensions = _extensions_of(model)
    features, attrs = model.attrs["features"], model.attrs["attrs"]
    hashes_of = feature_hasher(features)
    arrays = []
    for doc in docs:
        if is_train and model.id in _LENT and not any(extensions.read(t)[0] for t in doc):
            _LENT[model.id](doc)
        hashes = []
        for token in doc:
            fingerprint, analysis = extensions.read(token)
            # spaCy runs untrained layers on bare Docs, to learn the shapes of their outputs.
            if is_train or model.attrs["fingerprint"]:
                _check_morphology(model, fingerprint, token)
            hashes.append(hashes_of(analysis))
        ours = np.array(hashes, dtype=np.uint64).reshape(len(doc), len(features))
        columns: Any = np.column_stack([doc.to_array(attrs), ours]) if attrs else ours
        arrays.append(model.ops.asarray2i(columns, dtype="uint64"))
    return arrays, lambda gradients: []


def _check_morphology(model: Model, fingerprint: str, token: Token) -> None:
    """Hold the layer to the morphology of its first update. Any other would only add noise."""
    if not fingerprint:
        raise MorphError(
            f"MorphEmbed got the token {token.text!r}, which morph_mdl has not annotated. "
            "Put morph_mdl in the pipeline before the component that embeds, and after any that "
            "retokenizes; do not disable or exclude it; list it in [training] "
            "annotating_components; and give both the same extension_prefix. Or use "
            "spacy_morphmdl.MorphEmbed.v2, which needs no morph_mdl, and works in "
            "`spacy pretrain` and nlp.rehearse too."
        )
    if not model.attrs["fingerprint"]:
        model.attrs["fingerprint"] = fingerprint
    elif fingerprint != model.attrs["fingerprint"]:
        raise MorphError(
            "The morphology has changed since MorphEmbed was trained on it: morph_mdl was "
            "retrained, replaced, given other overrides or taught morphs. Put the earlier "
            "morph_mdl back, or train the components that use MorphEmbed again, from the start. "
            "Train them with spacy_morphmdl.MorphEmbed.v2, which keeps its own copy of the "
            "morphology, and you can correct morph_mdl freely."
        )
