"""The alignment distance of Creutz and Lagus (2002) §4: how well morphs predict morphemes."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import product
from math import log2
from typing import NamedTuple

from rapidfuzz.distance import Indel

from ..errors import MorphError

# A word's morphs, the labels of its morphemes in order, and its number of tokens.
Example = tuple[Sequence[str], Sequence[str], int]
Pair = tuple[str, str]
Distance = Callable[[str, str], float]

# EM stops when the alignments settle. This only guards against a cycle.
MAX_ROUNDS = 20


class AlignmentScore(NamedTuple):
    """The test words' total distance, their aligned pairs, and the share that training lacks."""

    bits: float
    pairs: int
    unseen_share: float


def alignment_distance(train: Iterable[Example], test: Iterable[Example]) -> AlignmentScore:
    """Learn the distances on `train` by EM, and align `test` with them. Lower is better.

    The two must be different text: on the training words, never cutting at all scores 0.
    """
    train, test = _merged(train), _merged(test)
    # No pair that was seen can be as far as this, and it is the same for every segmentation.
    farthest = log2(sum(count for _, _, count in train) + 1)
    distances = pair_distances(train, spelling_distance)

    def distance(morph: str, label: str) -> float:
        return distances.get((morph, label), farthest)

    for _ in range(MAX_ROUNDS):
        improved = pair_distances(train, distance)
        if improved == distances:
            break
        distances = improved
    pairs: Counter[Pair] = Counter()
    for morphs, labels, count in test:
        for pair in align(morphs, labels, distance):
            pairs[pair] += count
    bits = sum(count * distance(*pair) for pair, count in pairs.items())
    unseen = sum(count for pair, count in pairs.items() if pair not in distances)
    return AlignmentScore(bits, pairs.total(), unseen / pairs.total())


def pair_distances(examples: Iterable[Example], distance: Distance) -> Mapping[Pair, float]:
    """One round of EM: align by `distance`, then estimate (2), d(M, L) = -log c(M, L) / c(M)."""
    with_pair: Counter[Pair] = Counter()
    with_morph: Counter[str] = Counter()
    for morphs, labels, count in examples:
        with_pair.update(dict.fromkeys(align(morphs, labels, distance), count))
        with_morph.update(dict.fromkeys(morphs, count))
    return {pair: log2(with_morph[pair[0]] / count) for pair, count in with_pair.items()}


def spelling_distance(morph: str, label: str) -> float:
    """The string matching that gives the first alignment: it finds the base form."""
    return Indel.normalized_distance(morph, label, processor=str.casefold)


def align(morphs: Sequence[str], labels: Sequence[str], distance: Distance) -> list[Pair]:
    """The nearest pairing, in order, that leaves out no morph and no label (Figure 4)."""
    best: dict[tuple[int, int], tuple[float, list[Pair]]] = {(-1, -1): (0.0, [])}
    for (i, morph), (j, label) in product(enumerate(morphs), enumerate(labels)):
        # One to one comes first, so that it wins a tie.
        ways = [best[cell] for cell in ((i - 1, j - 1), (i, j - 1), (i - 1, j)) if cell in best]
        bits, pairs = min(ways, key=lambda way: way[0])
        best[i, j] = bits + distance(morph, label), [*pairs, (morph, label)]
    return best[len(morphs) - 1, len(labels) - 1][1]


def _merged(examples: Iterable[Example]) -> list[Example]:
    """Equal examples as one, so that running text is aligned once for each type."""
    tokens: Counter[tuple[tuple[str, ...], tuple[str, ...]]] = Counter()
    for morphs, labels, count in examples:
        if morphs and labels and count > 0:
            tokens[tuple(morphs), tuple(labels)] += count
    if not tokens:
        raise MorphError(
            "The alignment distance needs labelled words both to train and to test on. "
            "Give a larger gold standard."
        )
    return [(morphs, labels, count) for (morphs, labels), count in sorted(tokens.items())]
