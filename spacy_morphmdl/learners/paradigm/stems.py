"""The stages that take a vocabulary to its stems, top to bottom."""

from collections.abc import Mapping

import numpy as np

from ...arrays import best_of, distinct, spread
from ...lexicon.records import Step
from ...mdl.codes import LN2
from .alternations import absorbed, adopt, related_stems, respellings
from .bootstrap import bootstrap
from .code import Code, Lexicon
from .cuts import Cuts
from .edits import RuleCode, with_edits
from .inflection import inflectional, too_frequent, with_variants
from .leanings import leaning_nats
from .search import adoptions, complex_stems, sweep

# The code is refitted once a round.
FAMILY_ROUNDS, RULE_ROUNDS, STEM_ROUNDS, SWEEPS = 2, 1, 2, 3
# A stem that one word alone could have is left out of the first search below this share.
MIN_SHARE = 0.05
# What one unit of `joining` adds to the cost of a stem, and how far it lowers the bar of triage.
JOINING_NATS, JOINING_BAR = 3.0, 4.0


class StemSearch:
    """An analysis (`chosen`, one entry of `cuts` for each word), its code, and its history."""

    chosen: np.ndarray
    code: Code
    rule_nats: np.ndarray

    def __init__(self, counts: Mapping[str, int], joining: float, seed: int) -> None:
        self.joining, self.seed = joining, seed
        self.cuts = Cuts.of(counts)
        self.rule_code: RuleCode | None = None
        self.trace: list[Step] = []
        share = bootstrap(self.cuts)
        self.allowed = self.cuts.safe() & ((share > MIN_SHARE) | (spread(self.cuts.stem) > 1))
        self._restart("bootstrap", best_of(self.cuts.word, share))

    def run(self) -> None:
        self._search("search for families", FAMILY_ROUNDS)
        self._triage_and_respell()
        self._search("search with rules", RULE_ROUNDS)
        # Rejected endings vouched for others (ness for ly), so the survivors are judged again.
        self.allowed = with_variants(self.cuts, self.chosen, self._inflectional())[self.cuts.ending]
        self._leave_whole("second triage", ~self.allowed[self.chosen])
        self._search("search for stems", STEM_ROUNDS, leaning=True)
        self._adopt_words()
        self._leave_whole("triage of frequent words", too_frequent(self.cuts, self.chosen))

    def cost(self) -> dict[str, float]:
        """The description length in bits, by part."""
        parts = self.code.parts(self.code.lexicon)
        parts["spelling rules"] = self.rule_nats[self.chosen].sum()
        return {part: float(nats / LN2) for part, nats in parts.items()}

    def _search(self, name: str, rounds: int, leaning: bool = False) -> None:
        cuts = self.cuts
        for round_ in range(1, rounds + 1):
            entries, moves = np.flatnonzero(self.allowed), 0
            nats = self.rule_nats + (leaning_nats(cuts, self.chosen) if leaning else 0)
            for _ in range(SWEEPS):
                self.chosen, touched, made = sweep(self.code, self.chosen, entries, nats)
                moves += made
                stale = np.bincount(touched, minlength=len(cuts.trie)) > 0
                affected = stale[cuts.stem] | stale[cuts.stem[self.chosen]][cuts.word]
                entries = np.flatnonzero(self.allowed & affected)
            self._refit(f"{name}, round {round_}", moves)

    def _triage_and_respell(self) -> None:
        """Rules are sought before the rejected endings go, since some (lov-e) hide a rule."""
        allowed = self._inflectional()[self.cuts.ending]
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

    def _adopt_words(self) -> None:
        nats = self.rule_nats + leaning_nats(self.cuts, self.chosen)
        entries = np.flatnonzero(self.allowed)
        self._read_as(
            "adoption of frequent words", adoptions(self.code, self.chosen, entries, nats)
        )
        self._read_as("complex stems", complex_stems(self.cuts, self.chosen, entries))

    def _inflectional(self) -> np.ndarray:
        return inflectional(self.cuts, self.chosen, JOINING_BAR**-self.joining)

    def _leave_whole(self, name: str, words: np.ndarray) -> None:
        self._read_as(name, np.flatnonzero(words))

    def _read_as(self, name: str, entries: np.ndarray) -> None:
        self.chosen[self.cuts.word[entries]] = entries
        self._refit(name, len(entries))

    def _restart(self, name: str, chosen: np.ndarray) -> None:
        self.chosen = chosen
        lexicon = Lexicon.of(self.cuts, chosen)
        self.code = Code.fit(self.cuts, lexicon, JOINING_NATS * self.joining, self.seed)
        self._record(name, int(np.count_nonzero(self.cuts.ending[chosen])))

    def _refit(self, name: str, moves: int) -> None:
        self.code = self.code.refit(Lexicon.of(self.cuts, self.chosen))
        self._record(name, moves)

    def _record(self, name: str, moves: int) -> None:
        rules = self.rule_code
        self.rule_nats = rules.nats(self.chosen) if rules else np.zeros(len(self.cuts))
        self.trace.append(Step(name, moves, sum(self.cost().values())))
