"""Each paper's learner as its paper has it, beside our default for that learner."""

from importlib import metadata
from pathlib import Path
from typing import Any

from common import Task, load_task, markdown_table, run_script, write_result

from spacy_morphmdl.learners import Learner

PAPERS_SETTINGS = {
    "goldsmith": {"departures": False, "counting": "tokens", "pointers": "list"},
    "recursive": {"departures": False, "counting": "tokens"},
    "sequential": {"counting": "tokens"},
    "directed": {"min_stem_length": 1, "hill_climbing": False},
    "sed": {"departures": False, "min_robustness": 1},
}
TASKS = ("stems/en", "paradigms/es", "boundaries/tr")


def learner_of(name: str, **settings: Any) -> Any:
    entry_points = metadata.entry_points(group="spacy_misc")
    return entry_points[f"spacy_morphmdl.{name}.v1"].load()(**settings)


def as_in_the_paper(name: str) -> Any:
    return learner_of(name, **PAPERS_SETTINGS[name])


def f1(learner: Learner, task: Task) -> str:
    analyses = map(learner(task.counts).analyze, task.gold.words)
    answers = {word: (each.stem, each.morphs) for word, each in zip(task.gold.words, analyses)}
    return f"{100 * task.score(answers).f1:.1f}"


def main(tasks: Path) -> None:
    """Score three tasks of TASKS, one of each kind."""
    loaded = [load_task(tasks / name) for name in TASKS]
    rows = []
    for name, settings in PAPERS_SETTINGS.items():
        flags = ", ".join(f"`{key}={str(value).lower()}`" for key, value in settings.items())
        cells = [
            f"{f1(as_in_the_paper(name), task)} / {f1(learner_of(name), task)}" for task in loaded
        ]
        rows.append([f"`{name}`", flags, *cells])
    write_result("departures", markdown_table(["Learner", "The paper's settings", *TASKS], rows))


if __name__ == "__main__":
    run_script(main)
