"""What answers, lemma labels and a kept model do to the stems, with gold lemmas as the speaker."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from statistics import fmean, median
from typing import NamedTuple

import numpy as np
from common import Task, in_parallel, load_task, markdown_table, run_script, write_result
from folds import unfitted_on
from quality import RECORDED
from systems import PEERS

from spacy_morphmdl import Morphology
from spacy_morphmdl.corpus.counting import count_texts
from spacy_morphmdl.corpus.languages import blank_pipeline
from spacy_morphmdl.files.opening import read_lines
from spacy_morphmdl.learners import Sources
from spacy_morphmdl.learners.paradigm import ParadigmLearner
from spacy_morphmdl.learners.paradigm.stages import Stages
from spacy_morphmdl.lexicon.answers import Answers, Pair, pair_of
from spacy_morphmdl.training import learn

# The model is trained again after each of these numbers of answers.
ROUNDS = (50, 100, 200, 300, 400)
WRONG_SHARE, MISTAKES, OLD_SHARE = 0.1, 20, 0.9
LABELS = (30, 100, 300)
SHOWN = ("world/cop", "stems/id")


class Result(NamedTuple):
    """F1 in percent.

    curve: with no answers, and after each round. noisy: after two rounds with wrong answers.
    at_once: after as many answers as two rounds have, in one round.
    corrected: after answers that only part wrongly joined words.
    labelled: the gain from each number of lemma labels, on the other words.
    kept: the gain of a kept model over a fresh one. changed: how many old words it changed.
    """

    curve: list[float]
    noisy: float
    at_once: float
    corrected: float
    labelled: list[float]
    kept: float = 0.0
    changed: int = 0


def f1(task: Task, morphology: Morphology, but: Collection[str] = ()) -> float:
    gold = replace(task.gold, groups=[row for row in task.gold.groups if row[0] not in but])
    stems = {word: (morphology.segment(word).stem, ()) for word in gold.words}
    return 100 * replace(task, gold=gold).score(stems).f1


def curve(task: Task, stages: Stages, rounds: Sequence[int], wrong: float = 0.0) -> list[float]:
    """The speaker skips a question about a word that has no gold lemma."""
    lemma_of, rng = dict(task.gold.groups), np.random.default_rng(0)
    pairs: dict[Pair, bool] = {}
    scores = [f1(task, morphology := stages.unanswered)]
    for total in rounds:
        known = [pair for pair in morphology.questions if lemma_of.keys() >= {*pair}]
        for one, other in known[: total - len(pairs)]:
            is_same = lemma_of[one] == lemma_of[other]
            pairs[pair_of(one, other)] = is_same != (rng.random() < wrong)
        morphology = stages.with_answers(Answers(dict(pairs))).run()
        scores.append(f1(task, morphology))
    return scores


def correction(task: Task, stages: Stages) -> float:
    """The speaker asks nothing, but parts the commonest words from a wrong family's commonest."""
    lemma_of, morphology = dict(task.gold.groups), stages.unanswered
    heads: dict[str, str] = {}
    pairs: list[Pair] = []
    for word in sorted(lemma_of.keys() & task.counts.keys(), key=lambda x: (-task.counts[x], x)):
        head = heads.setdefault(morphology.segment(word).stem, word)
        if lemma_of[head] != lemma_of[word]:
            pairs.append(pair_of(head, word))
    return f1(task, stages.with_answers(Answers(dict.fromkeys(pairs[:MISTAKES], False))).run())


def label_gain(task: Task, stages: Stages, count: int) -> float:
    """The labelled words are drawn by their frequency."""
    rows = [row for row in task.gold.groups if row[0] in task.counts]
    chances = np.array([task.counts[word] for word, _ in rows], float)
    drawn = np.random.default_rng(0).choice(len(rows), count, False, chances / chances.sum())
    labels = dict(rows[index] for index in drawn)
    taught = stages.with_answers(Answers(lemmas=labels))
    taught.unanswered = stages.unanswered
    return f1(task, taught.run(), labels) - f1(task, stages.unanswered, labels)


