"""Signatures, and their order."""

from math import log
from typing import NamedTuple


class Signature(NamedTuple):
    """A set of affixes and the stems that show it, commonest first."""

    label: str
    affixes: tuple[str, ...]
    stems: tuple[str, ...]


def rank(signature: Signature) -> tuple[float, int, str]:
    """Goldsmith (2001) §5 ranks signatures by log(stems) × log(affixes)."""
    label, affixes, stems = signature
    return -log(len(stems)) * log(len(affixes)), -len(stems), label
