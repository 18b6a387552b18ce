"""The experiments of Hu et al. (2005): templates in Swahili, and boundaries in Zulu."""

from collections.abc import Iterator, Mapping
from pathlib import Path

from common import Task, count_words, load_task, markdown_table, run_script, write_result
from departures import as_in_the_paper

from spacy_morphmdl.evaluation.measures import boundaries
from spacy_morphmdl.learners.papers.sed import SedLearner
from spacy_morphmdl.learners.papers.sed.alignment import collapsed_alignments
from spacy_morphmdl.learners.papers.sed.baselines import predecessor_cuts, successor_cuts
from spacy_morphmdl.learners.papers.sed.templates import as_templates, holds_stems
from spacy_morphmdl.learners.papers.sed.voting import every_cut
from spacy_morphmdl.words.forms import split_at

TOP_TEMPLATES = 3
# The first stage, which Table 2 scores, and the last.
SHOWN_STAGES = ("alignment", "reparsing")
THRESHOLDS = (1, 2, 4, 8, 12, 16)


def top_templates(counts: Mapping[str, int]) -> Iterator[list[object]]:
    """Table 1."""
    for slots, robustness in SedLearner()(counts).templates[:TOP_TEMPLATES]:
        labels = [
            f"{len(slot)} stems" if holds_stems(frozenset(slot)) else f"{{{', '.join(slot)}}}"
            for slot in slots
        ]
        yield [" + ".join(labels), robustness]


def scored(task: Task, cuts: Mapping[str, set[int]]) -> list[float]:
    morphs = {word: split_at(word, sorted(cuts.get(word, ()))) for word in task.gold.words}
    score = boundaries(task.gold.analyses, morphs)
    return [100 * score.precision, 100 * score.recall, 100 * score.f1]


def boundary_scores(task: Task) -> Iterator[list[object]]:
    """Table 2, with the effect of the later steps, and each baseline at its best threshold too."""
    words = set(task.counts)
    ours, papers = SedLearner(), as_in_the_paper("sed")
    automata = collapsed_alignments(sorted(words), papers.min_context, papers.max_counterpart)
    yield [
        "All alignments, before templates",
        *scored(task, every_cut(as_templates(automata, words), words)),
    ]
    for rules, learner in ("The paper's", papers), ("Our", ours):
        for stage, automata in learner.stages(words):
            if stage not in SHOWN_STAGES:
                continue
            templates = as_templates(automata, words)
            robust = [each for each in templates if each.robustness >= learner.min_robustness]
            yield [f"{rules} rules, after {stage}", *scored(task, learner.cuts(robust, words))]
    for name, baseline in ("Successor", successor_cuts), ("Predecessor", predecessor_cuts):
        scores = {n: scored(task, baseline(sorted(words), n)) for n in THRESHOLDS}
        best = max(scores, key=lambda threshold: scores[threshold][-1])
        for threshold in sorted({1, best}):
            yield [f"{name} frequency over {threshold}", *scores[threshold]]


def main(tasks: Path) -> None:
    """List the templates of TASKS/text/swahili-nt.txt, and score TASKS/boundaries/zu."""
    swahili = count_words(tasks / "text" / "swahili-nt.txt", "sw")
    zulu = load_task(tasks / "boundaries" / "zu")
    write_result("sed-swahili", markdown_table(["Template", "Robustness"], top_templates(swahili)))
    header = ["Method", "Precision", "Recall", "F1"]
    write_result("sed-zulu", markdown_table(header, boundary_scores(zulu)))


if __name__ == "__main__":
    run_script(main)
