"""Fit the default learner's judge and its review to the stem tasks, in every language at once."""

import sys
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import chain
from pathlib import Path

import numpy as np
from common import DEMO, Task, demo_task, in_parallel
from folds import Fit
from invented import invented_task
from languages import word_list_task
from networks import Cases, fit_networks
from scipy.sparse import csr_array

from spacy_morphmdl.arrays import item_ids, table
from spacy_morphmdl.evaluation.gold import commonest_lemmas
from spacy_morphmdl.files.opening import read_lines
from spacy_morphmdl.fitted import FittedWeights
from spacy_morphmdl.formats.conllu import parse_conllu
from spacy_morphmdl.learners import Sources
from spacy_morphmdl.learners.paradigm.judge.features import PairFeatures
from spacy_morphmdl.learners.paradigm.judge.review import ReviewFeatures
from spacy_morphmdl.learners.paradigm.prepare import PreparedWords
from spacy_morphmdl.learners.paradigm.stages import Stages
from spacy_morphmdl.learners.paradigm.vocabulary import commonest_first
from spacy_morphmdl.words.forms import fold

HIDDEN, STEPS, NOISE = (80, 24), 16_000, 0.2
REVIEW_HIDDEN, REVIEW_STEPS, REVIEW_NOISE = (24,), 2500, 0.1
# The review has few weights, so it does without the variations of more words than this.
REVIEW_WORDS = 8000
# The pairs drawn from a task, and from each smaller corpus that is made of it.
DRAWS, VARIED_DRAWS = 12_000, 3000
INVENTED, DRILLS, INVENTED_DRAWS = 150, 30, 2000
# The demo is the first thing that a user tries, so it counts as this many tasks.
DEMO_WEIGHT = 5
# A corpus with fewer pairs than this is drawn from less.
FEW_PAIRS = 2000
# A pair with the commonest word weighs this much more than a rare one, and half that at this rank.
COMMON_WEIGHT, COMMON_RANK = 12, 100
# Long word lists show the many derived words that a small treebank lacks.
WORD_LISTS = ("cs", "hu", "it", "lt", "ru", "sv")

# The pairs of one corpus, in one part or several.
PairSets = Sequence[PairFeatures | ReviewFeatures]


def add_judge(fit: Fit, tasks: Sequence[Task], treebanks: Sequence[Path]) -> None:
    """The review learns from the odds of the judge that `fit` has made without each language."""
    tasks = [*fitting_tasks(tasks, treebanks), *map(invented_task, range(INVENTED))]
    tasks += [invented_task(INVENTED + seed, is_drill=True) for seed in range(DRILLS)]
    cases = list(chain(*in_parallel(judge_cases, tasks)))
    fit.add("judge", lambda may_use: fit_judge([each for each in cases if may_use(each.lang)]))
    cases = list(chain(*in_parallel(lambda t: review_cases(t, fit.unfitted_on(t.lang)), tasks)))
    fit.add("review", lambda may_use: fit_review([each for each in cases if may_use(each.lang)]))


def fitting_tasks(tasks: Sequence[Task], treebanks: Sequence[Path]) -> list[Task]:
    whole = [with_every_word(task, treebanks) for task in [*tasks, *demo_task(tasks)]]
    return [*whole, *map(word_list_task, WORD_LISTS)]


def with_every_word(task: Task, treebanks: Sequence[Path]) -> Task:
    """A stem task has no adverbs or function words. Its treebank shows that they stay apart."""
    if task.gold.format != "stems":
        return task
    tokens = (
        (fold(row.form, task.lang), fold(row.lemma, task.lang))
        for treebank in treebanks
        if treebank.name == task.lang
        for path in sorted(treebank.glob("*.conllu*"))
        for sentence in parse_conllu(read_lines(path), str(path))
        for row in sentence.words
    )
    scored = set(task.gold.words)
    others = commonest_lemmas(
        token for token in tokens if token[0] not in scored and token[1] != "_"
    )
    return replace(task, gold=replace(task.gold, groups=[*task.gold.groups, *others]))


def fit_judge(cases: Sequence[Cases]) -> dict:
    return fit_networks(cases, HIDDEN, STEPS, NOISE)


