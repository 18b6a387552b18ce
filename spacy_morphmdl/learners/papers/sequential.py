"""Sequential segmentation under a maximum-likelihood cost (Creutz and Lagus 2002, §3)."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, replace
from itertools import pairwise

from numpy.random import Generator, default_rng

from ...bits import WEIGHTS, word_weights
from ...errors import check_choice, check_range, check_whole
from ...lexicon.analysis import Morphs
from ...lexicon.records import Step
from ...morphology.model import Morphology
from ...progress import logger
from ...reading.fallback.chains import morph_uses
from ...reading.viterbi import LETTER_BITS, morph_prices, viterbi
from ...words.forms import is_accent, split_at
from .chains import codebook_cost, morphology_from_chains


@dataclass(frozen=True, kw_only=True)
class SequentialLearner:
    """Viterbi EM from random cuts. Rejected words are cut at random again, which adds morphs."""

    counting: str = "types"
    mean_length: float = 5.5
    iterations: int = 10
    seed: int = 0

    def __post_init__(self) -> None:
        check_choice("counting", self.counting, WEIGHTS)
        check_range("mean_length", self.mean_length, 1, 100)
        check_whole("iterations", self.iterations, 1, 1000)
        check_whole("seed", self.seed, 0)

    def __call__(self, counts: Mapping[str, int]) -> Morphology:
        weights = word_weights(counts, self.counting)
        random = default_rng(self.seed)
        chains = {word: poisson_split(word, self.mean_length, random) for word in weights}
        trace = []
        for iteration in range(1, self.iterations + 1):
            prices = morph_prices(count_morphs(chains, weights))
            previous, chains = chains, {word: viterbi(word, prices)[0] for word in weights}
            cost = codebook_cost(count_morphs(chains, weights), LETTER_BITS)
            moves = sum(chains[word] != previous[word] for word in weights)
            trace.append(Step("viterbi", moves, sum(cost.values())))
            logger.info("Iteration %d of %d: %.0f bits", iteration, self.iterations, trace[-1].bits)
            if iteration < self.iterations:
                word_types = morph_uses(map(set, previous.values()))
                for word, chain in chains.items():
                    if has_rare_morph(chain, word_types) or has_letter_sequence(chain):
                        chains[word] = poisson_split(word, self.mean_length, random)
        return replace(morphology_from_chains(chains, counts), cost=cost, trace=trace)


def count_morphs(chains: Mapping[str, Morphs], weights: Mapping[str, int]) -> Counter[str]:
    """The codebook, with each morph's number of tokens."""
    codebook: Counter[str] = Counter()
    for word, chain in chains.items():
        for morph in chain:
            codebook[morph] += weights[word]
    return codebook


def poisson_split(word: str, mean_length: float, random: Generator) -> Morphs:
    """Cut from the left at Poisson intervals, until one reaches the end of the word."""
    cuts, cut = set(), 0
    while (cut := cut + random.poisson(mean_length)) < len(word):
        if cut and not is_accent(word[cut]):
            cuts.add(cut)
    return split_at(word, sorted(cuts))


def has_rare_morph(chain: Morphs, word_types: Counter[str]) -> bool:
    """Rejection criterion 1: a morph that only one word type used in the previous iteration."""
    return any(word_types[morph] == 1 for morph in chain)


def has_letter_sequence(chain: Morphs) -> bool:
    """Rejection criterion 2: two one-letter morphs in a row."""
    return any(len(first) == len(second) == 1 for first, second in pairwise(chain))
