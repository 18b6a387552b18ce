"""The tables of the rivals' scores."""

import re
from collections.abc import Mapping, Sequence
from statistics import mean
from typing import NamedTuple

from compare import table
from tasks import NEWS, TREEBANKS

PLAIN, LETTERS, FLORET, CRF, OURS = "plain", "letters", "floret", "crf", "morphembed"
LABELS = {
    PLAIN: "Plain",
    LETTERS: "Letters",
    FLORET: "floret with letters",
    CRF: "CRF",
    OURS: "`MorphEmbed.v2`",
}
# The accuracy of tags in the languages of NEWS, from table 2 of Dione et al. (2023).
PUBLISHED = {
    "Published CRF": (89.1, 88.0, 89.8, 95.3, 84.6, 85.6, 85.9, 89.3, 91.0, 84.2),
    "mBERT": (89.9, 86.0, 90.7, 96.9, 87.0, 90.4, 87.5, 92.0, 92.5, 86.8),
    "XLM-R base": (90.1, 88.5, 92.5, 96.7, 87.2, 90.5, 87.9, 92.9, 92.4, 88.0),
    "AfroXLMR large": (90.5, 88.7, 93.0, 98.4, 88.1, 91.2, 89.5, 93.2, 92.9, 90.1),
}


class Run(NamedTuple):
    lang: str
    kind: str
    system: str
    seed: int


def rival_tables(scores: Mapping[Run, float]) -> dict[str, str]:
    """Each table by its name."""
    published = [[name, *cells(row), "–"] for name, row in PUBLISHED.items()]
    tables = {}
    for kind, more in {"tags": published, "entities": []}.items():
        rows = system_rows(scores, [(lang, kind) for lang in NEWS])
        tables[f"news-{kind}"] = table([kind.title(), *NEWS, "Mean", "Seeds"], rows + more)
    tasks = [(lang, kind) for kind in ("tags", "features", "parsing") for lang in TREEBANKS]
    # A mean of different measures would say nothing.
    rows = [[*row[:-2], row[-1]] for row in system_rows(scores, tasks)]
    tables["treebanks"] = table(["Treebanks", *(f"{k}, {x}" for x, k in tasks), "Seeds"], rows)
    return {name: unpadded(markdown) for name, markdown in tables.items()}


def system_rows(scores: Mapping[Run, float], tasks: Sequence[tuple[str, str]]) -> list[list[str]]:
    """For each system that has a score: its mean over seeds on each task, and over the tasks."""
    rows = []
    for system, label in LABELS.items():
        runs = [[x for run, x in scores.items() if run[:3] == (*task, system)] for task in tasks]
        if seeds := sorted({len(each) for each in runs if each}):
            means = [mean(each) if each else None for each in runs]
            rows.append([label, *cells(means), "–".join(map(str, sorted({seeds[0], seeds[-1]})))])
    return rows


def cells(scores: Sequence[float | None]) -> list[str]:
    """The scores and their mean, which is left out if any of them is."""
    overall = None if None in scores else mean(scores)
    return ["–" if score is None else f"{score:.1f}" for score in (*scores, overall)]


def unpadded(markdown: str) -> str:
    """A table without the padding that lines it up in a terminal."""
    return re.sub(" +", " ", re.sub("-{4,}", "---", markdown))
