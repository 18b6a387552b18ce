"""The accuracy of lemmas."""

from collections.abc import Iterable, Sequence

from ..lexicon.labels import without_compound_marks
from ..progress import reported
from ..teaching.lemmatizer import Lemmatizer
from ..words.forms import fold, is_word, tidy
from .gold import Lemmatized
from .scores import Scores


def score_lemmatizer(lemmatizer: Lemmatizer, sentences: Sequence[Lemmatized]) -> Scores:
    """The gold's marks of compounds count only if the lemmatizer was taught to keep them."""
    labels = lemmatizer.model.labels
    keeps_marks = any(without_compound_marks(x.word, x.lemma) != x.lemma for x in labels)
    lemmas = [
        lemma
        for sentence in reported(sentences, "sentences lemmatized")
        for lemma in lemmatizer.of_tokens([word for word, _ in sentence])
    ]
    gold = [token for sentence in sentences for token in sentence]
    return score_lemmas(gold, lemmas, lemmatizer.lang, keeps_marks)


def score_lemmas(
    gold: Lemmatized, lemmas: Iterable[str], lang: str, keeps_marks: bool = False
) -> Scores:
    """lemma_acc is spaCy's: over every token that has a lemma, and with case. lemma_word_acc is
    over those that are words, and ignores case.
    """
    exact, folded = [], []
    for (word, right), lemma in zip(gold, lemmas, strict=True):
        if right in ("", "_"):
            continue
        if not keeps_marks:
            right, lemma = (without_compound_marks(word, x) for x in (right, lemma))
        exact.append(tidy(lemma) == tidy(right))
        if is_word(fold(word, lang)):
            folded.append(fold(lemma, lang) == fold(right, lang))
    shares = (sum(marks) / len(marks) if marks else None for marks in (exact, folded))
    return dict(zip(("lemma_acc", "lemma_word_acc"), shares))
