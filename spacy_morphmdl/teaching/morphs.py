"""Fitting the weights of a Cutter to labelled morphs, as a semi-Markov conditional random field.

A segmentation's score is the sum of its morphs' and its cuts': walk, ed and the cut between them.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import combinations, groupby, pairwise

import numpy as np

from ..lexicon.analysis import Morphs
from ..lexicon.labels import Taught
from ..lexicon.weights import Features, features_of
from ..morphology.model import Morphology
from ..progress import reported
from ..reading.cut_features import CutFeatures
from ..words.forms import cuts_of, is_word
from .fitting import Loss, fit, sample

# With too few labels to say otherwise, cut where the learner does.
PRIOR = {"learned": 4.0, "cut": -2.0}
# The variance of the prior grows with the labels, and is half its most at this many.
VARIANCE, HALF_VARIANCE_AT = 1.0, 50
# Fewer words than this are often untypical, so their variance is made smaller still.
FEW_LABELS = 25


def teach_morphs(morphology: Morphology, labels: Mapping[str, Morphs]) -> Morphology:
    """A copy that cuts words as the `labels` do, which replace any earlier ones.

    An untrained Morphology has nothing to fit to, so it only stores the labels for later.
    """
    weights = _fit_weights(morphology, labels) if labels and morphology.segmentations else {}
    return replace(morphology, taught=Taught(labels, weights) if labels else None)


def _fit_weights(morphology: Morphology, labels: Mapping[str, Morphs]) -> dict[str, float]:
    extractor = CutFeatures(morphology.segmentations, morphology.counts, labels)
    words = sorted(sample(filter(is_word, labels)), key=len)

    def rows() -> Iterator[Features]:
        for word in reported(words, "labelled words studied"):
            for start, end in _spans(len(word)):
                yield features_of(extractor.morph_facts(word, start, end))
            yield from map(features_of, extractor.cut_facts(word, morphology.segment(word).morphs))

    loss = lattice_loss([labels[word] for word in words])
    variance = VARIANCE * len(words) / (len(words) + HALF_VARIANCE_AT)
    variance *= min(len(words) / FEW_LABELS, 1) ** 2
    return fit(rows(), loss, PRIOR, variance)


def lattice_loss(labels: Sequence[Morphs]) -> Loss:
    """The negative log chance of the labelled segmentations, each among all those of its word.

    A word has a row for each of its spans, and then one for each place between two letters, so
    "as" has the rows a, as, s and a|s. Neighbouring words of one length are summed over together,
    so it pays to sort them.
    """
    lengths = [len("".join(morphs)) for morphs in labels]
    rows: list[bool] = []
    for length, morphs in zip(lengths, labels):
        boundaries = [0, *cuts_of(morphs), length]
        rows += map(set(pairwise(boundaries)).__contains__, _spans(length))
        rows += (at in boundaries for at in range(1, length))
    right = np.array(rows, dtype=float)
    batches = [(length, len(list(batch))) for length, batch in groupby(lengths)]

    def loss(scores: np.ndarray) -> tuple[float, np.ndarray]:
        cost, chances, first = -right @ scores, np.empty_like(scores), 0
        for length, words in batches:
            batch = slice(first, first := first + words * (len(_spans(length)) + length - 1))
            log_totals, shares = _sum_over_cuts(scores[batch].reshape(words, -1), length)
            cost += log_totals.sum()
            chances[batch] = shares.ravel()
        return cost, chances - right

    return loss


def _spans(length: int) -> list[tuple[int, int]]:
    return list(combinations(range(length + 1), 2))


def _sum_over_cuts(scores: np.ndarray, length: int) -> tuple[np.ndarray, np.ndarray]:
    """Forward and backward over scores[word, row]: each word's log total, each row's chance."""
    starts, ends = np.triu_indices(length + 1, 1)
    # steps[word, start, end] is the score of that morph and of the cut after it.
    steps = np.zeros((len(scores), length + 1, length + 1))
    steps[:, starts, ends] = scores[:, : len(starts)]
    steps[:, :, 1:length] += scores[:, None, len(starts) :]
    # before[word, place] is the log total of all ways to cut the letters up to that place, and
    # after[word, place] is that of the letters from it.
    before, after = np.zeros((2, len(scores), length + 1))
    for end, start in zip(range(1, length + 1), reversed(range(length))):
        before[:, end] = np.logaddexp.reduce(before[:, :end] + steps[:, :end, end], axis=1)
        onward = steps[:, start, start + 1 :] + after[:, start + 1 :]
        after[:, start] = np.logaddexp.reduce(onward, axis=1)
    morphs = before[:, starts] + steps[:, starts, ends] + after[:, ends]
    cuts = (before + after)[:, 1:length]
    return after[:, 0], np.exp(np.hstack([morphs, cuts]) - after[:, :1])
