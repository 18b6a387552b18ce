"""Plain data that a Morphology keeps about how it was learned and how its affixes behave."""

from typing import NamedTuple


class Step(NamedTuple):
    """One stage of a search: how many moves it kept, and the total cost after it."""

    name: str
    moves: int
    bits: float


class Template(NamedTuple):
    """A chain of slots, each with the morphs that can fill it, and the letters it saves."""

    slots: tuple[tuple[str, ...], ...]
    robustness: float


class Point(NamedTuple):
    """A frequent word (its `affix` is None) or a transform, placed on the two word maps."""

    label: str
    affix: str | None
    tokens: int
    left: tuple[float, float]
    right: tuple[float, float]


class Scatter(NamedTuple):
    """The mean distance of an affix's transforms to their centre, on each map."""

    left: float
    right: float
    transforms: int

    @property
    def coherence(self) -> float:
        return 1 - (self.left + self.right) / 2