def keeping(task: Task) -> tuple[float, int]:
    """The F1 of a model that keeps one of the first part of the text, and the words it changed."""
    assert task.source and task.corpus
    lines, weights = list(read_lines(task.source)), unfitted_on(task.lang)
    first = count_texts(lines[: int(OLD_SHARE * len(lines))], blank_pipeline(task.lang))
    old = learn(first, ParadigmLearner(), weights=weights)
    new = learn(task.corpus, ParadigmLearner(), weights=weights, kept=old)
    words = [*old.segmentations]
    both = zip(old.analyze_all(words), new.analyze_all(words))
    return f1(task, new), sum(a[:4] != b[:4] or a.paradigm != b.paradigm for a, b in both)


def measure(task: Task) -> Result:
    stages = Stages(Sources(task.counts, task.corpus), weights=unfitted_on(task.lang))
    scores = curve(task, stages, ROUNDS)
    noisy = curve(task, stages, ROUNDS[:2], WRONG_SHARE)[-1]
    at_once = curve(task, stages, ROUNDS[1:2])[-1]
    labelled = [label_gain(task, stages, count) for count in LABELS]
    result = Result(scores, noisy, at_once, correction(task, stages), labelled)
    if not has_text(task):
        return result
    kept, changed = keeping(task)
    return result._replace(kept=kept - scores[0], changed=changed)


def has_text(task: Task) -> bool:
    return task.source is not None and ".txt" in task.source.suffixes


def _labelled(at: int, result: Result) -> float:
    return result.labelled[at]


def best_peer(task: Task) -> float:
    scores = [float(x) for x in RECORDED.get(task.name, {}).values() if x != "-"]
    for name in ("snowball", "first-five", "unchanged"):
        if analyse := PEERS[name].train(task.counts, task.lang):
            scores.append(100 * task.score({word: analyse(word) for word in task.gold.words}).f1)
    return max(scores)


def main(tasks: Path) -> None:
    """Correct and keep a model of each world task of TASKS, and of Indonesian."""
    folders = [path.parent for path in sorted(tasks.glob("world/*/gold.tsv"))]
    loaded = [load_task(x) for x in (*folders, tasks / "stems" / "id") if x.exists()]
    measured = list(zip(loaded, in_parallel(lambda at: measure(loaded[at]), range(len(loaded)))))
    texts = [(task, result) for task, result in measured if has_text(task)]
    lists = [(task, result) for task, result in measured if not has_text(task)]

    groups = {f"{len(texts)} texts": texts, f"{len(lists)} word lists": lists}
    groups |= {task.name: [(task, result)] for task, result in measured if task.name in SHOWN}
    rows = [
        [name, *np.mean([x.curve for _, x in some], 0), fmean(best_peer(x) for x, _ in some)]
        for name, some in groups.items()
        if some
    ]
    header = ["F1 by the number of answers", "0", *map(str, ROUNDS), "Best peer"]
    write_result("answers-curve", markdown_table(header, rows))

    gains = {
        f"{ROUNDS[1]} answers, in two rounds": lambda x: x.curve[2] - x.curve[0],
        "… with a tenth of them wrong": lambda x: x.noisy - x.curve[0],
        "… all in one round": lambda x: x.at_once - x.curve[0],
        f"{MISTAKES} wrong joins, and no other answers": lambda x: x.corrected - x.curve[0],
        **{
            f"{count} lemma labels, on the other words": partial(_labelled, at)
            for at, count in enumerate(LABELS)
        },
        f"`--keep`, from {OLD_SHARE:.0%} of the text": lambda x: x.kept,
    }
    rows = []
    for name, gain in gains.items():
        found = {task.lang: gain(result) for task, result in texts}
        worst = min(found, key=found.__getitem__)
        of_lists = [gain(result) for _, result in lists if "--keep" not in name]
        middle = fmean(found.values()), median(found.values())
        least = [f"{found[worst]:.1f} ({worst})", fmean(of_lists) if of_lists else None]
        rows.append([name, *middle, *least])
    header = ["Gain in F1 on the texts", "Mean", "Median", "Least", "Mean on the word lists"]
    changed = f"\nWith `--keep`, {sum(x.changed for _, x in texts):,} old words changed.\n"
    write_result("answers-gains", markdown_table(header, rows) + changed)


if __name__ == "__main__":
    run_script(main)
