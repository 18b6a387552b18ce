"""Reads thousands of words at once by a WordCode, with arrays in place of its loops.

The words are joined in one text, " talossa kissat ". Prefixes are read as the suffixes of the
reversed text. The index spaces of the arrays, with the items of talossa:

    place     an offset in the text. talossa starts at 1 and ends at 8.
    affix     a word and a possible affix of one side: no suffix, -a, -sa, -ssa ...
    span      a prefix and a suffix of one word, and so the base between them: talo, talos ...
    reading   a span and a stem for it: the base itself, or a known stem by an alias or a rule.

`WordCode.read` is the definition. It decides whenever two readings nearly tie, so no answer depends
on how the arithmetic here rounds.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from math import log
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..arrays import lengths_of, spans, starts_of
from ..words.hashing import Places, Table, Text, hashes_of
from ..words.trie import code_points
from .word_code import (
    ALIAS_SHARE,
    EDGE,
    MAX_AFFIX,
    MAX_MORPH,
    MIN_BASE,
    MIN_ROOT,
    AffixCode,
    WordCode,
)

Probabilities = NDArray[np.float64]

# Arrays for CHUNK words stay in the processor's cache, and under MIN_CHUNK a loop is quicker.
CHUNK, MIN_CHUNK = 4096, 16
# The probability of a longer word may be too small for a float.
MAX_LENGTH = 32
# A reading with this share of the best one's probability ties with it.
NEAR_TIE = 1 - 1e-6
NO_STEM = -1


class Readings(NamedTuple):
    """For each word: its stem, and the offsets in the word at which its base starts and ends."""

    stems: list[str]
    starts: Places
    ends: Places


class _Words(NamedTuple):
    """A text, and the places where its words start and end: starts[word], ends[word]."""

    text: Text
    starts: Places
    ends: Places


class _Affixes(NamedTuple):
    """For each affix, in word order: its word, its first place, P(affix), and if it is known."""

    word: Places
    place: Places
    probability: Probabilities
    is_known: NDArray[np.bool_]


class _Spans(NamedTuple):
    """For each span: its word, the places of its base, and P(prefix) · P(suffix)."""

    word: Places
    start: Places
    end: Places
    affix_probability: Probabilities
    prefix_is_known: NDArray[np.bool_]
    suffix_is_known: NDArray[np.bool_]


class BatchCode:
    """A WordCode as hash tables. A known stem is an index into `stems`, or NO_STEM for none."""

    def __init__(self, code: WordCode) -> None:
        self.code, self.stems = code, [*code.stems]
        # NO_STEM indexes the final 0.
        self.stem_probability = np.array([*code.stems.values(), 0.0])
        ids = {stem: index for index, stem in enumerate(self.stems)}
        self.stem_ids = Table(ids, NO_STEM)
        self.alias_ids = Table({base: ids[stem] for base, stem in code.aliases.items()}, NO_STEM)
        reversed_ids = {stem[::-1]: n for stem, n in ids.items()} if code.prefixes.rules else {}
        self.reversed_stem_ids = Table(reversed_ids, NO_STEM)
        bigrams, rare = code.bigrams.items(), code.rare_bigram
        self.log_bigrams = Table({pair: log(p) for pair, p in bigrams}, log(rare))
        self.first_letters = Table({b[1]: p for b, p in bigrams if b[0] == EDGE}, rare)
        self.last_letters = Table({b[0]: p for b, p in bigrams if b[1] == EDGE}, 1.0)
        self.prefixes, self.suffixes = _AffixTables(code.prefixes), _AffixTables(code.suffixes)

    def read(self, words: Sequence[str]) -> Readings:
        """What `code.read` gives for each word. None may hold an apostrophe or a space."""
        stems, (starts, ends) = [""] * len(words), np.zeros((2, len(words)), np.intp)
        for first in range(0, len(words) - MIN_CHUNK + 1, CHUNK):
            chunk = slice(first, first + CHUNK)
            stems[chunk], starts[chunk], ends[chunk] = self.clear_winners(words[chunk])
        for index in [index for index, stem in enumerate(stems) if not stem]:
            prefix, stems[index], suffix = self.code.read(words[index])
            starts[index], ends[index] = len(prefix), len(words[index]) - len(suffix)
        return Readings(stems, starts, ends)

    def clear_winners(self, words: Sequence[str]) -> Readings:
        """The likeliest readings. The stem is "" after a near tie, or for too long a word."""
        joined = EDGE.join(["", *words, ""])
        text, size = Text(joined), len(joined)
        edges = np.flatnonzero(text.codes == ord(EDGE))
        forward = _Words(text, edges[:-1] + 1, edges[1:])
        backward = _Words(Text(joined[::-1]), size - forward.ends, size - forward.starts)
        bases = self._spans(forward, backward)
        span, stem, probability = self._readings(forward, backward, bases)

        word, best = bases.word[span], np.zeros(len(words))
        np.maximum.at(best, word, probability)
        near_best = np.flatnonzero(probability >= NEAR_TIE * best[word])
        winners = near_best[np.bincount(word[near_best])[word[near_best]] == 1]

        word, span, stem = word[winners], span[winners], stem[winners]
        start, end, stems = bases.start[span], bases.end[span], [""] * len(words)
        for index, known, first, last in zip(*(x.tolist() for x in (word, stem, start, end))):
            stems[index] = joined[first:last] if known == NO_STEM else self.stems[known]
        offsets = np.zeros((2, len(words)), np.intp)
        offsets[:, word] = (start, end) - forward.starts[word]
        return Readings(stems, offsets[0], offsets[1])

    def _spans(self, forward: _Words, backward: _Words) -> _Spans:
        """Each prefix of a word with each suffix, if one of them is known and a base is left."""
        prefixes, suffixes = self.prefixes.affixes_of(backward), self.suffixes.affixes_of(forward)
        first_prefix = np.searchsorted(prefixes.word, np.arange(len(forward.starts) + 1))
        partners = np.diff(first_prefix)[suffixes.word]
        prefix = spans(first_prefix[suffixes.word], partners)
        suffix = np.arange(len(partners)).repeat(partners)
        start, end = len(forward.text.codes) - prefixes.place[prefix], suffixes.place[suffix]
        kept = np.flatnonzero(
            (end - start >= MIN_BASE) & (prefixes.is_known[prefix] | suffixes.is_known[suffix])
        )
        prefix, suffix = prefix[kept], suffix[kept]
        return _Spans(
            suffixes.word[suffix],
            start[kept],
            end[kept],
            prefixes.probability[prefix] * suffixes.probability[suffix],
            prefixes.is_known[prefix],
            suffixes.is_known[suffix],
        )

    def _readings(
        self, forward: _Words, backward: _Words, bases: _Spans
    ) -> tuple[Places, Places, Probabilities]:
        """For each reading: its span, its stem or NO_STEM for the base itself, and P(reading)."""
        _, start, end, of_affixes, prefix_is_known, suffix_is_known = bases
        hashes, size = forward.text.hashes(start, end), len(forward.text.codes)
        as_stem = self._as_new_stems(forward, bases) + self.stem_probability[self.stem_ids[hashes]]
        readings = [(np.arange(len(start)), np.full(len(start), NO_STEM), of_affixes * as_stem)]
        alias = self.alias_ids[hashes]
        aliased = np.flatnonzero(alias != NO_STEM)
        for span, stem, of_spelling in (
            (aliased, alias[aliased], ALIAS_SHARE),
            *self.suffixes.respelled(forward.text, start, end, suffix_is_known, self.stem_ids),
            *self.prefixes.respelled(
                backward.text, size - end, size - start, prefix_is_known, self.reversed_stem_ids
            ),
        ):
            probability = of_affixes[span] * of_spelling * self.stem_probability[stem]
            readings.append((span, stem, probability))
        span, stem, probability = map(np.concatenate, zip(*readings))
        return span, stem, probability

    def _as_new_stems(self, words: _Words, bases: _Spans) -> Probabilities:
        """For each span, the probability of its base as a new stem."""
        text, letters = words.text, words.text.runs(1)
        # [place]: the probability of its letter as a first one, and the log bigrams up to it.
        as_first = self.first_letters[letters]
        log_sums = np.append(0.0, np.cumsum(self.log_bigrams[text.runs(2)]))

        def spelled(start: Places, end: Places) -> Probabilities:
            return as_first[start] * np.exp(log_sums[end - 1] - log_sums[start])

        # [place where a base ends], as in `WordCode._compound_gains`.
        gains, lengths = np.ones(len(letters)), words.ends - words.starts
        for size in range(MIN_BASE, min(lengths.max(), MAX_LENGTH) - MIN_ROOT + 1):
            at = words.starts[lengths >= size + MIN_ROOT]
            first_parts = text.hashes(at, at + size)
            stems = np.maximum(self.stem_ids[first_parts], self.alias_ids[first_parts])
            as_known = self.code.compounding * self.stem_probability[stems]
            end = at + size + MIN_ROOT
            gains[end] = np.maximum(gains[end - 1], as_known / spelled(at, at + size))
        start, end = bases.start, bases.end
        return (
            spelled(start, end)
            * self.last_letters[letters][end - 1]
            * np.take(self.code.lengths, end - start, mode="clip")
            * np.where(start == words.starts[bases.word], gains[end], 1)
        )


class _AffixTables:
    """An AffixCode as hash tables, whose keys are slices of the text.

    So P(-ssa | last letter o) is found by "ossa". A rule's context is what it leaves at the end of
    the base, and the affix's first letter: p to pp before -ed has the context "ppe".
    """

    def __init__(self, code: AffixCode) -> None:
        self.code = code
        self.affixes, self.morphs = Table(code.affixes, 0.0), Table(code.morphs, 0.0)
        after = code.after.items()
        self.backoff = Table({letter: weight for letter, (weight, _) in after}, 1.0)
        self.after_letter = Table(
            {letter + affix: p for letter, (_, seen) in after for affix, p in seen.items()}, 0.0
        )
        self.longest = MAX_AFFIX if code.novelty else min(MAX_AFFIX, max(map(len, code.affixes)))
        by_context = defaultdict(list)
        for key, rules in code.rules.items():
            for base_end, stem_end, probability in rules:
                by_context[base_end + key[0]].append((stem_end, probability))
        self.base_end_lengths = sorted({len(context) - 1 for context in by_context})
        self.context_ids = Table({context: n for n, context in enumerate(by_context)}, -1)
        # [context]: how many rules it has, and its first.
        self.rule_counts = lengths_of(by_context.values())
        self.first_rule = starts_of(self.rule_counts)
        # [rule]
        self.stem_ends = hashes_of([end for each in by_context.values() for end, _ in each])
        self.rule_probability = np.array([p for each in by_context.values() for _, p in each])

    def affixes_of(self, words: _Words) -> _Affixes:
        """As `AffixCode.cuts`, but a word that is too short or too long has none."""
        text, lengths = words.text, words.ends - words.starts
        longest = np.where(lengths > MAX_LENGTH, -1, np.clip(lengths - MIN_BASE, -1, self.longest))
        if self.code.alphabet:
            # The places of the letters that no affix has, EDGE among them.
            foreign = np.flatnonzero(~np.isin(text.codes, code_points(self.code.alphabet)))
            last_foreign = foreign[foreign.searchsorted(words.ends) - 1]
            longest = np.minimum(longest, words.ends - last_foreign - 1)
        word = np.arange(len(lengths)).repeat(longest + 1)
        place, end = spans(words.ends - longest, longest + 1), words.ends[word]
        probability = self.affixes[text.hashes(place, end)]
        known = np.flatnonzero(probability)
        last_letter = place[known] - 1
        probability[known] *= self.backoff[text.hashes(last_letter, last_letter + 1)]
        probability[known] += self.after_letter[text.hashes(last_letter, end[known])]
        is_known = probability > 0
        if self.code.novelty:
            probability += self.code.novelty * self._as_chains(text, place, end)
        kept = np.flatnonzero(probability)
        return _Affixes(word[kept], place[kept], probability[kept], is_known[kept])

    def _as_chains(self, text: Text, place: Places, end: Places) -> Probabilities:
        """For each affix, its probability as a chain of morphs, summed over all such chains."""
        length = end - place
        # morphs[width - 1][place]: the probability of the morph of that width that starts there.
        morphs = [self.morphs[text.runs(width)] for width in range(1, MAX_MORPH + 1)]
        morphs[0] += self.code.letter
        # [place]: that of the rest of the word, filled in from the word's end.
        rest = np.ones(len(text.codes))
        for letters in range(1, length.max(initial=0) + 1):
            at = place[length == letters]
            rest[at] = sum(p[at] * rest[at + width] for width, p in enumerate(morphs[:letters], 1))
        return rest[place] * (length > 0)

    def respelled(
        self, text: Text, start: Places, end: Places, is_known: NDArray[np.bool_], stem_ids: Table
    ) -> Iterator[tuple[Places, Places, Probabilities]]:
        """The spans whose base a rule makes from a known stem, those stems, and P(rule).

        The arguments are indexed by span. Rules apply only before an affix that `is_known`.
        """
        candidates = np.flatnonzero(is_known)
        cut = end[candidates]
        for length in self.base_end_lengths:
            context = self.context_ids[text.hashes(np.maximum(cut - length, 0), cut + 1)]
            span, context = candidates[context >= 0], context[context >= 0]
            rule = spans(self.first_rule[context], self.rule_counts[context])
            span = span.repeat(self.rule_counts[context])
            unchanged_end = np.maximum(end[span] - length, start[span])
            stem = stem_ids[text.extended(start[span], unchanged_end, self.stem_ends[rule])]
            found = np.flatnonzero(stem != NO_STEM)
            yield span[found], stem[found], self.rule_probability[rule[found]]
