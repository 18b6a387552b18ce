"""Time learning against Morfessor, and annotation against the tokenizer. Nothing is cached."""

from collections.abc import Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import Any

from common import (
    count_words,
    in_own_process,
    markdown_table,
    quickest,
    run_script,
    timed,
    write_result,
)
from runs import run_system
from systems import LEARNING_SYSTEMS, choose_systems, title_of

TOKENIZER = "spaCy's tokenizer"
LOADING = "Loading the model"
PASSES = ("`morph_mdl`, just loaded", "`morph_mdl`, forms already met")


def main(corpus: str = "brown", lang: str = "en", systems: str = "all") -> None:
    """Time SYSTEMS on CORPUS: a text file, or "brown" for the Brown corpus."""
    from spacy_morphmdl.corpus.demo import brown_path

    chosen = choose_systems(systems, LEARNING_SYSTEMS)
    path = brown_path() if corpus == "brown" else Path(corpus)
    counts = count_words(path, lang)
    write_result("speed", learning_table(chosen, counts, lang))
    write_result("annotation", annotation_table(path, counts, lang))


def learning_table(systems: Sequence[str], counts: Mapping[str, int], lang: str) -> str:
    jobs = [partial(run_system, system, counts, lang) for system in systems]
    runs = dict(zip(systems, quickest(jobs, lambda run: run.seconds)))
    morfessor = runs.get("morfessor")
    rows = [
        [
            title_of(system),
            run.seconds,
            morfessor and morfessor.seconds / run.seconds,
            round(run.megabytes),
        ]
        for system, run in runs.items()
    ]
    header = [f"Learning {len(counts):,} words", "CPU seconds", "× Morfessor's speed", "Peak MB"]
    return markdown_table(header, rows)


def annotation_table(path: Path, counts: Mapping[str, int], lang: str) -> str:
    from spacy_morphmdl.corpus.languages import blank_pipeline

    component: Any = blank_pipeline(lang).add_pipe("morph_mdl")
    job = partial(in_own_process, annotate, path, component.fit_counts(counts).to_bytes(), lang)
    [(tokens, stages)] = quickest([job], lambda run: sum(run[1].values()))
    rows = [
        [stage, f"{seconds:.2f}", round(tokens / seconds), f"{seconds / stages[TOKENIZER]:.0%}"]
        for stage, seconds in stages.items()
    ]
    header = ["CPU seconds", "Tokens a second", "Of the tokenizer's time"]
    return markdown_table([f"Annotating {tokens:,} tokens", *header], rows)


def annotate(path: Path, model: bytes, lang: str) -> tuple[int, dict[str, float]]:
    """The tokens, and each stage's seconds. The first pass over a form is timed apart."""
    from spacy.util import minibatch

    from spacy_morphmdl.corpus.languages import blank_pipeline
    from spacy_morphmdl.files.opening import read_lines

    nlp = blank_pipeline(lang)
    component: Any = nlp.add_pipe("morph_mdl")
    stages = dict.fromkeys([TOKENIZER, LOADING, *PASSES], 0.0)
    stages[LOADING] = timed(component.from_bytes, model)[1]
    tokens = 0
    for lines in minibatch(filter(str.strip, read_lines(path)), nlp.batch_size):
        docs, seconds = timed(list, map(nlp.tokenizer, lines))
        stages[TOKENIZER] += seconds
        tokens += sum(map(len, docs))
        for stage in PASSES:
            stages[stage] += timed(list, component.pipe(docs, batch_size=nlp.batch_size))[1]
            for doc in docs:
                doc.user_data.clear()
    return tokens, stages


if __name__ == "__main__":
    run_script(main)
