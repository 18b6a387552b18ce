"""Fitting a lemmatizer's weights to its labels."""

from collections import Counter
from collections.abc import Iterable, Iterator

from ..lexicon.labels import LemmaLabel
from ..lexicon.weights import Features, Weights, features_of
from ..morphology.model import Morphology
from ..words.forms import fold
from .fitting import choice_loss, fit, sample
from .lemmatizer import Lemmatizer, Lessons
from .rewrites import bare

# The options' features, which options are right, and how much the question counts.
Question = tuple[list[Features], list[bool], float]

# With too few labels to say otherwise, do as with none, but follow what the labels do show.
PRIOR = {"head": 1.5, "relative's lemma": 2.0, "labels": 2.0, "log chance": 0.5}
CASE_PRIOR = {"lower": 0.5, "capital labelled capital": 2.0, "lower labelled lower": 1.0}
VARIANCE = 1.0
# Some five seconds' work, which covers the 50,000 words of a large English corpus.
CANDIDATES_SCORED_AHEAD = 160_000


def teach_lemmas(morphology: Morphology, labels: Iterable[LemmaLabel]) -> Lemmatizer:
    lemmatizer = Lemmatizer(morphology, Lessons(Counter(labels)))
    if lemmatizer.labels:
        lemmatizer.relearn(weights=_fit(_lemma_questions(lemmatizer), PRIOR))
        lemmatizer.relearn(case_weights=_fit(_case_questions(lemmatizer), CASE_PRIOR))
    return lemmatizer


def common_answers(lemmatizer: Lemmatizer) -> dict[str, str]:
    """The lemmas of the commonest words, so that annotating need not work them out."""
    morphology, answers, scored = lemmatizer.morphology, {}, 0
    for word in sorted(morphology.segmentations, key=morphology.count, reverse=True):
        if scored > CANDIDATES_SCORED_AHEAD or not lemmatizer.labels:
            break
        if word not in lemmatizer.labels:
            answers[word], candidates = lemmatizer.choose(word)
            scored += candidates
    return answers


def _fit(questions: Iterable[Question], prior: Weights) -> dict[str, float]:
    useful = [(rows, right, n) for rows, right, n in questions if any(right) and not all(right)]
    loss = choice_loss([right for _, right, _ in useful], [n for _, _, n in useful])
    return fit((row for rows, _, _ in useful for row in rows), loss, prior, VARIANCE)


def _lemma_questions(lemmatizer: Lemmatizer) -> Iterator[Question]:
    tokens: Counter[str] = Counter()
    for label, count in lemmatizer.lessons.labels.items():
        tokens[fold(label.word, lemmatizer.lang)] += count
    for word in sample(lemmatizer.labels):
        lemma, candidates = lemmatizer.labels[word], lemmatizer.candidates.of(word)
        # Where lemmas have vowel points and the text has none, the bare word is the best to be had.
        right = [c == lemma if lemma in candidates else bare(c) == bare(lemma) for c in candidates]
        # The words that will need a guess resemble those that were labelled only once.
        yield list(map(features_of, candidates.values())), right, tokens[word] ** -0.5


def _case_questions(lemmatizer: Lemmatizer) -> Iterator[Question]:
    lang = lemmatizer.lang
    asked = set(sample(lemmatizer.labels))
    for label in sorted(lemmatizer.lessons.labels):
        word = fold(label.word, lang)
        if word in asked and lemmatizer.minds_place(label.word):
            ways = lemmatizer.ways_to_write(lemmatizer.choose(word)[0], label, may_stay=True)
            right = [written == label.lemma for written, _ in ways]
            if not any(right):
                ways = lemmatizer.ways_to_write(lemmatizer.key(label.lemma), label, may_stay=False)
                right = [written == label.lemma for written, _ in ways]
            yield [features for _, features in ways], right, 1.0
