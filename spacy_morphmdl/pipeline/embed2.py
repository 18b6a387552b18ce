"""`MorphEmbed.v2`: an embedding layer that carries its own morphology.

As in spaCy's `MultiHashEmbed`, each attribute and feature has a hash table, and a maxout layer
mixes their rows, here with the word's vector. Tokens of one batch that are alike in all of these
are one *word*, which is computed once. That pays for the further tables.
"""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
from spacy.attrs import SHAPE, intify_attr  # type: ignore[attr-defined]
from spacy.ml.staticvectors import StaticVectors
from spacy.tokens import Doc
from thinc.api import Dropout, HashEmbed, LayerNorm, Maxout, Model, concatenate
from thinc.types import Floats2d, Ragged

from ..errors import MorphError
from ..pipeline_folders import MODEL_FILE, find_component
from ..saving import read_bytes
from ..search.packages import pipeline_folder
from .embed import ATTRS, ROWS
from .embed import FEATURES as V1_FEATURES
from .holder import pipeline_at_work
from .requirements import require_us
from .word_features import WordFeatures, check_settings

# The defaults were chosen on the dev sets that docs/benchmarks/taggers.md names.
FEATURES = [*V1_FEATURES, "first_morph", "name", "last_letters"]
# What a word's vector is multiplied by, which makes the network heed it sooner than the tables.
VECTOR_SCALE = 6.0


def build_morph_embed(
    width: int,
    morphology: str | Path | None,
    attrs: list[str | int] = ATTRS,
    rows: list[int] = ROWS,
    include_static_vectors: bool = False,
    features: list[str] = FEATURES,
    feature_rows: int = 2500,
    table_dropout: float = 0.5,
) -> Model[list[Doc], list[Floats2d]]:
    """Embed spaCy's `attrs`, and the `features` and vectors of the pipeline `morphology`.

    That is a path or a package, and is read only when the layer is initialized. In training,
    a word loses its row of each table with the chance `table_dropout`. The network so learns to do
    without that row, as it must for a word or a stem that its examples lack.
    """
    check_settings(attrs, rows, features, feature_rows)
    if not 0 <= table_dropout < 1:
        raise MorphError(f"table_dropout cannot be {table_dropout}. Give 0 or more, and under 1.")
    if nlp := pipeline_at_work():
        require_us(nlp)
    sizes = rows + [feature_rows] * len(features)
    # The seeds are those of MultiHashEmbed.
    tables: list[Model] = [HashEmbed(width, x, column=n, seed=8 + n) for n, x in enumerate(sizes)]
    return Model(
        "morph_embed",
        _forward,
        init=partial(_initialize, morphology),
        dims={"nO": width},
        attrs={
            "attrs": list(attrs),
            "words": WordFeatures(features),
            # Saved with the weights, which only suit the scale that they were trained with.
            "vector_scale": VECTOR_SCALE,
            "table_dropout": table_dropout,
        },
        layers=[
            concatenate(*tables),
            Maxout(width, nP=3),
            LayerNorm(width),
            Dropout(0.0),
            *[StaticVectors(width, dropout=0.0)] * include_static_vectors,
        ],
    )


def _initialize(morphology: str | Path | None, model: Model, X: Any = None, Y: Any = None) -> None:
    if not morphology:
        raise MorphError(
            "MorphEmbed has no morphology. In its block of the config, set morphology to the "
            "folder that `morphmdl train` wrote, or to the name of an installed pipeline."
        )
    try:
        folder = pipeline_folder(morphology)
        file = folder / find_component(folder, "morph_mdl") / MODEL_FILE
        words = WordFeatures(model.attrs["words"].features, read_bytes(file), file)
    except MorphError as error:
        raise MorphError(f"MorphEmbed needs a trained morphology to initialize. {error}") from error
    model.attrs["words"] = words
    tables, maxout, norm, _, *static = model.layers
    columns = len(model.attrs["attrs"]) + len(words.features) + len(static)
    # Another morphology may need another size, which thinc refuses while the old weights are set.
    for name in maxout.param_names:
        maxout.set_param(name, None)
    maxout.set_dim("nI", columns * model.get_dim("nO") + words.vector_width, force=True)
    for layer in (tables, maxout, norm):
        layer.initialize()
    for layer in static:
        layer.initialize(X=X)


