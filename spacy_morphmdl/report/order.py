"""The order of the affixes: which morphs stand how far from the stem, and in which chains."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import Any, TypeVar

from .words import Word

Key = TypeVar("Key")

# Morphs that stand further from the stem are counted with this position.
LAST_POSITION = 4
MOST_ROWS, MOST_EXAMPLES = 200, 12


def affix_order(words: Iterable[Word]) -> dict[str, Any]:
    """From words that come commonest first. Positions are negative before the stem.

    Everything is ranked by its number of stems, which one common or fertile stem cannot swell.
    """
    # The commonest word of each stem, for each morph in each position and for each chain.
    positions: dict[int, dict[str, dict[str, str]]] = defaultdict(lambda: defaultdict(dict))
    chains: dict[tuple[tuple[str, ...], ...], dict[str, str]] = defaultdict(dict)
    for word in words:
        prefixes, suffixes = word.layout.chains(word.morphs)
        for sign, outward in ((-1, prefixes[::-1]), (1, suffixes)):
            for distance, morph in enumerate(outward, 1):
                position = sign * min(distance, LAST_POSITION)
                positions[position][morph].setdefault(word.stem, word.text)
        if len(prefixes) + len(suffixes) > 1:
            chains[prefixes, suffixes].setdefault(word.stem, word.text)
    return {
        "last": LAST_POSITION,
        "positions": [[position, _ranked(positions[position])] for position in sorted(positions)],
        "chains": _ranked(chains),
    }


def _ranked(examples: Mapping[Key, Mapping[str, str]]) -> list[tuple[Key, int, list[str]]]:
    """Each key, its number of stems, and some of its words."""
    keys = sorted(examples, key=lambda key: -len(examples[key]))[:MOST_ROWS]
    return [(key, len(examples[key]), [*examples[key].values()][:MOST_EXAMPLES]) for key in keys]