def fit_review(cases: Sequence[Cases]) -> dict:
    return fit_networks(cases, REVIEW_HIDDEN, REVIEW_STEPS, REVIEW_NOISE)


def judge_cases(task: Task) -> list[Cases]:
    return task_cases(task, lambda stages: list(stages.pairs()))


def review_cases(task: Task, weights: FittedWeights) -> list[Cases]:
    return task_cases(task, lambda stages: [stages.review_features()], weights, REVIEW_WORDS)


def task_cases(
    task: Task,
    pairs_of: Callable[[Stages], PairSets],
    weights: FittedWeights | None = None,
    most_words: float = np.inf,
) -> list[Cases]:
    """From the task's corpus and, for a real language, from its variations up to `most_words`."""
    corpora = [(task.counts, DRAWS if task.lang else INVENTED_DRAWS)]
    if task.lang:
        print(f"Drawing pairs from {task.name}", file=sys.stderr, flush=True)
        corpora += [(x, VARIED_DRAWS) for x in variations(task.counts) if len(x) <= most_words]
    weight, cases = DEMO_WEIGHT if task.name == DEMO else 1, []
    for counts, draws in corpora:
        # A list without counts would have no capitals either.
        corpus = task.corpus if max(counts.values()) > 1 else None
        stages = Stages(Sources(counts, corpus), weights=weights)
        cases += draw_pairs(task, stages.prepared, pairs_of(stages), draws * weight)
    return cases


def variations(counts: Mapping[str, int]) -> Iterator[dict[str, int]]:
    """What else a user might bring in this language, so that a corpus's size is no sign of it."""
    words, rng = commonest_first(counts), np.random.default_rng(0)
    tokens = np.array([counts[word] for word in words])
    for size in (7000, 40_000, 300_000):
        if tokens.sum() > 3 * size:
            drawn = rng.multinomial(size, tokens / tokens.sum()).tolist()
            yield {word: count for word, count in zip(words, drawn) if count}
    if len(words) > 20_000:
        yield {word: counts[word] for word in words[:12_000]}
    yield dict.fromkeys(words[:25_000], 1)
    yield {word: counts[word] for word in words[:40_000] if rng.random() < 0.6}


def draw_pairs(task: Task, prepared: PreparedWords, sides: PairSets, draws: int) -> Iterator[Cases]:
    """Pairs of gold words, each drawn as often as it matters to the score and to a reader."""
    words, lemmas = prepared.words, _lemmas(task, prepared)
    labelled = lemmas.sum(1) > 0
    one = np.concatenate([side.parent for side in sides])
    other = np.concatenate([side.child for side in sides])
    known = np.flatnonzero(labelled[one] & labelled[other])
    if not len(known):
        return
    ends = np.stack([one[known], other[known]])

    # A word in a small family has more at stake in each pair, and so has one with few pairs.
    forms, pairs = lemmas @ lemmas.sum(0), np.bincount(ends.ravel())
    rank = (1 - words.percentiles[ends].max(0)) * len(words)
    weight = ((1 / forms[ends]).mean(0) / pairs[ends].prod(0)) ** 0.25
    weight *= 1 + COMMON_WEIGHT / (1 + rank / COMMON_RANK)
    draws = int(draws * min(1, len(known) / FEW_PAIRS) ** 0.5)
    drawn = np.random.default_rng(0).choice(known, draws, p=weight / weight.sum())
    for side in sides:
        size = len(side.child)
        own, drawn = drawn[drawn < size], drawn[drawn >= size] - size
        truth = (lemmas[side.parent[own]] * lemmas[side.child[own]]).sqrt().sum(1)
        yield Cases.of(task.lang, side.features(), size, own, truth)


def _lemmas(task: Task, prepared: PreparedWords) -> csr_array:
    """Each learned word's share in each gold lemma."""
    ids = prepared.word_ids()
    seen = [(word, lemma) for word, lemma in task.gold.groups if word in ids]
    rows = np.array([ids[word] for word, _ in seen], int)
    uses = table(rows, item_ids(lemma for _, lemma in seen), (len(prepared.words), len(seen) + 1))
    return csr_array(uses / np.maximum(uses.sum(1), 1)[:, None])