def _forward(model: Model, docs: Sequence[Doc], is_train: bool) -> tuple[list[Floats2d], Callable]:
    tables, maxout, norm, dropout, *static = model.layers
    ops, width, lengths = model.ops, model.get_dim("nO"), [len(doc) for doc in docs]
    if not any(lengths):
        return [ops.alloc2f(0, width) for _ in docs], lambda gradients: []
    # A static vector may depend on any attribute, so with those no two tokens are one word.
    word_of, hashes, vectors = _words_in(model, docs, pool=not static)

    rows, backprop_tables = tables(ops.asarray(hashes, dtype="uint64"), is_train)
    mask = _dropout_mask(model, hashes.shape).repeat(width, axis=1) if is_train else None
    inputs = [
        rows if mask is None else rows * mask,
        ops.asarray2f(model.attrs["vector_scale"] * vectors),
    ]
    if static:
        static_rows, backprop_static = static[0](docs, is_train)
        inputs.append(static_rows.data)
    mixed, backprop_maxout = maxout(ops.xp.hstack(inputs), is_train)
    normed, backprop_norm = norm(mixed, is_train)
    outputs, backprop_dropout = dropout(normed[word_of], is_train)

    def backprop(d_outputs: list[Floats2d]) -> list[Doc]:
        d_normed = ops.alloc2f(*normed.shape)
        ops.scatter_add(d_normed, word_of, ops.as_contig(backprop_dropout(ops.flatten(d_outputs))))
        d_inputs = backprop_maxout(backprop_norm(d_normed))
        d_rows = d_inputs[:, : rows.shape[1]]
        backprop_tables(d_rows if mask is None else d_rows * mask)
        if static:
            backprop_static(Ragged(d_inputs[:, -width:].copy(), static_rows.lengths))
        return []

    return ops.unflatten(outputs, ops.asarray1i(lengths)), backprop


def _dropout_mask(model: Model, shape: tuple[int, int]) -> Any:
    """[word, table]: what each row is multiplied by. SHAPE is kept, since entities depend on it."""
    mask: Any = model.ops.get_dropout_mask(shape, model.attrs["table_dropout"])
    for table, attr in enumerate(model.attrs["attrs"]):
        if intify_attr(attr) == SHAPE:
            mask[:, table] = 1
    return mask


def _words_in(model: Model, docs: Sequence[Doc], pool: bool) -> tuple[Any, Any, Any]:
    """word_of[token], hashes[word, table] and vectors[word, axis], for the tokens of all `docs`."""
    attrs = ["ORTH", *model.attrs["attrs"]]
    # [token, attribute]. `to_array` gives a single attribute one dimension.
    columns = np.concatenate([doc.to_array(attrs).reshape(-1, len(attrs)) for doc in docs])
    firsts: Any = np.arange(len(columns))
    word_of = firsts
    if pool:
        keys = columns.view(f"V{columns.strides[0]}").ravel()
        _, firsts, word_of = np.unique(keys, return_index=True, return_inverse=True)
    # Each Doc may have a vocabulary of its own, so a form is looked up in a Doc that has it.
    doc_of = np.cumsum([len(doc) for doc in docs]).searchsorted(firsts, side="right").tolist()
    orths = columns[firsts, 0].tolist()
    hashes, vectors = model.attrs["words"](
        orths, lambda word: docs[doc_of[word]].vocab.strings[orths[word]]
    )
    return model.ops.asarray1i(word_of), np.hstack([columns[firsts, 1:], hashes]), vectors
