"""Time learning against Morfessor, and annotation against the tokenizer. Nothing is cached."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from common import (
    count_corpus,
    in_own_process,
    markdown_table,
    peak_megabytes,
    quickest,
    run_script,
    timed,
    write_result,
)
from runs import Run, run_system
from systems import DEFAULT_LEARNER, LEARNING_SYSTEMS, choose_systems, title_of

if TYPE_CHECKING:
    from spacy_morphmdl.corpus.counts import Counts

TOKENIZER = "spaCy's tokenizer"
LOADING = "Loading the model"
PASSES = ("`morph_mdl`, just loaded", "`morph_mdl`, forms already met")


def main(corpus: str = "brown", lang: str = "en", systems: str = "all") -> None:
    """Time SYSTEMS on CORPUS: a text file, or "brown" for the Brown corpus."""
    from spacy_morphmdl.corpus.demo import brown_path

    chosen = choose_systems(systems, LEARNING_SYSTEMS)
    path = brown_path() if corpus == "brown" else Path(corpus)
    counts = count_corpus(path, lang)
    write_result("speed", learning_table(chosen, counts))
    write_result("annotation", annotation_table(path, counts))


def learning_table(systems: Sequence[str], counts: "Counts") -> str:
    jobs = [
        partial(in_own_process, run_default_learner, counts)
        if system == DEFAULT_LEARNER
        else partial(run_system, system, counts.words, counts.lang)
        for system in systems
    ]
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
    header = ["CPU seconds", "× Morfessor's speed", "Peak MB"]
    return markdown_table([f"Learning {len(counts.words):,} words", *header], rows)


def run_default_learner(counts: "Counts") -> Run:
    """As in training, it gets the corpus's capitals beside the words."""
    from spacy_morphmdl.learners import Sources
    from spacy_morphmdl.learners.paradigm import ParadigmLearner

    _, seconds = timed(ParadigmLearner().learn, Sources(counts.words, counts))
    return Run({}, seconds, peak_megabytes(), "", {})


def annotation_table(path: Path, counts: "Counts") -> str:
    """The model is what training on the text gives, so loading it includes its word vectors."""
    from spacy_morphmdl.corpus.languages import blank_pipeline

    component: Any = blank_pipeline(counts.lang).add_pipe("morph_mdl")
    model = component.fit_counts(counts).to_bytes()
    job = partial(in_own_process, annotate, path, model, counts.lang)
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
