"""§2.1 and §2.2: elementary alignments, found through an index and collapsed by context."""

from collections.abc import Iterator, Sequence

import numpy as np
from rapidfuzz.distance import Levenshtein

from ....arrays import item_ids, lengths_of, places_of
from .templates import Slots

ORPHAN_COST = 1.0
SIBLING_COST = 1.5
# rapidfuzz takes whole numbers, so its costs are in halves: insertion, deletion, substitution.
_HALVES = (int(2 * ORPHAN_COST), int(2 * ORPHAN_COST), int(2 * SIBLING_COST))


def alignment_cost(first: str, second: str) -> float:
    """The cost of the best alignment: 0 for twins, 1 for an orphan, 1.5 for siblings."""
    return Levenshtein.distance(first, second, weights=_HALVES) / 2


def are_counterparts(first: str, second: str, after: str) -> bool:
    """Whether two strings in one context are the single imperfect span of a best alignment.

    A span of orphans alone can slide along repeated letters; it counts where it ends last.
    """
    if not first or not second:
        return (first + second)[:1] != after[:1]
    siblings, orphans = min(len(first), len(second)), abs(len(first) - len(second))
    return (
        first[0] != second[0]
        and first[-1] != second[-1]
        and alignment_cost(first, second) == siblings * SIBLING_COST + orphans * ORPHAN_COST
    )


def collapsed_alignments(
    words: Sequence[str], min_context: int, max_counterpart: int
) -> list[Slots]:
    """For each context, the automaton that holds all the counterparts found in it."""
    automata: list[Slots] = []
    for before, middles, after in _shared_contexts(words, min_context, max_counterpart):
        counterparts = frozenset(
            middle
            for middle in middles
            if any(other != middle and are_counterparts(middle, other, after) for other in middles)
        )
        if counterparts:
            automata.append((frozenset([before]), counterparts, frozenset([after])))
    return automata


def _shared_contexts(
    words: Sequence[str], min_context: int, max_counterpart: int
) -> Iterator[tuple[str, list[str], str]]:
    """Each context of two or more words, with what they have inside it.

    A word is indexed under every context that it has, so only words that meet there are aligned.
    """
    lengths = lengths_of(words)
    owner, offset = places_of(lengths + 1)
    before = item_ids(word[:cut] for word in words for cut in range(len(word) + 1))
    after = item_ids(word[cut:] for word in words for cut in range(len(word) + 1))

    # A place is one offset in one word; a span runs from one place to a later one.
    widest = np.minimum(lengths[owner] - np.maximum(offset, min_context), max_counterpart)
    spans = [np.flatnonzero(widest >= width) for width in range(int(widest.max()) + 1)]
    if not spans:
        return
    start = np.concatenate(spans)
    end = np.concatenate([places + width for width, places in enumerate(spans)])
    context = before[start] * len(after) + after[end]

    order = np.argsort(context, kind="stable")
    bounds = np.flatnonzero(np.diff(context[order], prepend=-1, append=-1))
    shared = np.diff(bounds) > 1
    for low, high in zip(bounds[:-1][shared].tolist(), bounds[1:][shared].tolist()):
        members = order[low:high]
        starts, ends = offset[start[members]].tolist(), offset[end[members]].tolist()
        texts = [words[word] for word in owner[start[members]].tolist()]
        middles = [text[i:j] for text, i, j in zip(texts, starts, ends)]
        yield texts[0][: starts[0]], middles, texts[0][ends[0] :]
