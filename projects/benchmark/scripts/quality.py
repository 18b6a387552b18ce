"""Run systems on a folder of tasks, and write the tables of quality, time and memory."""

import sys
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from itertools import islice
from pathlib import Path
from statistics import fmean

from common import Task, load_tasks, markdown_table, run_script, write_result
from runs import Run, cached_run, last_run
from systems import LEARNERS, LEARNING_SYSTEMS, SYSTEMS, choose_systems, title_of

DEFAULT_LEARNER = LEARNERS[0]
# The smallest corpus from which Goldsmith (2001) reports useful results.
SMALL_CORPUS = 5000

Results = Mapping[tuple[str, str], Run]
Row = list[str | int | float | None]


def main(tasks: Path, systems: str = "all") -> None:
    """Bring the results of SYSTEMS up to date on TASKS. The tables also show earlier results."""
    chosen = choose_systems(systems)
    full = load_tasks(tasks)
    stems = [task for task in full if task.gold.groups]
    morphs = [task for task in full if task.gold.analyses]
    held_out = [hold_out(task) for task in stems]
    small = [sample for task in stems if (sample := shorten(task))]

    results = {
        **collect(morphs, LEARNING_SYSTEMS, chosen),
        **collect([*stems, *small], SYSTEMS, chosen),
        **collect(held_out, [DEFAULT_LEARNER], chosen),
    }
    for system in sorted({name for (name, _), run in results.items() if not run.is_current(name)}):
        print(f"Note: {system} has changed since some of its results were kept.", file=sys.stderr)

    write_result("stems", f1_table(stems, results))
    write_result("boundaries", f1_table(morphs, results))
    write_result("balance", balance_table(stems, morphs, results))
    write_result("held-out", held_out_table(stems, held_out, results))
    write_result("small-seen", f1_table([seen_only(task) for task in small], results))
    write_result("small-all", f1_table(small, results))
    write_result("time", cost_table(full, results, lambda run: run.seconds))
    write_result("memory", cost_table(full, results, lambda run: round(run.megabytes)))


def hold_out(task: Task) -> Task:
    """The task with every second gold word taken out of its training words."""
    hidden = set(task.gold.words[1::2])
    counts = {word: count for word, count in task.counts.items() if word not in hidden}
    return replace(task, name=f"held-out/{task.name}", counts=counts)


def shorten(task: Task) -> Task | None:
    """The task with only the first words of its text; None if it has a word list."""
    from spacy_morphmdl.corpus.files import read_lines
    from spacy_morphmdl.words.forms import fold

    if not task.source or ".txt" not in task.source.suffixes:
        return None
    tokens = (fold(token, task.lang) for line in read_lines(task.source) for token in line.split())
    words = islice((token for token in tokens if token in task.counts), SMALL_CORPUS)
    return replace(task, name=f"small/{task.name}", counts=Counter(words))


def seen_only(task: Task) -> Task:
    """The task with only the gold words that are among its training words."""
    seen = [(word, group) for word, group in task.gold.groups if word in task.counts]
    return replace(task, gold=replace(task.gold, groups=seen))


def collect(tasks: Sequence[Task], systems: Sequence[str], chosen: Sequence[str]) -> Results:
    runs = {
        (system, task.name): (cached_run if system in chosen else last_run)(system, task)
        for task in tasks
        for system in systems
    }
    return {key: run for key, run in runs.items() if run and run.answers}


def systems_of(tasks: Sequence[Task], results: Results) -> list[str]:
    return [name for name in SYSTEMS if any((name, task.name) in results for task in tasks)]


def percent(system: str, task: Task, results: Results, part: str = "f1") -> float | None:
    run = results.get((system, task.name))
    return run and 100 * getattr(task.score(run.answers), part)


def mean(values: Sequence[float | None]) -> float | None:
    """None unless every value is there, since a mean of fewer tasks would not compare."""
    known = [value for value in values if value is not None]
    return fmean(known) if known and len(known) == len(values) else None


def best_in_bold(values: Sequence[float | None]) -> Row:
    best = max((round(value, 1) for value in values if value is not None), default=None)
    return [f"**{best}**" if v is not None and round(v, 1) == best else v for v in values]


def f1_table(tasks: Sequence[Task], results: Results) -> str:
    systems = systems_of(tasks, results)
    scores = [[percent(system, task, results) for system in systems] for task in tasks]
    rows = [
        [task.name.removeprefix("small/"), len(task.gold.words), *best_in_bold(row)]
        for task, row in zip(tasks, scores)
    ]
    if rows:
        rows.append(["Mean", "", *best_in_bold([mean(column) for column in zip(*scores)])])
    return markdown_table(["Task", "Gold words", *map(title_of, systems)], rows)


def balance_table(stems: Sequence[Task], morphs: Sequence[Task], results: Results) -> str:
    header = ["System", "Stem precision", "Stem recall", "Boundary precision", "Boundary recall"]
    columns = [(tasks, part) for tasks in (stems, morphs) for part in ("precision", "recall")]
    rows = [
        [
            title_of(system),
            *(mean([percent(system, t, results, part) for t in tasks]) for tasks, part in columns),
        ]
        for system in systems_of([*stems, *morphs], results)
    ]
    return markdown_table(header, rows)


def held_out_table(tasks: Sequence[Task], held_out: Sequence[Task], results: Results) -> str:
    names, scores = [], []
    for task, reduced in zip(tasks, held_out):
        before, after = (percent(DEFAULT_LEARNER, each, results) for each in (task, reduced))
        if before is not None and after is not None:
            names.append(task.name)
            scores.append([before, after, before - after])
    means = [fmean(column) for column in zip(*scores)]
    rows = [[name, *row] for name, row in zip([*names, "Mean"], [*scores, means]) if row]
    return markdown_table(["Task", "All gold words seen", "Half of them unseen", "Loss"], rows)


def cost_table(tasks: Sequence[Task], results: Results, cost: Callable[[Run], float]) -> str:
    systems = [name for name in systems_of(tasks, results) if name in LEARNING_SYSTEMS]
    rows: list[Row] = []
    for task in tasks:
        runs = [results.get((system, task.name)) for system in systems]
        rows.append([task.name, len(task.counts), *(run and cost(run) for run in runs)])
    return markdown_table(["Task", "Words", *map(title_of, systems)], rows)


if __name__ == "__main__":
    run_script(main)
