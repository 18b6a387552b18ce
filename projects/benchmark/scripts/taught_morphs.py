"""Cuts from a few labelled words, and whether suggested words teach more than random ones."""

from collections.abc import Iterable
from itertools import islice, pairwise
from pathlib import Path
from statistics import mean
from zlib import crc32

from common import load_task, markdown_table, run_script, timed, write_result
from lemma_tasks import learned

from spacy_morphmdl import Morphology
from spacy_morphmdl.corpus.counts import Counts
from spacy_morphmdl.errors import MorphError
from spacy_morphmdl.evaluation.measures import boundaries
from spacy_morphmdl.teaching.morphs import teach_morphs
from spacy_morphmdl.teaching.suggestions import most_informative

# Labels come from the first POOL gold words, in the order of their checksums; the rest are scored.
POOL = 500
SIZES = (0, 5, 25, 100, POOL)
SUGGESTED = (25, 100)
WARM_UP = 100
SPEEDS = (
    f"CPU seconds to teach {POOL}",
    "Thousand training words a second",
    "Thousand unseen words a second",
)


def shuffled(words: Iterable[str]) -> list[str]:
    return sorted(words, key=lambda word: (crc32(word.encode()), word))


def speeds_of(taught: Morphology) -> list[float]:
    """Thousands a second, of training words and of words made of one's start and another's end."""
    seen = shuffled(taught.segmentations)
    new = shuffled({a[:-2] + b[-3:] for a, b in pairwise(seen)}.difference(seen))
    # The first words build the model's tables.
    taught.analyze_all(new[:WARM_UP])
    return [len(x) / timed(taught.analyze_all, x)[1] / 1000 for x in (seen, new[WARM_UP:])]


def measure(folder: Path) -> tuple[list[float], list[float]]:
    """The F1 after each set of labels, and the SPEEDS with the whole pool."""
    task = load_task(folder)
    morphology, gold = learned(Counts.from_words(task.counts, task.lang)), task.gold.analyses
    words = shuffled(gold)
    pool, test = words[:POOL], {word: gold[word] for word in words[POOL:]}
    if not test:
        raise MorphError(f"{folder} has too few gold words. Give it more than {POOL}.")

    def teach(labelled: Iterable[str]) -> Morphology:
        return teach_morphs(morphology, {word: tuple(gold[word][0]) for word in labelled})

    def f1(taught: Morphology) -> float:
        morphs = {word: x.morphs for word, x in zip(test, taught.analyze_all([*test]))}
        return 100 * boundaries(test, morphs).f1

    fullest, seconds = timed(teach, pool)
    rates = speeds_of(fullest)
    suggested = list(islice(most_informative(morphology, (), pool), max(SUGGESTED)))
    models = [teach(pool[:size]) if size < POOL else fullest for size in SIZES]
    models += [teach(suggested[:size]) for size in SUGGESTED]
    return [*map(f1, models)], [seconds, *rates]


def main(tasks: Path) -> None:
    """Teach and score each TASKS/boundaries/LANG."""
    folders = [path.parent for path in sorted(tasks.glob("boundaries/*/gold.tsv"))]
    if not folders:
        raise MorphError(f"{tasks} has no morphs. Give a folder with boundaries/LANG/gold.tsv.")
    scores, speeds = zip(*map(measure, folders))
    names = [*(f"{size} at random" if size else "None" for size in SIZES)]
    names += [f"{size} suggested" for size in SUGGESTED]
    rows = [[name, *row, mean(row)] for name, row in zip(names, zip(*scores))]
    rows += [[name, *row, mean(row)] for name, row in zip(SPEEDS, zip(*speeds))]
    header = ["Labels", *(folder.name for folder in folders), "Mean"]
    write_result("taught-morphs", markdown_table(header, rows))


if __name__ == "__main__":
    run_script(main)
