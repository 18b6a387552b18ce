"""The default learner: stems that belong to paradigms (Goldsmith 2001, §9)."""

import gc
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from functools import reduce
from operator import attrgetter, or_

from ...errors import MorphError, check_choice, check_range, check_whole
from ...morphology.model import Morphology
from ...progress import logger
from ...reading.fitting import MIN_AFFIXED, fit_code
from ...reading.word_code import Reading
from ...reading.word_model import WordModel
from .families import gather
from .hosts import Hosts
from .judge import judge
from .labels import paradigm_labels
from .morphs import morph_cuts
from .readings import read_families
from .sides import SIDES, side_shares
from .stems import StemSearch


@contextmanager
def _collector_paused() -> Iterator[None]:
    """Learning makes millions of tuples and no cycles. Scanning them took a seventh of its time."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


@dataclass(frozen=True, kw_only=True)
class ParadigmLearner:
    """side: where the language inflects, or "auto" to find out.
    joining: from -1 to 1; more joins more words under one stem.
    variants: whether spellings such as ё and е, or with and without vowel marks, are one word.
    seed: draws the stems that the paradigms start from.
    """

    side: str = "auto"
    joining: float = 0.0
    variants: bool = True
    seed: int = 0

    def __post_init__(self) -> None:
        check_choice("side", self.side, ("auto", "both", *SIDES))
        check_range("joining", self.joining, -1, 1)
        check_whole("seed", self.seed, 0)
        if not isinstance(self.variants, bool):
            raise MorphError(f"variants cannot be {self.variants!r}. Give true or false.")

    @_collector_paused()
    def __call__(self, counts: Mapping[str, int]) -> Morphology:
        counts = {word: count for word, count in sorted(counts.items()) if count > 0}
        if not counts:
            raise MorphError("There are no words to learn from. Give each word a count above 0.")
        hosts = Hosts.of(counts, self.side, self.variants)
        words = hosts.words
        shares = side_shares(words, self.side)
        searches = [StemSearch(words, side, self.seed) for side in shares]
        verdicts = judge(searches, shares, self.joining)
        family = gather(words.counts, verdicts)
        readings = read_families(searches, family)
        _log_sides(readings.values())
        cuts = morph_cuts(words, list(readings.values()), shares)
        search = searches[0]
        segmentations = hosts.segmentations(readings, cuts, search.side)
        return Morphology(
            segmentations,
            counts=counts,
            side=search.side,
            paradigms=paradigm_labels(segmentations, counts, search.side, self.seed),
            cost=search.cost(),
            trace=search.trace,
            word_model=WordModel(
                hosts.spelling,
                hosts.clitics,
                fit_code(readings, cuts),
                decisions=reduce(or_, (s.decisions() for s in searches[::-1])) | hosts.decisions(),
                verdicts=verdicts.deciding(words.trie.words, family),
            ),
        )


def _log_sides(readings: Collection[Reading]) -> None:
    uses = {side: sum(map(bool, map(attrgetter(side), readings))) for side in SIDES}
    if sides := [side for side in SIDES if uses[side] >= MIN_AFFIXED * len(readings)]:
        logger.info("The inflections are %s", " and ".join(f"{side}es" for side in sides))
