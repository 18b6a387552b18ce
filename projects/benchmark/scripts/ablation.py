"""What each stage of the default learner is worth to its stems, and how they vary with the seed."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from contextlib import AbstractContextManager, nullcontext
from pathlib import Path
from statistics import fmean
from unittest.mock import patch

import numpy as np
from common import Task, load_tasks, markdown_table, run_script, write_result
from quality import RECORDED
from scipy.sparse import csr_array
from sklearn.linear_model import LogisticRegression

from spacy_morphmdl.arrays import number_items, table
from spacy_morphmdl.learners.paradigm import ParadigmLearner, stems
from spacy_morphmdl.learners.paradigm.alternations import Proposal
from spacy_morphmdl.learners.paradigm.families import FirstCuts
from spacy_morphmdl.learners.paradigm.links import WEIGHTS, LinkOffers, choose_links, root_of
from spacy_morphmdl.learners.paradigm.variants import find_spelling
from spacy_morphmdl.lexicon.analysis import orient
from spacy_morphmdl.words.spelling import Spelling

NO_RULES = Proposal([], np.zeros(0, int), np.zeros(0, int))


class Trial:
    """The first cuts of one task, and the links that they offer. Clitics are left on."""

    def __init__(self, task: Task, seed: int = 0, variants: bool = True) -> None:
        spelling = find_spelling(task.counts) if variants else Spelling({})
        counts: Counter[str] = Counter()
        for word, count in task.counts.items():
            counts[spelling.letters(word)] += count
        shares = ParadigmLearner().shares(counts)
        first = FirstCuts.of(counts, next(iter(shares)), 0, seed)
        family = dict(zip(first.families.words.trie.words, first.families.of_word.tolist()))
        self.task, self.offers, self.stems = task, first.offers(shares), len(first.families.stems)
        # An unseen gold word is a family of its own.
        self.family = {
            word: family.get(orient(spelling.letters(word), first.side), self.stems + index)
            for index, word in enumerate(task.gold.words)
        }

    def f1(self, weights: Mapping[str, float] = WEIGHTS, sides: int = 2) -> float:
        links = choose_links(self.offers[:sides], weights=weights)
        roots = {word: (str(root_of(family, links)), ()) for word, family in self.family.items()}
        return 100 * self.task.score(roots).f1

    def labelled(self) -> Iterator[tuple[np.ndarray, np.ndarray, np.ndarray]]:
        """The evidence on links between gold words, whether each is right, and what is at stake."""
        words, groups = zip(*self.task.gold.groups)
        rows, columns = np.array([self.family[word] for word in words]), number_items(groups)
        gold: csr_array = table(rows, columns, (self.stems + len(words), columns.max() + 1))
        size = gold.sum(1)
        for offer in self.offers:
            judged = (size[offer.child] * size[offer.parent] > 0) & (offer.child != offer.parent)
            child, parent = offer.child[judged], offer.parent[judged]
            pairs = size[child] * size[parent]
            right = 2 * (gold[child] * gold[parent]).sum(1) > pairs
            stake = pairs / (size[child] + size[parent]) / len(words)
            yield np.stack([offer.evidence[name][judged] for name in WEIGHTS], 1), right, stake


def main(tasks: Path) -> None:
    """Mean F1 on the stem tasks of TASKS, with one thing changed at a time."""
    chosen = [task for task in load_tasks(tasks) if task.gold.groups]
    trials = [Trial(task) for task in chosen]
    scores = {
        "The default": [trial.f1() for trial in trials],
        "Link weights fitted on the other half": _crossed(trials),
        "No links": [trial.f1({"prior": -1}) for trial in trials],
        "No links on the other side": [trial.f1(sides=1) for trial in trials],
    }
    usual = _usual_evidence([offer for trial in trials for offer in trial.offers])
    for name in list(WEIGHTS)[1:]:
        prior = WEIGHTS["prior"] + WEIGHTS[name] * usual[name]
        scores[f"Links without `{name}`"] = [
            trial.f1({**WEIGHTS, name: 0, "prior": prior}) for trial in trials
        ]
    for name, (change, settings) in _changes().items():
        with change:
            scores[name] = [Trial(task, **settings).f1() for task in chosen]

    groups = defaultdict(list)
    for index, task in enumerate(chosen):
        groups[RECORDED.get(task.name, {}).get("table") == "wider"].append(index)
    rows = []
    for name, row in scores.items():
        changes = np.subtract(row, scores["The default"])
        worst = f"{changes.min():+.1f} ({chosen[changes.argmin()].name})" if changes.any() else ""
        rows.append([name, *(fmean(row[i] for i in groups[g]) for g in sorted(groups)), worst])
    header = ["The wider ten" if wider else "The first eight" for wider in sorted(groups)]
    write_result("ablation", markdown_table(["Change", *header, "Largest loss"], rows))


def _changes() -> dict[str, tuple[AbstractContextManager, dict]]:
    """Those that need the first cuts made again."""

    def every_ending(cuts, *_):
        return np.ones(len(cuts.endings), bool)

    def no_rules(*_, **__):
        return NO_RULES

    return {
        "No moves in the search": (patch.object(stems, "SWEEPS", 0), {}),
        "No triage of endings": (patch.object(stems, "inflectional", every_ending), {}),
        "No spelling rules in the first cut": (
            patch.multiple(stems, related_stems=no_rules, respellings=no_rules),
            {},
        ),
        "`variants=false`": (nullcontext(), {"variants": False}),
        "`seed=1`": (nullcontext(), {"seed": 1}),
        "`seed=2`": (nullcontext(), {"seed": 2}),
    }


def _usual_evidence(offers: Sequence[LinkOffers]) -> dict[str, float]:
    """The median of each kind over the links in doubt, which stands in for one that is left out."""
    columns = {name: np.concatenate([o.evidence[name] for o in offers]) for name in WEIGHTS}
    doubtful = abs(sum(WEIGHTS[name] * column for name, column in columns.items())) < 2
    return {name: float(np.median(1.0 * column[doubtful])) for name, column in columns.items()}


def _crossed(trials: Sequence[Trial]) -> list[float]:
    """Each task under weights fitted from nothing to the other half of the languages."""
    languages = sorted({trial.task.lang for trial in trials})
    half = [languages.index(trial.task.lang) % 2 for trial in trials]
    weights = []
    for tested in (0, 1):
        rows = [row for t, own in zip(trials, half) if own != tested for row in t.labelled()]
        evidence, right, stake = map(np.concatenate, zip(*rows))
        fit = LogisticRegression(fit_intercept=False, solver="newton-cholesky")
        fit.fit(evidence, right, stake / stake.mean())
        weights.append(dict(zip(WEIGHTS, fit.coef_[0])))
    return [trial.f1(weights[own]) for trial, own in zip(trials, half)]


if __name__ == "__main__":
    run_script(main)
