"""Finds the other spellings by which a new word may name a known stem."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Reversible
from functools import cache

from .word_code import MIN_ROOT, AffixCode, Reading

# The most letters that a rule changes, and the rate of a common one.
REACH, COMMON_RULE = 4, 0.25


def find_aliases(readings: Mapping[str, Reading], suffixes: AffixCode) -> dict[str, str]:
    """The stem of each. Where two stems claim one, a base that was seen has the last word."""
    stems = dict.fromkeys(parts.stem for parts in readings.values())
    found = {
        **_shortened(stems, suffixes),
        **_unchanged(readings.values(), suffixes),
        **_lengthened(readings, suffixes),
        **{parts.base(word): parts.stem for word, parts in readings.items()},
    }
    return {text: found[text] for text in found if len(text) >= MIN_ROOT and text not in stems}


def _shortened(stems: Reversible[str], code: AffixCode) -> dict[str, str]:
    """A stem may still have a suffix on, if no relative showed it. So produc-ir is produce's."""
    return {
        stem[:at]: stem
        for stem in reversed(stems)
        for at in range(MIN_ROOT + 1, len(stem))
        if stem[at:] in code.affixes
    }


def _lengthened(readings: Mapping[str, Reading], code: AffixCode) -> dict[str, str]:
    """Where suffixes make chains, a word stands for its stem. Then evler-imizde is ev's."""
    known = code.affixes
    links = {chain[:at] for chain in known for at in range(1, len(chain)) if chain[at:] in known}
    return {
        w: stem for w, (prefix, stem, suffix) in readings.items() if suffix in links and not prefix
    }


def _unchanged(readings: Collection[Reading], code: AffixCode) -> dict[str, str]:
    """What a stem may really be, if a common rule would have changed it in all its words."""
    bare = {stem for _, stem, suffix in readings if not suffix}
    onsets = defaultdict(set)
    for _, stem, suffix in readings:
        if stem not in bare:
            onsets[stem].add(suffix[0])

    @cache
    def changes(end: str, onset: str) -> set[tuple[str, str]]:
        return {(new, old) for new, old, rate in code.changes(end, onset) if rate > COMMON_RULE}

    aliases = {}
    for stem in sorted(onsets):
        shared = set.intersection(*(changes(stem[-REACH:], onset) for onset in onsets[stem]))
        for new, old in sorted(shared):
            aliases[stem[: len(stem) - len(new)] + old] = stem
    return aliases
