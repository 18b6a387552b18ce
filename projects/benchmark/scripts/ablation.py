"""What each part of the default learner is worth to its stems: it runs whole, with one change."""

import sys
from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext
from dataclasses import replace
from pathlib import Path
from statistics import fmean
from typing import Any
from unittest.mock import patch

import numpy as np
from common import Task, load_tasks, markdown_table, run_script, write_result
from folds import unfitted_on

from spacy_morphmdl.arrays import firsts, group_ids
from spacy_morphmdl.learners import paradigm
from spacy_morphmdl.learners.paradigm import changes, sides, stems
from spacy_morphmdl.learners.paradigm.judge import Verdicts


def f1(task: Task, change: AbstractContextManager | None = None, **settings: Any) -> float:
    with unfitted_on(task.lang), change or nullcontext():
        morphology = paradigm.ParadigmLearner(**settings)(task.counts)
    return (
        100 * task.score({word: (morphology.segment(word).stem, ()) for word in task.gold.words}).f1
    )


def trust_the_search(searches: list[stems.StemSearch], *_: Any) -> Verdicts:
    """Each word surely belongs with the first word of its stem."""
    stem = group_ids(searches[0].stem)
    first = firsts(stem)[stem]
    word = np.flatnonzero(first != np.arange(len(stem)))
    return Verdicts(first[word], word, np.full(len(word), 99.0), np.zeros(len(word), bool))


def join_every_pair(counts: np.ndarray, verdicts: Verdicts) -> np.ndarray:
    """The clustering would split a large family, since most of its words are not paired."""
    family = np.arange(len(counts))
    family[verdicts.other] = verdicts.one
    return family


TRIALS: dict[str, Callable[[Task], float]] = {
    "The default": f1,
    "The search alone, with no judge": lambda t: f1(
        t, patch.multiple(paradigm, judge=trust_the_search, gather=join_every_pair)
    ),
    "No moves in the search": lambda t: f1(t, patch.object(stems, "SWEEPS", 0)),
    "Only the richer side": lambda t: f1(t, patch.object(sides, "MIN_SHARE", 0.5)),
    "No changes inside a stem": lambda t: f1(t, patch.object(changes, "CHANGES", 0)),
    "A word list without counts": lambda t: f1(replace(t, counts=dict.fromkeys(t.counts, 1))),
    "`joining=-0.5`": lambda t: f1(t, joining=-0.5),
    "`joining=0.5`": lambda t: f1(t, joining=0.5),
    "`seed=1`": lambda t: f1(t, seed=1),
}


def main(tasks: Path) -> None:
    """Mean F1 on the stem tasks of TASKS, with one thing changed at a time."""
    chosen = [task for task in load_tasks(tasks) if task.gold.groups]
    scores = {}
    for name, trial in TRIALS.items():
        print(f"Trying: {name}", file=sys.stderr, flush=True)
        scores[name] = np.array([trial(task) for task in chosen])
    rows = []
    for name, row in scores.items():
        gains = row - scores["The default"]
        extremes = (f"{gains[i]:+.1f} ({chosen[i].name})" for i in (gains.argmin(), gains.argmax()))
        rows.append([name, fmean(row), *(text * bool(gains.any()) for text in extremes)])
    header = ["Change", f"Mean of {len(chosen)} tasks", "Worst change", "Best change"]
    write_result("ablation", markdown_table(header, rows))


if __name__ == "__main__":
    run_script(main)
