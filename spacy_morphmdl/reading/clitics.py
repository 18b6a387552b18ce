"""What an apostrophe joins to a word: l'homme, teacher's, İzmir'de."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass

from .word_code import MIN_BASE, Reading

# A longer piece that the corpus never showed is taken for a word, not for a clitic.
LONGEST_NEW = 4


@dataclass(frozen=True)
class Clitics:
    """pieces: how many hosts each known clitic has, its apostrophe included.
    sides: where an unknown piece may be a clitic: none where the apostrophe is a letter (ng'ombe).
    """

    pieces: Mapping[str, int]
    sides: Sequence[str]

    def split(self, word: str, count: Callable[[str], int]) -> Reading | None:
        """The word's clitics, if it has any, with their host as the stem.

        The known piece with most hosts goes first. Failing one, the host is the rarer word.
        """
        if "'" not in word:
            return None

        def worth(split: Reading) -> tuple[int, bool, bool, int, int]:
            uses, size = count(split.stem), len(split.stem)
            likely = uses > 0 or size > LONGEST_NEW
            return (
                self.pieces.get(piece_of(split), 0),
                side_of(split) in self.sides,
                likely,
                -uses,
                size,
            )

        best = max(splits_of(word), key=worth, default=None)
        if not best or not any(worth(best)[:2]):
            return None
        inner = self.split(best.stem, count)
        return best.around(inner) if inner else best


def splits_of(word: str) -> Iterator[Reading]:
    elided, _, host = word.partition("'")
    if len(host) >= MIN_BASE:
        yield Reading(f"{elided}'", host, "")
    host, _, ending = word.rpartition("'")
    if len(host) >= MIN_BASE:
        yield Reading("", host, f"'{ending}")


def piece_of(split: Reading) -> str:
    return split.prefix + split.suffix


def side_of(split: Reading) -> str:
    return "prefix" if split.prefix else "suffix"
