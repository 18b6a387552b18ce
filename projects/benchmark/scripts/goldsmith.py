"""Goldsmith's top signatures and accuracy, and Xanthos's pointer codes on Brown."""

from itertools import zip_longest
from pathlib import Path

from common import Task, count_words, load_task, markdown_table, run_script, write_result
from departures import as_in_the_paper

from spacy_morphmdl import Morphology
from spacy_morphmdl.corpus.demo import brown_path
from spacy_morphmdl.evaluation.measures import Verdicts, verdicts
from spacy_morphmdl.goldsmith_code.grammar import COUNTINGS
from spacy_morphmdl.goldsmith_code.pointers import POINTER_CODES
from spacy_morphmdl.goldsmith_code.pricing import description_length
from spacy_morphmdl.learners.papers.goldsmith import GoldsmithLearner
from spacy_morphmdl.morphology.model import lexicon_of

# The head of Table 2 in Goldsmith (2001): each signature and its number of stems.
TABLE_2 = [
    ("NULL.ed.ing", 69),
    ("e.ed.ing", 35),
    ("NULL.s", 253),
    ("NULL.ed.s", 30),
    ("NULL.ed.ing.s", 14),
    ("'s.NULL.s", 23),
    ("NULL.ly", 105),
    ("NULL.ing.s", 18),
    ("NULL.ed", 89),
    ("NULL.ing", 77),
]
TABLE_10 = Verdicts(good=829, wrong=52, failed=36, spurious=83)
LEARNERS = {
    "As in the paper": as_in_the_paper("goldsmith"),
    "Default": GoldsmithLearner(),
}


def signature_table(counts: dict[str, int]) -> str:
    columns = [TABLE_2]
    for learner in LEARNERS.values():
        top = learner(counts).signatures[: len(TABLE_2)]
        columns.append([(signature.label, len(signature.stems)) for signature in top])
    cells = [[f"{label} ({stems})" for label, stems in column] for column in columns]
    rows = [[rank, *row] for rank, row in enumerate(zip_longest(*cells), 1)]
    return markdown_table(["Rank", "Paper", *LEARNERS], rows)


def accuracy_table(task: Task) -> str:
    """§7: the share of words in each category, and the precision and recall that they give."""
    results = {"The paper's Table 10": TABLE_10}
    for name, learner in LEARNERS.items():
        morphology = learner(task.counts)
        morphs = {word: morphology.segment(word).morphs for word in task.gold.words}
        results[name] = verdicts(task.gold.analyses, morphs)
    rows = [
        [name, *(100 * count / sum(found) for count in found), *(100 * x for x in found.score)]
        for name, found in results.items()
    ]
    return markdown_table(
        ["Per cent", *map(str.title, Verdicts._fields), "Precision", "Recall"], rows
    )


def pointer_table(morphology: Morphology) -> str:
    """One morphology, its signatures pointing to their stems in each code."""

    def bits(counting: str, pointers: str) -> int:
        parts = description_length(lexicon_of(morphology), counting=counting, pointers=pointers)
        return round(parts["stem pointers"])

    rows = [[code, *(bits(counting, code) for counting in COUNTINGS)] for code in POINTER_CODES]
    return markdown_table(["Pointer code", *(f"Bits, counting {name}" for name in COUNTINGS)], rows)


def main(tasks: Path) -> None:
    """Read TASKS/text/tom-sawyer.txt, TASKS/boundaries/en and Brown."""
    tom_sawyer = count_words(tasks / "text" / "tom-sawyer.txt", "en")
    write_result("goldsmith-signatures", signature_table(tom_sawyer))
    write_result("goldsmith-accuracy", accuracy_table(load_task(tasks / "boundaries" / "en")))
    morphology = GoldsmithLearner()(count_words(brown_path(), "en"))
    write_result("goldsmith-pointers", pointer_table(morphology))


if __name__ == "__main__":
    run_script(main)
