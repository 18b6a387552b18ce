"""Fit the two votes that cut the default learner's morphs to the boundary tasks."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
from common import Task, demo_task, load_tasks, run_script
from folds import fit_all, held_out, using
from invented import invented_task
from networks import Cases, fit_networks, tabulate

from spacy_morphmdl.learners.paradigm.families import gather
from spacy_morphmdl.learners.paradigm.hosts import Hosts
from spacy_morphmdl.learners.paradigm.judge import judge
from spacy_morphmdl.learners.paradigm.morphs import Places
from spacy_morphmdl.learners.paradigm.readings import read_families
from spacy_morphmdl.learners.paradigm.sides import side_shares
from spacy_morphmdl.learners.paradigm.stems import StemSearch
from spacy_morphmdl.learners.paradigm.vocabulary import commonest_first
from spacy_morphmdl.network import Evidence, weigh
from spacy_morphmdl.words.forms import cuts_of

HIDDEN, STEPS, NOISE = (24,), 2000, 0.3
# The places drawn from a task, from its mirror image, and from each smaller corpus made of it.
DRAWS, MIRRORED_DRAWS, SMALLER_DRAWS = 20_000, 10_000, 5000
INVENTED, INVENTED_DRAWS = 60, 3000


class Labelled:
    """A task's places between letters, and a sample of those that the vote and the gold decide."""

    def __init__(self, task: Task, draws: int) -> None:
        words = Hosts.of(task.counts).words
        shares = side_shares(words)
        searches = [StemSearch(words, side, 0) for side in shares]
        with using(held_out(task.lang)):
            family = gather(words.counts, judge(searches, shares, 0))
        self.lang = task.lang
        readings = list(read_families(searches, family).values())
        self.places = places = Places(words, readings, shares)

        gold = [task.gold.analyses.get(word, ()) for word in words.trie.words]
        known = np.array([bool(analyses) for analyses in gold])[places.word]
        voted = np.flatnonzero(known & ~places.at_affix & ~places.barred)
        self.drawn = np.random.default_rng(0).choice(voted, draws)
        rows = zip(places.word[self.drawn], places.before[self.drawn])
        self.truth = np.array([any(at in cuts_of(m) for m in gold[word]) for word, at in rows])
        self.first = tabulate(places.first_evidence(), len(places.word)).items()

    def cases(self, evidence: Evidence) -> Cases:
        return Cases.of(self.lang, evidence, len(self.places.word), self.drawn, self.truth)


def main(tasks: Path) -> None:
    chosen = load_tasks(tasks, ["boundaries"])
    labelled = labelled_places([*chosen, *demo_task(chosen)])

    def fit(may_use: Callable[[str], bool]) -> list[dict[str, Any]]:
        return fit_votes([each for each in labelled if may_use(each.lang)])

    fit_all("votes", fit)


def labelled_places(tasks: Sequence[Task]) -> list[Labelled]:
    """Few languages have gold morphs, and fewer have prefixes, so made-up ones are added."""
    return [
        *(Labelled(task, DRAWS) for task in tasks),
        *(Labelled(mirrored(task), MIRRORED_DRAWS) for task in tasks),
        *(Labelled(each, SMALLER_DRAWS) for task in tasks for each in smaller(task)),
        *(Labelled(invented_task(seed), INVENTED_DRAWS) for seed in range(INVENTED)),
    ]


def smaller(task: Task) -> Iterator[Task]:
    """Its commonest words, and a short list without counts."""
    words = commonest_first(task.counts)
    labelled = [word for word in words if word in task.gold.analyses]
    yield replace(task, counts={word: task.counts[word] for word in words[:12_000]})
    yield replace(task, counts=dict.fromkeys(labelled[:: 1 + len(labelled) // 1500], 1))


def mirrored(task: Task) -> Task:
    """With every word spelled backwards, so that its suffixes are prefixes."""
    counts = {word[::-1]: count for word, count in task.counts.items()}
    analyses = {
        word[::-1]: [tuple(morph[::-1] for morph in reversed(morphs)) for morphs in options]
        for word, options in task.gold.analyses.items()
    }
    return replace(task, counts=counts, gold=replace(task.gold, analyses=analyses))


def fit_votes(labelled: Sequence[Labelled]) -> list[dict[str, Any]]:
    first = fit_networks([each.cases(each.first) for each in labelled], HIDDEN, STEPS, NOISE)
    cases = [
        each.cases(each.places.second_evidence(weigh(first, each.first, len(each.places.word))))
        for each in labelled
    ]
    return [first, fit_networks(cases, HIDDEN, STEPS, NOISE)]


if __name__ == "__main__":
    run_script(main)
