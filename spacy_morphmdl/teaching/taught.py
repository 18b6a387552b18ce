"""A token's lemma: its label, or the best of its candidates, written as the language writes it."""

from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property, lru_cache
from operator import itemgetter

import numpy as np

from ..lexicon.labels import LemmaLabel
from ..lexicon.weights import CACHED_FACTS, Weights, score, scorer
from ..morphology.model import Morphology
from ..network import layers_of, scores_of
from ..words.forms import clean, fold, is_word
from .dense_features import FEATURE_NAMES
from .features import Candidates, FeatureExtractor
from .label_statistics import LabelledWord, LabelStatistics, labelled_words
from .lemmatizer import LemmaModel, Lemmatizer, Source, majority_vote
from .orthography import Orthography, has_capital, lemma_key
from .truecasing import Ranking, Truecaser
from .vocabulary import Vocabulary


def folded_lemmas(labels: Mapping[LemmaLabel, int], lang: str) -> dict[str, str]:
    """Each labelled word's commonest lemma, both folded, from how often each label was given."""
    votes = ((fold(x.word, lang), lemma_key(x, lang), n) for x, n in sorted(labels.items()))
    return majority_vote(vote for vote in votes if is_word(vote[0]))


class TaughtLemmatizer(Lemmatizer):
    def __init__(self, morphology: Morphology, model: LemmaModel) -> None:
        super().__init__(morphology, model)
        labels = sorted(model.labels.items())
        self._as_written = majority_vote((x.word, x.lemma, n) for x, n in labels)
        self.labels = folded_lemmas(model.labels, self.lang)
        self.orthography = Orthography(morphology, model.labels)
        self.layers = layers_of(model.network or {})
        self.set_weights(model.weights)

    def set_weights(self, weights: Weights) -> None:
        """Replace the linear model. The statistics of the labels and the corpus stay cached."""
        self.model, self._sparse_score = replace(self.model, weights=weights), scorer(weights)
        self._dense_weights = np.array([weights.get(name, 0.0) for name in FEATURE_NAMES])
        # Many words are met both with a capital and without.
        self.ranking = lru_cache(CACHED_FACTS // 8)(
            lambda x: self.rank(x, self.extractor.candidates(x))
        )

    @cached_property
    def vocabulary(self) -> Vocabulary:
        return Vocabulary(self.morphology)

    @cached_property
    def labelled_words(self) -> dict[str, LabelledWord]:
        return labelled_words(self.labels, self.vocabulary)

    @cached_property
    def extractor(self) -> FeatureExtractor:
        return FeatureExtractor(LabelStatistics([*self.labelled_words.values()], self.vocabulary))

    @cached_property
    def truecaser(self) -> Truecaser:
        return Truecaser(self.vocabulary, self.orthography)

    def decide(self, text: str) -> tuple[str, Source]:
        token, word = clean(text), fold(text, self.lang)
        if label := self._as_written.get(token):
            return label, "labelled"
        if not is_word(word):
            label = self._as_written.get(word)
            return (label, "labelled") if label else (text, "non-word")
        if has_capital(token) and (usual := self.truecaser.ordinary_spelling(token)) != token:
            lemma, source = self.decide(usual)
        else:
            lemma = self._written(token, word)
            source = "labelled" if self.labels.get(word) == fold(lemma, self.lang) else "taught"
        return self.orthography.with_apostrophes(lemma, text), source

    def rank(self, word: str, candidates: Candidates | None) -> Ranking:
        """A softmax over the network's scores plus the linear model's."""
        if candidates is None:
            return {word: 0.0}
        dense = candidates.dense.astype(float)
        scores = scores_of(dense, self.layers) + dense @ self._dense_weights
        scores += [*map(self._sparse_score, candidates.sparse)]
        log_chances = (scores - np.logaddexp.reduce(scores)).tolist()
        return dict(sorted(zip(candidates.lemmas, log_chances), key=itemgetter(1), reverse=True))

    def _written(self, token: str, word: str) -> str:
        """The lemma of a token whose folded form is `word`, in the right case."""
        label = self.labels.get(word)
        if not has_capital(token):
            lemma = label or self.model.answers.get(word) or next(iter(self.ranking(word)))
            return self.orthography.in_lower_case(lemma, token)
        ranking = {label: 0.0} if label else self.ranking(word)
        casings = self.truecaser.casings(token, ranking, label is not None)
        return max(casings, key=lambda x: score(x.features, self.model.case_weights)).written
