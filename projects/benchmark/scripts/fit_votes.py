"""Fit the two votes that cut the default learner's morphs to the boundary tasks."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from common import Task, demo_task, in_parallel
from folds import Fit
from invented import invented_task
from networks import Cases, fit_networks, tabulate

from spacy_morphmdl.fitted import FittedWeights
from spacy_morphmdl.learners import Sources
from spacy_morphmdl.learners.paradigm.stages import Stages
from spacy_morphmdl.learners.paradigm.vocabulary import commonest_first
from spacy_morphmdl.network import NamedFeatures, log_odds
from spacy_morphmdl.words.forms import cuts_of

HIDDEN, STEPS, NOISE = (24,), 2000, 0.3
# The places drawn from a task, from its mirror image, and from each smaller corpus made of it.
DRAWS, MIRRORED_DRAWS, SMALLER_DRAWS = 20_000, 10_000, 5000
INVENTED, INVENTED_DRAWS = 60, 3000


class Labelled:
    """A task's places between letters, and a sample of those that the gold decides."""

    def __init__(self, task: Task, draws: int, weights: FittedWeights) -> None:
        self.lang = task.lang
        stages = Stages(Sources(task.counts, task.corpus), weights=weights)
        self.features = stages.place_features()
        self.places = places = self.features.places

        gold = [task.gold.analyses.get(word, ()) for word in places.words.trie.words]
        known = np.array([bool(analyses) for analyses in gold])[places.word]
        voted = np.flatnonzero(known & ~places.barred)
        self.drawn = np.random.default_rng(0).choice(voted, draws)
        rows = zip(places.word[self.drawn], places.before[self.drawn])
        self.truth = np.array([any(at in cuts_of(m) for m in gold[word]) for word, at in rows])
        self.first = [*tabulate(self.features.first(), len(places.word)).items()]

    def cases(self, features: NamedFeatures) -> Cases:
        return Cases.of(self.lang, features, len(self.places.word), self.drawn, self.truth)


def add_votes(fit: Fit, tasks: Sequence[Task]) -> None:
    """Each language's families come from the judge that `fit` has made without it."""
    labelled = in_parallel(
        lambda corpus: Labelled(*corpus, fit.unfitted_on(corpus[0].lang)),
        corpora([*tasks, *demo_task(tasks)]),
    )
    fit.add("votes", lambda may_use: fit_votes([each for each in labelled if may_use(each.lang)]))


def corpora(tasks: Sequence[Task]) -> list[tuple[Task, int]]:
    """Each with the places to draw from it. Few have gold morphs, so some are invented."""
    return [
        *((task, DRAWS) for task in tasks),
        *((mirrored(task), MIRRORED_DRAWS) for task in tasks),
        *((each, SMALLER_DRAWS) for task in tasks for each in smaller(task)),
        *((invented_task(seed), INVENTED_DRAWS) for seed in range(INVENTED)),
    ]


def smaller(task: Task) -> Iterator[Task]:
    """Its commonest words, and a short list without counts."""
    words = commonest_first(task.counts)
    labelled = [word for word in words if word in task.gold.analyses]
    yield replace(task, counts={word: task.counts[word] for word in words[:12_000]})
    yield replace(
        task, counts=dict.fromkeys(labelled[:: 1 + len(labelled) // 1500], 1), corpus=None
    )


def mirrored(task: Task) -> Task:
    """With every word spelled backwards, so that its suffixes are prefixes."""
    counts = {word[::-1]: count for word, count in task.counts.items()}
    analyses = {
        word[::-1]: [tuple(morph[::-1] for morph in reversed(morphs)) for morphs in options]
        for word, options in task.gold.analyses.items()
    }
    return replace(task, counts=counts, corpus=None, gold=replace(task.gold, analyses=analyses))


def fit_votes(labelled: Sequence[Labelled]) -> list[dict[str, Any]]:
    first = fit_networks([each.cases(each.first) for each in labelled], HIDDEN, STEPS, NOISE)
    cases = [
        each.cases(each.features.second(log_odds(first, each.first, len(each.places.word))))
        for each in labelled
    ]
    return [first, fit_networks(cases, HIDDEN, STEPS, NOISE)]
