"""The search of Goldsmith (2001): heuristics propose moves, and the description length decides."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from ...errors import check_choice
from ...lexicon.records import Step
from ...mdl.draft import Move
from ...mdl.grammar import COUNTINGS, code_for
from ...mdl.ledger import Ledger
from ...mdl.length import itemize
from ...mdl.pointers import POINTER_CODES
from ...mdl.weights import word_weights
from ...morphology.model import Morphology
from ...progress import logger
from .amalgams import layer_suffixes, split_amalgams
from .bootstrap import BOOTSTRAPS, Bootstrap
from .companions import flatten, gather_words, supported_parses
from .morphs import segmentation_of
from .prefixes import strip_prefixes
from .signatures import adopt_signatures, regular_signatures, shift_shared_letters
from .spelling import relate_stems, respell
from .splits import Splits
from .triage import cut_lone_words, dissolve_small_signatures, dissolve_weak_signatures


@dataclass(frozen=True, kw_only=True)
class GoldsmithLearner:
    """Learns stems, suffixes and their signatures, then spelling rules and prefixes."""

    bootstrap: str = "mutual-information"
    counting: str = "types"
    pointers: str = "binary"

    def __post_init__(self) -> None:
        check_choice("bootstrap", self.bootstrap, BOOTSTRAPS)
        check_choice("counting", self.counting, COUNTINGS)
        check_choice("pointers", self.pointers, POINTER_CODES)

    def __call__(self, counts: Mapping[str, int]) -> Morphology:
        weights = word_weights(counts, self.counting)
        ledger = Ledger(weights, code_for(weights, self.pointers))
        trace = search(ledger, BOOTSTRAPS[self.bootstrap])
        grammar = ledger.grammar
        return Morphology(
            {word: segmentation_of(grammar, word) for word in weights},
            counts={word: counts[word] for word in weights},
            cost=itemize(grammar, ledger.code),
            trace=trace,
        )


def search(ledger: Ledger, bootstrap: Bootstrap) -> list[Step]:
    """Take a ledger of unanalysed words through every stage, and return the trace."""
    trace = [Step("whole words", 0, ledger.bits)]

    def record(name: str, moves: int) -> None:
        trace.append(Step(name, moves, ledger.bits))
        logger.debug("%s: %d moves kept, %.0f bits", *trace[-1])

    def judge(name: str, moves: Iterable[Move]) -> None:
        record(name, sum(map(ledger.improve, moves)))

    logger.info("Finding regular signatures")
    splits = Splits(list(ledger.counts))
    signatures = regular_signatures(bootstrap(splits), ledger.counts)
    judge("regular signatures", adopt_signatures(signatures))
    judge("shared first letters", shift_shared_letters(ledger))
    record("triage by letters", dissolve_weak_signatures(ledger))

    logger.info("Gathering the words of each stem")
    regular = {"", *ledger.suffixes}
    parses = supported_parses(splits, regular)
    respellings = respell(parses, signatures)
    judge("subtractive suffixes", map(Move, respellings))
    for respelling in respellings:
        parses.update(respelling)
    judge("consistent stems", gather_words(ledger, flatten(parses)))
    judge("lone words", cut_lone_words(ledger))
    judge("related stems", relate_stems(ledger))
    judge("amalgamated suffixes", split_amalgams(ledger, regular))
    judge("triage by MDL", dissolve_small_signatures(ledger))

    logger.info("Cutting suffixes and stems into morphs")
    judge("layered suffixes", layer_suffixes(ledger))
    judge("prefixes", strip_prefixes(ledger, bootstrap))
    return trace
