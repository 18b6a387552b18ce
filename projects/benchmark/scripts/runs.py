"""One system run on one task, and the cache that keeps its result until an input changes."""

import hashlib
import json
import os
import sys
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from common import PROJECT, Answers, Task, in_own_process, peak_megabytes, timed
from folds import unfitted_on
from systems import DEFAULT_LEARNER, LEARNERS, load_trainer, version_of

import spacy_morphmdl
from spacy_morphmdl import fitted

if TYPE_CHECKING:
    from spacy_morphmdl.corpus.counts import Counts

CACHE = PROJECT / "cache"
PACKAGE = Path(spacy_morphmdl.__file__).parent


class Run(NamedTuple):
    """What a system answered, and what that cost.

    answers: empty where the system does not know the language.
    seconds: the CPU time of learning from the counts.
    version, sources: a peer's version; the digest of each of our files that a learner used.
    """

    answers: Answers
    seconds: float
    megabytes: float
    version: str | None
    sources: Mapping[str, str]

    def is_current(self, system: str) -> bool:
        return self.version == version_of(system) and all(
            _source_digest(path) == digest for path, digest in self.sources.items()
        )


def run_system(
    system: str,
    counts: Mapping[str, int],
    lang: str,
    words: Sequence[str] = (),
    corpus: "Counts | None" = None,
) -> Run:
    """Train a system in a process of its own, and have it analyse `words`. Nothing is cached."""
    # Linguistica's result depends on the order of its sets.
    os.environ["PYTHONHASHSEED"] = "0"
    return in_own_process(_run, system, counts, lang, words, corpus)


def cached_run(system: str, task: Task) -> Run:
    """Run a system on a task, unless the last run's data, source and version still stand."""
    run = last_run(system, task)
    if run is None or not run.is_current(system):
        print(f"Running {system} on {task.name}", file=sys.stderr, flush=True)
        corpus = task.corpus if system == DEFAULT_LEARNER else None
        run = run_system(system, task.counts, task.lang, task.gold.words, corpus)
        path = _cache_path(system, task)
        path.parent.mkdir(parents=True, exist_ok=True)
        draft = path.with_suffix(".part")
        draft.write_text(json.dumps(run._asdict()), "utf-8")
        draft.replace(path)
    return run


def last_run(system: str, task: Task) -> Run | None:
    """The last run on this very data, even if the system has changed since."""
    path = _cache_path(system, task)
    return Run(**json.loads(path.read_text("utf-8"))) if path.exists() else None


def _run(
    system: str, counts: Mapping[str, int], lang: str, words: Sequence[str], corpus: "Counts | None"
) -> Run:
    scored = bool(words) and system == DEFAULT_LEARNER
    trainer = load_trainer(system, unfitted_on(lang) if scored else None, corpus)
    analyse, seconds = timed(trainer, counts, lang)
    answers = {word: analyse(word) for word in words} if analyse else {}
    sources = _imported_sources() if system in LEARNERS else {}
    if scored:
        sources[fitted.PATH.name] = _source_digest(fitted.PATH.name)
    return Run(answers, seconds, peak_megabytes(), version_of(system), sources)


def _imported_sources() -> dict[str, str]:
    """The package's files that this process imported, but for the measures."""
    files = [Path(getattr(module, "__file__", None) or "") for module in list(sys.modules.values())]
    paths = [file.relative_to(PACKAGE).as_posix() for file in files if file.is_relative_to(PACKAGE)]
    return {path: _source_digest(path) for path in paths if not path.startswith("evaluation/")}


def _source_digest(path: str) -> str:
    return _digest((PACKAGE / path).read_bytes()) if (PACKAGE / path).exists() else ""


def _cache_path(system: str, task: Task) -> Path:
    spellings = sorted(task.corpus.spellings.items()) if task.corpus else []
    data = json.dumps([sorted(task.counts.items()), sorted(task.gold.words), spellings])
    return CACHE / task.name / f"{system}-{_digest(data.encode())}.json"


def _digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()[:16]
