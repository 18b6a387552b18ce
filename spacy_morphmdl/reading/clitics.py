"""Splits off the clitics that an apostrophe joins to a word: l'homme, teacher's, İzmir'de.

The word is the clitic's host. A split is a `Reading` whose stem is the host and whose one affix is
the clitic, with its apostrophe: ("l'", "homme", "").
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass

from .word_code import MIN_BASE, Reading

# An unseen string of more letters than this is taken for a word, and not for a clitic.
MAX_NEW_CLITIC = 4


@dataclass(frozen=True)
class Clitics:
    """The clitics of a language.

    pieces: how many hosts each known clitic has.
    sides: the sides on which an unknown clitic may stand. There are none where the apostrophe is a
        letter, as in ng'ombe.
    """

    pieces: Mapping[str, int]
    sides: Sequence[str]

    def split(self, word: str, count: Callable[[str], int]) -> Reading | None:
        """The word's clitics, if it has any, with their host as the stem.

        The known clitic with most hosts comes off first. If none is known, the host is the rarer
        of the two parts by `count`, since clitics are common.
        """
        if "'" not in word:
            return None

        def preference(split: Reading) -> tuple[int, bool, bool, int, int]:
            hosts, on_usual_side = self.pieces.get(piece_of(split), 0), side_of(split) in self.sides
            host_count, host_length = count(split.stem), len(split.stem)
            host_is_word = host_count > 0 or host_length > MAX_NEW_CLITIC
            return hosts, on_usual_side, host_is_word, -host_count, host_length

        best = max(splits_of(word), key=preference, default=None)
        if not best or not (self.pieces.get(piece_of(best)) or side_of(best) in self.sides):
            return None
        inner = self.split(best.stem, count)
        return best.around(inner) if inner else best


def splits_of(word: str) -> Iterator[Reading]:
    """A clitic up to the first apostrophe, and one from the last, if each leaves a host."""
    elided, _, host = word.partition("'")
    if len(host) >= MIN_BASE:
        yield Reading(f"{elided}'", host, "")
    host, _, ending = word.rpartition("'")
    if len(host) >= MIN_BASE:
        yield Reading("", host, f"'{ending}")


def piece_of(split: Reading) -> str:
    """The clitic of a split."""
    return split.prefix + split.suffix


def side_of(split: Reading) -> str:
    return "prefix" if split.prefix else "suffix"
