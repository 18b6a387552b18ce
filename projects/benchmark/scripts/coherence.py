"""Figure 5 of Belkin and Goldsmith (2002) on Brown, and how many tokens get a coherence."""

from collections import Counter
from pathlib import Path

from common import markdown_table, run_script, timed, write_result

from spacy_morphmdl import Morphology
from spacy_morphmdl.corpus.counting import count_files
from spacy_morphmdl.corpus.counts import Counts
from spacy_morphmdl.corpus.demo import brown_path
from spacy_morphmdl.corpus.languages import blank_pipeline
from spacy_morphmdl.learners import Learner
from spacy_morphmdl.learners.goldsmith import GoldsmithLearner
from spacy_morphmdl.learners.paradigm import ParadigmLearner
from spacy_morphmdl.syntax.coherence import measure_coherence, unique_share

# The English rows of Figure 5, left and right, but for 's, which spaCy's tokenizer splits off.
FIGURE_5 = {
    "ed": (0.050, 0.054),
    "ly": (0.032, 0.100),
    "al": (0.002, 0.002),
    "ate": (0.069, 0.080),
    "ment": (0.012, 0.009),
    "s": (0.265, 0.145),
    "ing": (0.096, 0.143),
    "": (0.312, 0.192),
}


def scatter_cell(left: float, right: float) -> str:
    return f"**{(left + right) / 2:.3f}** ({left:.2f}, {right:.2f})"


def measured_cell(morphology: Morphology, suffix: str) -> str | None:
    scatter = morphology.scatter.get(suffix)
    return scatter_cell(scatter.left, scatter.right) if scatter else None


def coverage(morphology: Morphology, counts: Counts) -> float:
    """The share of the tokens with an affix that also have a coherence."""
    tokens: Counter[str] = Counter()
    for word, count in counts.words.items():
        tokens[morphology.segment(word).affix] += count
    del tokens[""]
    return sum(tokens[affix] for affix in morphology.scatter) / tokens.total()


def main(tasks: Path) -> None:
    """Measure Brown, and each running text under TASKS/paradigms."""
    rows = []

    def measure(name: str, counts: Counts, learner: Learner) -> Morphology:
        morphology, seconds = timed(measure_coherence, learner(counts.words), counts)
        shares = (
            f"{share:.0%}" for share in (unique_share(morphology), coverage(morphology, counts))
        )
        rows.append([name, len(morphology.scatter), *shares, seconds])
        return morphology

    brown = count_files([brown_path()], blank_pipeline("en"))
    models = [
        measure("Brown, `goldsmith`", brown, GoldsmithLearner()),
        measure("Brown", brown, ParadigmLearner()),
    ]
    figure = [
        [f"-{suffix}" if suffix else "NULL", scatter_cell(*paper)]
        + [measured_cell(model, suffix) for model in models]
        for suffix, paper in FIGURE_5.items()
    ]
    write_result(
        "coherence", markdown_table(["Suffix", "Paper", "`goldsmith`", "`paradigm`"], figure)
    )

    for path in sorted(tasks.glob("paradigms/*/train.*")):
        lang = path.parent.name
        measure(f"Bible, {lang}", count_files([path], blank_pipeline(lang)), ParadigmLearner())
    header = [
        "Corpus",
        "Affixes measured",
        "Words in a unique signature",
        "Coverage",
        "CPU seconds",
    ]
    write_result("coherence_coverage", markdown_table(header, rows))


if __name__ == "__main__":
    run_script(main)
