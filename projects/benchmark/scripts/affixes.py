"""Whether the default learner's affixes begin where a linguist's do."""

from collections import Counter, defaultdict
from pathlib import Path
from statistics import fmean

from common import Task, count_corpus, load_tasks, markdown_table, run_script, write_result
from folds import unfitted_on
from lemma_tasks import sentences_of

from spacy_morphmdl.corpus.demo import brown_path
from spacy_morphmdl.evaluation.measures import affix_edges
from spacy_morphmdl.learners import Sources
from spacy_morphmdl.learners.paradigm import ParadigmLearner

# For each English tag: its name, how its regular forms end, and the suffixes that count as right.
FORMS = {
    "NNS": ("Plurals", "s", ("s", "es", "ies")),
    "VB": ("Plain verbs", "", ("",)),
    "VBZ": ("Verbs in -s", "s", ("s", "es", "ies")),
    "VBD": ("Verbs in -ed", "ed", ("d", "ed", "ied")),
    "VBG": ("Verbs in -ing", "ing", ("ing",)),
    "JJR": ("Comparatives", "er", ("r", "er")),
    "JJS": ("Superlatives", "est", ("st", "est")),
}


def edge_figures(task: Task) -> tuple[float, float]:
    """The edges for each gold word, and the percentage of them that are gold cuts."""
    morphology = ParadigmLearner().learn(Sources(task.counts, task.corpus), unfitted_on(task.lang))
    analyses = {word: morphology.analyze(word) for word in task.gold.analyses}
    edges = affix_edges(task.gold.analyses, {w: (x.prefix, x.suffix) for w, x in analyses.items()})
    return len(edges) / len(analyses), 100 * fmean(edges or [0])


def edges_table(tasks: list[Task]) -> str:
    edges, right = ([*row, fmean(row)] for row in zip(*map(edge_figures, tasks)))
    rows = [
        ["Percent that are gold cuts", *right],
        ["Edges for each word", *(f"{each:.2f}" for each in edges)],
    ]
    return markdown_table(["Affix edges", *(task.lang for task in tasks), "Mean"], rows)


def demo_table(treebank: Path) -> str:
    """The demo's suffixes, by each word's commonest tag and lemma in an English treebank."""
    brown = count_corpus(brown_path(), "en")
    morphology = ParadigmLearner().learn(Sources(brown.words, brown))
    uses: dict[str, Counter[tuple[str, str]]] = defaultdict(Counter)
    for part in ("train", "dev", "test"):
        for row in (row for sentence in sentences_of(treebank, part) for row in sentence):
            uses[row.form.lower()][row.xpos, row.lemma.lower()] += 1
    is_right = defaultdict(list)
    for word in sorted(uses.keys() & brown.words.keys()):
        [((tag, lemma), _)] = uses[word].most_common(1)
        if tag in FORMS:
            _, ending, suffixes = FORMS[tag]
            is_form = word != lemma and word[:2] == lemma[:2] and word.endswith(ending)
            if is_form if ending else word == lemma:
                is_right[tag].append(morphology.analyze(word).suffix in suffixes)
    rows = [
        [name, len(is_right[t]), 100 * fmean(is_right[t])]
        for t, (name, *_) in FORMS.items()
        if is_right[t]
    ]
    return markdown_table(["The demo's suffixes", "Words", "Percent right"], rows)


def main(tasks: Path) -> None:
    """Score the affixes on TASKS/boundaries, and the demo's on TASKS/treebanks/en."""
    write_result("affix-edges", edges_table(load_tasks(tasks, ["boundaries"])))
    if (english := tasks / "treebanks" / "en").is_dir():
        write_result("demo-suffixes", demo_table(english))


if __name__ == "__main__":
    run_script(main)
