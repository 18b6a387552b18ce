"""The chance of each suffix edit given a word's ending, backing off to shorter endings.

With the labels cities → city and pies → pie, the ending "ies" has shown (ies, y) once and
(s, "") once. For parties, those counts are smoothed with the counts of "es" and then of "s".
Prefix edits have a model of the same kind, which is given the words and the edits reversed.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from functools import lru_cache
from math import log
from typing import NamedTuple

from ..bits import backed_off
from ..lexicon.weights import CACHED_FACTS
from .edits import NO_EDIT, Edit

# How many of a word's last letters are compared with the labels', and how many may be removed.
LONGEST_ENDING, LONGEST_REMOVED = 7, 10
# The chance that a shorter ending gives counts as this many labels with the longer one.
SMOOTHING = 2
# The most that an edit counts for, in labels, if no label shows it.
UNSEEN_COUNT = 0.3
# An edit that no label shows may remove up to this many letters. It then adds nothing, or one of
# this many strings that the labels most often add after the letter that is left.
LONGEST_UNSEEN, UNSEEN_ADDITIONS = 4, 3
# How many edits are tried on a word, and how many nats one may be behind the likeliest.
MOST_EDITS, MARGIN = 16, 7.0


class ScoredEdit(NamedTuple):
    """An edit that fits a word: its log chance, how many letters it removes, and what it adds."""

    log_chance: float
    size: int
    added: str


class EditModel:
    """Built from each labelled word with its edit, and from any extra, fractional counts of edits.

    counts: how many labels show each edit.
    removals, additions: how many labels remove each string, and how many add it.
    """

    def __init__(
        self, examples: Iterable[tuple[str, Edit]], pseudo_counts: Mapping[Edit, float]
    ) -> None:
        self.counts: Counter[Edit] = Counter()
        self.removals: Counter[str] = Counter()
        self.additions: Counter[str] = Counter()
        self._by_ending: dict[str, Counter[Edit]] = defaultdict(Counter)
        added_after: dict[str, Counter[str]] = defaultdict(Counter)
        for word, edit in examples:
            removed, added = edit
            self.counts[edit] += 1
            self.removals[removed] += 1
            self.additions[added] += 1
            added_after[word[: len(word) - len(removed)][-1:]][added] += 1
            for ending in ("", *endings(word, LONGEST_ENDING)):
                self._by_ending[ending][edit] += 1
        self._totals = {ending: edits.total() for ending, edits in self._by_ending.items()}
        self._size = self.counts.total()
        self._added_after = {
            letter: [added for added, _ in additions.most_common(UNSEEN_ADDITIONS)]
            for letter, additions in added_after.items()
        }
        self._weights = {
            edit: self.counts[edit] + pseudo_counts.get(edit, 0)
            for edit in (*self.counts, *pseudo_counts)
        }
        self._added_for: dict[str, list[str]] = defaultdict(list)
        for removed, added in self.commonest():
            self._added_for[removed].append(added)
        self._edited_endings = tuple({edit[0] for edit in self.counts if edit != NO_EDIT})
        # Nothing, and what is added by the commonest edit that removes anything.
        replacements = [added for removed, added in self.commonest() if removed]
        self.usual_additions = sorted({"", *replacements[:1]})
        self.chance = lru_cache(CACHED_FACTS)(self._chance)
        self._likeliest = lru_cache(CACHED_FACTS // 8)(self._rank_edits)

    def commonest(self) -> list[Edit]:
        return sorted(self._weights, key=lambda edit: (-self._weights[edit], edit))

    def share_unedited(self) -> float:
        """The smoothed share of the labels that leave this end of the word as it is."""
        return (self.counts[NO_EDIT] + 1) / (self._size + 1)

    def may_edit(self, word: str) -> bool:
        """Whether any edit that a label shows fits a word."""
        return word.endswith(self._edited_endings)

    def context_of(self, word: str) -> str:
        """The longest ending that a word shares with a labelled word: "ties" for parties."""
        size = 0
        while size < len(word) and word[-size - 1 :] in self._totals:
            size += 1
        return word[len(word) - size :]

    def likeliest(self, word: str) -> list[ScoredEdit]:
        """The likeliest edits that fit a word, best first."""
        # Only the ending that matters is passed on, so that many words share one cached answer.
        size = max(len(self.context_of(word)), LONGEST_UNSEEN)
        for longer in range(size + 1, min(len(word), LONGEST_REMOVED) + 1):
            if word[-longer:] in self._added_for:
                size = longer
        return self._likeliest(word[-size:])

    def precision(self, edit: Edit) -> float:
        """A cautious estimate of how often an edit is right for a word that it fits."""
        weight = self._weights.get(edit, 0.0)
        return weight / (self._totals.get(edit[0], 0) + weight + SMOOTHING)

    def _chance(self, edit: Edit, context: str) -> float:
        """The chance of an edit that fits a word, given the `context_of` that word."""
        removed, added = edit
        if len(context) > len(removed):
            shorter = self.chance(edit, context[1:])
            seen = self._by_ending[context].get(edit, 0)
            return backed_off(seen, self._totals[context], shorter, SMOOTHING)
        # The shortest context is the removed letters. The edit's count is smoothed with the count
        # that it would have if what is removed and what is added were independent.
        removals, additions = self.removals[removed], self.additions[added]
        expected = (removals + UNSEEN_COUNT) * (additions + UNSEEN_COUNT) / (self._size + 1)
        weight = self._weights.get(edit, 0.0) + UNSEEN_COUNT * min(expected, 1)
        return weight / (weight + self._totals.get(removed, 0) - self.counts[edit] + SMOOTHING)

    def _rank_edits(self, ending: str) -> list[ScoredEdit]:
        context, edits = self.context_of(ending), []
        for size, removed in enumerate(["", *endings(ending, LONGEST_REMOVED)]):
            additions = self._added_for.get(removed, [])[:MOST_EDITS]
            if additions or size <= LONGEST_UNSEEN:
                letter_before = ending[-size - 1 : len(ending) - size]
                additions += ["", *self._added_after.get(letter_before, ())]
            for added in dict.fromkeys(additions):
                # (ties, ty) would only repeat (ies, y).
                if not (added and removed[:1] == added[0]):
                    log_chance = log(self.chance((removed, added), context))
                    edits.append(ScoredEdit(log_chance, size, added))
        edits.sort(reverse=True)
        return [x for x in edits[:MOST_EDITS] if x.log_chance > edits[0].log_chance - MARGIN]


def endings(word: str, longest: int) -> list[str]:
    """Shortest first: y, ty and ity, for city and 3."""
    return [word[-size:] for size in range(1, min(len(word), longest) + 1)]
