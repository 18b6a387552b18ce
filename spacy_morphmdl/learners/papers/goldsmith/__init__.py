"""The search of Goldsmith (2001): heuristics propose moves, and the description length decides."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass

from ....bits import word_weights
from ....errors import check_choice
from ....goldsmith_code.grammar import COUNTINGS, Move, code_for
from ....goldsmith_code.ledger import Ledger
from ....goldsmith_code.length import itemize
from ....goldsmith_code.pointers import POINTER_CODES
from ....lexicon.records import Step
from ....morphology.model import Morphology
from ....progress import logger
from .amalgams import SURELY_FREESTANDING, layer_suffixes, split_amalgams
from .bootstrap import BOOTSTRAPS, Bootstrap
from .companions import flatten, gather_words, supported_parses
from .morphs import segmentation_of
from .prefixes import strip_prefixes
from .signatures import (
    adopt_signatures,
    regular_signatures,
    shift_shared_letters,
    signatures_of_regular_suffixes,
)
from .spelling import relate_stems, respell
from .splits import Splits
from .triage import (
    cut_lone_words,
    dissolve_lone_letters,
    dissolve_small_signatures,
    dissolve_weak_signatures,
)

# A search yields after each stage: its name, and how many moves it kept.
Stages = Iterator[tuple[str, int]]


@dataclass(frozen=True, kw_only=True)
class GoldsmithLearner:
    """Learns stems, suffixes and their signatures, then spelling rules and prefixes.

    departures: whether the search has our own stages and order, or only those of §4 to §8.
    """

    bootstrap: str = "mutual-information"
    counting: str = "types"
    pointers: str = "binary"
    departures: bool = True

    def __post_init__(self) -> None:
        check_choice("bootstrap", self.bootstrap, BOOTSTRAPS)
        check_choice("counting", self.counting, COUNTINGS)
        check_choice("pointers", self.pointers, POINTER_CODES)

    def __call__(self, counts: Mapping[str, int]) -> Morphology:
        weights = word_weights(counts, self.counting)
        ledger = Ledger(weights, code_for(weights, self.pointers))
        search = our_search if self.departures else papers_search
        trace = [Step("whole words", 0, ledger.bits)]
        for name, moves in search(ledger, BOOTSTRAPS[self.bootstrap]):
            trace.append(Step(name, moves, ledger.bits))
            logger.debug("%s: %d moves kept, %.0f bits", *trace[-1])
        grammar = ledger.grammar
        return Morphology(
            {word: segmentation_of(grammar, word) for word in weights},
            counts={word: counts[word] for word in weights},
            cost=itemize(grammar, ledger.code),
            trace=trace,
        )


def papers_search(ledger: Ledger, bootstrap: Bootstrap) -> Stages:
    """§5, and the repairs of §6 in their order."""
    logger.info("Finding regular signatures")
    cuts = bootstrap(Splits(list(ledger.counts)))
    signatures = signatures_of_regular_suffixes(cuts, ledger.counts)
    yield "regular suffixes", _make(ledger, adopt_signatures(signatures))

    logger.info("Repairing the signatures")
    sure = split_amalgams(ledger, ledger.suffixes, SURELY_FREESTANDING)
    yield "sure amalgams", _make(ledger, sure)
    yield "amalgamated suffixes", _judge(ledger, split_amalgams(ledger, ledger.suffixes))
    yield "lone letters", _make(ledger, dissolve_lone_letters(ledger))
    yield "shared first letters", _judge(ledger, shift_shared_letters(ledger))
    yield "triage by MDL", _judge(ledger, dissolve_small_signatures(ledger))


def our_search(ledger: Ledger, bootstrap: Bootstrap) -> Stages:
    """The paper's repairs, and others for the errors that it only names."""
    logger.info("Finding regular signatures")
    splits = Splits(list(ledger.counts))
    signatures = regular_signatures(bootstrap(splits), ledger.counts)
    yield "regular signatures", _judge(ledger, adopt_signatures(signatures))
    yield "shared first letters", _judge(ledger, shift_shared_letters(ledger))
    yield "triage by letters", dissolve_weak_signatures(ledger)

    logger.info("Gathering the words of each stem")
    regular = {"", *ledger.suffixes}
    parses = supported_parses(splits, regular)
    respellings = respell(parses, signatures)
    yield "subtractive suffixes", _judge(ledger, map(Move, respellings))
    for respelling in respellings:
        parses.update(respelling)
    yield "consistent stems", _judge(ledger, gather_words(ledger, flatten(parses)))
    yield "lone words", _judge(ledger, cut_lone_words(ledger))
    yield "related stems", _judge(ledger, relate_stems(ledger))
    yield "amalgamated suffixes", _judge(ledger, split_amalgams(ledger, regular))
    yield "triage by MDL", _judge(ledger, dissolve_small_signatures(ledger))

    logger.info("Cutting suffixes and stems into morphs")
    yield "layered suffixes", _judge(ledger, layer_suffixes(ledger))
    yield "prefixes", _judge(ledger, strip_prefixes(ledger, bootstrap))


def _judge(ledger: Ledger, moves: Iterable[Move]) -> int:
    """Keep the moves that shorten the description, and count them."""
    return sum(map(ledger.improve, moves))


def _make(ledger: Ledger, moves: Iterable[Move]) -> int:
    """Keep all the moves, whatever they cost, and count them."""
    return len([*map(ledger.make, moves)])
