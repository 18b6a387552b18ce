"""Recursive segmentation under an MDL cost (Creutz and Lagus 2002, §2)."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from random import Random

from ....bits import WEIGHTS, word_weights
from ....errors import check_choice, check_range, check_whole
from ....lexicon.records import Step
from ....morphology.model import Morphology
from ....progress import logger
from ....reading.viterbi import LETTER_BITS
from ..chains import codebook_cost, morphology_from_chains
from .tree import ChunkTree

# The last dream goes on while a round saves this share of the cost: a "considerable decrease".
CONSIDERABLE = 0.005


@dataclass(frozen=True, kw_only=True)
class RecursiveLearner:
    """Reads words one at a time, splits each where the total cost is least, and dreams."""

    counting: str = "types"
    letter_bits: float = LETTER_BITS
    dreams: int = 5
    seed: int = 0
    departures: bool = True

    def __post_init__(self) -> None:
        check_choice("counting", self.counting, WEIGHTS)
        check_range("letter_bits", self.letter_bits, 1, 32)
        check_whole("dreams", self.dreams, 0, 1000)
        check_whole("seed", self.seed, 0)

    def __call__(self, counts: Mapping[str, int]) -> Morphology:
        weights = word_weights(counts, self.counting)
        random = Random(self.seed)
        words = random.sample(list(weights), len(weights))
        if self.departures:
            # Short words read early become letter-sized morphs that cut up all the rest.
            words.sort(key=len, reverse=True)
        tree = ChunkTree(self.letter_bits)
        trace: list[Step] = []
        start = 0
        for end in pauses(len(words), self.dreams):
            trace.append(read(tree, {word: weights[word] for word in words[start:end]}))
            if self.dreams:
                trace.append(dream(tree, words[:end], random))
            logger.info("Read %d of %d words: %.0f bits", end, len(words), trace[-1].bits)
            start = end
        while self.dreams and trace[-1].bits < (1 - CONSIDERABLE) * trace[-2].bits:
            trace.append(dream(tree, words, random))
        morphology = morphology_from_chains({word: tree.morphs(word) for word in words}, counts)
        cost = codebook_cost(tree.codebook(), self.letter_bits)
        return replace(morphology, cost=cost, trace=trace)


def pauses(words: int, dreams: int) -> list[int]:
    """How many words have been read at each of the regular intervals, the last being the end."""
    return sorted({words * number // dreams for number in range(1, dreams)} - {0} | {words})


def read(tree: ChunkTree, weights: Mapping[str, int]) -> Step:
    """Online learning: add each word, and segment it in the light of those before it."""
    moves = 0
    for word, weight in weights.items():
        tree.add(word, weight)
        moves += tree.resplit(word)
    return Step("read", moves, tree.total_bits())


def dream(tree: ChunkTree, words: Sequence[str], random: Random) -> Step:
    """Segment the words read so far again, in random order."""
    moves = sum(map(tree.resplit, random.sample(words, len(words))))
    return Step("dream", moves, tree.total_bits())
