"""The experiment of Snover, Jarosz and Brent (2002) §4: stem relations among common words."""

from dataclasses import replace
from pathlib import Path

from common import Task, load_task, markdown_table, run_script, write_result
from departures import as_in_the_paper

from spacy_morphmdl.evaluation.measures import stem_relations
from spacy_morphmdl.learners import Learner
from spacy_morphmdl.learners.papers.directed import DirectedLearner
from spacy_morphmdl.learners.papers.goldsmith import GoldsmithLearner

LANGUAGES = ("pl", "en")
SIZES = (500, 2000, 8000)
# §4.1 leaves out the commonest words, which are function words.
SKIPPED = 100
LEARNERS = {
    "`goldsmith`": GoldsmithLearner(),
    "`goldsmith` as in its paper": as_in_the_paper("goldsmith"),
    "`directed`": DirectedLearner(),
    "`directed` as in its paper": as_in_the_paper("directed"),
}


def commonest(task: Task, size: int) -> Task:
    """The task cut down to one of the paper's lexicons."""
    ranked = sorted(filter(str.isalpha, task.counts), key=lambda word: (-task.counts[word], word))
    counts = {word: task.counts[word] for word in ranked[SKIPPED : SKIPPED + size]}
    gold = replace(task.gold, groups=[pair for pair in task.gold.groups if pair[0] in counts])
    return replace(task, name=f"commonest/{task.lang}-{size}", counts=counts, gold=gold)


def outcome(learner: Learner, task: Task) -> str:
    """Precision / recall (number of suffixes)."""
    analyses = learner(task.counts).segmentations
    score = stem_relations(task.gold.groups, {word: parts.stem for word, parts in analyses.items()})
    suffixes = {parts.affix for parts in analyses.values()} - {""}
    return f"{100 * score.precision:.1f} / {100 * score.recall:.1f} ({len(suffixes)})"


def main(tasks: Path) -> None:
    """Compare directed with goldsmith on TASKS/stems/pl and en."""
    whole = {lang: load_task(tasks / "stems" / lang) for lang in LANGUAGES}
    lexicons = [commonest(whole[lang], size) for lang in LANGUAGES for size in SIZES]
    rows = [
        [f"{task.lang}, {len(task.counts):,}", *(outcome(each, task) for each in LEARNERS.values())]
        for task in lexicons
    ]
    write_result("directed", markdown_table(["Words", *LEARNERS], rows))


if __name__ == "__main__":
    run_script(main)
