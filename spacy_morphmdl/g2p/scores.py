"""Word and phoneme error rates (§5)."""

from collections.abc import Sequence
from typing import NamedTuple

from rapidfuzz.distance import Levenshtein

from .dictionary import Dictionary
from .parses import Phonemes


class ErrorRates(NamedTuple):
    """As shares of the words, and of the listed phonemes."""

    word: float
    phoneme: float


def error_rates(gold: Dictionary, predictions: Sequence[Phonemes]) -> ErrorRates:
    """Compare each word's prediction with the nearest of its listed pronunciations."""
    nearest = [
        min((Levenshtein.distance(predicted, listed), len(listed)) for listed in variants)
        for variants, predicted in zip(gold.values(), predictions, strict=True)
    ]
    edits, lengths = zip(*nearest)
    return ErrorRates(sum(map(bool, edits)) / len(edits), sum(edits) / sum(lengths))
