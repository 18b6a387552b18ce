"""The seven-step prior of Snover, Jarosz and Brent (2002) §2, as bits: minus log2 Pr.

Each function takes numbers, or arrays that hold one number for each of many hypotheses.
"""

from math import log2, pi
from typing import Any, NamedTuple

import numpy as np
from scipy.special import gammaln

from ....arrays import xlogx_each
from ....bits import LN2

Numbers = Any


class Tally(NamedTuple):
    """All that the prior needs to know of a hypothesis. The defaults are a single paradigm's."""

    stems: Numbers  # M
    suffixes: Numbers  # X
    length_bits: Numbers  # (2), summed over stems and suffixes
    letters: Numbers  # S
    letter_xlogx: Numbers  # the sum of c log c over the alphabet
    member_xlogx: Numbers  # the sum of n log n over paradigms of n stems
    paradigms: Numbers = 1  # P
    subset_bits: Numbers = 0.0  # (6), summed over paradigms


def inverse_square_bits(number: Numbers) -> Numbers:
    """(1): Pr(n) = 6 / (π² n²)."""
    return log2(pi**2 / 6) + 2 * np.log2(number)


def stem_length_bits(length: Numbers) -> Numbers:
    """(2), for one stem."""
    return inverse_square_bits(length)


def suffix_length_bits(length: Numbers) -> Numbers:
    """(2), for one suffix, which may be empty."""
    return inverse_square_bits(length + 1)


def spelling_bits(tally: Tally) -> Numbers:
    """(3): M! X! times the product of (c / S)^c."""
    orders = (gammaln(tally.stems + 1) + gammaln(tally.suffixes + 1)) / LN2
    return xlogx_each(tally.letters) - tally.letter_xlogx - orders


def paradigm_count_bits(tally: Tally) -> Numbers:
    """(4): Pr(P) = 1 / M."""
    return np.log2(tally.stems)


def paradigm_size_bits(tally: Tally) -> Numbers:
    """(5): Pr(D) = (1 / X)^P."""
    return tally.paradigms * np.log2(tally.suffixes)


def membership_bits(tally: Tally) -> Numbers:
    """(7): the product of (n / M)^n over paradigms of n stems."""
    return xlogx_each(tally.stems) - tally.member_xlogx


def bits_by_step(tally: Tally) -> dict[str, Numbers]:
    return {
        "list sizes": inverse_square_bits(tally.stems) + inverse_square_bits(tally.suffixes),
        "lengths": tally.length_bits,
        "letters": spelling_bits(tally),
        "paradigm count": paradigm_count_bits(tally),
        "paradigm sizes": paradigm_size_bits(tally),
        "paradigm suffixes": tally.subset_bits,
        "paradigm stems": membership_bits(tally),
    }


def prior_bits(tally: Tally) -> Numbers:
    return sum(bits_by_step(tally).values())
