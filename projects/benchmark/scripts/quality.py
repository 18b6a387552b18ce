"""Run systems on a folder of tasks, and write the tables of quality."""

import csv
import sys
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import islice
from pathlib import Path
from statistics import fmean

from common import PROJECT, Task, load_tasks, markdown_table, run_script, write_result
from runs import Run, cached_run, last_run
from systems import DEFAULT_LEARNER, LEARNERS, LEARNING_SYSTEMS, SYSTEMS, choose_systems, title_of

# The smallest corpus from which Goldsmith (2001) reports useful results.
SMALL_CORPUS = 5000
# For each published task: the F1 of systems that are slow or are not run from here.
with (PROJECT / "recorded.tsv").open(encoding="utf-8") as file:
    RECORDED = {row.pop("task"): row for row in csv.DictReader(file, delimiter="\t")}

Results = Mapping[tuple[str, str], Run]
Row = list[str | int | float | None]


def main(tasks: Path, systems: str = "all") -> None:
    """Bring the results of SYSTEMS up to date on TASKS. The tables also show earlier results."""
    chosen = choose_systems(systems)
    full = load_tasks(tasks)
    world = [task for task in full if task.name.startswith("world/")]
    stems = [task for task in full if task.gold.groups and task not in world]
    morphs = [task for task in full if task.gold.analyses]
    common = [task.commonest() for task in world]
    held_out = [hold_out(task) for task in stems]
    small = [sample for task in stems if (sample := shorten(task))]

    results = {
        **collect(morphs, LEARNING_SYSTEMS, chosen),
        **collect([*stems, *world, *small], SYSTEMS, chosen),
        **collect(held_out, [DEFAULT_LEARNER], chosen),
    }
    for system in sorted({name for (name, _), run in results.items() if not run.is_current(name)}):
        print(f"Note: {system} has changed since some of its results were kept.", file=sys.stderr)

    write_result("stems", f1_table(stems, results))
    write_result("world", f1_table(world, results, common))
    write_result("boundaries", f1_table(morphs, results))
    write_result("held-out", held_out_table(stems, held_out, results))
    write_result("small", f1_table(small, results))
    groups = {"Stems of every word": world, "Stems of content words": stems, "Morphs": morphs}
    write_result("summary", summary_table(groups, results))


def hold_out(task: Task) -> Task:
    """The task with every second gold word taken out of its training words."""
    hidden = set(task.gold.words[1::2])
    counts = {word: count for word, count in task.counts.items() if word not in hidden}
    return replace(task, name=f"held-out/{task.name}", counts=counts)


def shorten(task: Task) -> Task | None:
    """The task with only the first words of its text; None if it has no long text."""
    from spacy_morphmdl.files.opening import read_lines
    from spacy_morphmdl.words.forms import fold

    if not task.source or ".txt" not in task.source.suffixes or task.gold.format != "paradigms":
        return None
    tokens = (fold(token, task.lang) for line in read_lines(task.source) for token in line.split())
    words = islice((token for token in tokens if token in task.counts), SMALL_CORPUS)
    return replace(task, name=f"small/{task.name}", counts=Counter(words), corpus=None)


def collect(tasks: Sequence[Task], systems: Sequence[str], chosen: Sequence[str]) -> Results:
    runs = {
        (system, task.name): (cached_run if system in chosen else last_run)(system, task)
        for task in tasks
        for system in systems
    }
    return {key: run for key, run in runs.items() if run and run.answers}


def systems_of(tasks: Sequence[Task], results: Results) -> list[str]:
    return [name for name in SYSTEMS if any((name, task.name) in results for task in tasks)]


def percent(system: str, task: Task, results: Results) -> float | None:
    run = results.get((system, task.name))
    return run and 100 * task.score(run.answers).f1


def recorded(title: str, task: Task) -> float | None:
    figure = RECORDED.get(task.name, {}).get(title, "-")
    return None if figure == "-" else float(figure)


def mean(values: Sequence[float | None]) -> float | None:
    """None unless every value is there, since a mean of fewer tasks would not compare."""
    known = [value for value in values if value is not None]
    return fmean(known) if known and len(known) == len(values) else None


def best_in_bold(values: Sequence[float | None]) -> Row:
    best = max((round(value, 1) for value in values if value is not None), default=None)
    return [f"**{best}**" if v is not None and round(v, 1) == best else v for v in values]


def scores(tasks: Sequence[Task], results: Results) -> dict[str, list[float | None]]:
    """By system: those that were run, then the recorded scores of the others."""
    columns = {
        title_of(system): [percent(system, task, results) for task in tasks]
        for system in systems_of(tasks, results)
    }
    for title in next(iter(RECORDED.values())):
        if any(figures := [recorded(title, task) for task in tasks]):
            columns.setdefault(title, figures)
    return columns


def f1_table(tasks: Sequence[Task], results: Results, common: Sequence[Task] = ()) -> str:
    """With `common`, a last column has the default learner's score on those tasks."""
    columns, names = scores(tasks, results), [task.name.removeprefix("small/") for task in tasks]
    lines = [*zip(*columns.values()), list(map(mean, columns.values()))] if tasks else []
    header, rows = (
        ["Task", *columns],
        [[n, *best_in_bold(x)] for n, x in zip([*names, "Mean"], lines)],
    )
    if last := [percent(DEFAULT_LEARNER, task, results) for task in common]:
        header.append(f"{title_of(DEFAULT_LEARNER)}, common words")
        rows = [[*row, value] for row, value in zip(rows, [*last, mean(last)])]
    return markdown_table(header, rows)


def summary_table(groups: Mapping[str, Sequence[Task]], results: Results) -> str:
    """The means of the default learner, of the best other tool on each task, and of three."""
    shown, ours = ("Morfessor", "First 5 letters", "Unchanged"), list(map(title_of, LEARNERS))
    rows = []
    for name, tasks in groups.items():
        columns = scores(tasks, results)
        peers = [column for title, column in columns.items() if title not in ours]
        best = [max(filter(None, row), default=None) for row in zip(*peers)]
        means = map(mean, [columns.get(ours[0], []), best, *(columns.get(t, []) for t in shown)])
        rows.append([f"{name}, {len(tasks)} tasks", *best_in_bold(list(means))])
    return markdown_table(["Mean F1", "spacy-morphmdl", "Best peer on each task", *shown], rows)


def held_out_table(tasks: Sequence[Task], held_out: Sequence[Task], results: Results) -> str:
    """What unseen words cost on average, and on the tasks that lose the least and the most."""
    figures = []
    for task, reduced in zip(tasks, held_out):
        before, after = (percent(DEFAULT_LEARNER, each, results) for each in (task, reduced))
        if before is not None and after is not None:
            figures.append((before - after, after, task.name))
    rows: list[Row] = []
    if figures:
        losses, afters, _ = zip(*figures)
        rows = [
            [f"{label} loss: {name}", after, loss]
            for label, (loss, after, name) in (("Least", min(figures)), ("Most", max(figures)))
        ]
        rows.append(["Mean", fmean(afters), fmean(losses)])
    return markdown_table(["Task", "Half of the words unseen", "Loss"], rows)


if __name__ == "__main__":
    run_script(main)
