"""What the `MorphEmbed` layers tell a network of a word: hashed features, and a vector."""

from collections.abc import Callable, Sequence
from functools import partial
from itertools import islice
from operator import attrgetter
from typing import Any

import numpy as np
from numpy.typing import NDArray
from spacy.strings import hash_string  # type: ignore[attr-defined]
from thinc.api import Model, deserialize_attr, serialize_attr

from ..errors import MorphError, check_choice, check_whole
from ..lexicon.analysis import Analysis
from ..morphology.storage import morphology_from_bytes
from ..reading.code_reader import MIN_BATCH
from ..words.forms import fold
from .annotator import MAX_CACHED_FORMS

Part = Callable[[Analysis], object]


def _written(analysis: Analysis) -> str:
    return "".join(analysis.morphs)


def _name(analysis: Analysis) -> str:
    """The word from its first capital on, which is Thekwini for Zulu eThekwini."""
    text = _written(analysis)
    return next((text[place:] for place, letter in enumerate(text) if letter.isupper()), "")


# What a feature can name. Several of them, joined by "+", make one column. Trained networks depend
# on their values, so add a part rather than change one.
PARTS: dict[str, Part] = {
    **{name: attrgetter(name) for name in Analysis._fields if name != "suffix_coherence"},
    "first_morph": lambda analysis: "".join(analysis.morphs[:1]).casefold(),
    "last_morph": lambda analysis: "".join(analysis.morphs[-1:]).casefold(),
    "last_letters": lambda analysis: _written(analysis).casefold()[-2:],
    "name": _name,
}


def check_settings(
    attrs: Sequence[object], rows: Sequence[int], features: Sequence[str], feature_rows: int
) -> None:
    if len(attrs) != len(rows):
        raise MorphError(
            f"MorphEmbed has {len(attrs)} attrs and {len(rows)} rows. Give one size in rows "
            "for each of attrs; feature_rows sizes the features."
        )
    if not features:
        raise MorphError("MorphEmbed has no features. Name one, or use spacy.MultiHashEmbed.v2.")
    for feature in features:
        for part in feature.split("+"):
            check_choice("A part of a MorphEmbed feature", part, PARTS)
    for size in rows:
        check_whole("Each of rows", size, 1)
    check_whole("feature_rows", feature_rows, 1)


def feature_hasher(features: Sequence[str]) -> Callable[[Analysis], list[int]]:
    """The function that gives an analysis one hash for each of these features."""
    columns = [[PARTS[part] for part in feature.split("+")] for feature in features]
    return lambda analysis: [
        hash_string("\t".join([str(part(analysis)) for part in parts])) for parts in columns
    ]


class WordFeatures:
    """A saved morphology, and the features and vectors that it gives word forms.

    It is an attribute of a layer, and is saved with it as `packed`, the bytes that it was made
    from. Those are empty until the layer is initialized or loaded. `source` names them in errors.
    """

    def __init__(
        self,
        features: Sequence[str],
        packed: bytes = b"",
        source: object = "The morphology inside MorphEmbed",
    ) -> None:
        self.features, self.packed = list(features), packed
        self.morphology = morphology_from_bytes(packed, source) if packed else None
        vectors = self.morphology and self.morphology.vectors
        self.vector_width = vectors.width if vectors else 0
        self._record = np.dtype(
            [("hashes", np.uint64, (len(features),)), ("vector", np.float32, (self.vector_width,))]
        )
        # The bytes of a record, by the form's ORTH, which is the same in every vocabulary.
        self._cache: dict[int, bytes] = {}
        if self.morphology:
            # Unseen words such as "walkwalk" build the tables that read them: once here, and not
            # in every worker that `nlp.pipe` forks.
            words = islice(self.morphology.segmentations, 2 * MIN_BATCH)
            self._records(["", *(word + word for word in words)])

    def __call__(
        self, orths: Sequence[int], form_at: Callable[[int], str]
    ) -> tuple[NDArray[np.uint64], NDArray[np.float32]]:
        """hashes[form, feature] and vectors[form, axis], for the forms with these ORTH values.

        `form_at` gives the text at an index of `orths`. It is asked only for forms that are new.
        """
        records: list[Any] = [*map(self._cache.get, orths)]
        if forms := {orths[index]: form_at(index) for index, old in enumerate(records) if not old}:
            new = dict(zip(forms, self._records([*forms.values()])))
            records = [old or new[orth] for orth, old in zip(orths, records)]
            if len(self._cache) + len(new) > MAX_CACHED_FORMS:
                self._cache.clear()
            self._cache.update(new)
        table = np.frombuffer(b"".join(records), self._record)
        return table["hashes"], table["vector"]

    def _records(self, forms: Sequence[str]) -> list[bytes]:
        if not (morphology := self.morphology):
            raise MorphError(
                "MorphEmbed has not read its morphology. Call nlp.initialize() before you train "
                "or run the pipeline, or load a trained one."
            )
        analyses = morphology.analyze_all(forms)
        table = np.zeros(len(forms), self._record)
        table["hashes"] = np.array([*map(feature_hasher(self.features), analyses)], np.uint64)
        if morphology.vectors:
            # An analysis has its morphs as they are written, and the vectors know them folded.
            folded = partial(fold, lang=morphology.lang)
            analyses = [each._replace(morphs=tuple(map(folded, each.morphs))) for each in analyses]
            table["vector"] = morphology.vectors.of([*map(folded, forms)], analyses)
        return [record.tobytes() for record in table]

    def __deepcopy__(self, memo: object) -> "WordFeatures":
        """Its answers never change, so the copies of a layer can share it."""
        return self

    def __reduce__(self) -> tuple[Any, ...]:
        return WordFeatures, (self.features, self.packed)


@serialize_attr.register(WordFeatures)
def _serialize(_: WordFeatures, words: WordFeatures, name: str, model: Model) -> bytes:
    return words.packed


@deserialize_attr.register(WordFeatures)
def _deserialize(words: WordFeatures, packed: bytes, name: str, model: Model) -> WordFeatures:
    return words if packed == words.packed else WordFeatures(words.features, packed)
