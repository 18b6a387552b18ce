"""Word vectors as a model saves them. `syntax/vectors.py` learns them."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain

import numpy as np
from numpy.typing import NDArray

from ..arrays import lengths_of, starts_of
from .analysis import Analysis

# Each number of a vector is saved in one byte, where this stands for 1.
UNIT = 127
END_LETTERS = (1, 2, 3, 4)


def vector_features(token: str, analysis: Analysis) -> list[str]:
    """What predicts a folded token's vector. For "walked" they include "s walk" and "> ked".

    Saved models name their rows so. You may add a kind of feature, but never change one.
    """
    morphs = analysis.morphs or (token,)
    return [
        "",
        f"s {analysis.stem}",
        f"a {analysis.prefix} {analysis.suffix}",
        f"f {morphs[0]}",
        f"l {morphs[-1]}",
        *[f"m {morph}" for morph in morphs],
        *[f"< {token[:length]}" for length in END_LETTERS],
        *[f"> {token[-length:]}" for length in END_LETTERS],
    ]


@dataclass(frozen=True, repr=False)
class WordVectors:
    """A vector for any token: its own row if it has one, or else the sum of its features' rows.

    tokens: the folded tokens that have a row of their own.
    features: those of `vector_features` that have a row.
    rows: `width` signed bytes for each of `tokens`, and then for each of `features`.
    """

    tokens: tuple[str, ...]
    features: tuple[str, ...]
    width: int
    rows: bytes

    def __post_init__(self) -> None:
        if self.width < 1 or len(self.rows) != self.width * (len(self.tokens) + len(self.features)):
            raise ValueError("The vectors need one row for each token and each feature.")

    def to_data(self) -> list[object]:
        """The arguments that build it again."""
        return [self.tokens, self.features, self.width, self.rows]

    def of(self, tokens: Sequence[str], analyses: Sequence[Analysis]) -> NDArray[np.float32]:
        """[token, axis]: the vectors of folded tokens, which have these analyses."""
        own, by_feature = self._row_numbers
        # Row -1 is zero.
        rows = [
            [own[token]]
            if token in own
            else [by_feature.get(feature, -1) for feature in vector_features(token, analysis)]
            for token, analysis in zip(tokens, analyses, strict=True)
        ]
        terms = self._table[np.fromiter(chain.from_iterable(rows), np.intp)]
        sums = np.add.reduceat(terms, starts_of(lengths_of(rows)), dtype=np.int32)
        return (sums / UNIT).astype(np.float32)

    @cached_property
    def _table(self) -> NDArray[np.int8]:
        return np.frombuffer(self.rows + bytes(self.width), np.int8).reshape(-1, self.width)

    @cached_property
    def _row_numbers(self) -> tuple[dict[str, int], dict[str, int]]:
        return (
            {token: row for row, token in enumerate(self.tokens)},
            {feature: row for row, feature in enumerate(self.features, len(self.tokens))},
        )
