"""Which words to label next."""

import heapq
from collections import Counter
from collections.abc import Collection, Iterable, Iterator

from ..morphology.model import Morphology
from ..words.forms import cuts_of

# A trait keeps this share of its worth each time that a label shows it.
FADING = 0.4
# A rarer word is more often misspelled or foreign, and slow to label.
COMMONEST_WORDS = 30_000
EDGE_SIZES = (3, 4, 5)


def most_telling(
    morphology: Morphology, labelled: Collection[str], among: Iterable[str] | None = None
) -> Iterator[str]:
    """Unlabelled words, each showing most of what is common and that earlier words did not show."""
    common = commonest(morphology)[:COMMONEST_WORDS]
    pool = [word for word in (common if among is None else among) if word not in labelled]
    traits = {word: _traits(morphology, word) for word in (*common, *pool, *labelled)}
    uses = Counter(trait for word in common for trait in traits[word])
    worth = {
        trait: uses[trait] ** 0.5 * (uses[trait] > 1) for each in traits.values() for trait in each
    }

    def show(word: str) -> None:
        for trait in traits[word]:
            worth[trait] *= FADING

    def gain(word: str) -> float:
        return sum(map(worth.__getitem__, traits[word]))

    for word in labelled:
        show(word)
    # A gain only falls, so a word that is still first once its gain is renewed is the best.
    queue = sorted((-gain(word), word) for word in pool)
    while queue:
        stale, word = queue[0]
        if gain(word) < -stale:
            heapq.heapreplace(queue, (-gain(word), word))
        else:
            show(heapq.heappop(queue)[1])
            yield word


def commonest(morphology: Morphology) -> list[str]:
    return sorted(morphology.segmentations, key=morphology.count, reverse=True)


def _traits(morphology: Morphology, word: str) -> list[str]:
    """A word's learned morphs, the letters around its cuts, and its first and last letters."""
    marked, morphs = f"<{word}>", morphology.segment(word).morphs
    joints = [f"{marked[at - 1 : at + 1]}|{marked[at + 1 : at + 3]}" for at in cuts_of(morphs)]
    edges = [edge for size in EDGE_SIZES for edge in (marked[:size], marked[-size:])]
    return list(dict.fromkeys([*morphs, *joints, *edges]))
