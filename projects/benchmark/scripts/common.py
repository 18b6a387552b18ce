"""What the benchmark's scripts share: tasks, measuring, and Markdown tables.

The readers are imported inside functions, so that they add nothing to a measured process.
"""

import os
import re
import resource
import sys
import time
from collections.abc import Callable, Iterable, Mapping, Sequence
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass, field, replace
from multiprocessing import get_context
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar
from zlib import crc32

from spacy_morphmdl.errors import MorphError
from spacy_morphmdl.evaluation.measures import Score, b_cubed, best_match, boundaries

if TYPE_CHECKING:
    from spacy_morphmdl.corpus.counts import Counts
    from spacy_morphmdl.evaluation.gold import Gold

PROJECT = Path(__file__).resolve().parents[1]
RESULTS = PROJECT / "results"
KINDS = ("stems", "paradigms", "world", "boundaries")
# A shared machine's speed drifts, so a ratio of times is taken from the quickest of several runs.
ROUNDS = 3
DEMO = "demo/en"
COMMON_WORDS = 2000
# A process of the fit needs about 2 GB.
MAX_WORKERS = 4

T = TypeVar("T")
# Each word's stem and morphs.
Answers = Mapping[str, tuple[str, Sequence[str]]]


@dataclass(frozen=True)
class Task:
    """Word counts to learn from, and the gold standard to score against.

    corpus: all that was counted of the source, such as its capitals.
    """

    name: str
    lang: str
    source: Path | None
    counts: Mapping[str, int]
    gold: "Gold"
    corpus: "Counts | None" = field(default=None, compare=False)

    def score(self, answers: Answers) -> Score:
        """The measure of this kind of task."""
        if self.gold.format == "boundaries":
            return boundaries(self.gold.analyses, {w: morphs for w, (_, morphs) in answers.items()})
        measure = b_cubed if self.gold.format == "stems" else best_match
        return measure(self.gold.groups, {word: stem for word, (stem, _) in answers.items()})

    def commonest(self) -> "Task":
        """The task with only the gold words that its training data has most often."""
        groups = sorted(self.gold.groups, key=lambda row: crc32(row[0].encode()))
        groups.sort(key=lambda row: -self.counts.get(row[0], 0))
        return replace(self, gold=replace(self.gold, groups=groups[:COMMON_WORDS]))


def load_task(folder: Path) -> Task:
    """Read TASKS/KIND/LANG, which holds gold.tsv and one file named train.*."""
    from spacy_morphmdl.evaluation.gold import parse_gold
    from spacy_morphmdl.files.opening import read_lines

    kind, lang = folder.parent.name, folder.name
    sources = sorted(folder.glob("train.*"))
    if len(sources) != 1:
        raise MorphError(f"{folder} needs exactly one file named train.*: text or a word list.")
    path = folder / "gold.tsv"
    gold = parse_gold(read_lines(path), str(path), lang, "stems" if kind == "world" else kind)
    corpus = count_corpus(sources[0], lang)
    return Task(f"{kind}/{lang}", lang, sources[0], corpus.words, gold, corpus)


def load_tasks(folder: Path, kinds: Sequence[str] = KINDS) -> list[Task]:
    found = [path.parent for kind in kinds for path in sorted(folder.glob(f"{kind}/*/gold.tsv"))]
    if not found:
        raise MorphError(
            f"{folder} holds no task. Give a folder with KIND/LANG/gold.tsv and KIND/LANG/train.*, "
            f"where KIND is one of: {', '.join(kinds)}."
        )
    return [load_task(task) for task in found]


def demo_task(tasks: Sequence[Task]) -> list[Task]:
    """The demo's corpus under the gold of stems/en or boundaries/en, if that is among the tasks."""
    from spacy_morphmdl.corpus.demo import brown_path

    demos = []
    for task in tasks:
        if task.name in ("stems/en", "boundaries/en"):
            brown = count_corpus(brown_path(), "en")
            demos.append(replace(task, name=DEMO, source=None, counts=brown.words, corpus=brown))
    return demos


def count_words(path: Path, lang: str) -> dict[str, int]:
    return count_corpus(path, lang).words


def count_corpus(path: Path, lang: str) -> "Counts":
    """The counts that `morphmdl train` learns from."""
    from spacy_morphmdl.corpus.counting import count_files
    from spacy_morphmdl.corpus.languages import blank_pipeline

    return count_files([path], blank_pipeline(lang))


def timed(function: Callable[..., T], *args: Any) -> tuple[T, float]:
    """A call's value, and its CPU seconds."""
    start = time.process_time()
    value = function(*args)
    return value, time.process_time() - start


def quickest(jobs: Sequence[Callable[[], T]], seconds: Callable[[T], float]) -> list[T]:
    """Each job's quickest result. The jobs take turns, so that a slow spell touches them all."""
    rounds = [[job() for job in jobs] for _ in range(ROUNDS)]
    return [min(results, key=seconds) for results in zip(*rounds)]


def peak_megabytes() -> float:
    """The most memory that this process has held."""
    if sys.platform == "linux":
        # Linux's ru_maxrss starts from the parent's memory.
        peak = re.findall(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())
        return int(peak[0]) / 2**10
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 2**20


def in_own_process(function: Callable[..., T], *args: Any) -> T:
    """Call a module-level function in a new Python, so that its peak memory is its own."""
    with ProcessPoolExecutor(1, mp_context=get_context("spawn")) as pool:
        return pool.submit(function, *args).result()


def in_parallel(function: Callable[[Any], T], items: Sequence[Any]) -> list[T]:
    """`map` in forked processes, which share the data that `function` refers to."""
    cores = len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1
    workers = min(cores, MAX_WORKERS)
    with ProcessPoolExecutor(workers, get_context("fork"), _start_worker, (function,)) as pool:
        return list(pool.map(_work, items))


def _start_worker(function: Callable[[Any], Any]) -> None:
    from threadpoolctl import threadpool_limits

    global _job
    _job = function
    threadpool_limits(1)


def _work(item: Any) -> Any:
    return _job(item)


def markdown_table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    """Floats get one decimal, integers their commas, and None a dash."""

    def cell(value: object) -> str:
        if isinstance(value, int | float):
            return f"{value:,}" if isinstance(value, int) else f"{value:,.1f}"
        return "–" if value is None else str(value).replace("|", "\\|")

    lines = [header, ["---", *["--:"] * (len(header) - 1)], *rows]
    return "".join(f"| {' | '.join(map(cell, line))} |\n" for line in lines)


def write_result(name: str, markdown: str) -> None:
    """Print Markdown, and keep it as results/NAME.md."""
    RESULTS.mkdir(exist_ok=True)
    (RESULTS / f"{name}.md").write_text(markdown, "utf-8")
    print(f"results/{name}.md\n\n{markdown}")


def run_script(main: Callable[..., None]) -> None:
    """Give `main` a command line, and show a user's mistake as a message."""
    import typer

    app = typer.Typer(add_completion=False, pretty_exceptions_enable=False, rich_markup_mode=None)
    app.command()(main)
    try:
        app()
    except MorphError as error:
        sys.exit(f"Error: {error}")
