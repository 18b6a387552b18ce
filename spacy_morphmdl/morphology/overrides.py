"""What an override may name, and the warnings about one that changes nothing or too much."""

import re
from collections.abc import Collection
from dataclasses import replace

from ..lexicon.answers import Answers, Pair, answer_name
from ..progress import logger
from ..words.forms import is_word
from .model import Morphology

# How many overrides get a warning of their own, and how many relatives it names.
_MAX_WARNINGS, _MAX_RELATIVES = 5, 3
_DIGIT = re.compile(r"\d")


def is_word_with_digits(folded: str) -> bool:
    """A word, or a token that has digits in place of some of its letters, such as 1970s."""
    return any(map(str.isalpha, folded)) and is_word(_DIGIT.sub("a", folded))


def override_fault(word: str, stem: str) -> str | None:
    """Why a folded word cannot be given a folded stem, or None if it can."""
    if not is_word_with_digits(word):
        wrong = word
    elif not is_word(_DIGIT.sub("a", stem)):
        wrong = stem
    elif is_word(word) and not is_word(stem):
        # Most likely it is a count, from a frequency list.
        return f"the stem {stem!r} has digits, and its word has none"
    else:
        return None
    return (
        f"{wrong[:60]!r} is not a word, which has letters, and may have digits, or apostrophes "
        "and hyphens inside"
    )


def warn_of_idle_overrides(morphology: Morphology, words: Collection[str]) -> None:
    """Warn of those of these overridden words that would be analysed the same anyway."""
    # One may only undo another, as news's -> new does news -> news. So those that seem idle are
    # tried again, with the others in force.
    idle = _unchanged_without(morphology, _unchanged_without(morphology, words))
    idle.sort(key=lambda word: (-morphology.count(word), word))
    for word in idle[:_MAX_WARNINGS]:
        logger.warning(f"Warning: the override of {word!r} {_why_idle(morphology, word)}")
    if rest := idle[_MAX_WARNINGS:]:
        logger.warning(
            f"Warning: the same goes for {len(rest):,} more, such as the override of {rest[0]!r}."
        )


def warn_of_broken_answers(morphology: Morphology) -> None:
    """An override is the last word on a stem, so it can undo an answer."""
    for pair in _broken(morphology, morphology.answers):
        logger.warning(
            f"Warning: an override undoes the answer {_written(pair, morphology.answers)}. "
            "Remove the override of either word, or give it another stem."
        )


def without_outdated_overrides(
    morphology: Morphology, old: Collection[str], new: Answers
) -> Morphology:
    """Drop the overrides of the words `old` where they would undo one of the `new` answers."""
    outdated = {word: pair for pair in _broken(morphology, new) for word in pair if word in old}
    for word, pair in outdated.items():
        logger.warning(
            f"Warning: the answer {_written(pair, new)} replaces the kept override of {word!r}."
        )
    overrides = {word: stem for word, stem in morphology.overrides.items() if word not in outdated}
    return replace(morphology, overrides=overrides) if outdated else morphology


def _broken(morphology: Morphology, answers: Answers) -> list[Pair]:
    return [
        pair
        for pair, is_same in (answers.pairs.items() if morphology.overrides else ())
        if (len({morphology.segment(word).stem for word in pair}) == 1) != is_same
    ]


def _written(pair: Pair, answers: Answers) -> str:
    return repr(" ".join([*pair, answer_name(answers.pairs[pair])]))


def _unchanged_without(morphology: Morphology, words: Collection[str]) -> list[str]:
    """The words whose stem, affixes and morphs stay the same when all their overrides go."""
    if not (removed := set(words)):
        return []
    others = {word: stem for word, stem in morphology.overrides.items() if word not in removed}
    without = replace(morphology, overrides=others)
    return [word for word in words if without.analyze(word)[:4] == morphology.analyze(word)[:4]]


def _why_idle(morphology: Morphology, word: str) -> str:
    stem = morphology.segment(word).stem
    cause = f"changes nothing, since its stem is {stem!r} already."
    relatives = sorted(morphology.families[stem], key=morphology.count, reverse=True)
    relatives = [x for x in relatives if x != word and x not in morphology.overrides]
    if word != stem or not relatives:
        return f"{cause} Remove it, or list the other forms that are to get that stem."
    named = ", ".join(relatives[:_MAX_RELATIVES])
    more = f" and {len(relatives) - _MAX_RELATIVES:,} more" * (len(relatives) > _MAX_RELATIVES)
    return (
        f"{cause} To part it from {named}{more}, train with --pairs and an answer such as "
        f"'{word} {relatives[0]} apart', or override each such word with another stem."
    )
