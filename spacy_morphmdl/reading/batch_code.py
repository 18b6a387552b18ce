"""What a WordCode reads, for thousands of words at once.

The words stand in one text, " talossa kissat ", and a place is an offset in it. A span is a place
where a word's base may start and one where it may end: talo, talos, talossa. Prefixes are read as
the suffixes of the mirrored text. `WordCode.read` is the definition, and it decides every close
call, so no answer depends on how the arithmetic here rounds.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from math import log
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..words.hashing import Places, Table, Text, hashes_of
from .word_code import (
    ALIAS_SHARE,
    EDGE,
    MAX_AFFIX,
    MAX_MORPH,
    MIN_BASE,
    MIN_ROOT,
    AffixCode,
    Reading,
    WordCode,
)

Chances = NDArray[np.float64]

# Arrays for this many words stay in the processor's cache, and for under FEW they do not pay.
CHUNK, FEW = 4096, 16
# The chance of a longer word may be too small for a float.
LONGEST = 32
CLOSE = 1 - 1e-6
NO_STEM = -1


class _Words(NamedTuple):
    """A text, and the places where each of its words starts and ends."""

    text: Text
    starts: Places
    ends: Places


class _Cuts(NamedTuple):
    """Each possible affix, by word: where it starts, its chance, and whether it is known."""

    word: Places
    place: Places
    chance: Chances
    known: NDArray[np.bool_]


class BatchCode:
    def __init__(self, code: WordCode) -> None:
        self.code, self.names = code, [*code.stems]
        self.chances = np.array([*code.stems.values(), 0.0])
        numbers = {stem: number for number, stem in enumerate(self.names)}
        self.stems = Table(numbers, NO_STEM)
        self.aliases = Table({base: numbers[stem] for base, stem in code.aliases.items()}, NO_STEM)
        mirrored = {stem[::-1]: n for stem, n in numbers.items()} if code.prefixes.rules else {}
        self.mirrored_stems = Table(mirrored, NO_STEM)
        bigrams = code.bigrams.items()
        self.log_bigrams = Table({pair: log(p) for pair, p in bigrams}, log(code.rare_bigram))
        self.firsts = Table({b[1]: p for b, p in bigrams if b[0] == EDGE}, code.rare_bigram)
        self.lasts = Table({b[0]: p for b, p in bigrams if b[1] == EDGE}, 1.0)
        self.prefixes, self.suffixes = _Side(code.prefixes), _Side(code.suffixes)

    def read_stems(self, words: Sequence[str]) -> list[str]:
        """`code.read(word).stem` for each word. None may hold an apostrophe or a space."""
        stems = []
        for first in range(0, len(words), CHUNK):
            chunk = words[first : first + CHUNK]
            found = self._clear_readings(chunk)[0] if len(chunk) >= FEW else [""] * len(chunk)
            stems += [stem or self.code.read(word).stem for word, stem in zip(chunk, found)]
        return stems

    def read_all(self, words: Sequence[str]) -> dict[str, Reading]:
        """`code.read(word)` for those of the words that are quicker to read together."""
        chunks = (words[first : first + CHUNK] for first in range(0, len(words), CHUNK))
        return {
            word: Reading(word[:start], stem, word[end:])
            for chunk in chunks
            for word, stem, start, end in zip(chunk, *self._clear_readings(chunk))
            if stem
        }

    def _clear_readings(self, words: Sequence[str]) -> tuple[list[str], Places, Places]:
        """Each word's stem, and where its base starts and ends.

        The stem is "" where one reading is not clearly the likeliest.
        """
        joined = EDGE.join(["", *words, ""])
        text, size = Text(joined), len(joined)
        edges = np.flatnonzero(text.codes == ord(EDGE))
        forward = _Words(text, edges[:-1] + 1, edges[1:])
        backward = _Words(Text(joined[::-1]), size - forward.ends, size - forward.starts)

        # One item for each span.
        opening, closing = self.prefixes.cuts(backward), self.suffixes.cuts(forward)
        first = np.searchsorted(opening.word, np.arange(len(words) + 1))
        right, left = _ranges(first[closing.word], first[closing.word + 1])
        start, end = size - opening.place[left], closing.place[right]
        kept = np.flatnonzero(
            (end - start >= MIN_BASE) & (opening.known[left] | closing.known[right])
        )
        left, right, start, end = left[kept], right[kept], start[kept], end[kept]
        word, affixed = closing.word[right], opening.chance[left] * closing.chance[right]
        bases = text.hashes(start, end)
        plain = affixed * (self._new(forward, word, start, end) + self.chances[self.stems[bases]])

        # One item for each reading: its span, its known stem, and its chance.
        readings = [(np.arange(len(word)), np.full(len(word), NO_STEM), plain)]
        alias = self.aliases[bases]
        aliased = np.flatnonzero(alias != NO_STEM)
        for span, stem, chance in (
            (aliased, alias[aliased], ALIAS_SHARE),
            *self.suffixes.respelled(text, start, end, closing.known[right], self.stems),
            *self.prefixes.respelled(
                backward.text, size - end, size - start, opening.known[left], self.mirrored_stems
            ),
        ):
            readings.append((span, stem, affixed[span] * chance * self.chances[stem]))
        span, stem, chance = map(np.concatenate, zip(*readings))

        owner, best = word[span], np.zeros(len(words))
        np.maximum.at(best, owner, chance)
        top = np.flatnonzero(chance >= CLOSE * best[owner])
        top = top[np.bincount(owner[top])[owner[top]] == 1]
        stems = [""] * len(words)
        winners = owner[top], stem[top], start[span[top]], end[span[top]]
        for number, known, begin, stop in zip(*(column.tolist() for column in winners)):
            stems[number] = joined[begin:stop] if known == NO_STEM else self.names[known]
        bounds = np.zeros((2, len(words)), np.intp)
        bounds[:, owner[top]] = winners[2:] - forward.starts[owner[top]]
        return stems, bounds[0], bounds[1]

    def _new(self, words: _Words, word: Places, start: Places, end: Places) -> Chances:
        """The chance of each span as a new stem."""
        text, letters = words.text, words.text.runs(1)
        firsts, sums = (
            self.firsts[letters],
            np.append(0.0, np.cumsum(self.log_bigrams[text.runs(2)])),
        )

        def spelled(start: Places, end: Places) -> Chances:
            return firsts[start] * np.exp(sums[end - 1] - sums[start])

        # As `WordCode._savings`, by the place where a span ends.
        savings, sizes = np.ones(len(letters)), words.ends - words.starts
        for head in range(MIN_BASE, min(sizes.max(), LONGEST) - MIN_ROOT + 1):
            at = words.starts[sizes >= head + MIN_ROOT]
            heads = text.hashes(at, at + head)
            stems = np.maximum(self.stems[heads], self.aliases[heads])
            named = self.code.compounding * self.chances[stems]
            reach = at + head + MIN_ROOT
            savings[reach] = np.maximum(savings[reach - 1], named / spelled(at, at + head))
        return (
            spelled(start, end)
            * self.lasts[letters][end - 1]
            * np.take(self.code.lengths, end - start, mode="clip")
            * np.where(start == words.starts[word], savings[end], 1)
        )


class _Side:
    """An AffixCode as tables. Each key is a slice that reaches across the cut."""

    def __init__(self, code: AffixCode) -> None:
        self.code = code
        self.affixes, self.morphs = Table(code.affixes, 0.0), Table(code.morphs, 0.0)
        self.rests = Table({last: rest for last, (rest, _) in code.after.items()}, 1.0)
        self.own = Table(
            {last + a: p for last, (_, own) in code.after.items() for a, p in own.items()}, 0.0
        )
        self.longest = MAX_AFFIX if code.novelty else min(MAX_AFFIX, max(map(len, code.affixes)))
        groups = defaultdict(list)
        for key, changes in code.rules.items():
            for shown, old, chance in changes:
                groups[shown + key[0]].append((old, chance))
        self.widths = sorted({len(context) - 1 for context in groups})
        self.groups = Table({context: number for number, context in enumerate(groups)}, -1)
        self.first_rule = np.cumsum([0, *map(len, groups.values())])
        self.olds = hashes_of([old for group in groups.values() for old, _ in group])
        self.rule_chances = np.array([chance for group in groups.values() for _, chance in group])

    def cuts(self, words: _Words) -> _Cuts:
        """As `AffixCode.cuts`, for the words that are neither too short nor too long."""
        text, sizes = words.text, words.ends - words.starts
        reach = np.where(sizes > LONGEST, -1, np.clip(sizes - MIN_BASE, -1, self.longest))
        word, place = _ranges(words.ends - reach, words.ends + 1)
        end = words.ends[word]
        chance = self.affixes[text.hashes(place, end)]
        known = np.flatnonzero(chance)
        last = place[known] - 1
        chance[known] *= self.rests[text.hashes(last, last + 1)]
        chance[known] += self.own[text.hashes(last, end[known])]
        is_known = chance > 0
        if self.code.novelty:
            chance += self.code.novelty * self._chains(text, place, end)
        kept = np.flatnonzero(chance)
        return _Cuts(word[kept], place[kept], chance[kept], is_known[kept])

    def _chains(self, text: Text, place: Places, end: Places) -> Chances:
        """The chance of each affix as a chain of morphs."""
        length = end - place
        links = [self.morphs[text.runs(width)] for width in range(1, MAX_MORPH + 1)]
        links[0] += self.code.letter
        chains = np.ones(len(text.codes))
        for letters in range(1, length.max(initial=0) + 1):
            at = place[length == letters]
            chains[at] = sum(link[at] * chains[at + w] for w, link in enumerate(links[:letters], 1))
        return chains[place] * (length > 0)

    def respelled(
        self, text: Text, start: Places, end: Places, known: NDArray[np.bool_], stems: Table
    ) -> Iterator[tuple[Places, Places, Chances]]:
        """Each span that a rule makes of a known stem, that stem, and the rule's chance."""
        spans = np.flatnonzero(known)
        for width in self.widths:
            group = self.groups[text.hashes(np.maximum(end[spans] - width, 0), end[spans] + 1)]
            span, group = spans[group >= 0], group[group >= 0]
            which, rule = _ranges(self.first_rule[group], self.first_rule[group + 1])
            span = span[which]
            kept = np.maximum(end[span] - width, start[span])
            stem = stems[text.extended(start[span], kept, self.olds[rule])]
            found = np.flatnonzero(stem != NO_STEM)
            yield span[found], stem[found], self.rule_chances[rule[found]]


def _ranges(starts: Places, ends: Places) -> tuple[Places, Places]:
    """Every number in each range, after the index of its range."""
    sizes = ends - starts
    owners = np.repeat(np.arange(len(sizes)), sizes)
    return owners, np.arange(len(owners)) + (ends - np.cumsum(sizes))[owners]
