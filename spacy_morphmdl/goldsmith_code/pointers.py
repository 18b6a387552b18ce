"""Four ways for a signature to point to `chosen` stems `among` all (Xanthos et al. 2006).

`inside` and `outside` are the summed pointer lengths of the chosen stems and of the others.
"""

from collections.abc import Callable
from math import log2

from ..bits import subset_bits


def list_bits(chosen: int, among: int, inside: float, outside: float) -> float:
    """§2.1: the list's length, then a pointer to each stem."""
    return log2(chosen) + inside if chosen else 0.0


def polarized_bits(chosen: int, among: int, inside: float, outside: float) -> float:
    """§2.2: a flag, then a list of the chosen stems or of the others, whichever are fewer."""
    if 2 * chosen > among:
        return 1 + list_bits(among - chosen, among, outside, inside)
    return 1 + list_bits(chosen, among, inside, outside)


def binary_bits(chosen: int, among: int, inside: float = 0, outside: float = 0) -> float:
    """§2.3, (3): a compressed string with a 1 or a 0 for every stem."""
    if not 0 < chosen < among:
        return 0.0
    return chosen * log2(among / chosen) + (among - chosen) * log2(among / (among - chosen))


def combinatorial_bits(chosen: int, among: int, inside: float = 0, outside: float = 0) -> float:
    """Note 5: the rank of this subset among all those of its size."""
    return subset_bits(chosen, among)


POINTER_CODES: dict[str, Callable[[int, int, float, float], float]] = {
    "list": list_bits,
    "polarized": polarized_bits,
    "binary": binary_bits,
    "combinatorial": combinatorial_bits,
}
