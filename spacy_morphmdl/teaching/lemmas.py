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

# The options' features, and which options are right.
Question = tuple[list[Features], list[bool]]

# Where the weights start: evidence that pointed one way in each of six languages' dev sets.
PRIOR = {
    **dict.fromkeys(["labelled lemma", "relative's lemma", "as learned", "first part"], 1.2),
    **dict.fromkeys(["log chance", "front labels"], 1.2),
    **dict.fromkeys(["head", "occurs", "count", "forms", "commoner 0", "commoner 1"], 0.7),
    **dict.fromkeys(["head seen", "family seen", "is stem", "echoes", "echoed", "chance"], 0.4),
    **dict.fromkeys(["family new", "labelled form", "commoner -2", "commoner 2"], -0.6),
    **dict.fromkeys(["absent seen", "accents differ", "short stranger"], -1.2),
}
CASE_PRIOR = {"lower": 0.5, "capital labelled capital": 2.0, "lower labelled lower": 1.0}
VARIANCE, CASE_VARIANCE = 0.25, 1.0
# Some five seconds' work, which covers the 50,000 words of a large English corpus.
CANDIDATES_SCORED_AHEAD = 130_000


def teach_lemmas(morphology: Morphology, labels: Iterable[LemmaLabel]) -> Lemmatizer:
    lemmatizer = Lemmatizer(morphology, Lessons(Counter(labels)))
    if lemmatizer.labels:
        lemmatizer.relearn(weights=_fit(_lemma_questions(lemmatizer), PRIOR, VARIANCE))
        lemmatizer.relearn(
            case_weights=_fit(_case_questions(lemmatizer), CASE_PRIOR, CASE_VARIANCE)
        )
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


def _fit(questions: Iterable[Question], prior: Weights, variance: float) -> dict[str, float]:
    useful = [(rows, right) for rows, right in questions if any(right) and not all(right)]
    loss = choice_loss([right for _, right in useful])
    return fit((row for rows, _ in useful for row in rows), loss, prior, variance)


def _lemma_questions(lemmatizer: Lemmatizer) -> Iterator[Question]:
    for word in sample(lemmatizer.labels):
        lemma, candidates = lemmatizer.labels[word], lemmatizer.candidates.of(word)
        # Where lemmas have vowel points and the text has none, the bare word is the best to be had.
        right = [c == lemma if lemma in candidates else bare(c) == bare(lemma) for c in candidates]
        yield list(map(features_of, candidates.values())), right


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
            yield [features_of(facts) for _, facts in ways], right
