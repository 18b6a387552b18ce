"""Fitting a lemmatizer to its labels, from the weights that were fitted across languages.

A labelled word's features are computed without its own label, as in cross-validation. Otherwise
every training example would show its answer, and the weights would trust the labels too far.
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from typing import cast

import numpy as np

from ..fitted import FittedWeights, fitted_weights, needs_refit
from ..legacy.lemmatizer1.lemmatizer import Format1Lemmatizer
from ..lexicon.labels import LemmaLabel, without_compound_marks
from ..lexicon.weights import Features, Weights, features_of
from ..morphology.model import Morphology
from ..network import scores_of
from ..progress import reported
from ..words.forms import clean, fold
from ..words.marks import without_accents
from .dense_features import FEATURE_NAMES
from .features import RELATIVES_LEMMA, Candidates, FeatureExtractor
from .fitting import choice_loss, fit, sample
from .label_statistics import LabelStatistics
from .lemmatizer import LemmaModel, Lemmatizer
from .orthography import Orthography, has_capital
from .suggestions import commonest
from .taught import TaughtLemmatizer
from .truecasing import CHANGED, LEFT_WHOLE, UNLIKELY

# One training example: the features of each option, and which options are right.
Choice = tuple[list[Features], list[bool]]

# The names of the weights that ship.
NETWORK, CASE_PRIOR = "lemma network", "lemma case"
# Of the Gaussian priors on the weights that rank candidates, and on those that choose the case.
VARIANCE, CASE_VARIANCE = 0.12, 0.5
# The prior weight, in nats, of a labelled relative's lemma. Whoever labels walked as walk expects
# walks to follow. The bonus fades as labels are added, and is halved at this many.
FAMILY_BONUS, BONUS_HALVED_AT = 4.0, 10
# In nats. Cutting a name down to another word does more harm than leaving a word inflected, and is
# likelier where the raw text has no capitals to tell names by.
NAME_BONUS, UNCASED_NAME_BONUS = 1.8, 2.8
# For the same reason, what any capitalized lemma loses if it is not the word itself.
CHANGED_NAME_PENALTY = 0.4
# What it loses in addition if it is very unlikely. The treebanks have too few such cases to fit.
UNLIKELY_NAME_PENALTY = 3.0
FOLDS = 6
# How many candidates `common_answers` may score for each word of the corpus. It keeps teaching
# quicker than learning the morphology.
CANDIDATES_SCORED_AHEAD = 0.25


def lemmatizer_of(morphology: Morphology, model: LemmaModel) -> Lemmatizer:
    if not model.labels:
        return Lemmatizer(morphology, model)
    if not model.network:
        return cast(Lemmatizer, Format1Lemmatizer(morphology, model))
    return TaughtLemmatizer(morphology, model)


def teach_lemmas(
    morphology: Morphology,
    labels: Iterable[LemmaLabel],
    compound_marks: bool = False,
    *,
    weights: FittedWeights | None = None,
) -> Lemmatizer:
    """Fit the ranking of candidates, and then the choice of case, to the labels.

    `compound_marks` keeps the # of a lemma such as ilta#päivä. `weights` replace the shipped ones.
    """
    if not compound_marks:
        labels = (LemmaLabel(x.word, without_compound_marks(x.word, x.lemma)) for x in labels)
    if not (counted := Counter(labels)):
        return Lemmatizer(morphology, LemmaModel())
    weights = fitted_weights() if weights is None else weights
    _check_weights(weights)
    if morphology.unlabelled:
        # The stems know the labels, and so would look more reliable than they are on other words.
        words = {**morphology.segmentations, **morphology.unlabelled}
        unlabelled = replace(morphology, segmentations=words, unlabelled={})
        model = teach_lemmas(unlabelled, counted.elements(), True, weights=weights).model
        return TaughtLemmatizer(morphology, model)
    lemmatizer = TaughtLemmatizer(morphology, LemmaModel(counted, network=weights[NETWORK]))
    held_out = held_out_candidates(lemmatizer)
    fit_ranking(lemmatizer, held_out)
    choices = case_choices(lemmatizer, held_out)
    case_weights = fit_choices(choices, weights[CASE_PRIOR], CASE_VARIANCE)
    case_weights[CHANGED] = case_weights.get(CHANGED, 0.0) - CHANGED_NAME_PENALTY
    case_weights[UNLIKELY] = case_weights.get(UNLIKELY, 0.0) - UNLIKELY_NAME_PENALTY
    if not lemmatizer.orthography.capitalizes_nouns:
        bonus = NAME_BONUS if lemmatizer.orthography.is_cased else UNCASED_NAME_BONUS
        case_weights[LEFT_WHOLE] = case_weights.get(LEFT_WHOLE, 0.0) + bonus
    lemmatizer.model = replace(lemmatizer.model, case_weights=case_weights)
    return lemmatizer


def _check_weights(weights: FittedWeights) -> None:
    """Refuse weights that were fitted to other features than those of `dense_features.py`."""
    fitted = list(weights[NETWORK]["evidence"]) if NETWORK in weights else []
    lacking = [name for name in (NETWORK, CASE_PRIOR) if name not in weights]
    lacking += [name for name in FEATURE_NAMES if name not in fitted]
    if lacking or fitted != FEATURE_NAMES:
        cause = f"lack {lacking[0]!r}" if lacking else "have other features, or another order"
        raise needs_refit(f"The fitted weights for lemmas {cause}")


def common_answers(lemmatizer: Lemmatizer) -> dict[str, str]:
    """The lemmas of the commonest words, so that annotating need not work them out."""
    answers: dict[str, str] = {}
    if isinstance(lemmatizer, TaughtLemmatizer):
        budget = CANDIDATES_SCORED_AHEAD * len(lemmatizer.vocabulary)
        for word in reported(commonest(lemmatizer.morphology), "common words lemmatized"):
            if word not in lemmatizer.labels and len(ranking := lemmatizer.ranking(word)) > 1:
                answers[word] = next(iter(ranking))
                if (budget := budget - len(ranking)) < 0:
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


def held_out_candidates(lemmatizer: TaughtLemmatizer) -> dict[str, Candidates | None]:
    """The candidates of labelled words, each found without the labels of its own fold."""
    words = sample(lemmatizer.labels)
    held_out: dict[str, Candidates | None] = {}
    for number in reported(range(min(FOLDS, len(words))), "parts of the labels studied"):
        hidden = dict.fromkeys(words[number::FOLDS])
        others = [x for word, x in lemmatizer.labelled_words.items() if word not in hidden]
        extractor = FeatureExtractor(LabelStatistics(others, lemmatizer.vocabulary))
        held_out |= {word: extractor.candidates(word) for word in hidden}
    return held_out


def _are_right(candidates: Candidates, lemma: str) -> list[bool]:
    """Whether each candidate is the labelled lemma, or else that lemma without its accents.

    Arabic labels may have vowel marks that the text, and so every candidate, lacks.
    """
    right = lemma if lemma in candidates.lemmas else without_accents(lemma)
    return [candidate == right for candidate in candidates.lemmas]


def fit_ranking(lemmatizer: TaughtLemmatizer, held_out: Mapping[str, Candidates | None]) -> None:
    """Fit a linear model of the dense and sparse features, which adds to the network's score."""
    marked = ((x, _are_right(x, lemmatizer.labels[word])) for word, x in held_out.items() if x)
    useful = [(candidates, right) for candidates, right in marked if any(right)]
    # There is a row, and a network score, for each candidate of each useful word.
    rows = (
        dict(zip(FEATURE_NAMES, dense)) | features_of(sparse)
        for candidates, _ in useful
        for dense, sparse in zip(candidates.dense.tolist(), candidates.sparse)
    )
    network_scores = np.array(
        [x for candidates, _ in useful for x in scores_of(candidates.dense, lemmatizer.layers)]
    )
    loss = choice_loss([right for _, right in useful])
    bonus = FAMILY_BONUS * BONUS_HALVED_AT / (BONUS_HALVED_AT + len(lemmatizer.labels))
    prior = {RELATIVES_LEMMA: round(bonus, 3)}
    lemmatizer.set_weights(fit(rows, lambda x: loss(network_scores + x), prior, VARIANCE))


