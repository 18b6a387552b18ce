"""Trains MorphEmbed.v2 and its rivals, and prints the tables of docs/benchmarks/taggers.md.

Each score is recorded in scores.tsv as soon as it is known, and is never measured twice. So a run
can be stopped and resumed. Delete a line to have it measured again.
"""

import csv
import sys
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import baselines
import typer
from crf import score_crf
from experiments import PROJECT, RESULTS, save_morphology
from floret_vectors import floret_vectors
from network import score_network, train_network
from tables import CRF, FLORET, LETTERS, OURS, PLAIN, Run, rival_tables
from tasks import KINDS, NEWS, TREEBANKS, Task

from spacy_morphmdl.corpus.counting import count_files
from spacy_morphmdl.corpus.languages import blank_pipeline
from spacy_morphmdl.pipeline.embed import ATTRS, ROWS

SCORES = PROJECT / "scores.tsv"
SYSTEMS = (PLAIN, LETTERS, FLORET, CRF, OURS)


def embedding(system: str, morphology: Path | None = None) -> dict[str, Any]:
    """A system's block of the config, less its width."""
    if system == OURS:
        return {"@architectures": "spacy_morphmdl.MorphEmbed.v2", "morphology": str(morphology)}
    spacys = {"attrs": ATTRS, "rows": ROWS, "include_static_vectors": system == FLORET}
    if system == PLAIN:
        return {"@architectures": "spacy.MultiHashEmbed.v2", **spacys}
    letters = {"features": ["prefixes", "suffixes"], "lang": "xx"}
    return {"@architectures": baselines.ARCHITECTURE, **spacys, **letters}


@cache
def morphology_of(lang: str, raw_text: tuple[Path, ...], work: Path, shipped: bool) -> Path:
    counts = count_files(raw_text, blank_pipeline("xx"))
    return save_morphology(counts, work / lang, None if shipped else NEWS.get(lang, lang))


def measure(task: Task, system: str, seed: int, work: Path, shipped_weights: bool) -> float:
    train, test = task.sentences("train", seed), task.sentences("test", seed)
    if system == CRF:
        return score_crf(task.kind, train, test)
    morphology = vectors = None
    if system == OURS:
        morphology = morphology_of(task.lang, task.raw_text, work, shipped_weights)
    elif system == FLORET:
        vectors = floret_vectors(task.raw_text, RESULTS / "floret" / f"{task.lang}.npy")
    nlp = train_network(task.kind, embedding(system, morphology), train, seed, vectors)
    return score_network(nlp, task.kind, test)


def planned_runs(seeds: int) -> list[Run]:
    """Every task gets one seed before any gets two."""
    tasks = [(lang, kind) for lang in NEWS for kind in ("tags", "entities")]
    tasks += [(lang, kind) for lang in TREEBANKS for kind in ("tags", "features", "parsing")]
    return [
        Run(lang, kind, system, seed)
        for seed in range(seeds)
        for lang, kind in tasks
        for system in SYSTEMS
        # Nothing in the CRF is random, and it only labels tokens.
        if system != CRF or (lang in NEWS and seed == 0)
    ]


def read_scores() -> dict[Run, float]:
    with SCORES.open(encoding="utf-8") as lines:
        return {
            Run(row["lang"], row["kind"], row["system"], int(row["seed"])): float(row["score"])
            for row in csv.DictReader(lines, delimiter="\t")
        }


def main(
    data: Path,
    seeds: int = 3,
    langs: str = ",".join([*NEWS, *TREEBANKS]),
    kinds: str = ",".join(KINDS),
    systems: str = ",".join(SYSTEMS),
    shipped_weights: bool = False,
) -> None:
    """Measure what scores.tsv lacks, and write the tables to results/.

    With SEEDS 0, nothing is trained. With SHIPPED_WEIGHTS, a language's morphology is learned with
    the weights that ship, even if they were fitted on it.
    """
    scores = read_scores()
    wanted = [names.split(",") for names in (langs, kinds, systems)]
    with TemporaryDirectory() as work:
        for run in planned_runs(seeds):
            if run in scores or not all(name in names for name, names in zip(run, wanted)):
                continue
            task = Task(data, run.lang, run.kind)
            scores[run] = round(measure(task, run.system, run.seed, Path(work), shipped_weights), 2)
            with SCORES.open("a", encoding="utf-8") as file:
                for stream in (file, sys.stderr):
                    print(*run, scores[run], sep="\t", file=stream)
    RESULTS.mkdir(exist_ok=True)
    for name, markdown in rival_tables(scores).items():
        (RESULTS / f"{name}.md").write_text(markdown, "utf-8")
        print(markdown)


if __name__ == "__main__":
    typer.run(main)
