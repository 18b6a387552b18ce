"""Why a word is cut where it is: the words that support its analysis, and what rival cuts cost."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from math import isnan
from textwrap import fill
from typing import Literal, NamedTuple

from ..lexicon.analysis import Analysis, Side, affix_label, base_of, by_side
from ..reading.reader import Cost
from ..words.forms import MAX_WORD_LENGTH

Source = Literal["learned", "guessed", "override", "non-word"]

# Half of the last digit that is printed: a smaller difference is a tie.
TIE_BITS = 0.05
SHOWN_WORDS, SHOWN_AFFIXES, SHOWN_RIVALS = 6, 12, 8
WIDTH = 88
SIDES: tuple[Side, Side] = ("prefix", "suffix")

_COSTS: dict[Cost, str] = {
    "word code": "the bits to name or spell the stem and then choose its affixes, in the code "
    "that this model reads new words with",
    "affix code": "the bits to name or spell the stem and then choose its affix, in the code that "
    "this model reads new words with",
    "morph code": "the bits to point to each morph or spell a new one, in the code that this "
    "model reads new words with",
    "description length": "the change in the shared description length (Goldsmith 2001) if this "
    "word alone were cut that way",
}
_WHY_DEARER: dict[Source, str] = {
    "learned": "The learner did not decide by this figure: it weighs many words at once, by its "
    "own cost and heuristics.",
    "guessed": "It was changed to keep an accent with its letter.",
    "override": "An override holds whatever it costs.",
}


class Cut(NamedTuple):
    """One way to analyse a word, its cost, and the other words that have its stem."""

    stem: str
    affix: str
    morphs: tuple[str, ...]
    bits: float
    chosen: bool
    support: tuple[str, ...]
    opposite: str = ""


@dataclass(frozen=True)
class Explanation:
    """The evidence on one word. `str` gives it as text.

    count: how often the word occurred in training.
    family: the other words of its stem with their counts, commonest first.
    peers: the other stems of its signature, commonest first.
    cuts: the chosen cut and its rivals, cheapest first, in the bits that `cost` names.
    decisions: each step that settled the word, where the learner recorded them or labels did.
    examples: the peers to print, the best attested first. With none, the commonest are printed.
    """

    word: str
    analysis: Analysis
    source: Source
    side: Side
    count: int = 0
    family: dict[str, int] = field(default_factory=dict)
    peers: tuple[str, ...] = field(default=(), repr=False)
    cuts: tuple[Cut, ...] = ()
    cost: Cost | None = None
    decisions: tuple[str, ...] = ()
    examples: tuple[str, ...] = field(default=(), repr=False, compare=False)

    @property
    def excess_bits(self) -> float:
        """How much more the chosen cut costs than the cheapest."""
        return next((cut.bits - self.cuts[0].bits for cut in self.cuts if cut.chosen), 0.0)

    def __str__(self) -> str:
        if self.cost is None and self.decisions:
            return fill(" ".join(self.decisions), WIDTH)
        if self.cost is None and len(self.analysis.morphs) > 1:
            morphs = " + ".join(self.analysis.morphs)
            kind = "number" if self.analysis.stem[0].isdigit() else "stem"
            return f"{self.word!r} is the {kind} {self.analysis.stem} with affixes: {morphs}"
        if self.cost is None:
            return fill(
                f"{self.word!r} is not a word, so it is left whole, with the stem "
                f"{self.analysis.stem!r}. A word is up to {MAX_WORD_LENGTH} letters and marks, "
                "with apostrophes or hyphens inside, and no digits or spaces.",
                WIDTH,
            )
        facts = "\n".join(f"{name:<11}{value}" for name, value in self._facts() if value)
        cost = fill(f"Cost: {_COSTS[self.cost]}.", WIDTH)
        table = "\n".join(self._table())
        steps = "\n".join(fill(step, WIDTH, subsequent_indent="  ") for step in self.decisions)
        # The word code's own steps already say why its cut won.
        verdict = "" if steps and self.cost == "word code" else fill(self._verdict(), WIDTH)
        return "\n\n".join(filter(None, [facts, steps, cost, table, verdict]))

    def _facts(self) -> Iterator[tuple[str, str]]:
        analysis, coherence = self.analysis, self.analysis.suffix_coherence
        seen = f"count {self.count:,} in training" if self.count else "not in training"
        yield "word", f"{self.word} ({self.source}; {seen})"
        yield "stem", analysis.stem
        for side, affix in zip(SIDES, (analysis.prefix, analysis.suffix)):
            yield side, affix_label(affix, side) if affix or side == self.side else ""
        yield "morphs", " ".join(analysis.morphs)
        yield "signature", shortened(analysis.signature)
        if analysis.paradigm != analysis.signature:
            yield "paradigm", shortened(analysis.paradigm)
        yield "coherence", "" if isnan(coherence) else f"{coherence:.3f}"
        family = [f"{word} ({count:,})" for word, count in self.family.items()]
        yield "family", _listed(family, SHOWN_WORDS) or "no other word has this stem"
        peers = self.examples or self.peers
        yield "peers", _listed(peers, SHOWN_WORDS) or "no other stem has this signature"

    def _table(self) -> Iterator[str]:
        """The cheapest cuts, and the chosen one wherever it ranks."""
        shown = [cut for rank, cut in enumerate(self.cuts) if rank < SHOWN_RIVALS or cut.chosen]
        sign = "+" if self.cost == "description length" else ""
        rows = [("", "bits", "cut", "other words of the stem")]
        for cut in shown:
            # Adding zero turns -0.0 into 0.0.
            bits = f"{round(cut.bits, 1) + 0.0:{sign}.1f}"
            rows.append(("*" * cut.chosen, bits, self._written(cut), _listed(cut.support, 3)))
        width = max(len(written) for _, _, written, _ in rows)
        for mark, bits, written, support in rows:
            yield f"{mark:1} {bits:>6}  {written:{width}}  {support}".rstrip()
        if hidden := len(self.cuts) - len(shown):
            yield f"{'':10}and {hidden} more"

    def _written(self, cut: Cut) -> str:
        if self.cost == "morph code":
            return " + ".join(cut.morphs)
        if self.cost == "word code":
            prefix, suffix = by_side(cut.affix, cut.opposite, self.side)
            return " + ".join(filter(None, (prefix and f"{prefix}-", cut.stem, suffix)))
        base = base_of("".join(cut.morphs), cut.affix, self.side)
        stem = cut.stem if base == cut.stem else f"{cut.stem} (as {base})"
        pieces = (stem, cut.affix) if self.side == "suffix" else (cut.affix, stem)
        return " + ".join(filter(None, pieces))

    def _verdict(self) -> str:
        if len(self.cuts) == 1:
            return "The chosen cut (*) has no rival: no known affix or rule fits the word."
        if self.excess_bits >= TIE_BITS:
            return (
                f"The chosen cut (*) is not the cheapest: {self._written(self.cuts[0])} costs "
                f"{self.excess_bits:.1f} bits less. {_WHY_DEARER[self.source]}"
            )
        first, second = self.cuts[:2]
        if second.bits - first.bits < TIE_BITS:
            return "The chosen cut (*) ties for the cheapest."
        return f"The chosen cut (*) is the cheapest, by {second.bits - first.bits:.1f} bits."


def shortened(label: str) -> str:
    """A signature's first affixes. A Turkish one can have hundreds."""
    return _listed(label.split("."), SHOWN_AFFIXES, ".")


def _listed(items: Sequence[str], most: int, separator: str = ", ") -> str:
    rest = f" and {len(items) - most:,} more" if len(items) > most else ""
    return separator.join(items[:most]) + rest
