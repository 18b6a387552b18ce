"""Cuts from a few labelled words, and whether suggested words teach more than random ones."""

from collections.abc import Iterable
from itertools import islice
from pathlib import Path
from statistics import mean
from typing import Any
from zlib import crc32

from common import load_task, markdown_table, run_script, timed, write_result

from spacy_morphmdl.corpus.languages import blank_pipeline
from spacy_morphmdl.errors import MorphError
from spacy_morphmdl.evaluation.measures import boundaries
from spacy_morphmdl.teaching.morphs import teach_morphs
from spacy_morphmdl.teaching.suggestions import most_telling

# Labels come from the first POOL gold words, in the order of their checksums; the rest are scored.
POOL = 500
SIZES = (0, 5, 25, 100, POOL)
SUGGESTED = (25, 100)


def measure(folder: Path) -> tuple[list[float], float]:
    """The F1 after each set of labels, and the most CPU seconds that teaching took."""
    task = load_task(folder)
    component: Any = blank_pipeline(task.lang).add_pipe("morph_mdl")
    morphology, gold = component.fit_counts(task.counts).morphology, task.gold.analyses
    words = sorted(gold, key=lambda word: (crc32(word.encode()), word))
    pool, test = words[:POOL], {word: gold[word] for word in words[POOL:]}
    if not test:
        raise MorphError(f"{folder} has too few gold words. Give it more than {POOL}.")

    def f1(labelled: Iterable[str]) -> tuple[float, float]:
        taught, seconds = timed(teach_morphs, morphology, {w: tuple(gold[w][0]) for w in labelled})
        return 100 * boundaries(test, {w: taught.analyze(w).morphs for w in test}).f1, seconds

    suggested = list(islice(most_telling(morphology, (), pool), max(SUGGESTED)))
    results = [f1(pool[:size]) for size in SIZES] + [f1(suggested[:size]) for size in SUGGESTED]
    return [score for score, _ in results], max(seconds for _, seconds in results)


def main(tasks: Path) -> None:
    """Teach and score each TASKS/boundaries/LANG."""
    folders = [path.parent for path in sorted(tasks.glob("boundaries/*/gold.tsv"))]
    if not folders:
        raise MorphError(f"{tasks} has no morphs. Give a folder with boundaries/LANG/gold.tsv.")
    scores, seconds = zip(*map(measure, folders))
    names = [*(f"{size} at random" if size else "None" for size in SIZES)]
    names += [f"{size} suggested" for size in SUGGESTED]
    rows = [[name, *row, mean(row)] for name, row in zip(names, zip(*scores))]
    rows.append([f"CPU seconds to teach {POOL}", *seconds, mean(seconds)])
    header = ["Labels", *(folder.name for folder in folders), "Mean"]
    write_result("taught-morphs", markdown_table(header, rows))


if __name__ == "__main__":
    run_script(main)
