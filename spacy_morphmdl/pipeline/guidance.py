"""Reads what a user gives to guide training: answers, lemma labels and a model to keep."""

import os
from collections import Counter
from collections.abc import Iterable
from typing import Any, NamedTuple

from ..errors import MorphError
from ..formats.pairs import read_pairs
from ..lexicon.answers import Answers
from ..lexicon.labels import LemmaLabel
from ..morphology.model import Morphology
from ..search.packages import saved_morphology
from ..teaching.taught import folded_lemmas


class Guidance(NamedTuple):
    answers: Answers
    kept: Morphology | None = None


def read_guidance(
    lang: str,
    earlier: Answers,
    pairs: Any = None,
    lemmas: Iterable[LemmaLabel] | None = None,
    keep: Any = None,
    encoding: str | None = None,
) -> Guidance:
    """`pairs` and `lemmas` each replace their part of the `earlier` answers, if they are given.

    With `keep`, the earlier answers are that model's, and `training.learn` adds them.
    """
    kept = None if keep is None else _kept_model(keep, lang)
    answers = Answers() if kept else earlier
    if pairs is not None:
        found = read_pairs(pairs, lang, encoding, kept.answers.pairs if kept else None)
        answers = Answers(found, answers.lemmas)
    if lemmas is not None:
        answers = Answers(answers.pairs, folded_lemmas(Counter(lemmas), lang))
    return Guidance(answers, kept)


def _kept_model(keep: Any, lang: str) -> Morphology:
    kept = saved_morphology(keep) if isinstance(keep, str | os.PathLike) else keep
    if not isinstance(kept, Morphology) or not kept.segmentations:
        raise MorphError(
            f"keep cannot be {keep!r:.60}. Give the folder of a trained pipeline, or the "
            "`morphology` of its morph_mdl."
        )
    if kept.lang != lang:
        raise MorphError(
            f"The model to keep is for the language {kept.lang!r}, and the new one for {lang!r}. "
            f"They may fold words differently, so train the new one for {kept.lang!r} too."
        )
    return kept
