"""Cutting many words at once as a labeller would: the best way under `cut_evidence`.

Arrays are indexed [word, offset], and the shorter words are padded. The parts of a score are added
in the order of the evidence's facts, since another order could round a tie the other way.
"""

from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import accumulate, starmap
from math import log1p

import numpy as np

from ..lexicon.analysis import Morphs, Segmentation
from ..lexicon.labels import Taught
from ..lexicon.weights import BoundedCache, Weights, score
from ..words.forms import cuts_of, split_at
from ..words.hashing import Table, hashes_after
from .cut_evidence import (
    CONTEXT,
    END_FEATURES,
    LONG,
    LONG_WORD,
    SAMPLE,
    Branching,
    MorphEvidence,
    count_features,
    end_values,
    log_count,
    shape_features,
)
from .letter_tree import ROOT, LetterTree, codes_of

# A cut that is not quite as likely as no cut still raises the expected F1.
CUT_BONUS = 0.4
# How many words share one array.
BATCH = 400
# A call costs as much as 30 words do. So once WANTED of a block of training words have been asked
# for, the whole block is cut, and a text that comes a sentence at a time needs few calls.
BLOCK, WANTED = 2000, 30

_PLACES = ("-", "<-", "->", "<->")
_STATES = ("here", "after", "before", "far")
_BAR = np.uint64(ord("|"))
# A place, and one letter to each side.
_AROUND = np.array([[-1], [0], [1]])


