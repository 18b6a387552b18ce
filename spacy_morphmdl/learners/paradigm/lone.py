"""Reads the words that the search left alone as it would read new ones."""

from collections import Counter
from collections.abc import Container, Mapping

from ...reading.word_code import Reading, WordCode

# Only words that end or begin like an affix with this chance are worth the time.
COMMON = 0.01


def reread(
    readings: Mapping[str, Reading], code: WordCode, settled: Container[str]
) -> dict[str, Reading]:
    """The whole, lone words that `code` cuts to a stem of their own, which new words can then join.

    They join no known word: that would overrule the links, which had more evidence. The `settled`
    words stay whole.
    """
    sizes = Counter(parts.stem for parts in readings.values())
    suffixes, prefixes = (
        {affix[-2:] for affix, chance in side.affixes.items() if affix and chance >= COMMON}
        for side in (code.suffixes, code.prefixes)
    )
    changed = {}
    for word, old in readings.items():
        if sizes[old.stem] > 1 or old.stem != word or word in settled:
            continue
        if suffixes.isdisjoint((word[-1:], word[-2:])) and prefixes.isdisjoint(
            (word[:1], word[1::-1])
        ):
            continue
        new = code.read(word, but=old.stem)
        if not sizes[new.stem]:
            changed[word] = new
            sizes[new.stem] = 1
    return changed
