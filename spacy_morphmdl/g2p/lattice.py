"""Forward-backward and Viterbi, over all the entries of a dictionary at once."""

from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

import numpy as np

# Costs are whole numbers of this many bits, so that equal paths tie exactly and every entry
# breaks the tie alike: the same l of "ll" is always the silent one.
_COST_UNIT = 2.0**-20


@dataclass(frozen=True)
class Lattice:
    """One acyclic graph for each entry, whose edges are labelled with pairs.

    Nodes are numbered in reading order, from `firsts[entry]` to `lasts[entry]`. The other arrays
    have one item for each edge, sorted by depth: the number of letters read at the edge's target.
    """

    firsts: np.ndarray
    lasts: np.ndarray
    entries: np.ndarray
    sources: np.ndarray
    targets: np.ndarray
    depths: np.ndarray
    labels: np.ndarray

    def only(self, edges: np.ndarray) -> "Lattice":
        columns = ("entries", "sources", "targets", "depths", "labels")
        return replace(self, **{name: getattr(self, name)[edges] for name in columns})

    def expected_counts(self, probabilities: np.ndarray) -> np.ndarray:
        """Forward-backward: how often each label is used, weighing paths by their posteriors."""
        weights = probabilities[self.labels]
        forward, backward = np.zeros((2, self.lasts[-1] + 1))
        forward[self.firsts] = 1
        for layer in self._layers:
            np.add.at(forward, self.targets[layer], forward[self.sources[layer]] * weights[layer])
        # An entry so unlikely that it underflows adds nothing to the counts.
        backward[self.lasts] = 1 / np.maximum(forward[self.lasts], np.finfo(float).tiny)
        for layer in reversed(self._layers):
            weights[layer] *= backward[self.targets[layer]]
            np.add.at(backward, self.sources[layer], weights[layer])
        return np.bincount(self.labels, forward[self.sources] * weights, len(probabilities))

    def best_paths(self, probabilities: np.ndarray) -> np.ndarray:
        """Viterbi: the edges of each entry's likeliest path, in reading order."""
        bits = -np.log2(np.maximum(probabilities, np.finfo(float).tiny))
        costs = np.rint(bits / _COST_UNIT)
        best = np.full(self.lasts[-1] + 1, np.inf)
        best[self.firsts] = 0
        arrivals = np.full(len(best), -1)
        for layer in self._layers:
            targets = self.targets[layer]
            totals = best[self.sources[layer]] + costs[self.labels[layer]]
            np.minimum.at(best, targets, totals)
            winners = np.flatnonzero(totals == best[targets])
            np.maximum.at(arrivals, targets[winners], winners + layer.start)
        steps = [arrivals[self.lasts]]
        while len(steps[-1]):
            earlier = arrivals[self.sources[steps[-1]]]
            steps.append(earlier[earlier >= 0])
        edges = np.concatenate(steps)
        return edges[np.argsort(self.targets[edges])]

    @cached_property
    def _layers(self) -> list[slice]:
        bounds = [0, *(np.flatnonzero(np.diff(self.depths)) + 1), len(self.depths)]
        return [slice(start, end) for start, end in pairwise(bounds)]
