"""The features of each pair, which are all that the judge sees.

None depends on which letters a word has, or on the counts' unit. pairs/ explains the terms. In
every count of pairs, a pair is weighted by the confidence of its head. A count of a pair's rule
leaves that pair out, so that no pair is evidence for itself.
"""

from collections.abc import Iterator

import numpy as np
from scipy.special import entr

from ....arrays import group_ids, group_max, group_sum, group_sum_of_others, low_and_high
from ....bits import backed_off
from ....network import NamedFeatures
from ..letters import spelling_nats
from ..pairs import Proposal
from ..search import StemSearch
from .capitals import CAPITALIZED, KNOWN


class PairFeatures:
    """The pairs of one side, which has this `share` of the inflection.

    By pair:
    parent, child: the ids of its words. confidence: the lower of its two heads'.
    rule, tails: ids of its rule, and of its two tails whatever the change.
    uses: how many other pairs have its rule. joined: whether the search gave both words one stem.
    doubled: whether a last letter is doubled, as in stop and stopped.
    alternates: whether both head and tail differ, as in haus and häuser.
    at_start: whether the heads differ in their first letters, as in kaufen and gekauft.

    By word:
    family: an id of its stem in the search. forms: how many words have that stem.
    capitals: its shares of capitals, as capitals.py gives them.

    By node of the trie:
    is_word: 1 if the node is a whole word. below: how many words begin with it.
    """

    def __init__(
        self, search: StemSearch, proposal: Proposal, share: float, capitals: np.ndarray
    ) -> None:
        self.capitals = capitals
        self.search, self.words, self.share = search, search.words, share
        self.pairs, self.splits, self.changes = pairs, splits, _ = proposal
        self.parent, self.child = splits.word[pairs.parent], splits.word[pairs.child]
        self.confidence = splits.head_confidence[[pairs.parent, pairs.child]].min(0)
        self.doubled = (splits.head[pairs.parent] != splits.head[pairs.child]) & (pairs.change == 0)
        tails = splits.tail[pairs.parent], splits.tail[pairs.child]
        self.tails, self.same_tails = group_ids(*tails), tails[0] == tails[1]
        self.alternates = (pairs.change > 0) & ~self.same_tails
        self.at_start = self.changes.at_start[pairs.undirected_change]
        self.rule = pairs.rule(splits)
        self.uses = group_sum_of_others(self.rule, self.confidence)
        self.family = group_ids(search.stem)
        self.forms = group_sum(self.family)
        self.joined = self.family[self.parent] == self.family[self.child]
        trie = self.words.trie
        self.is_word = np.bincount(trie.whole, minlength=len(trie))
        self.below = trie.sum_below(self.is_word)

    def features(self) -> NamedFeatures:
        for name, values in self._of_words():
            yield f"parent: {name}", values[self.parent]
            yield f"child: {name}", values[self.child]
        yield from self._of_tails()
        yield from self._of_pairs()
        yield from self._of_stem_variants()
        yield from self._of_rules()
        yield from self._of_coverage()
        yield from self._of_counts()
        yield from self._of_capitals()
        yield from self._of_corpus()

    def _of_words(self) -> Iterator[tuple[str, np.ndarray]]:
        """By word: how frequent it is, and what the search made of it."""
        words, paired = self.words, np.append(self.parent, self.child)
        yield "percentile", words.percentiles
        yield "rank", np.log1p((1 - words.percentiles) * len(words))
        yield "count", np.log(words.counts)
        yield "forms", np.log(self.forms)
        yield "bits saved", np.arcsinh(self.search.savings / 4)
        yield "longer words", np.log(self.below[words.trie.whole])
        yield "pairs", np.log1p(np.bincount(paired, minlength=len(words)))

    def _of_tails(self) -> NamedFeatures:
        """How much each of the two tails behaves like an ending, over all the words that have it.

        For ed, the search often cuts there, and what stands before it is often a word. Not for ped.
        """
        splits, trie, backward = self.splits, self.words.trie, self.words.backward
        word, head, tail = splits.word, splits.head, splits.tail
        weight = splits.head_confidence * splits.fits
        past_stem = trie.depth[head] - trie.depth[self.search.stem][word]
        cut = (past_stem == 0) & (self.forms > 1)[word]
        as_ending = spelling_nats(backward, tail[cut], np.ones(cut.sum()), 3)
        as_text = spelling_nats(backward, backward.whole, np.ones(len(self.words)), 3, shared=True)
        total = np.bincount(tail, weight) + 1
        events = {
            "is cut": cut,
            "head has another continuation": splits.branches > 1,
            "follows a word": self.is_word[head],
            "word begins a longer word": self.below[trie.whole][word] > 1,
        }
        of_tail = {name: np.bincount(tail, weight * each) / total for name, each in events.items()}
        of_tail["length"] = np.log1p(backward.depth)
        of_tail["nats"] = np.arcsinh(as_ending / 4)
        for role, split in (("parent", self.pairs.parent), ("child", self.pairs.child)):
            for name, values in of_tail.items():
                yield f"{role}'s tail: {name}", values[tail[split]]
            yield f"{role}'s tail: support", np.log1p(splits.support[split])
            yield f"{role}'s head: past the stem", np.clip(past_stem[split], -3, 3)
            yield f"{role}'s head: is the stem", past_stem[split] == 0

        # A long tail may be a chain of endings (ev|lerimizde), and is then spelled like the known
        # endings. Or it may be the last part of a compound (car|pet), and is then a word.
        head, tail = head[self.pairs.child], tail[self.pairs.child]
        passed, length = trie.sum_along(self.is_word), backward.depth[tail]
        as_word = np.bincount(backward.whole, self.words.percentiles, len(backward))
        yield "child's tail: is like an ending", (as_text - as_ending)[tail] / (length + 1)
        yield "child's tail: is a word", as_word[tail] * np.clip(length - 2, 0, 2)
        words_between = passed[trie.whole[self.child]] - passed[head]
        yield "child's tail: words between head and child", np.log1p(words_between)

    def _of_pairs(self) -> NamedFeatures:
        """The pair's own head, and the other pairs between the same two stems of the search."""
        splits, split, depth = self.splits, self.pairs.child, self.words.trie.depth
        head, usual = splits.head[split], np.log1p(splits.support) / np.log1p(len(self.words))
        yield "pair: joined", self.joined
        yield "pair: changed", self.pairs.change > 0
        yield "pair: doubled", self.doubled
        yield "pair: changed at the start", self.at_start
        growth = depth[head] - depth[splits.head[self.pairs.parent]]
        yield "pair: growth of the head", np.clip(growth, -3, 3)
        yield "head: length", np.log(depth[head])
        yield "head: nats", np.arcsinh(splits.nats[split] / 3)
        yield "head: branches", np.log(splits.branches[split])
        yield "head: usual tails", group_sum(splits.head, usual)[split] / self.below[head]
        families = low_and_high(self.family[self.parent], self.family[self.child])
        link, strength = group_ids(*families), np.log1p(self.uses)
        yield "families: other pairs", np.log1p(group_sum_of_others(link, strength) * ~self.joined)
        yield "families: best rule", group_max(link, strength)

    def _of_stem_variants(self) -> NamedFeatures:
        """Whether two heads that differ are variants of one stem.

        Variants (pued-, pod-) take different endings. Unrelated stems (cas-, cos-) take the same.
        """
        splits, pairs = self.splits, self.pairs
        shared = self.search.shared_endings(self.parent, self.child)
        overlap = shared / np.minimum(self.forms[self.parent], self.forms[self.child])
        yield "families: shared endings", np.log1p(shared)
        yield "families: overlap", overlap
        yield "rule: overlap", self._mean(self.rule, overlap)
        yield "change: overlap", self._mean(pairs.undirected_change, overlap)
        # A word's rival has its tail and the other word's head. For hopped and hop it is hoped.
        changed = splits.head[pairs.parent] != splits.head[pairs.child]
        both = pairs.parent[changed], pairs.child[changed]
        for role, (own, other) in (("parent", both), ("child", both[::-1])):
            (split, found), share = splits.crossed(other, own), np.zeros(len(changed))
            rival = self.words.counts[splits.word[split]] * found
            share[changed] = rival / (rival + self.words.counts[splits.word[own]])
            yield f"{role}: share of the same tail on the other head", share**0.5

        # From -1 to 1, how much commoner the change is in this direction than in the other. German
        # has a in the bare word and ä before -er, and never the reverse. Chance pairs go both ways.
        yield "pair: same tails", self.same_tails
        for name, group, both_ways in (
            ("rule", self.rule, group_ids(self.tails, pairs.undirected_change)),
            ("change", pairs.change, pairs.undirected_change),
        ):
            own, total = group_sum(group, self.confidence), group_sum(both_ways, self.confidence)
            yield f"{name}: one way", (2 * own - total) / (total + 1) * self.alternates

    def _of_rules(self) -> NamedFeatures:
        """How many other pairs differ in the same way, and how sound those are."""
        pairs, confidence = self.pairs, self.confidence
        last_letter = self.words.trie.letter[self.splits.head[pairs.child]]
        for name, group, weight in (
            ("rule", self.rule, confidence),
            ("rule after this letter", self._rule_after_letter(), confidence),
            ("change", pairs.change, confidence),
            ("child's tail", self.splits.tail[pairs.child], confidence),
            ("rule with no change", self.tails, confidence * (pairs.change == 0)),
        ):
            uses = group_sum_of_others(group, weight)
            yield f"{name}: uses", np.log(uses + 0.1)
            yield f"{name}: mean confidence", (uses + 0.3) / (group_sum(group) + 1)
            yield f"{name}: joined", group_sum_of_others(group, weight * self.joined) / (uses + 1)
        shares = np.log(np.sort(self.changes.shares) + 0.01)[pairs.undirected_change].T
        yield from zip(("change: lower share", "change: higher share"), shares)
        yield "change: lift", self.changes.lift[pairs.undirected_change]
        # Doubling takes the id 1, which no other change has.
        change = pairs.change + self.doubled
        yield "change: same tails", self._mean(change, self.same_tails)
        unchanged = group_sum(self.tails, confidence * (pairs.change == 0))
        usual = np.log1p(unchanged) / np.log(unchanged.max(initial=0) + 2)
        yield "change: usual rules", self._mean(change, usual)
        yield "rule: doubled", self._mean(group_ids(self.rule, last_letter), self.doubled)
        yield (
            "rule: uses relative to commonest rule",
            np.log((self.uses + 0.1) / (self.uses.max(initial=0) + 1)),
        )
        yield "rule: child's forms", self._mean(self.rule, np.log(self.forms[self.child]))

    def _of_coverage(self) -> NamedFeatures:
        """Of the frequent words that the rule could apply to, the share to which it does.

        Nearly every frequent noun has a form in -s, but few have a derived word in -ful.
        """
        splits, pairs, tail = self.splits, self.pairs, self.splits.tail
        frequent = splits.head_confidence * splits.frequent
        after_letter = group_ids(tail, self.words.trie.letter[splits.head])
        for name, group, context, weight in (
            ("rule", self.rule, tail, frequent),
            ("rule, very frequent", self.rule, tail, splits.head_confidence * splits.frequent**4),
            ("rule after this letter", self._rule_after_letter(), after_letter, frequent),
        ):
            possible = group_sum(context, weight) + 1
            for role, split in (("parents", pairs.parent), ("children", pairs.child)):
                share = group_sum_of_others(group, weight[split]) / possible[split]
                yield f"{name}: {role} covered", np.log(share + 0.003)

    def _of_counts(self) -> NamedFeatures:
        """How the log counts of parent and child go together, over the pairs of a rule.

        The count of walked follows that of walk closely, and that of walker less so.
        """
        x, y = np.log(self.words.counts[[self.parent, self.child]])
        for name, group in (
            ("rule", self.rule),
            ("change", self.pairs.change),
            ("child's tail", self.splits.tail[self.pairs.child]),
        ):
            dx, dy = x - self._mean(group, x), y - self._mean(group, y)
            variances = (self._mean(group, dx**2) + 1e-3) * (self._mean(group, dy**2) + 1e-3)
            yield f"{name}: correlation of counts", self._mean(group, dx * dy) / np.sqrt(variances)
            yield f"{name}: ratio of counts", (y - dy) - (x - dx)
            if name == "rule":
                yield "pair: excess count", np.arcsinh(dy - dx)

    def _of_capitals(self) -> NamedFeatures:
        """A name is no form of a common word: Williams and william. All are 0 without capitals."""
        parent, child = self.capitals[:, self.parent], self.capitals[:, self.child]
        yield "parent: capitalized", parent[CAPITALIZED] * parent[KNOWN]
        yield "child: capitalized", child[CAPITALIZED] * child[KNOWN]
        differ = abs(parent[CAPITALIZED] - child[CAPITALIZED]) * parent[KNOWN] * child[KNOWN]
        yield "pair: capitals differ", differ
        yield "rule: capitals differ", self._mean(self.rule, differ)

    def _of_corpus(self) -> NamedFeatures:
        """One value for all the pairs."""
        uses = np.bincount(self.search.ending, self.forms > 1)[1:]
        yield "corpus: words", np.log(len(self.words))
        yield "corpus: variety of endings", entr(uses / max(uses.sum(), 1)).sum()
        yield "corpus: words with relatives", (self.forms > 1).mean()
        yield "corpus: deviation of log counts", np.log(self.words.counts).std()
        yield "side: share", self.share
        yield "side: suffix", self.search.side == "suffix"

    def _rule_after_letter(self) -> np.ndarray:
        """An id of each pair's rule with its head's last letter: -es after x, or after k."""
        last_letter = self.words.trie.letter[self.splits.head[self.pairs.child]]
        return group_ids(self.rule, last_letter, self.doubled)

    def _mean(self, group: np.ndarray, values: np.ndarray) -> np.ndarray:
        """The mean over each pair's group, smoothed with three pairs at the overall mean."""
        sums = np.bincount(group, values * self.confidence)
        sizes = np.bincount(group, self.confidence)
        return backed_off(sums, sizes, sums.sum() / (sizes.sum() + 1e-9), 3)[group]
