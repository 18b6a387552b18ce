"""What the judge is told of each pair. No item depends on a letter, or on the counts' unit.

pairs.py explains the terms. A pair counts towards its rule by how `sure` its head is.
"""

from collections.abc import Iterator

import numpy as np
from scipy.special import entr

from ...arrays import group_ids, group_max, group_sum, group_sum_of_others
from ...bits import backed_off
from ...network import Evidence
from .changes import find_changes
from .letters import spelling_nats
from .pairs import propose
from .splits import Splits
from .stems import StemSearch


class Hearing:
    """The pairs of one side, which has this `share` of the inflection."""

    def __init__(self, search: StemSearch, share: float) -> None:
        self.search, self.words, self.share = search, search.words, share
        self.splits = splits = Splits(search.words)
        self.changes = find_changes(splits, search)
        self.pairs = pairs = propose(splits, search.stem, self.changes)
        self.parent, self.child = splits.word[pairs.parent], splits.word[pairs.child]
        self.sure = np.minimum(splits.sure[pairs.parent], splits.sure[pairs.child])
        self.doubled = (splits.head[pairs.parent] != splits.head[pairs.child]) & (pairs.change == 0)
        tails = splits.tail[pairs.parent], splits.tail[pairs.child]
        self.tails, self.same_tails = group_ids(*tails), tails[0] == tails[1]
        # As in haus and häuser, where another ending comes with the change.
        self.alternates = (pairs.change > 0) & ~self.same_tails
        self.rule = pairs.rule(splits)
        self.uses = group_sum_of_others(self.rule, self.sure)
        # What the search made of the words.
        self.family = group_ids(search.stem)
        self.forms = group_sum(self.family)
        self.joined = self.family[self.parent] == self.family[self.child]
        trie = self.words.trie
        self.is_word = np.bincount(trie.whole, minlength=len(trie))
        self.below = trie.sum_below(self.is_word)

    def evidence(self) -> Evidence:
        for name, values in self._of_words():
            yield f"parent: {name}", values[self.parent]
            yield f"child: {name}", values[self.child]
        yield from self._of_tails()
        yield from self._of_pairs()
        yield from self._of_rivalry()
        yield from self._of_rules()
        yield from self._of_counts()
        yield from self._of_corpus()

    def _of_words(self) -> Iterator[tuple[str, np.ndarray]]:
        words, paired = self.words, np.append(self.parent, self.child)
        yield "percentile", words.percentiles
        yield "rank", np.log1p((1 - words.percentiles) * len(words))
        yield "count", np.log(words.counts)
        yield "forms", np.log(self.forms)
        yield "bits saved", np.arcsinh(self.search.savings / 4)
        yield "longer words", np.log(self.below[words.trie.whole])
        yield "pairs", np.log1p(np.bincount(paired, minlength=len(words)))

    def _of_tails(self) -> Evidence:
        splits, trie, backward = self.splits, self.words.trie, self.words.backward
        word, head, tail, sure = splits.word, splits.head, splits.tail, splits.sure * splits.fits
        past_stem = trie.depth[head] - trie.depth[self.search.stem][word]
        cut = (past_stem == 0) & (self.forms > 1)[word]
        as_ending = spelling_nats(backward, tail[cut], np.ones(cut.sum()), 3)
        as_text = spelling_nats(backward, backward.whole, np.ones(len(self.words)), 3, shared=True)
        total = np.bincount(tail, sure) + 1
        events = {
            "is cut": cut,
            "meets another": splits.branches > 1,
            "follows a word": self.is_word[head],
            "goes on": self.below[trie.whole][word] > 1,
        }
        of_tail = {name: np.bincount(tail, sure * event) / total for name, event in events.items()}
        of_tail["length"] = np.log1p(backward.depth)
        of_tail["nats"] = np.arcsinh(as_ending / 4)
        for role, split in (("parent", self.pairs.parent), ("child", self.pairs.child)):
            for name, values in of_tail.items():
                yield f"{role}'s tail: {name}", values[tail[split]]
            yield f"{role}'s tail: support", np.log1p(splits.support[split])
            yield f"{role}'s head: past the stem", np.clip(past_stem[split], -3, 3)
            yield f"{role}'s head: is the stem", past_stem[split] == 0

        # A chain of endings is spelled like them, and the last part of a compound is a word.
        head, tail = head[self.pairs.child], tail[self.pairs.child]
        passed, length = trie.sum_along(self.is_word), backward.depth[tail]
        as_word = np.bincount(backward.whole, self.words.percentiles, len(backward))
        yield "child's tail: is like an ending", (as_text - as_ending)[tail] / (length + 1)
        yield "child's tail: is a word", as_word[tail] * np.clip(length - 2, 0, 2)
        yield (
            "child's tail: words on the way",
            np.log1p(passed[trie.whole[self.child]] - passed[head]),
        )

    def _of_pairs(self) -> Evidence:
        splits, split = self.splits, self.pairs.child
        head, usual = splits.head[split], np.log1p(splits.support) / np.log1p(len(self.words))
        yield "pair: joined", self.joined
        yield "pair: changed", self.pairs.change > 0
        yield "pair: doubled", self.doubled
        yield "head: length", np.log(self.words.trie.depth[head])
        yield "head: nats", np.arcsinh(splits.nats[split] / 3)
        yield "head: branches", np.log(splits.branches[split])
        yield "head: usual tails", group_sum(splits.head, usual)[split] / self.below[head]
        families = np.sort([self.family[self.parent], self.family[self.child]], 0)
        between, strength = group_ids(*families), np.log1p(self.uses)
        yield (
            "families: other pairs",
            np.log1p(group_sum_of_others(between, strength) * ~self.joined),
        )
        yield "families: best rule", group_max(between, strength)

    def _of_rivalry(self) -> Evidence:
        """Two stems of one word share out its endings. Two words each have them all."""
        splits, pairs = self.splits, self.pairs
        shared = self.search.shared_endings(self.parent, self.child)
        overlap = shared / np.minimum(self.forms[self.parent], self.forms[self.child])
        yield "families: shared endings", np.log1p(shared)
        yield "families: overlap", overlap
        yield "rule: overlap", self._mean(self.rule, overlap)
        yield "change: overlap", self._mean(pairs.either_way, overlap)
        changed = splits.head[pairs.parent] != splits.head[pairs.child]
        both = pairs.parent[changed], pairs.child[changed]
        for role, (own, other) in (("parent", both), ("child", both[::-1])):
            rival, share = splits.crossed(other, own), np.zeros(len(changed))
            share[changed] = rival / (rival + self.words.counts[splits.word[own]])
            yield f"{role}: its rival with the other head", share**0.5

        # The tail decides how a stem is spelled. Strangers meet as often the other way round.
        yield "pair: same tails", self.same_tails
        for name, group, both_ways in (
            ("rule", self.rule, group_ids(self.tails, pairs.either_way)),
            ("change", pairs.change, pairs.either_way),
        ):
            own, total = group_sum(group, self.sure), group_sum(both_ways, self.sure)
            yield f"{name}: one way", (2 * own - total) / (total + 1) * self.alternates

    def _of_rules(self) -> Evidence:
        splits, pairs, sure = self.splits, self.pairs, self.sure
        tail, letter = splits.tail, self.words.trie.letter[splits.head]
        tails, local = self.tails, group_ids(self.rule, letter[pairs.child], self.doubled)
        for name, group, weight in (
            ("rule", self.rule, sure),
            ("rule after this letter", local, sure),
            ("change", pairs.change, sure),
            ("child's tail", tail[pairs.child], sure),
            ("rule with no change", tails, sure * (pairs.change == 0)),
        ):
            uses = group_sum_of_others(group, weight)
            yield f"{name}: uses", np.log(uses + 0.1)
            yield f"{name}: sure heads", (uses + 0.3) / (group_sum(group) + 1)
            yield f"{name}: joined", group_sum_of_others(group, weight * self.joined) / (uses + 1)
        kind, unchanged = pairs.change + self.doubled, group_sum(tails, sure * (pairs.change == 0))
        shares = np.log(np.sort(self.changes.shares) + 0.01)[pairs.either_way].T
        yield from zip(("change: lower share", "change: higher share"), shares)
        yield "change: lift", self.changes.lift[pairs.either_way]
        yield "change: same tails", self._mean(kind, self.same_tails)
        yield (
            "change: usual rules",
            self._mean(kind, np.log1p(unchanged) / np.log(unchanged.max(initial=0) + 2)),
        )
        yield "rule: doubled", self._mean(group_ids(self.rule, letter[pairs.child]), self.doubled)
        yield "rule: against the best", np.log((self.uses + 0.1) / (self.uses.max(initial=0) + 1))
        yield "rule: child's forms", self._mean(self.rule, np.log(self.forms[self.child]))

        # A frequent word seldom lacks an inflected form.
        for name, group, offer, weight in (
            ("rule", self.rule, tail, splits.sure * splits.frequent),
            ("rule, very frequent", self.rule, tail, splits.sure * splits.frequent**4),
            (
                "rule after this letter",
                local,
                group_ids(tail, letter),
                splits.sure * splits.frequent,
            ),
        ):
            offered = group_sum(offer, weight) + 1
            for role, split in (("parents", pairs.parent), ("children", pairs.child)):
                share = group_sum_of_others(group, weight[split]) / offered[split]
                yield f"{name}: {role} covered", np.log(share + 0.003)

    def _of_counts(self) -> Evidence:
        """An inflected form is as frequent as its stem is, and a derived word goes its own way."""
        x, y = np.log(self.words.counts[[self.parent, self.child]])
        for name, group in (
            ("rule", self.rule),
            ("change", self.pairs.change),
            ("child's tail", self.splits.tail[self.pairs.child]),
        ):
            dx, dy = x - self._mean(group, x), y - self._mean(group, y)
            scatter = (self._mean(group, dx**2) + 1e-3) * (self._mean(group, dy**2) + 1e-3)
            yield f"{name}: correlation of counts", self._mean(group, dx * dy) / np.sqrt(scatter)
            yield f"{name}: ratio of counts", (y - dy) - (x - dx)
            if name == "rule":
                yield "pair: excess count", np.arcsinh(dy - dx)

    def _of_corpus(self) -> Evidence:
        uses = np.bincount(self.search.ending, self.forms > 1)[1:]
        yield "corpus: words", np.log(len(self.words))
        yield "corpus: variety of endings", entr(uses / max(uses.sum(), 1)).sum()
        yield "corpus: words with relatives", (self.forms > 1).mean()
        yield "corpus: spread of counts", np.log(self.words.counts).std()
        yield "side: share", self.share
        yield "side: suffix", self.search.side == "suffix"

    def _mean(self, group: np.ndarray, values: np.ndarray) -> np.ndarray:
        """Over each pair's group. Three pairs' worth of the overall mean steady a small one."""
        sums, sizes = np.bincount(group, values * self.sure), np.bincount(group, self.sure)
        return backed_off(sums, sizes, sums.sum() / (sizes.sum() + 1e-9), 3)[group]
