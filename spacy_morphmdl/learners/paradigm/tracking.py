"""How the frequencies of related words go together."""

import numpy as np

# The weight, in pairs, of all groups together in one group's figures.
POOLING = 6


def tracking(
    group: np.ndarray, x: np.ndarray, y: np.ndarray, weights: np.ndarray, groups: int = 0
) -> tuple[np.ndarray, np.ndarray]:
    """Pearson's r of x and y in each group; and for each pair, the nats that x saves in coding y.

    Both are taken to be normal. A small group's figures are drawn towards those of all.
    """
    sizes = np.bincount(group, weights, groups) + POOLING

    def mean(values: np.ndarray) -> np.ndarray:
        sums = np.bincount(group, values * weights, groups)
        return (sums + POOLING * sums.sum() / (weights.sum() + 1e-9)) / sizes

    mean_x, mean_y = mean(x), mean(y)
    spread_x = np.sqrt(np.maximum(mean(x * x) - mean_x**2, 0) + 1e-3)
    spread_y = np.sqrt(np.maximum(mean(y * y) - mean_y**2, 0) + 1e-3)
    r = np.clip((mean(x * y) - mean_x * mean_y) / (spread_x * spread_y), -0.99, 0.99)
    x, y = (x - mean_x[group]) / spread_x[group], (y - mean_y[group]) / spread_y[group]
    unexplained = 1 - r[group] ** 2
    return r, (y**2 - (y - r[group] * x) ** 2 / unexplained - np.log(unexplained)) / 2
