"""A hypothesis: words with their breaks, and its prior kept up to date as breaks change."""

from collections import Counter
from collections.abc import Iterable, Mapping
from functools import cache
from typing import NamedTuple

from ....bits import subset_bits, xlogx
from .prior import Tally, prior_bits, stem_length_bits, suffix_length_bits

# The stem of each word; the rest of the word is its suffix.
Breaks = Mapping[str, str]
Paradigm = frozenset[str]

NO_SUFFIXES: Paradigm = frozenset()


class _Change(NamedTuple):
    """What new breaks would do: the new paradigm of each stem, and the shift in each count."""

    paradigm_of: dict[str, Paradigm]
    members: Counter[Paradigm]
    sizes: Counter[int]
    uses: Counter[str]
    letters: Counter[str]
    tally: Tally


class Hypothesis:
    def __init__(self) -> None:
        self.stem_of: dict[str, str] = {}
        self.paradigm_of: dict[str, Paradigm] = {}
        self.members: Counter[Paradigm] = Counter()  # stems in each paradigm
        self.sizes: Counter[int] = Counter()  # paradigms with so many suffixes
        self.uses: Counter[str] = Counter()  # paradigms with each suffix
        self.letters: Counter[str] = Counter()
        self.tally = Tally(0, 0, 0.0, 0, 0.0, 0.0, paradigms=0)

    @property
    def bits(self) -> float:
        return float(prior_bits(self.tally))

    def bits_with(self, breaks: Breaks) -> float:
        """The cost if these words were added or cut anew, in time set by their number."""
        return float(prior_bits(self._change(breaks).tally))

    def update(self, breaks: Breaks) -> None:
        change = self._change(breaks)
        self.stem_of.update(breaks)
        self.paradigm_of.update(change.paradigm_of)
        self.members.update(change.members)
        self.sizes.update(change.sizes)
        self.uses.update(change.uses)
        self.letters.update(change.letters)
        self.tally = change.tally

    def paradigm(self, stem: str) -> Paradigm:
        return self.paradigm_of.get(stem, NO_SUFFIXES)

    def _paradigms_with(self, breaks: Breaks) -> dict[str, Paradigm]:
        changed: dict[str, Paradigm] = {}
        for word, stem in breaks.items():
            if old := self.stem_of.get(word):
                changed[old] = changed.get(old, self.paradigm(old)) - {word[len(old) :]}
            changed[stem] = changed.get(stem, self.paradigm(stem)) | {word[len(stem) :]}
        return changed

    def _change(self, breaks: Breaks) -> _Change:
        paradigm_of = self._paradigms_with(breaks)
        new_stems = [stem for stem in paradigm_of if not self.paradigm(stem)]
        lost_stems = [stem for stem, paradigm in paradigm_of.items() if not paradigm]

        members = _shift(paradigm_of.values(), map(self.paradigm, paradigm_of))
        del members[NO_SUFFIXES]
        new_paradigms, lost_paradigms = _new_and_lost(self.members, members)
        sizes = _shift(map(len, new_paradigms), map(len, lost_paradigms))
        # Sorted, so that sums of floats do not depend on the order within a set.
        uses = _shift(
            (suffix for paradigm in new_paradigms for suffix in sorted(paradigm)),
            (suffix for paradigm in lost_paradigms for suffix in sorted(paradigm)),
        )
        new_suffixes, lost_suffixes = _new_and_lost(self.uses, uses)
        letters = _shift("".join(new_stems + new_suffixes), "".join(lost_stems + lost_suffixes))

        old = self.tally
        suffixes = old.suffixes + len(new_suffixes) - len(lost_suffixes)
        tally = Tally(
            stems=old.stems + len(new_stems) - len(lost_stems),
            suffixes=suffixes,
            length_bits=old.length_bits
            + _length_bits(new_stems, new_suffixes)
            - _length_bits(lost_stems, lost_suffixes),
            letters=old.letters + letters.total(),
            letter_xlogx=old.letter_xlogx + _xlogx_shift(self.letters, letters),
            member_xlogx=old.member_xlogx + _xlogx_shift(self.members, members),
            paradigms=old.paradigms + sizes.total(),
            subset_bits=paradigm_suffix_bits(self.sizes + sizes, suffixes),
        )
        return _Change(paradigm_of, members, sizes, uses, letters, tally)


def paradigm_suffix_bits(sizes: Mapping[int, int], suffixes: int) -> float:
    """(6): each paradigm of D suffixes is one of the C(X, D) subsets of that size."""
    return sum(count * subset_bits(size, suffixes) for size, count in sizes.items())


_stem_length_bits = cache(stem_length_bits)


def _length_bits(stems: list[str], suffixes: list[str]) -> float:
    return sum(map(_stem_length_bits, map(len, stems))) + sum(
        map(suffix_length_bits, map(len, suffixes))
    )


def _shift(added: Iterable, removed: Iterable) -> Counter:
    shift = Counter(added)
    shift.subtract(removed)
    return shift


def _new_and_lost(counts: Counter, shift: Counter) -> tuple[list, list]:
    """The keys that a shift brings in, and those that it counts down to nothing."""
    new = [key for key, step in shift.items() if step > 0 and not counts[key]]
    lost = [key for key, step in shift.items() if step < 0 and counts[key] == -step]
    return new, lost


def _xlogx_shift(counts: Counter, shift: Counter) -> float:
    return sum(xlogx(counts[key] + step) - xlogx(counts[key]) for key, step in shift.items())
