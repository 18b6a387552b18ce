"""Table 2 of Creutz and Lagus (2002), on treebanks: compression, and alignment distance."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from common import count_words, markdown_table, run_script, write_result

from spacy_morphmdl import Morphology
from spacy_morphmdl.errors import MorphError
from spacy_morphmdl.evaluation.alignment import Example, alignment_distance
from spacy_morphmdl.evaluation.gold import Labelled, parse_gold
from spacy_morphmdl.files.opening import read_lines
from spacy_morphmdl.learners.papers.recursive import RecursiveLearner
from spacy_morphmdl.learners.papers.sequential import SequentialLearner

LEARNERS = {"recursive": RecursiveLearner, "sequential": SequentialLearner}
HEADER = ("Treebank", "Counting", "Learner", "Total bits", "Morphs", "Alignment bits")


def examples(morphology: Morphology, labelled: Sequence[Labelled]) -> list[Example]:
    return [(morphology.segment(word).morphs, labels, 1) for word, labels in labelled]


def compare(treebank: Path) -> Iterator[list[object]]:
    """Learn from the train set, or from dev where there is none, and align the test set."""
    lang = treebank.name
    sources = [*treebank.glob("train.conllu*"), *treebank.glob("dev.conllu*")]
    if not sources:
        raise MorphError(f"{treebank} has no text to learn from. Add train.conllu or dev.conllu.")
    paths = sources[0], next(treebank.glob("test.conllu*"))
    train, test = (parse_gold(read_lines(p), str(p), lang, "conllu").labelled for p in paths)
    counts = count_words(sources[0], lang)
    for counting in ("tokens", "types"):
        for name, learner in LEARNERS.items():
            morphology = learner(counting=counting)(counts)
            morphs = {morph for word in counts for morph in morphology.segment(word).morphs}
            total = sum(morphology.cost.values())
            score = alignment_distance(examples(morphology, train), examples(morphology, test))
            yield [lang, counting, name, round(total), len(morphs), round(score.bits)]


def main(tasks: Path) -> None:
    """Compare the recursive and sequential learners on each TASKS/treebanks/LANG."""
    treebanks = sorted({path.parent for path in tasks.glob("treebanks/*/test.conllu*")})
    if not treebanks:
        raise MorphError(f"{tasks} has no treebank. Give a folder with treebanks/LANG/test.conllu.")
    rows = [row for treebank in treebanks for row in compare(treebank)]
    write_result("morphs", markdown_table(HEADER, rows))


if __name__ == "__main__":
    run_script(main)
