"""The `morph_mdl` component: a thin layer over `training.learn` and `Morphology.analyze`."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import chain, islice
from os.path import isfile
from pathlib import Path
from types import MappingProxyType
from typing import Any

import srsly
from spacy.language import Language
from spacy.tokens import Doc
from spacy.training import Example

from ..corpus.counting import count_texts
from ..corpus.counts import Counts
from ..corpus.languages import language_of
from ..errors import MorphError, check_whole
from ..formats.labels import read_lemmas, read_morphs
from ..learners import Learner
from ..lexicon.analysis import Analysis, Morphs
from ..lexicon.answers import Answers, answer_name
from ..morphology.model import Morphology
from ..morphology.overrides import warn_of_idle_overrides
from ..morphology.storage import morphology_from_bytes, morphology_to_bytes
from ..teaching.capitals import unfolded
from ..teaching.morphs import teach_morphs
from ..teaching.suggestions import most_informative, open_questions
from ..training import check_takes_answers, fold_overrides, learn
from .annotator import Annotator
from .extensions import MorphExtensions
from .guidance import Guidance, read_guidance
from .readers import Corpus, read_overrides
from .requirements import require_us

# What `nlp.initialize()` and `spacy assemble` pass when they have no examples.
_DUMMY_WORDS = ["x", "y", "z"]


class MorphMDL(Annotator[Morphology]):
    """Learns a morphology from raw text, and sets `token._.stem` and its companions."""

    def __init__(
        self,
        nlp: Language,
        name: str = "morph_mdl",
        *,
        learner: Learner | None,
        collapse: bool = False,
        extension_prefix: str = "",
        scorer: Callable | None = None,
    ) -> None:
        if learner is not None and not callable(learner):
            raise MorphError(
                f"learner cannot be {learner!r}. Name a registered function, as in "
                '{"@misc": "spacy_morphmdl.goldsmith.v1"}.'
            )
        super().__init__(name, MorphExtensions(extension_prefix))
        self.nlp = nlp
        self.learner = learner
        self.collapse = collapse
        self.scorer = scorer
        # `Pipe.score` hands these to the scorer.
        self.cfg = {"extension_prefix": extension_prefix}

    @property
    def morphology(self) -> Morphology:
        return self.learned

    @property
    def is_trained(self) -> bool:
        # Overrides and labels that come before training wait in a Morphology of no words.
        return self._learned is not None and bool(self._learned.segmentations)

    @property
    def overrides(self) -> Mapping[str, str]:
        """The stems that the user forces; a word mapped to itself stays whole. Assign to change."""
        return MappingProxyType(self._learned.overrides if self._learned else {})

    @overrides.setter
    def overrides(self, overrides: Mapping[str, str]) -> None:
        morphology = self._learned or Morphology({}, lang=language_of(self.nlp))
        folded = fold_overrides(overrides, morphology.lang)
        self._change_to(replace(morphology, overrides=folded))
        if self.is_trained:
            new = [word for word in folded if word not in morphology.overrides]
            warn_of_idle_overrides(self.learned, new)

    @property
    def morph_labels(self) -> Mapping[str, Morphs]:
        """What `teach` was given, by folded word."""
        return self._learned.taught.labels if self._learned and self._learned.taught else {}

    @property
    def pairs(self) -> list[tuple[str, str, str]]:
        """The answers that it was trained with: two folded words, and "same" or "apart"."""
        return [(*pair, answer_name(x)) for pair, x in sorted(self._answers.pairs.items())]

    @property
    def _answers(self) -> Answers:
        return self._learned.answers if self._learned else Answers()

    def teach(self, morphs: Any, *, encoding: str | None = None) -> "MorphMDL":
        """Cut words as a file or a mapping of labels does, in place of earlier labels."""
        morphology = self._learned or Morphology({}, lang=language_of(self.nlp))
        self._change_to(teach_morphs(morphology, read_morphs(morphs, morphology.lang, encoding)))
        return self

    def suggest(self, count: int = 100) -> dict[str, tuple[str, ...]]:
        """The unlabelled words most worth labelling, best first, each with its morphs now."""
        check_whole("count", count, 1)
        morphology = self.morphology
        words = most_informative(morphology, self.morph_labels)
        written = (unfolded(word, "", morphology.lang) for word in islice(words, count))
        return {word: morphology.analyze(word).morphs for word in written}

    def suggest_pairs(self, count: int = 100) -> list[tuple[str, str, str]]:
        """The pairs most worth answering, best first, each with its answer now."""
        check_whole("count", count, 1)
        if not self.morphology.questions and not self.morphology.answers:
            raise MorphError(
                "This model has no questions. It is from a release before 0.4, from another "
                "learner than the default, or from too little text. To get some and keep its "
                "stems, run: morphmdl train INPUT --keep MODEL -o NEW"
            )
        lang = self.morphology.lang
        return [
            (unfolded(one, "", lang), unfolded(other, "", lang), guess)
            for one, other, guess in open_questions(self.morphology)[:count]
        ]

    def fit(
        self, texts: Iterable[str | Doc], *, pairs: Any = None, lemmas: Any = None, keep: Any = None
    ) -> "MorphMDL":
        """Learn from one pass over strings or Docs, in place of anything learned before.

        `pairs` and `lemmas` replace earlier ones. The words of the model `keep` keep their stems.
        """
        if isinstance(texts, Mapping):
            raise MorphError("fit takes texts. Give word counts to fit_counts.")
        if isinstance(texts, str) and isfile(texts):
            raise MorphError(f"fit takes texts, and {texts!r} names a file. Give it the open file.")
        guidance = self._guidance(pairs, lemmas, keep)
        return self.fit_sources(count_texts(texts, self.nlp), guidance)

    def fit_counts(
        self,
        counts: Mapping[str, int] | Counts,
        *,
        pairs: Any = None,
        lemmas: Any = None,
        keep: Any = None,
    ) -> "MorphMDL":
        """As `fit`, from each word's frequency."""
        if not isinstance(counts, Counts):
            counts = Counts.from_words(counts, language_of(self.nlp))
        return self.fit_sources(counts, self._guidance(pairs, lemmas, keep))

    def _guidance(self, pairs: Any, lemmas: Any, keep: Any) -> Guidance:
        labels = None if lemmas is None else read_lemmas(lemmas)
        guidance = read_guidance(language_of(self.nlp), self._answers, pairs, labels, keep)
        check_takes_answers(self.learner, bool(guidance.answers.pairs), keep is not None)
        return guidance

    def fit_sources(
        self, counts: Counts, guidance: Guidance, more_words: Mapping[str, int] | None = None
    ) -> "MorphMDL":
        """As `fit_counts`, with the further words that `training.learn` takes."""
        if self.learner is None:
            raise MorphError(f"{self.name!r} has no learner. Name one in its config.")
        # A component that was loaded from the kept model has its overrides, which are not new.
        old = guidance.kept.overrides if guidance.kept and self.is_trained else {}
        morphology = learn(
            counts,
            self.learner,
            overrides={word: x for word, x in self.overrides.items() if old.get(word) != x},
            collapse=self.collapse,
            labels=self.morph_labels,
            more_words=more_words,
            answers=guidance.answers,
            kept=guidance.kept,
        )
        self._change_to(morphology)
        return self

    def _change_to(self, morphology: Morphology) -> None:
        """It is saved in this release's format, though an earlier one may have saved the last."""
        self.learned = morphology
        require_us(self.nlp)

    def initialize(
        self,
        get_examples: Callable[[], Iterable[Example]],
        *,
        nlp: Language | None = None,
        corpus: Callable | None = None,
        overrides: dict[str, str] | Path | None = None,
        morphs: dict[str, Any] | Path | None = None,
        pairs: list[Any] | Path | None = None,
        lemmas: dict[str, str] | Path | None = None,
        keep: str | Path | None = None,
    ) -> None:
        """Learn from `corpus`, a corpus reader; with none, from the examples unless trained."""
        from .embed import lend_annotator

        self.nlp = nlp = nlp or self.nlp
        lend_annotator(nlp, self)
        if overrides is not None:
            self.overrides = overrides if isinstance(overrides, dict) else read_overrides(overrides)
        if morphs is not None:
            self.teach(morphs)
        guidance = self._guidance(pairs, lemmas, keep)
        if isinstance(corpus, Corpus):
            self.fit_sources(corpus.count(nlp), guidance)
        elif corpus is not None:
            self.fit_sources(count_texts((x.predicted for x in corpus(nlp)), nlp), guidance)
        elif not self.is_trained:
            self.fit_sources(count_texts(self._training_docs(get_examples), nlp), guidance)
        elif guidance != Guidance(self._answers):
            raise MorphError(
                f"pairs, lemmas and keep take effect in training, and {self.name!r} is trained "
                f"already. Give it a corpus, {self._corpus_block()}."
            )

    def _training_docs(self, get_examples: Callable[[], Iterable[Example]]) -> Iterable[Doc]:
        if self.nlp.config["training"]["max_epochs"] == -1:
            raise MorphError(
                f"With max_epochs = -1, spaCy shows {self.name!r} only 100 examples. "
                f"Give it a corpus of its own, {self._corpus_block()}."
            )
        docs = (example.predicted for example in get_examples())
        first = list(islice(docs, 2))
        if [[token.text for token in doc] for doc in first] == [_DUMMY_WORDS]:
            raise MorphError(f"{self.name!r} has no text to learn from. {self._how_to_train()}")
        return chain(first, docs)

    def _how_to_train(self) -> str:
        return (
            f'Call nlp.get_pipe("{self.name}").fit(texts), or run `morphmdl train corpus.txt -o '
            f"model` and load that. In a config, either source it from a trained pipeline, or "
            f"leave it unfrozen and give it a corpus, {self._corpus_block()}."
        )

    def _corpus_block(self) -> str:
        return (
            f"under [initialize.components.{self.name}.corpus], with "
            '@readers = "spacy_morphmdl.Corpus.v1" and path = "corpus.txt"'
        )

    def _values(self, texts: Sequence[str]) -> list[Analysis]:
        return self._learned.analyze_all(texts)

    def _dump(self, learned: Morphology) -> bytes:
        return morphology_to_bytes(learned)

    def _load(self, packed: bytes, source: object) -> Morphology:
        morphology = morphology_from_bytes(packed, source)
        # The first word builds the table of signatures: once here, not in every forked worker.
        morphology.analyze(next(iter(morphology.segmentations), ""))
        return morphology

    def __getstate__(self) -> dict[str, Any]:
        # A registered learner or scorer is often a closure, which plain pickle refuses.
        functions = srsly.pickle_dumps((self.learner, self.scorer))
        return {**super().__getstate__(), "learner": None, "scorer": None, "functions": functions}

    def __setstate__(self, state: dict[str, Any]) -> None:
        state["learner"], state["scorer"] = srsly.pickle_loads(state.pop("functions"))
        super().__setstate__(state)
