"""Templates from string edit distance (Hu, Matveeva, Goldsmith and Sprague 2005)."""

from collections.abc import Iterator, Mapping, Sequence, Set
from dataclasses import dataclass, replace

from ....errors import check_choice, check_whole
from ....lexicon.records import Template
from ....morphology.model import Morphology
from ....progress import logger
from ....words.forms import MAX_WORD_LENGTH, split_at
from ..chains import morphology_from_chains
from .alignment import collapsed_alignments
from .baselines import predecessor_cuts, successor_cuts
from .disambiguation import disambiguate
from .generalization import collapse_similar, reparse
from .templates import Slots, as_templates, collapse_identical, is_template, robustness
from .voting import cuts_by_vote, every_cut

_BASELINES = {"successor": successor_cuts, "predecessor": predecessor_cuts}


@dataclass(frozen=True, kw_only=True)
class SedLearner:
    """Finds templates such as {a, wa} + {ka, ki, li} + stems, by aligning similar words.

    min_context, max_counterpart: two words are aligned if they share at least so many letters
        around one stretch of at most so many.
    min_robustness: the letters that a template must save to be reparsed and kept.
    heuristic: "successor" or "predecessor" runs one of the paper's baselines instead.
    branching: a baseline cuts where its trie has more than so many branches.
    departures: whether our looser rules for §3 and our vote are used, or the paper's rules alone.
    """

    min_context: int = 4
    max_counterpart: int = 4
    min_robustness: int = 50
    heuristic: str = "alignment"
    branching: int = 1
    departures: bool = True

    def __post_init__(self) -> None:
        check_whole("min_context", self.min_context, 1, MAX_WORD_LENGTH)
        check_whole("max_counterpart", self.max_counterpart, 1, MAX_WORD_LENGTH)
        check_whole("min_robustness", self.min_robustness, 1)
        check_choice("heuristic", self.heuristic, ("alignment", *_BASELINES))
        check_whole("branching", self.branching, 1)

    def __call__(self, counts: Mapping[str, int]) -> Morphology:
        words = sorted(counts)
        if self.heuristic in _BASELINES:
            templates, cuts = [], _BASELINES[self.heuristic](words, self.branching)
        else:
            vocabulary = set(words)
            templates = as_templates(dict(self.stages(vocabulary))["reparsing"], vocabulary)
            cuts = self.cuts(templates, vocabulary)
        chains = {word: split_at(word, sorted(cuts.get(word, ()))) for word in words}
        return replace(morphology_from_chains(chains, counts), templates=templates)

    def cuts(self, templates: Sequence[Template], words: Set[str]) -> dict[str, set[int]]:
        """Where some templates cut the words that they generate."""
        return (cuts_by_vote if self.departures else every_cut)(templates, words)

    def stages(self, words: Set[str]) -> Iterator[tuple[str, list[Slots]]]:
        """The templates after each of the paper's steps."""
        logger.info("Aligning %d words", len(words))
        automata = collapsed_alignments(sorted(words), self.min_context, self.max_counterpart)
        logger.info("Collapsing the alignments of %d contexts", len(automata))
        found = [slots for slots in collapse_identical(automata) if is_template(slots)]
        yield "alignment", found
        found = disambiguate(found, words, strict=not self.departures)
        yield "disambiguation", found
        found = collapse_similar(sorted(found, key=lambda slots: -robustness(slots, words)))
        yield "template collapse", found
        robust = [slots for slots in found if robustness(slots, words) >= self.min_robustness]
        logger.info("Reparsing the words with %d templates", len(robust))
        yield "reparsing", reparse(robust, words, strict=not self.departures)