def case_choices(
    lemmatizer: TaughtLemmatizer, held_out: Mapping[str, Candidates | None]
) -> Iterator[Choice]:
    """The ways to write the lemma of each labelled token that has a capital."""
    labels, lang = sorted(lemmatizer.model.labels), lemmatizer.lang
    spellings = Counter(fold(token, lang) for token in {label.word for label in labels})
    for label in labels:
        token, lemma = label.word, label.lemma
        if (word := fold(token, lang)) in held_out and has_capital(token):
            # With the label of Walked held out, one of walked would still give the lemma's letters.
            is_labelled = spellings[word] > 1
            known = {lemmatizer.labels[word]: 0.0}
            ranking = known if is_labelled else lemmatizer.rank(word, held_out[word])
            casings = lemmatizer.truecaser.casings(token, ranking, is_labelled)
            right = [clean(casing.written) == clean(lemma) for casing in casings]
            if not any(right):
                # The letters are wrong, but the label still shows the case.
                changed = [casing for casing in casings if fold(casing.written, lang) != word]
                right = [
                    x in changed and has_capital(x.written) == has_capital(lemma) for x in casings
                ]
            yield [casing.features for casing in casings], right


def fit_choices(choices: Iterable[Choice], prior: Weights, variance: float) -> dict[str, float]:
    """A log-linear model of the choices that have both a right and a wrong option."""
    useful = [(rows, right) for rows, right in choices if any(right) and not all(right)]
    loss = choice_loss([right for _, right in useful])
    return fit((row for rows, _ in useful for row in rows), loss, prior, variance)
