"""The default learner: stems that belong to paradigms (Goldsmith 2001, §9)."""

import gc
from collections import Counter
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from math import exp
from statistics import median

from ...errors import MorphError, check_choice, check_range, check_whole
from ...lexicon.analysis import Side
from ...morphology.model import Morphology
from ...progress import logger
from ...reading.clitics import Clitics
from ...reading.fitting import MIN_AFFIXED, fit_code, with_stems
from ...reading.word_code import Reading
from ...reading.word_model import WordModel, segmentation
from ...words.spelling import Spelling
from .clitics import find_clitics
from .families import FirstCuts
from .inflection import MAX_EXCESS
from .labels import paradigm_labels
from .links import choose_links, side_shares
from .lone import reread
from .morphs import morph_cuts
from .variants import find_spelling

SIDES: tuple[Side, Side] = ("suffix", "prefix")
# A side with less of the sure pairs does not inflect.
MIN_SHARE = 0.1
# What one unit of `joining` adds to the log odds of a link.
JOINING_NATS = 1.5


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
        counts = dict(sorted(counts.items()))
        spelling = find_spelling(counts) if self.variants else Spelling({})
        letters = {word: spelling.letters(word) for word in counts}
        plain: Counter[str] = Counter()
        for word, count in counts.items():
            plain[letters[word]] += count
        clitics = find_clitics(
            plain, [side for side in SIDES if self.side not in SIDES or side == self.side]
        )
        hosts, hosted = _without_clitics(plain, clitics)

        shares = self.shares(hosts)
        side = next(iter(shares))
        first = FirstCuts.of(hosts, side, self.joining, self.seed)
        links = choose_links(first.offers(shares), JOINING_NATS * self.joining)
        readings, decisions = first.readings(links), first.decisions()

        _log_sides(readings.values())

        cuts = morph_cuts(first.words, list(readings.values()))
        code = fit_code(readings, cuts)
        # An apostrophe shows where its host ends, and a frequent word would have shown relatives.
        frequent = exp(MAX_EXCESS) * median(hosts.values())
        settled = {outer.stem for outer in hosted.values()}
        settled.update(word for word, count in hosts.items() if count > frequent)
        for word, parts in reread(readings, code, settled).items():
            readings[word], decisions[word] = parts, ("code", parts.stem, 0.0)
            cuts[word] = sorted({*cuts[word], *parts.edges(word)})
        model = WordModel(
            spelling, clitics, with_stems(code, readings.values()), decisions, first.named(links)
        )

        for word, outer in hosted.items():
            readings[word] = outer.around(readings[outer.stem])
            inner = (len(outer.prefix) + cut for cut in cuts[outer.stem])
            cuts[word] = sorted({*inner, *outer.edges(word)})
            decisions[word] = ("clitic", outer.stem, 0.0)
        segmentations = {
            word: segmentation(word, readings[text], cuts[text], spelling, side)
            for word, text in letters.items()
        }
        return Morphology(
            segmentations,
            counts=counts,
            side=side,
            paradigms=paradigm_labels(segmentations, counts, side, self.seed),
            cost=first.search.cost(),
            trace=first.search.trace,
            word_model=model,
        )

    def shares(self, counts: Mapping[str, int]) -> dict[Side, float]:
        """The sides that inflect, each with its share of the evidence, the richer first."""
        return {
            side: share
            for side, share in side_shares(counts).items()
            if self.side in (side, "both") or (self.side == "auto" and share >= MIN_SHARE)
        }


def _without_clitics(
    counts: Counter[str], clitics: Clitics
) -> tuple[Counter[str], dict[str, Reading]]:
    """The counts of the hosts; and each word with clitics, with its host as its stem."""
    hosts, hosted = counts.copy(), {}
    for word, count in counts.items():
        if outer := clitics.split(word, counts.__getitem__):
            hosted[word] = outer
            hosts[outer.stem] += count
            del hosts[word]
    return hosts, hosted


def _log_sides(readings: Collection[Reading]) -> None:
    uses = {side: sum(bool(getattr(parts, side)) for parts in readings) for side in SIDES}
    if sides := [side for side in SIDES if uses[side] >= MIN_AFFIXED * len(readings)]:
        logger.info("The inflections are %s", " and ".join(f"{side}es" for side in sides))
