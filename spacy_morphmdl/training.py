"""From counts to a finished Morphology: the learner, then what labels and running text add."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import replace
from itertools import chain

from .corpus.counts import Counts
from .errors import MorphError
from .fitted import FittedWeights
from .learners import Learner, Sources
from .learners.paradigm import ParadigmLearner
from .learners.paradigm.answers.keeping import with_kept_paradigms
from .lexicon.analysis import Morphs
from .lexicon.answers import Answers
from .morphology.linkers import find_linkers
from .morphology.model import Morphology
from .morphology.overrides import (
    override_fault,
    warn_of_broken_answers,
    warn_of_idle_overrides,
    without_outdated_overrides,
)
from .progress import logger
from .syntax.coherence import measure_coherence
from .syntax.collapse import collapse_signatures, require_running_text
from .syntax.estimate import estimate_coherence
from .syntax.vectors import place_tokens
from .teaching.morphs import teach_morphs
from .words.accents import keyboards_for
from .words.forms import fold

# About the distinct words on one page of a book. Few stems recur with a second affix in less.
FEW_WORDS = 200
_BRING_MORE = "Give more text: 5,000 words are a start, and 100,000 are much better."


def learn(
    counts: Counts,
    learner: Learner,
    *,
    overrides: Mapping[str, str] | None = None,
    collapse: bool = False,
    labels: Mapping[str, Morphs] | None = None,
    weights: FittedWeights | None = None,
    more_words: Mapping[str, int] | None = None,
    answers: Answers | None = None,
    kept: Morphology | None = None,
) -> Morphology:
    """`weights` take the place of the shipped ones in the default learner.

    `more_words` are counts of folded words, which the learner gets on top of the corpus's. They
    tell nothing of capitals or neighbours, so what is learned from those does not see them.

    The words of `kept` keep their stems. Its overrides, labels and answers hold too, unless new
    ones replace them.
    """
    words: Mapping[str, int] = counts.words
    if not words:
        raise MorphError(f"The corpus has no words to learn from. {_BRING_MORE}")
    if more_words:
        words = dict(sorted((Counter(words) + Counter(more_words)).items()))
    if collapse:
        require_running_text(counts)
    overrides = new_overrides = fold_overrides(overrides or {}, counts.lang)
    answers = new_answers = answers or Answers()
    labels = labels or {}
    check_takes_answers(learner, bool(answers.pairs), kept is not None)
    if kept:
        overrides, answers = {**kept.overrides, **overrides}, kept.answers | answers
        labels = {**(kept.taught.labels if kept.taught else {}), **labels}
    words = _with_unseen_words(words, answers, kept)

    logger.info(f"Learning from {len(words):,} distinct words")
    sources = Sources(words, counts, answers, kept)
    # A subclass is the user's own learner, whose `__call__` takes word counts.
    if type(learner) is ParadigmLearner:
        morphology = learner.learn(sources, weights)
    else:
        morphology = learner(words)
    if not isinstance(morphology, Morphology) or not morphology.segmentations:
        raise MorphError(
            f"A learner must return a Morphology of its words, not {morphology!r:.60}."
        )
    _check_size(len(words), morphology)
    morphology = replace(
        morphology,
        counts=morphology.counts or words,
        lang=counts.lang,
        overrides={**morphology.overrides, **overrides},
        spellings=sources.spellings,
        keyboards=keyboards_for(words, counts.lang) if _guesses_accents(learner) else (),
        linkers=find_linkers(morphology.segmentations),
        strict_parts=True,
    )
    if kept:
        old = kept.overrides.keys() - new_overrides.keys()
        morphology = without_outdated_overrides(morphology, old, new_answers.since(kept.answers))
    morphology = teach_morphs(morphology, labels)
    warn_of_idle_overrides(
        morphology, [x for x in new_overrides if not kept or x not in kept.overrides]
    )
    warn_of_broken_answers(morphology)
    if collapse:
        morphology = collapse_signatures(morphology, counts)
    if kept:
        morphology = with_kept_paradigms(morphology, kept)
    places = place_tokens(morphology, counts)
    return replace(
        measure_coherence(morphology, counts),
        coherence=estimate_coherence(morphology, places),
        vectors=places.word_vectors() if places else None,
    )


def check_takes_answers(learner: Learner | None, has_pairs: bool, keeps: bool) -> None:
    if type(learner) is not ParadigmLearner and (has_pairs or keeps):
        task = "keep a model's stems" if keeps else "take answers about pairs"
        raise MorphError(
            f"Only the default learner can {task}. Use that learner, or correct single words "
            "with overrides."
        )


def _with_unseen_words(
    words: Mapping[str, int], answers: Answers, kept: Morphology | None
) -> Mapping[str, int]:
    """Add the answered words as the rarest, and raise each kept word to its earlier count."""
    if not (answers.pairs or kept):
        return words
    counts = dict.fromkeys(chain(*answers.pairs), min(words.values())) | dict(words)
    if kept:
        counts |= {x: max(kept.count(x), words.get(x, 1)) for x in kept.segmentations}
    return dict(sorted(counts.items()))


def fold_overrides(overrides: Mapping[str, str], lang: str) -> dict[str, str]:
    """Check the user's stems, and fold them like the words that they will meet."""
    if not isinstance(overrides, Mapping):
        raise MorphError(
            f"overrides cannot be a {type(overrides).__name__}. Map each word to its stem, or to "
            'itself to leave it whole: {"went": "go", "news": "news"}.'
        )
    folded: dict[str, str] = {}
    for pair in overrides.items():
        refusal = f"Cannot give {pair[0]!r} the stem {pair[1]!r}"
        if not all(isinstance(text, str) for text in pair):
            raise MorphError(f"{refusal}. Both must be strings.")
        word, stem = (fold(text, lang) for text in pair)
        if fault := override_fault(word, stem):
            raise MorphError(f"{refusal}: {fault}. Both must be single words.")
        if folded.setdefault(word, stem) != stem:
            raise MorphError(
                f"{word!r} is given two stems, {folded[word]!r} and {stem!r}. Keep one."
            )
    return folded


def _guesses_accents(learner: Learner) -> bool:
    """Whether an unseen word may be taken for a known one that was typed without its accents.

    Not if variants are to stay apart. Nor under a user's table of letters, where the guess would
    part two spellings of one word: Serbian kuca would be kuća, and куца would not.
    """
    has_table = isinstance(learner, ParadigmLearner) and learner.letters
    return getattr(learner, "variants", True) and not has_table


def _check_size(words: int, morphology: Morphology) -> None:
    found_any = any(
        parts.affix or len(parts.morphs) > 1 or (parts.stem != word and not morphology.word_model)
        for word, parts in morphology.segmentations.items()
    )
    if words < FEW_WORDS and not found_any:
        raise MorphError(
            f"The corpus is too small to learn from: no affix shows in its {words} distinct "
            f"word{'s' * (words > 1)}. {_BRING_MORE}"
        )
    if words < FEW_WORDS:
        logger.warning(f"Warning: {words} distinct words are few to learn from. {_BRING_MORE}")
    elif not found_any:
        logger.warning("Warning: no affix was found, so every word is its own stem.")
