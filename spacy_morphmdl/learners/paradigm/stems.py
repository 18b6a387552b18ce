"""The search for each word's first cut, stage by stage. Words are turned so that it is a suffix."""

import numpy as np

from ...arrays import best_of, distinct, spread
from ...bits import LN2
from ...lexicon.records import Step
from .alternations import absorbed, adopt, related_stems, respellings
from .bootstrap import bootstrap
from .code import ParadigmCode, StemTable
from .cuts import Cuts
from .edits import RuleCode, with_edits
from .inflection import inflectional, too_frequent
from .search import sweep
from .vocabulary import Vocabulary

# Between two fits of the code.
SWEEPS = 3
# A stem that one word alone could have is left out of the first search below this share.
MIN_SHARE = 0.05
# What one unit of `joining` adds to the cost of a stem, and how far it lowers the bar of triage.
JOINING_NATS, JOINING_BAR = 3.0, 4.0


class StemSearch:
    """An analysis (`chosen`, one entry of `cuts` for each word), its code, and its history.

    refused: for each word, the ending that it had when triage took that from it, else 0.
    """

    chosen: np.ndarray
    code: ParadigmCode
    rule_nats: np.ndarray

    def __init__(self, words: Vocabulary, joining: float, seed: int) -> None:
        self.joining, self.seed = joining, seed
        self.cuts = Cuts.of(words)
        self.rule_code: RuleCode | None = None
        self.trace: list[Step] = []
        self.refused = np.zeros(len(words), np.int64)
        share = bootstrap(self.cuts)
        self.allowed = self.cuts.safe() & ((share > MIN_SHARE) | (spread(self.cuts.stem) > 1))
        self._restart("bootstrap", best_of(self.cuts.word, share))

    def run(self) -> "StemSearch":
        self._search("search for families")
        self._search("search for families, refitted")
        self._triage_and_respell()
        self._search("search with rules")
        # Rejected endings vouched for others (ness for ly), so the survivors are judged again.
        self.allowed = self._triage()
        self._leave_whole("second triage", ~self.allowed[self.chosen])
        self._search("search for stems")
        self._leave_whole("triage of frequent words", too_frequent(self.cuts, self.chosen))
        return self

    def cost(self) -> dict[str, float]:
        """The description length in bits, by part."""
        parts = self.code.parts(self.code.lexicon)
        parts["spelling rules"] = self.rule_nats[self.chosen].sum()
        return {part: float(nats / LN2) for part, nats in parts.items()}

    def savings(self) -> np.ndarray:
        """The bits that each word's cut saves, against listing the word as a stem of its own."""
        cuts, code, lexicon = self.cuts, self.code, self.code.lexicon
        stem = cuts.stem[self.chosen]
        row = np.searchsorted(lexicon.stems, stem)
        sums, sizes = (lexicon.shows @ code.log_odds)[row], lexicon.sizes[row]
        without = code.price_sums(stem, sums - code.log_odds[cuts.ending[self.chosen]], sizes - 1)
        alone = code.price_sums(cuts.trie.whole, 0 * sums + code.log_odds[0], 0 * sizes + 1)
        together = code.price_sums(stem, sums, sizes) + self.rule_nats[self.chosen]
        return (without + alone - together) / LN2

    def _search(self, name: str) -> None:
        cuts, entries, moves = self.cuts, np.flatnonzero(self.allowed), 0
        for _ in range(SWEEPS):
            self.chosen, touched, made = sweep(self.code, self.chosen, entries, self.rule_nats)
            moves += made
            stale = np.bincount(touched, minlength=len(cuts.trie)) > 0
            affected = stale[cuts.stem] | stale[cuts.stem[self.chosen]][cuts.word]
            entries = np.flatnonzero(self.allowed & affected)
        self._refit(name, moves)

    def _triage(self) -> np.ndarray:
        """Whether each entry's ending passes."""
        passed = inflectional(self.cuts, self.chosen, JOINING_BAR**-self.joining)
        ending = self.cuts.ending[self.chosen]
        self.refused = np.where(passed[ending], self.refused, ending)
        return passed[self.cuts.ending]

    def _triage_and_respell(self) -> None:
        """Rules are sought before the rejected endings go, since some (lov-e) hide a rule."""
        allowed = self._triage()
        respelled = respellings(self.code, self.chosen, allowed)
        allowed &= ~absorbed(self.cuts, self.chosen, respelled)[self.cuts.ending]
        recut = self._recut(allowed)
        related = related_stems(self.code, recut, settled=self.cuts.base[respelled.entries])
        edits = respelled.edits + [
            edit for edit in related.edits if {edit, edit.reversed()}.isdisjoint(respelled.edits)
        ]
        stems = distinct(np.append(self.code.lexicon.stems, self.cuts.trie.whole))
        kept = np.flatnonzero(allowed)
        position = np.cumsum(allowed) - 1
        chosen = position[recut]
        self.cuts = with_edits(self.cuts.take(kept), edits, stems)
        for proposal in (related, respelled):
            chosen = adopt(self.cuts, chosen, proposal._replace(entries=position[proposal.entries]))
        self.allowed = np.ones(len(self.cuts), bool)
        self.rule_code = RuleCode(self.cuts, edits)
        self._restart("triage and spelling rules", chosen)

    def _recut(self, allowed: np.ndarray) -> np.ndarray:
        """Give each word that lost its ending the reading that is cheapest for it alone."""
        cuts, code = self.cuts, self.code
        nats = code.stem_nats[cuts.stem] - np.log(code.lexicon.ending_shares)[cuts.ending]
        cheapest = best_of(cuts.word, np.where(allowed & cuts.safe(), -nats, -np.inf))
        return np.where(allowed[self.chosen], self.chosen, cheapest)

    def _leave_whole(self, name: str, words: np.ndarray) -> None:
        self.refused[words] = self.cuts.ending[self.chosen[words]]
        self.chosen[words] = np.flatnonzero(words)
        self._refit(name, int(words.sum()))

    def _restart(self, name: str, chosen: np.ndarray) -> None:
        self.chosen = chosen
        lexicon = StemTable.of(self.cuts, chosen)
        self.code = ParadigmCode.fit(self.cuts, lexicon, JOINING_NATS * self.joining, self.seed)
        self._record(name, int(np.count_nonzero(self.cuts.ending[chosen])))

    def _refit(self, name: str, moves: int) -> None:
        self.code = self.code.refit(StemTable.of(self.cuts, self.chosen))
        self._record(name, moves)

    def _record(self, name: str, moves: int) -> None:
        rules = self.rule_code
        self.rule_nats = rules.nats(self.chosen) if rules else np.zeros(len(self.cuts))
        self.trace.append(Step(name, moves, sum(self.cost().values())))
