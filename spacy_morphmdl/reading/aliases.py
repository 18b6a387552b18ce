"""Aliases: the other spellings under which a known stem may appear in a new word.

The word code reads a base that is an alias as that stem. There are four kinds:

    a base that was seen        häus for haus, from häuser
    an inflected word           evler for ev, so evlerimizde needs only the known suffix -imizde
    the stem before a rule      kitap for kitab, if only kitabı and kitaba were seen
    the stem less a suffix      produc for produce, if no relative showed that -e comes off

An inflected word brings its own suffix, which `with_inner_suffix` puts back after reading.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Reversible, Sequence
from functools import cache

import numpy as np

from ..arrays import lengths_of, places_of, starts_of
from ..words.hashing import Table, Text
from .word_code import MAX_CHANGE, MIN_ROOT, AffixCode, Reading

# A rule that applies more often than this, where it can, is common.
COMMON_RULE = 0.25


def find_aliases(readings: Mapping[str, Reading], suffixes: AffixCode) -> dict[str, str]:
    """The stem of each alias. Where two kinds disagree, the one higher in the list above wins."""
    stems = dict.fromkeys(parts.stem for parts in readings.values())
    found = {
        **_less_a_suffix(stems, suffixes),
        **_before_a_rule(readings.values(), suffixes),
        **_inflected_words(readings, suffixes),
        **{parts.base(word): parts.stem for word, parts in readings.items()},
    }
    return {text: found[text] for text in found if len(text) >= MIN_ROOT and text not in stems}


def _inflected_words(readings: Mapping[str, Reading], code: AffixCode) -> dict[str, str]:
    """The unprefixed words whose suffix can be followed by another, as -ler is in -lerde."""
    known = code.affixes
    inner = {chain[:at] for chain in known for at in range(1, len(chain)) if chain[at:] in known}
    return {
        w: stem for w, (prefix, stem, suffix) in readings.items() if suffix in inner and not prefix
    }


def with_inner_suffix(reading: Reading, of_base: Reading) -> Reading:
    """A new word's reading, completed by that of its base, which is a training word.

    The code reads evlerimizde as the stem ev, spelled evler, and -imizde. Training read evler as
    ev and -ler. So the whole suffix is -lerimizde. The stem never changes.
    """
    is_inflected_stem = of_base.stem == reading.stem and not of_base.prefix
    return reading.around(of_base) if is_inflected_stem else reading


def _less_a_suffix(stems: Reversible[str], code: AffixCode) -> dict[str, str]:
    """Each stem without a known suffix that it ends in. Of two stems, the earlier gets an alias."""
    return {stem[:at]: stem for stem, at in suffix_places([*reversed(stems)], code.affixes)}


def suffix_places(words: Sequence[str], suffixes: Iterable[str]) -> Iterator[tuple[str, int]]:
    """Each word with each offset at which one of `suffixes` ends it, after more than a root."""
    lengths = lengths_of(words)
    word, at = places_of(np.maximum(lengths - MIN_ROOT - 1, 0))
    at += MIN_ROOT + 1
    start = starts_of(lengths)[word]
    ends = Text("".join(words)).hashes(start + at, start + lengths[word])
    found = Table(dict.fromkeys(suffixes, True), False)[ends]
    return zip(map(words.__getitem__, word[found].tolist()), at[found].tolist())


def _before_a_rule(readings: Collection[Reading], code: AffixCode) -> dict[str, str]:
    """For a stem never seen bare: undo each common rule that applies before all its suffixes."""
    bare = {stem for _, stem, suffix in readings if not suffix}
    # The first letters of each such stem's suffixes.
    onsets = defaultdict(set)
    for _, stem, suffix in readings:
        if stem not in bare:
            onsets[stem].add(suffix[0])

    @cache
    def common_rules(end: str, onset: str) -> set[tuple[str, str]]:
        return {(new, old) for new, old, p in code.respellings(end, onset) if p > COMMON_RULE}

    aliases = {}
    for stem in sorted(onsets):
        rules = (common_rules(stem[-MAX_CHANGE:], onset) for onset in onsets[stem])
        for new, old in sorted(set.intersection(*rules)):
            aliases[stem[: len(stem) - len(new)] + old] = stem
    return aliases
