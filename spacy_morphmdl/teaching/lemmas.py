"""Fitting a lemmatizer to its labels, from the weights that were fitted across languages.

Each labelled word is asked about as if its label were missing, so that the weights learn how far
to trust the other labels.
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from ..fitted import fitted_weights
from ..lexicon.labels import LemmaLabel, without_compound_marks
from ..lexicon.weights import Features, Weights, features_of
from ..morphology.model import Morphology
from ..network import scores_of
from ..progress import reported
from ..words.forms import clean, fold
from .evidence import RELATIVES_LEMMA, Evidence, Options, number_names
from .fitting import choice_loss, fit, sample
from .format1.lemmatizer import Format1Lemmatizer
from .lemmatizer import Lemmatizer, Lessons
from .names import LEFT_WHOLE
from .orthography import Orthography, has_capital
from .precedents import Precedents
from .rewrites import bare
from .suggestions import commonest
from .taught import TaughtLemmatizer

# The options' features, and which options are right.
Question = tuple[list[Features], list[bool]]

# The names of the weights that ship.
NETWORK, CASE_PRIOR = "lemma network", "lemma case"
VARIANCE, CASE_VARIANCE = 0.12, 0.5
# Whoever gives a few labels expects their words' families to follow. It halves at FEW labels.
FAMILY_BONUS, FEW = 4.0, 10
# In nats. Cutting a name down to another word does more harm than leaving a word inflected, and is
# likelier where the raw text has no capitals to tell names by.
NAME_BONUS, UNCASED_NAME_BONUS = 1.8, 2.8
# The labels are left out in this many parts.
PARTS = 6
# For each word of the corpus. It keeps teaching quicker than learning the morphology.
CANDIDATES_SCORED_AHEAD = 0.25


def lemmatizer_of(morphology: Morphology, lessons: Lessons) -> Lemmatizer:
    if not lessons.labels:
        return Lemmatizer(morphology, lessons)
    return (TaughtLemmatizer if lessons.network else Format1Lemmatizer)(morphology, lessons)


def teach_lemmas(
    morphology: Morphology,
    labels: Iterable[LemmaLabel],
    compound_marks: bool = False,
    *,
    weights: Mapping[str, Any] | None = None,
) -> Lemmatizer:
    """`weights` stands in for the shipped `fitted_weights()`, as the benchmark needs."""
    if not compound_marks:
        labels = (LemmaLabel(x.word, without_compound_marks(x.word, x.lemma)) for x in labels)
    if not (counted := Counter(labels)):
        return Lemmatizer(morphology, Lessons())
    weights = fitted_weights() if weights is None else weights
    lemmatizer = TaughtLemmatizer(morphology, Lessons(counted, network=weights[NETWORK]))
    asked = left_out(lemmatizer)
    fit_ranking(lemmatizer, asked)
    questions = case_questions(lemmatizer, asked)
    case_weights = fit_choices(questions, weights[CASE_PRIOR], CASE_VARIANCE)
    if not lemmatizer.orthography.capitalizes_nouns:
        bonus = NAME_BONUS if lemmatizer.orthography.is_cased else UNCASED_NAME_BONUS
        case_weights[LEFT_WHOLE] = case_weights.get(LEFT_WHOLE, 0.0) + bonus
    lemmatizer.lessons = replace(lemmatizer.lessons, case_weights=case_weights)
    return lemmatizer


def common_answers(lemmatizer: Lemmatizer) -> dict[str, str]:
    """The lemmas of the commonest words, so that annotating need not work them out."""
    answers: dict[str, str] = {}
    if isinstance(lemmatizer, TaughtLemmatizer):
        left = CANDIDATES_SCORED_AHEAD * len(lemmatizer.vocabulary)
        for word in reported(commonest(lemmatizer.morphology), "common words lemmatized"):
            if word not in lemmatizer.labels and len(ranking := lemmatizer.ranking(word)) > 1:
                answers[word] = next(iter(ranking))
                if (left := left - len(ranking)) < 0:
                    break
    return answers


def suggested_labels(lemmatizer: Lemmatizer) -> Iterator[tuple[str, str]]:
    """The unlabelled words, commonest first, as the raw text writes them, with their lemmas."""
    writer = Orthography(lemmatizer.morphology, {})
    for word in commonest(lemmatizer.morphology):
        if word not in lemmatizer.labels:
            written = writer.usage(word).usual or writer.in_lower_case(word, "")
            lemma = lemmatizer(written)
            # An untaught lemmatizer has only lower case, which would teach Paris → paris.
            is_name = has_capital(written) and not lemmatizer.labels
            yield (
                written,
                writer.with_capital(fold(lemma, lemmatizer.lang), written) if is_name else lemma,
            )


def left_out(lemmatizer: TaughtLemmatizer) -> dict[str, Options | None]:
    """The options of labelled words, each found without its own part of the labels."""
    words = sample(lemmatizer.labels)
    asked: dict[str, Options | None] = {}
    for part in reported(range(min(PARTS, len(words))), "parts of the labels studied"):
        hidden = dict.fromkeys(words[part::PARTS])
        shown = [x for word, x in lemmatizer.precedents.items() if word not in hidden]
        evidence = Evidence(Precedents(shown, lemmatizer.vocabulary))
        asked |= {word: evidence.options(word) for word in hidden}
    return asked


def right_options(options: Options, lemma: str) -> list[bool]:
    """Where lemmas have vowel points and the text has none, the bare word is the best to be had."""
    if lemma in options.lemmas:
        return [x == lemma for x in options.lemmas]
    return [x == bare(lemma) for x in options.lemmas]


def fit_ranking(lemmatizer: TaughtLemmatizer, asked: Mapping[str, Options | None]) -> None:
    """Correct the network by a weight for each of its numbers, and for each feature of a fact."""
    numbers = number_names(len(lemmatizer.layers[0][0]))
    marked = ((x, right_options(x, lemmatizer.labels[word])) for word, x in asked.items() if x)
    useful = [(options, right) for options, right in marked if any(right)]
    rows = (
        dict(zip(numbers, row)) | features_of(facts)
        for options, _ in useful
        for row, facts in zip(options.numbers.tolist(), options.facts)
    )
    shipped = np.array(
        [x for each, _ in useful for x in scores_of(each.numbers, lemmatizer.layers)]
    )
    loss = choice_loss([right for _, right in useful])
    prior = {RELATIVES_LEMMA: round(FAMILY_BONUS * FEW / (FEW + len(lemmatizer.labels)), 3)}
    lemmatizer.weigh(fit(rows, lambda scores: loss(shipped + scores), prior, VARIANCE))


def case_questions(
    lemmatizer: TaughtLemmatizer, asked: Mapping[str, Options | None]
) -> Iterator[Question]:
    """How to write the lemma of each labelled token that has a capital."""
    labels, lang = sorted(lemmatizer.lessons.labels), lemmatizer.lang
    spellings = Counter(fold(token, lang) for token in {label.word for label in labels})
    for token, lemma, _ in labels:
        if (word := fold(token, lang)) in asked and has_capital(token):
            is_labelled = spellings[word] > 1
            known = {lemmatizer.labels[word]: 0.0}
            ranking = known if is_labelled else lemmatizer.rank(word, asked[word])
            ways = lemmatizer.names.ways(token, ranking, is_labelled)
            right = [clean(way.written) == clean(lemma) for way in ways]
            if not any(right):
                # The letters are wrong, but the label still shows the case.
                changed = [way for way in ways if fold(way.written, lang) != word]
                right = [
                    x in changed and has_capital(x.written) == has_capital(lemma) for x in ways
                ]
            yield [way.features for way in ways], right


def fit_choices(questions: Iterable[Question], prior: Weights, variance: float) -> dict[str, float]:
    useful = [(rows, right) for rows, right in questions if any(right) and not all(right)]
    loss = choice_loss([right for _, right in useful])
    return fit((row for rows, _ in useful for row in rows), loss, prior, variance)
