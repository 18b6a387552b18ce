"""Fitting log-linear models with scipy's L-BFGS."""

from collections.abc import Callable, Iterable, Sequence
from zlib import crc32

import numpy as np
from scipy.sparse import csr_array

from ..arrays import lengths_of, starts_of
from ..lexicon.weights import Features, Weights

# From scores[row] to the negative log-likelihood and its gradient[row].
Loss = Callable[[np.ndarray], tuple[float, np.ndarray]]

# These two hold a fit to a few seconds. Further labelled words still serve as evidence.
MOST_STEPS, MOST_WORDS = 60, 2000
# Saved weights are rounded, so that the last bits of a processor's arithmetic do not show.
DIGITS = 3


def sample(words: Iterable[str]) -> list[str]:
    """Up to MOST_WORDS words to fit to. They are drawn by hash, so their order does not matter."""
    return sorted(words, key=lambda word: (crc32(word.encode()), word))[:MOST_WORDS]


def fit(rows: Iterable[Features], loss: Loss, prior: Weights, variance: float) -> dict[str, float]:
    """The likeliest weights under a Gaussian prior, whose mean is `prior`, or else zero."""
    # Importing it takes a third of a second, which a pipeline that only annotates can save.
    from scipy.optimize import minimize

    column_of = {name: column for column, name in enumerate(prior)}
    columns: list[int] = []
    values: list[float] = []
    ends = [0]
    for row in rows:
        columns += [column_of.setdefault(name, len(column_of)) for name in row]
        values += row.values()
        ends.append(len(columns))
    if not columns:
        return dict(prior)
    # table[row, feature] holds the values, and mean[feature] is the mean of the prior.
    table = csr_array((values, columns, ends), (len(ends) - 1, len(column_of)), dtype=float)
    mean = np.array([prior.get(name, 0.0) for name in column_of])

    def objective(weights: np.ndarray) -> tuple[float, np.ndarray]:
        cost, gradient = loss(table @ weights)
        deviation = weights - mean
        penalty = deviation @ deviation / (2 * variance)
        return cost + penalty, gradient @ table + deviation / variance

    best = minimize(objective, mean, jac=True, method="L-BFGS-B", options={"maxiter": MOST_STEPS})
    rounded = zip(column_of, best.x.round(DIGITS).tolist())
    return {name: weight for name, weight in sorted(rounded) if weight}


def choice_loss(right: Sequence[Sequence[bool]]) -> Loss:
    """Softmax over each example's options, which are consecutive rows. Any right one will do."""
    sizes = lengths_of(right)
    is_right = np.array([flag for options in right for flag in options], dtype=bool)

    def loss(scores: np.ndarray) -> tuple[float, np.ndarray]:
        of_all, shares = softmax(scores, sizes)
        of_right, right_shares = softmax(np.where(is_right, scores, -np.inf), sizes)
        return (of_all - of_right).sum(), shares - right_shares

    return loss


def softmax(scores: np.ndarray, sizes: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The softmax within each group of consecutive rows, from scores[row] and sizes[group].

    It gives the log of each group's total[group], and each row's chance[row] within its group.
    """
    starts = starts_of(sizes)
    top = np.maximum.reduceat(scores, starts)
    odds = np.exp(scores - top.repeat(sizes))
    totals = np.add.reduceat(odds, starts)
    return top + np.log(totals), odds / totals.repeat(sizes)
