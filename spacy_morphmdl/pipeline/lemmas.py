"""The `lemma_mdl` component: a thin layer over `teaching.lemmatizer`."""

import os
from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from itertools import islice
from pathlib import Path
from typing import Any
from weakref import WeakKeyDictionary

import numpy as np
import srsly
from spacy.attrs import LEMMA, ORTH
from spacy.language import Language
from spacy.tokens import Doc
from spacy.training import Example

from ..errors import MorphError, check_whole
from ..formats.labels import read_lemmas
from ..lexicon.labels import Annotated, LemmaLabel, labels_of
from ..progress import logger
from ..teaching.lemmas import common_answers, lemmatizer_of, suggested_labels, teach_lemmas
from ..teaching.lemmatizer import LemmaModel, Lemmatizer
from .annotator import SavedPipe
from .component import MorphMDL
from .holder import holder_of, is_built_from_config

_COLUMNS: list[int | str] = [int(ORTH), int(LEMMA)]


class LemmaMDL(SavedPipe):
    """Sets `token.lemma_` from the morphology of the `morph_mdl` before it, and from any labels."""

    # What it was taught. Pickles name this attribute, so it keeps its name.
    _lessons: LemmaModel
    # A sourced component is in several pipelines, and has a lemmatizer for each one's morph_mdl.
    _lemmatizers: WeakKeyDictionary[MorphMDL, Lemmatizer]

    def __init__(
        self,
        nlp: Language,
        name: str = "lemma_mdl",
        *,
        overwrite: bool = False,
        scorer: Callable | None = None,
    ) -> None:
        self.nlp, self.name, self.overwrite, self.scorer = nlp, name, overwrite, scorer
        self._adopt(LemmaModel())

    @property
    def name(self) -> str:
        return vars(self)["name"]

    @name.setter
    def name(self, name: str) -> None:
        """spaCy names a component whenever a pipeline takes it in."""
        vars(self)["name"] = name
        if (holder := holder_of(self)) and holder is not self.nlp:
            self.nlp = holder
            if is_built_from_config():
                # `spacy train` saves a model even after an error, so this one must come first.
                self._source()

    def teach(
        self, lemmas: Any, *, encoding: str | None = None, compound_marks: bool = False
    ) -> "LemmaMDL":
        """Learn from a file, a mapping, pairs or lemmatized Docs, in place of earlier labels."""
        if isinstance(lemmas, Doc):
            lemmas = [lemmas]
        if isinstance(lemmas, Iterable) and not isinstance(lemmas, str | os.PathLike | Mapping):
            lemmas = list(lemmas)
            if lemmas and all(isinstance(item, Doc) for item in lemmas):
                if not (labels := _labels_in(lemmas)):
                    raise MorphError("These Docs have no lemmas to learn from. Set token.lemma_.")
                return self.teach_labels(labels, compound_marks)
        return self.teach_labels(read_lemmas(lemmas, encoding), compound_marks)

    def teach_labels(
        self, labels: Iterable[LemmaLabel], compound_marks: bool = False
    ) -> "LemmaMDL":
        source = self._source()
        lemmatizer = teach_lemmas(source.morphology, labels, compound_marks)
        answers = common_answers(lemmatizer)
        self._adopt(replace(lemmatizer.model, answers=answers, morphology=source.fingerprint))
        return self

    def suggest(self, count: int = 100) -> dict[str, str]:
        """The commonest unlabelled words, each with its lemma now."""
        check_whole("count", count, 1)
        return dict(islice(suggested_labels(self.lemmatizer), count))

    def initialize(
        self,
        get_examples: Callable[[], Iterable[Example]],
        *,
        nlp: Language | None = None,
        lemmas: dict[str, str] | Path | None = None,
        compound_marks: bool = False,
    ) -> None:
        """Learn from `lemmas`; with none, from the examples' lemmas unless taught."""
        self.nlp = nlp or self.nlp
        if lemmas is not None:
            self.teach(lemmas, compound_marks=compound_marks)
        elif not self._lessons.labels:
            if self.nlp.config["training"]["max_epochs"] == -1:
                logger.warning(
                    f"Warning: with max_epochs = -1, spaCy shows {self.name!r} only 100 examples. "
                    f'To teach it more, set lemmas = "FILE" in [initialize.components.{self.name}].'
                )
            references = (example.reference for example in get_examples())
            self.teach_labels(_labels_in(references), compound_marks)

    @property
    def lemmatizer(self) -> Lemmatizer:
        """Made anew whenever the morphology has changed."""
        source, model = self._source(), self._lessons
        lemmatizer = self._lemmatizers.get(source)
        if lemmatizer is None or lemmatizer.morphology is not source.morphology:
            if model.morphology != source.fingerprint:
                model = replace(model, answers={})
            lemmatizer = self._lemmatizers[source] = lemmatizer_of(source.morphology, model)
        return lemmatizer

    def __call__(self, doc: Doc) -> Doc:
        strings = doc.vocab.strings
        orths, given = doc.to_array(_COLUMNS).T.tolist()
        # Lemmas are added each time, as the vocabulary may be another, or a memory zone closed.
        hashes = list(map(strings.add, self.lemmatizer.of_tokens(orths, strings.__getitem__)))
        if not self.overwrite and any(given):
            hashes = [old or new for old, new in zip(given, hashes)]
        column: Any = np.array(hashes, dtype=np.uint64)
        return doc.from_array([int(LEMMA)], column) if hashes else doc

    def to_bytes(self, *, exclude: Iterable[str] = ()) -> bytes:
        if holder_of(self):
            # A pipeline that could not run is not worth saving.
            self._source()
        return self._lessons.to_bytes()

    def _restore(self, packed: bytes, source: object) -> None:
        self._adopt(LemmaModel.from_bytes(packed, source))

    def __getstate__(self) -> dict[str, Any]:
        # A registered scorer is often a closure, which plain pickle refuses.
        scorer, nlp = srsly.pickle_dumps(self.scorer), holder_of(self) or self.nlp
        return {**vars(self), "scorer": scorer, "nlp": nlp, "_lemmatizers": None}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state, scorer=srsly.pickle_loads(state["scorer"]))
        self._adopt(self._lessons)

    def _adopt(self, model: LemmaModel) -> None:
        self._lessons = model
        self._lemmatizers = WeakKeyDictionary()

    def _source(self) -> MorphMDL:
        """The last morph_mdl before this component in the pipeline at work, enabled or not."""
        source = None
        for _, component in (holder_of(self) or self.nlp)._components:
            if component is self:
                break
            if isinstance(component, MorphMDL):
                source = component
        if source is None:
            raise MorphError(
                f'{self.name!r} needs a morph_mdl before it. Call nlp.add_pipe("morph_mdl", '
                f'before="{self.name}") and fit it, or source both from one pipeline.'
            )
        return source


def _labels_in(docs: Iterable[Doc]) -> list[LemmaLabel]:
    return [*labels_of(Annotated(t.text, t.lemma_, str(t.morph)) for doc in docs for t in doc)]
