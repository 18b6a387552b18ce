"""What each part of the default learner is worth to its stems: it runs with one change."""

import sys
from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext
from dataclasses import replace
from pathlib import Path
from statistics import fmean
from typing import Any
from unittest.mock import patch

import numpy as np
from common import Task, in_parallel, load_tasks, markdown_table, run_script, write_result
from folds import unfitted_on

from spacy_morphmdl.arrays import firsts, group_ids
from spacy_morphmdl.learners import Sources
from spacy_morphmdl.learners.paradigm import search, sides
from spacy_morphmdl.learners.paradigm.pairs import changes
from spacy_morphmdl.learners.paradigm.settings import Settings
from spacy_morphmdl.learners.paradigm.stages import Stages
from spacy_morphmdl.reading.word_code import Reading


class Drafted(Stages):
    """Each family keeps the stem that it chose alone."""

    @property
    def readings(self) -> dict[str, Reading]:
        return dict(zip(self.prepared.words.trie.words, self.draft.readings))


class SearchAlone(Drafted):
    """Each stem of the search is a family."""

    @property
    def families(self) -> np.ndarray:
        stem = group_ids(self.searches[0].stem)
        return firsts(stem)[stem]


def f1(
    task: Task,
    change: AbstractContextManager | None = None,
    stages: type[Stages] = Stages,
    **settings: Any,
) -> float:
    with change or nullcontext():
        learned = stages(
            Sources(task.counts, task.corpus), Settings(**settings), unfitted_on(task.lang)
        )
        readings = list(learned.readings.values())
    stems = {word: readings[index].stem for word, index in learned.prepared.word_ids().items()}
    return 100 * task.score({word: (stems.get(word, word), ()) for word in task.gold.words}).f1


TRIALS: dict[str, Callable[[Task], float]] = {
    "The default": f1,
    "The search alone, with no judge": lambda t: f1(t, stages=SearchAlone),
    "No moves in the search": lambda t: f1(t, patch.object(search, "SWEEPS", 0)),
    "Only the richer side": lambda t: f1(t, patch.object(sides, "MIN_SHARE", 0.5)),
    "No changes inside a stem": lambda t: f1(t, patch.object(changes, "CHANGES", 0)),
    "No pairs that differ at both ends": lambda t: f1(t, patch.object(changes, "START_CHANGES", 0)),
    "No placing of the affixes together": lambda t: f1(t, stages=Drafted),
    "A word list without counts": lambda t: f1(
        replace(t, counts=dict.fromkeys(t.counts, 1), corpus=None)
    ),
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
        scores[name] = np.array(in_parallel(trial, chosen))
    rows = []
    for name, row in scores.items():
        gains = row - scores["The default"]
        extremes = (f"{gains[i]:+.1f} ({chosen[i].name})" for i in (gains.argmin(), gains.argmax()))
        rows.append([name, fmean(row), *(text * bool(gains.any()) for text in extremes)])
    header = ["Change", f"Mean of {len(chosen)} tasks", "Worst change", "Best change"]
    write_result("ablation", markdown_table(header, rows))


if __name__ == "__main__":
    run_script(main)
