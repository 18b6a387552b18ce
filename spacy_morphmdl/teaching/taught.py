"""A token's lemma: its label, or the best of its candidates, written as the language writes it."""

from dataclasses import replace
from functools import cached_property, lru_cache
from operator import itemgetter

import numpy as np

from ..lexicon.weights import CACHED_FACTS, Weights, score, scorer
from ..morphology.model import Morphology
from ..network import layers_of, scores_of
from ..words.forms import clean, fold, is_word
from .evidence import Evidence, Options, number_names
from .lemmatizer import Lemmatizer, Lessons, Source, commonest
from .names import Names, Ranking
from .orthography import Orthography, has_capital, lemma_key
from .precedents import Precedent, Precedents, precedents_of
from .vocabulary import Vocabulary


class TaughtLemmatizer(Lemmatizer):
    def __init__(self, morphology: Morphology, lessons: Lessons) -> None:
        super().__init__(morphology, lessons)
        labels, lang = sorted(lessons.labels.items()), self.lang
        self._as_written = commonest((x.word, x.lemma, n) for x, n in labels)
        folded = ((fold(x.word, lang), lemma_key(x, lang), n) for x, n in labels)
        self.labels = commonest(vote for vote in folded if is_word(vote[0]))
        self.orthography = Orthography(morphology, lessons.labels)
        self.layers = layers_of(lessons.network or {})
        self.weigh(lessons.weights)

    def weigh(self, weights: Weights) -> None:
        """Rank by these, and keep what was gathered about the labels and the corpus."""
        self.lessons, self._score = replace(self.lessons, weights=weights), scorer(weights)
        names = number_names(len(self.layers[0][0]))
        self._of_numbers = np.array([weights.get(name, 0.0) for name in names])
        # Many words are met both with a capital and without.
        self.ranking = lru_cache(CACHED_FACTS // 8)(
            lambda x: self.rank(x, self.evidence.options(x))
        )

    @cached_property
    def vocabulary(self) -> Vocabulary:
        return Vocabulary(self.morphology)

    @cached_property
    def precedents(self) -> dict[str, Precedent]:
        return precedents_of(self.labels, self.vocabulary)

    @cached_property
    def evidence(self) -> Evidence:
        return Evidence(Precedents([*self.precedents.values()], self.vocabulary))

    @cached_property
    def names(self) -> Names:
        return Names(self.vocabulary, self.orthography)

    def decide(self, text: str, opens: bool = False) -> tuple[str, Source]:
        token, word = clean(text), fold(text, self.lang)
        if label := self._as_written.get(token):
            return label, "labelled"
        if not is_word(word):
            label = self._as_written.get(word)
            return (label, "labelled") if label else (text, "non-word")
        if has_capital(token) and (usual := self.names.ordinary_spelling(token)) != token:
            lemma, source = self.decide(usual)
        else:
            lemma = self._written(token, word)
            source = "labelled" if self.labels.get(word) == fold(lemma, self.lang) else "taught"
        return self.orthography.with_apostrophes(lemma, text), source

    def rank(self, word: str, options: Options | None) -> Ranking:
        if options is None:
            return {word: 0.0}
        numbers = options.numbers.astype(float)
        scores = scores_of(numbers, self.layers) + numbers @ self._of_numbers
        scores += [*map(self._score, options.facts)]
        log_chances = (scores - np.logaddexp.reduce(scores)).tolist()
        return dict(sorted(zip(options.lemmas, log_chances), key=itemgetter(1), reverse=True))

    def _written(self, token: str, word: str) -> str:
        label = self.labels.get(word)
        if not has_capital(token):
            lemma = label or self.lessons.answers.get(word) or next(iter(self.ranking(word)))
            return self.orthography.in_lower_case(lemma, token)
        ranking = {label: 0.0} if label else self.ranking(word)
        ways = self.names.ways(token, ranking, label is not None)
        return max(ways, key=lambda way: score(way.features, self.lessons.case_weights)).written
