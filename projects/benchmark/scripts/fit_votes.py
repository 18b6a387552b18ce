"""Fit the two votes that cut the default learner's morphs to the boundary tasks."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

import numpy as np
from common import Task, demo_task, load_tasks, run_script
from folds import fit_all, held_out, using
from networks import Cases, fit_network

from spacy_morphmdl.learners.paradigm.families import gather
from spacy_morphmdl.learners.paradigm.hosts import Hosts
from spacy_morphmdl.learners.paradigm.judge import judge
from spacy_morphmdl.learners.paradigm.morphs import Places
from spacy_morphmdl.learners.paradigm.readings import read_families
from spacy_morphmdl.learners.paradigm.sides import side_shares
from spacy_morphmdl.learners.paradigm.stems import StemSearch
from spacy_morphmdl.network import Evidence, weigh
from spacy_morphmdl.words.forms import cuts_of

# Seven languages are too few for a larger network.
HIDDEN, STEPS, NOISE, DRAWS = (16,), 1000, 0.4, 20_000


class Labelled:
    """A task's places between letters, and a sample of those that the vote and the gold decide."""

    def __init__(self, task: Task) -> None:
        words = Hosts.of(task.counts).words
        shares = side_shares(words)
        searches = [StemSearch(words, side, 0) for side in shares]
        with using({"judge": held_out(task.lang)["judge"]}):
            family = gather(words.counts, judge(searches, shares, 0))
        self.lang = task.lang
        self.places = places = Places(words, list(read_families(searches, family).values()))

        gold = [task.gold.analyses.get(word, ()) for word in words.trie.words]
        known = np.array([bool(analyses) for analyses in gold])[places.word]
        voted = np.flatnonzero(known & ~places.at_affix & ~places.barred)
        self.drawn = np.random.default_rng(0).choice(voted, DRAWS)
        rows = zip(places.word[self.drawn], places.before[self.drawn])
        self.truth = np.array([any(at in cuts_of(m) for m in gold[word]) for word, at in rows])
        self.first = list(places.first_evidence())

    def cases(self, evidence: Evidence) -> Cases:
        return Cases.of(self.lang, evidence, len(self.places.word), self.drawn, self.truth)


def main(tasks: Path) -> None:
    chosen = load_tasks(tasks, ["boundaries"])
    labelled = [Labelled(task) for task in [*chosen, *demo_task(chosen)]]

    def fit(may_use: Callable[[str], bool]) -> list[dict[str, Any]]:
        return fit_votes([each for each in labelled if may_use(each.lang)])

    fit_all("votes", fit)


def fit_votes(labelled: Sequence[Labelled]) -> list[dict[str, Any]]:
    first = fit_network([each.cases(each.first) for each in labelled], HIDDEN, STEPS, NOISE)
    cases = [
        each.cases(each.places.second_evidence(weigh(first, each.first, len(each.places.word))))
        for each in labelled
    ]
    return [first, fit_network(cases, HIDDEN, STEPS, NOISE)]


if __name__ == "__main__":
    run_script(main)