class Cutter:
    def __init__(
        self, segmentations: Mapping[str, Segmentation], counts: Mapping[str, int], taught: Taught
    ) -> None:
        self._learned, self._weights = segmentations, (weights := taught.weights)
        # Commonest first, so that a short text needs few blocks.
        self._words = sorted(segmentations, key=lambda word: -counts.get(word, 1))
        self._ranks = dict(zip(self._words, range(len(self._words))))
        self._cut: dict[str, Morphs] = {}
        self._wanted: Counter[int] = Counter()
        self._morphs = _MorphScores(MorphEvidence(segmentations, counts, taught.labels), weights)

        forward, backward = (LetterTree([w[::step] for w in self._words]) for step in (1, -1))
        morphs = [morph for word in self._words for morph in segmentations[word].morphs]
        opens = np.zeros(len(forward.after) + 1, bool)
        opens[[*accumulate(map(len, morphs))]] = True
        opens[forward.starts] = opens[-1] = False
        # The position of the same letter in the other tree.
        lasts = np.append(forward.starts[1:], len(forward.after)) - 1
        mirror = (forward.starts + lasts)[forward.owner] - np.arange(len(forward.after))
        logs = [log_count(word, counts.get(word, 1)) for word in self._words]
        self._start = _End("start", forward, opens[:-1], backward, mirror, logs, weights)
        self._end = _End("end", backward, opens[mirror + 1], forward, mirror, logs, weights)

        self._by_name = Table(weights, 0.0)
        self._counts: BoundedCache[tuple, float] = BoundedCache(
            lambda given: score(count_features(*given), weights)
        )

    def cut(self, learned: Mapping[str, Morphs]) -> dict[str, Morphs]:
        """The best morphs of folded words, given the learner's."""
        for word in learned:
            if word in self._ranks and word not in self._cut:
                self._wanted[first := self._ranks[word] // BLOCK * BLOCK] += 1
                if self._wanted[first] == WANTED:
                    block = self._words[first : first + BLOCK]
                    self._cut |= self._cut_anew({x: self._learned[x].morphs for x in block})
        new = self._cut_anew({w: morphs for w, morphs in learned.items() if w not in self._cut})
        return {word: new.get(word) or self._cut[word] for word in learned}

    def _cut_anew(self, learned: Mapping[str, Morphs]) -> dict[str, Morphs]:
        ordered, found = sorted(learned, key=len), {}
        for first in range(0, len(ordered), BATCH):
            words = ordered[first : first + BATCH]
            lengths, codes = np.array([*map(len, words)]), _padded(words)
            places = self._places(words, [learned[word] for word in words], codes, lengths)
            starts = _best_starts(self._morphs.of(words, codes, lengths), places)
            for word, start_of in zip(words, starts.tolist()):
                cuts, at = [], len(word)
                while at := start_of[at]:
                    cuts.append(at)
                found[word] = split_at(word, cuts[::-1])
        return found

    def _places(
        self,
        words: Sequence[str],
        learned: Sequence[Morphs],
        codes: np.ndarray,
        lengths: np.ndarray,
    ) -> np.ndarray:
        """The score of a cut at each offset, which is 0 at a word's edges."""
        offsets = np.arange(codes.shape[1] + 1)
        rows, ats = np.nonzero((offsets > 0) & (offsets < lengths[:, None]))
        of_letters = self._letters(words, learned, rows, ats)
        heads = self._start.tree.paths(codes)
        tails = self._end.tree.paths(_padded([word[::-1] for word in words]))
        rests, logs = lengths[rows] - ats, self._start.log_counts
        own, head = logs[heads[rows, lengths[rows]]], logs[heads[rows, ats]]
        halves = zip(own.tolist(), head.tolist(), self._end.log_counts[tails[rows, rests]].tolist())
        places = np.zeros(heads.shape)
        places[rows, ats] = (
            np.add(of_letters, [*map(self._counts.__getitem__, halves)])
            + self._start.scores(heads, rows, ats)
            + self._end.scores(tails, rows, rests)
            + CUT_BONUS
        )
        return places

    def _letters(
        self, words: Sequence[str], learned: Sequence[Morphs], rows: np.ndarray, ats: np.ndarray
    ) -> np.ndarray:
        """The score of `letter_features` and `joint_features`, found by the features' names."""
        # No feature's name has the spaces between the words.
        text = "".join(f"{' ' * CONTEXT}<{word}>" for word in words) + " " * CONTEXT
        codes = codes_of(text).astype(np.uint64)
        starts = np.flatnonzero(codes == ord("<")) + 1
        is_cut, at = np.zeros(len(codes), bool), starts[rows] + ats
        is_cut[
            [x + cut for x, morphs in zip(starts.tolist(), learned) for cut in cuts_of(morphs)]
        ] = True
        # The letters on each side, nearest first.
        reach = np.arange(CONTEXT)[:, None]
        left, right, bar = codes[at - 1 - reach], codes[at + reach], np.full(len(at), _BAR)
        before, here, after = is_cut[at - 1], is_cut[at], is_cut[at + 1]
        state = np.where(here, 0, np.where(after, 1, np.where(before, 2, 3)))

        def name(head: str, *letters: np.ndarray) -> np.ndarray:
            return hashes_after(head, letters)[-1]

        names = [*hashes_after("before ", left), *hashes_after("after ", right)]
        for letters in ((left[0], bar), (bar, right[0])):
            names.append(state.choose([name(f"{each} ", *letters) for each in _STATES]))
        for lefts, rights in ((1, 1), (2, 1), (1, 2)):
            names.append(name("", *left[:lefts][::-1], bar, *right[:rights]))
        # One look-up for them all, since with few words each call costs more than its work.
        weights = self._by_name[np.concatenate(names)].reshape(len(names), -1)
        sides = sum(weights[:CONTEXT]) + sum(weights[CONTEXT : 2 * CONTEXT])
        flags = {"cut": True, "learned": here, "learned before": before, "learned after": after}
        joint = [self._weights.get(each, 0.0) * flag for each, flag in flags.items()]
        return np.add(sides, sum([*joint, *weights[2 * CONTEXT :]]))


class _End:
    """`cut_evidence.End` for every node of a tree of the training words.

    opens[position]: whether a learned morph begins there, inside its word.
    """

    def __init__(
        self,
        name: str,
        tree: LetterTree,
        opens: np.ndarray,
        opposite: LetterTree,
        mirror: np.ndarray,
        log_counts: Sequence[int],
        weights: Weights,
    ) -> None:
        self.tree, size = tree, tree.lost + 1
        self._weights = [weights.get(f"{name} {feature}", 0.0) for feature in END_FEATURES]
        self._of_word = np.array(
            [weights.get(f"{name} word {n}", 0.0) for n in range(LONG_WORD + 1)]
        )
        self.log_counts = np.zeros(size, int)
        self.log_counts[tree.ends] = log_counts

        words, ranks = np.bincount(tree.after, minlength=size), tree.ranks[tree.owner]
        words[ROOT] = len(tree.ends)
        first = np.full(size, len(tree.ends))
        np.minimum.at(first, tree.after, ranks)
        first[ROOT] = 0
        # The positions that go on from a node, in the words that `SortedWords.sample` would take.
        taken = (ranks - first[tree.before]) % (1 + words[tree.before] // SAMPLE) == 0
        nodes = tree.before[taken]
        parents = np.full(size, tree.lost)
        parents[tree.after[taken]] = nodes
        letters = np.bincount(parents[parents != tree.lost], minlength=size)
        # Not numpy's, whose last bit depends on the processor.
        logs = np.array([*map(log1p, range(len(tree.ends) + 1))])
        is_free, sizes = (
            opposite.is_word[opposite.after[mirror]],
            np.bincount(nodes, None, size) + 1,
        )
        shares = (np.bincount(nodes, flags[taken], size) / sizes for flags in (opens, is_free))
        self._branching = np.stack([logs[words], logs[letters], *shares])

    def scores(self, paths: np.ndarray, rows: np.ndarray, ats: np.ndarray) -> np.ndarray:
        around = starmap(Branching, self._branching[:, paths[rows, ats + _AROUND]].swapaxes(0, 1))
        total = np.zeros(len(rows))
        for weight, values in zip(self._weights, end_values(*around), strict=True):
            total += weight * values
        return total + self.tree.is_word[paths[rows, ats]] * self._of_word[ats.clip(max=LONG_WORD)]


class _MorphScores:
    def __init__(self, evidence: MorphEvidence, weights: Weights) -> None:
        self._evidence, self._weights, known = evidence, weights, [*evidence.known()]
        self._tree = LetterTree(known)
        self._nodes = dict(zip(known, self._tree.ends.tolist()))
        # The first morph of each kind stands for them all.
        firsts: dict[object, int] = {}
        self._texts, self._like = known, np.zeros(self._tree.lost, int)
        self._like[self._tree.ends] = [
            firsts.setdefault(evidence.kind(morph), at) for at, morph in enumerate(known)
        ]
        # By a known morph, its place, and whether the word has it by label and by learner.
        self._known = np.full((len(known), len(_PLACES), 2, 2), np.nan)
        self._shapes = BoundedCache(self._shapes_ending_in)

    def of(self, words: Sequence[str], codes: np.ndarray, lengths: np.ndarray) -> np.ndarray:
        """scores[word, end, start] for each stretch of letters as a morph."""
        longest = codes.shape[1]
        ends, starts = np.arange(longest + 1)[:, None], np.arange(longest)
        lasts = np.hstack([np.zeros((len(words), 2), int), codes])
        pairs, numbers = np.unique(lasts[:, :-1] << 32 | lasts[:, 1:], return_inverse=True)
        shapes = np.array([*map(self._shapes.__getitem__, pairs.tolist())])
        places = (starts == 0) + 2 * (ends == lengths[:, None, None])
        scores = shapes[numbers.reshape(len(words), -1, 1), places, (ends - starts).clip(0, LONG)]
        row, end, start, node = self._find(codes)
        owns = zip(*map(self._evidence.own_morphs, words))
        is_own = [self._is_among(morphs, row, node) for morphs in owns]
        scores[row, end, start] += self._scores(
            (self._like[node], places[row, end, start], *is_own)
        )
        return scores

    def _find(self, codes: np.ndarray) -> list[np.ndarray]:
        """The word, end, start and node of each known morph in the words."""
        tree, (row, start) = self._tree, np.nonzero(codes)
        padded, found = np.hstack([codes, np.zeros((len(codes), 1), int)]), []
        node, end = np.full(len(row), ROOT), start
        while len(row):
            node, end = tree.step(node, padded[row, end]), end + 1
            state = np.array([row, end, start, node])
            found.append(state[:, tree.is_word[node]])
            row, end, start, node = state[:, node != tree.lost]
        return [*np.concatenate(found, axis=1)]

    def _is_among(self, morphs: Sequence[Morphs], row: np.ndarray, node: np.ndarray) -> np.ndarray:
        size = self._tree.lost
        own = [at * size + self._nodes[morph] for at, each in enumerate(morphs) for morph in each]
        return np.isin(row * size + node, own).astype(int)

    def _scores(self, index: tuple[np.ndarray, ...]) -> np.ndarray:
        known, describe = self._known.reshape(-1), self._evidence.features
        cells = np.ravel_multi_index(index, self._known.shape)
        new = np.unique(cells[np.isnan(known[cells])])
        wanted = np.transpose(np.unravel_index(new, self._known.shape)).tolist()
        known[new] = [
            score(describe(self._texts[morph], _PLACES[place], *is_own), self._weights)
            for morph, place, *is_own in wanted
        ]
        return known[cells]

    def _shapes_ending_in(self, pair: int) -> np.ndarray:
        """scores[place, length] of a morph whose last two letters have these codes."""
        ending = chr(pair >> 32) + chr(pair & 0xFFFFFFFF)
        return np.array(
            [
                [
                    score(shape_features(size, place, ending), self._weights)
                    for size in range(LONG + 1)
                ]
                for place in _PLACES
            ]
        )


def _padded(words: Sequence[str]) -> np.ndarray:
    longest = max(map(len, words))
    return codes_of("".join(word.ljust(longest, "\0") for word in words)).reshape(-1, longest)


def _best_starts(morphs: np.ndarray, places: np.ndarray) -> np.ndarray:
    """For each offset, where the last morph starts in the best way to cut the letters before it."""
    totals, starts = np.zeros(places.shape), np.zeros(places.shape, int)
    for end in range(1, places.shape[1]):
        ways = totals[:, :end] + morphs[:, end, :end]
        # Of two that tie, the later start wins.
        starts[:, end] = end - 1 - ways[:, ::-1].argmax(axis=1)
        totals[:, end] = ways.max(axis=1) + places[:, end]
    return starts
