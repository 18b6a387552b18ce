"""The order of the affixes: which morphs stand how far from the stem, and in which chains."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from math import log
from typing import Any, TypeVar

from .words import Word

Key = TypeVar("Key")
# A word's prefix morphs and its suffix morphs.
Chain = tuple[tuple[str, ...], tuple[str, ...]]

# Morphs that stand further from the stem are counted with this position.
LAST_POSITION = 4
MOST_EXAMPLES = 12
# The typical word is chosen by this many of the commonest chains.
USUAL_CHAINS = 4
# A stem of fewer letters gathers unrelated words by chance.
SHORTEST_TYPICAL_STEM = 4


def affix_order(words: Sequence[Word]) -> dict[str, Any]:
    """From words that come commonest first. Positions are negative before the stem.

    Everything is ranked by its number of stems, which one common or fertile stem cannot swell.
    """
    # The commonest word of each stem, for each morph in each position and for each chain.
    positions: dict[int, dict[str, dict[str, Word]]] = defaultdict(lambda: defaultdict(dict))
    chains: dict[Chain, dict[str, Word]] = defaultdict(dict)
    for word in words:
        prefixes, suffixes = word.layout.chains(word.morphs)
        for sign, outward in ((-1, prefixes[::-1]), (1, suffixes)):
            for distance, morph in enumerate(outward, 1):
                position = sign * min(distance, LAST_POSITION)
                positions[position][morph].setdefault(word.stem, word)
        if prefixes or suffixes:
            chains[prefixes, suffixes].setdefault(word.stem, word)
    usual = sorted(chains.values(), key=len, reverse=True)[:USUAL_CHAINS]
    return {
        "last": LAST_POSITION,
        "positions": [[position, _ranked(positions[position])] for position in sorted(positions)],
        "stemsAt": {at: len(set().union(*positions[at].values())) for at in sorted(positions)},
        "chains": _ranked(chains),
        "typical": (_typical(usual) if usual else words[0]).text,
    }


def _typical(usual: Collection[Mapping[str, Word]]) -> Word:
    """A word that is very likely cut right: its stem is common with each of the usual chains.

    So looked, beside looks and looking, comes before the commoner has. A stem that is respelled,
    short or itself cut into morphs comes last.
    """

    def soundness(word: Word) -> tuple[bool, float, int]:
        is_whole = word.layout.base == word.stem and word.stem in word.morphs
        is_plain = is_whole and len(word.stem) >= SHORTEST_TYPICAL_STEM
        relatives = (chain[word.stem] for chain in usual if word.stem in chain)
        return is_plain, sum(log(1 + relative.tokens) for relative in relatives), word.tokens

    return max((word for chain in usual for word in chain.values()), key=soundness)


def _ranked(examples: Mapping[Key, Mapping[str, Word]]) -> list[tuple[Key, int, list[str]]]:
    """Each key, its number of stems, and some of its words."""
    ranked = sorted(examples.items(), key=lambda item: -len(item[1]))
    return [
        (key, len(words), [word.text for word in words.values()][:MOST_EXAMPLES])
        for key, words in ranked
    ]
