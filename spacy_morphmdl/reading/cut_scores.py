"""The scores of the features in `cut_features`, for a batch of words at once.

The index spaces of the arrays, for the batch "go", "walked":

    word     0 and 1.
    offset   0 to 6 for both, since shorter words are padded. So are a morph's start and end.
    cut      each offset inside a word, six in all: g|o, w|alked ... walke|d.
             cut_word is 0 1 1 1 1 1, and cut_offset is 1 1 2 3 4 5.
    node     a node of a `Trie`, or its `missing`.

The parts of a score are added in the order of the facts in `cut_features`, since another order
could round a tie the other way.
"""

from collections.abc import Mapping, Sequence
from itertools import accumulate, chain, starmap
from math import log1p
from typing import NamedTuple

import numpy as np

from ..arrays import lengths_of, places_of, starts_of
from ..lexicon.analysis import Morphs
from ..lexicon.weights import BoundedCache, Weights, score
from ..words.forms import cuts_of
from ..words.hashing import Table, hashes_after
from ..words.trie import ROOT, Trie, code_points
from .cut_features import (
    BRANCHING_FEATURES,
    CONTEXT,
    LONG_MORPH,
    LONG_WORD,
    SAMPLE,
    Branching,
    MorphFeatures,
    branching_values,
    count_features,
    log_count,
    shape_features,
)

# A morph's position, by whether it is first in its word, plus twice whether it is last.
_POSITIONS = ("-", "<-", "->", "<->")
# Where the learner cuts, as `joint_features` names it.
_STATES = ("here", "after", "before", "far")
_CUT_MARK = np.uint64(ord("|"))
# Added to the offsets of cuts, it gives three rows: one letter before, at the cut, and one after.
_AROUND = np.array([[-1], [0], [1]])


class WordBatch(NamedTuple):
    """Words, their lengths[word], and their code points, codes[word, letter], padded with 0."""

    words: Sequence[str]
    lengths: np.ndarray
    codes: np.ndarray

    @classmethod
    def of(cls, words: Sequence[str]) -> "WordBatch":
        return cls(words, lengths_of(words), _padded_codes(words))


def _padded_codes(words: Sequence[str]) -> np.ndarray:
    longest = max(map(len, words))
    text = "".join(word.ljust(longest, "\0") for word in words)
    return code_points(text).astype(np.int64).reshape(-1, longest)


class CutScores:
    """The score of `CutFeatures.cut_facts`. `learned` holds the morphs of the training words."""

    def __init__(
        self, learned: Mapping[str, Morphs], counts: Mapping[str, int], weights: Weights
    ) -> None:
        words = [*learned]
        forward, backward = Trie(words), Trie([word[::-1] for word in words])
        # Whether the learner cuts at each offset of the words laid end to end, their edges aside.
        firsts = starts_of(forward.lengths)
        is_cut = np.zeros(forward.lengths.sum() + 1, bool)
        is_cut[[*accumulate(map(len, chain.from_iterable(learned.values())))]] = True
        is_cut[firsts] = is_cut[-1] = False

        word, offset = places_of(forward.lengths)
        cut_forward = is_cut[:-1]
        cut_backward = is_cut[(firsts + forward.lengths)[word] - offset]
        logs = [log_count(word, counts.get(word, 1)) for word in words]
        self._start = _BranchingScores("start", forward, backward, cut_forward, logs, weights)
        self._end = _BranchingScores("end", backward, forward, cut_backward, logs, weights)

        self._weights, self._weight_by_hash = weights, Table(weights, 0.0)
        self._count_scores: BoundedCache[tuple, float] = BoundedCache(
            lambda log_counts: score(count_features(*log_counts), weights)
        )

    def of(self, batch: WordBatch, learned: Mapping[str, Morphs], bonus: float) -> np.ndarray:
        """scores[word, offset] of each cut, `bonus` included, and 0 at a word's edges."""
        words, lengths, codes = batch
        cut_word, cut_offset = places_of(lengths - 1)
        cut_offset += 1
        from_end = lengths[cut_word] - cut_offset
        # [word, n]: the nodes of its first n letters, and of its last n.
        heads = self._start.trie.look_up(codes)
        tails = self._end.trie.look_up(_padded_codes([word[::-1] for word in words]))
        log_counts = zip(
            self._start.log_counts[heads[cut_word, lengths[cut_word]]].tolist(),
            self._start.log_counts[heads[cut_word, cut_offset]].tolist(),
            self._end.log_counts[tails[cut_word, from_end]].tolist(),
        )
        scores = np.zeros(heads.shape)
        scores[cut_word, cut_offset] = (
            self._letter_scores(words, learned, cut_word, cut_offset)
            + np.array([*map(self._count_scores.__getitem__, log_counts)])
            + self._start.of(heads, cut_word, cut_offset)
            + self._end.of(tails, cut_word, from_end)
            + bonus
        )
        return scores

    def _letter_scores(
        self,
        words: Sequence[str],
        learned: Mapping[str, Morphs],
        cut_word: np.ndarray,
        cut_offset: np.ndarray,
    ) -> np.ndarray:
        """scores[cut] of `letter_features` and `joint_features`.

        A name such as "before kl" is hashed from its letters' codes, and no string is made.
        """
        # A context that runs past < or > takes in a space, and no weight has such a name.
        text = "".join(f"{' ' * CONTEXT}<{word}>" for word in words) + " " * CONTEXT
        codes = code_points(text).astype(np.uint64)
        starts = np.flatnonzero(codes == ord("<")) + 1
        is_cut, at = np.zeros(len(codes), bool), starts[cut_word] + cut_offset
        is_cut[
            [x + cut for x, word in zip(starts.tolist(), words) for cut in cuts_of(learned[word])]
        ] = True
        # left[n, cut] and right[n, cut]: the letters on each side, nearest first.
        steps = np.arange(CONTEXT)[:, None]
        left, right, mark = codes[at - 1 - steps], codes[at + steps], np.full(len(at), _CUT_MARK)
        before, here, after = is_cut[at - 1], is_cut[at], is_cut[at + 1]
        state = np.where(here, 0, np.where(after, 1, np.where(before, 2, 3)))

        def name(head: str, *letters: np.ndarray) -> np.ndarray:
            return hashes_after(head, letters)[-1]

        # names[feature][cut]
        names = [*hashes_after("before ", left), *hashes_after("after ", right)]
        for letters in ((left[0], mark), (mark, right[0])):
            names.append(state.choose([name(f"{each} ", *letters) for each in _STATES]))
        for lefts, rights in ((1, 1), (2, 1), (1, 2)):
            names.append(name("", *left[:lefts][::-1], mark, *right[:rights]))
        # One look-up for them all, since with few words each call costs more than its work.
        weights = self._weight_by_hash[np.concatenate(names)].reshape(len(names), -1)
        sides = sum(weights[:CONTEXT]) + sum(weights[CONTEXT : 2 * CONTEXT])
        flags = {"cut": True, "learned": here, "learned before": before, "learned after": after}
        joint = [self._weights.get(each, 0.0) * flag for each, flag in flags.items()]
        return np.add(sides, sum([*joint, *weights[2 * CONTEXT :]]))


class _BranchingScores:
    """The score of `BranchingFeatures`, from the `Branching` at each node of the training words.

    `opposite` is the trie of the same words, reversed. `is_cut` says, for each letter of the words
    in turn, whether the learner cuts before it. log_counts[node] is 0 where no word ends.
    """

    def __init__(
        self,
        name: str,
        trie: Trie,
        opposite: Trie,
        is_cut: np.ndarray,
        log_counts: Sequence[int],
        weights: Weights,
    ) -> None:
        self.trie, self._branching = trie, _branching_at_nodes(trie, opposite, is_cut)
        self._weights = [weights.get(f"{name} {feature}", 0.0) for feature in BRANCHING_FEATURES]
        self._word_weights = np.array(
            [weights.get(f"{name} word {length}", 0.0) for length in range(LONG_WORD + 1)]
        )
        self.log_counts = np.zeros(trie.missing + 1, int)
        self.log_counts[trie.whole] = log_counts

    def of(self, nodes: np.ndarray, cut_word: np.ndarray, cut_offset: np.ndarray) -> np.ndarray:
        """scores[cut], from the batch's nodes[word, offset]."""
        # [before, here or after; field; cut]
        around = self._branching[:, nodes[cut_word, cut_offset + _AROUND]].swapaxes(0, 1)
        values, total = branching_values(*starmap(Branching, around)), np.zeros(len(cut_word))
        for weight, value in zip(self._weights, values, strict=True):
            total += weight * value
        is_word = self.trie.is_word[nodes[cut_word, cut_offset]]
        return total + is_word * self._word_weights[cut_offset.clip(max=LONG_WORD)]


def _branching_at_nodes(trie: Trie, opposite: Trie, is_cut: np.ndarray) -> np.ndarray:
    """[field of Branching, node], as `BranchingFeatures` measures it."""
    size, words = trie.missing + 1, trie.words
    words_below = np.bincount(trie.path, minlength=size)
    # In sorted order the words below a node stand together, from its first rank on.
    rank = np.empty(len(words), int)
    rank[sorted(range(len(words)), key=words.__getitem__)] = np.arange(len(words))
    first_rank = np.full(size, len(words))
    np.minimum.at(first_rank, trie.path, rank.repeat(trie.lengths + 1))

    # One item for each letter of each word, and the node before that letter.
    word, offset = places_of(trie.lengths)
    node = trie.node(word, offset)
    # Keep the words that `SortedWords.sample` would take at that node.
    sampled = (rank[word] - first_rank[node]) % (1 + words_below[node] // SAMPLE) == 0
    word, offset, node = word[sampled], offset[sampled], node[sampled]

    children = np.flatnonzero(np.bincount(trie.node(word, offset + 1)))
    next_letters = np.bincount(trie.parent[children], minlength=size)
    rest_is_word = opposite.is_word[opposite.node(word, trie.lengths[word] - offset)]
    totals = np.bincount(node, minlength=size) + 1
    shares = (np.bincount(node, flags, size) / totals for flags in (is_cut[sampled], rest_is_word))
    # Python's log1p, since the last bit of numpy's depends on the processor.
    logs = np.array([*map(log1p, range(len(words) + 1))])
    return np.stack([logs[words_below], logs[next_letters], *shares])


class MorphScores:
    """The score of `CutFeatures.morph_facts`. Any string has a shape, and a known one has more."""

    def __init__(self, features: MorphFeatures, weights: Weights) -> None:
        self._features, self._weights, self._known = features, weights, [*features.known()]
        self._trie = Trie(self._known)
        self._node_of = dict(zip(self._known, self._trie.whole.tolist()))
        # [node]: the index of the first known morph that has the same features as the node's.
        firsts: dict[object, int] = {}
        self._representative = np.zeros(len(self._trie), int)
        self._representative[self._trie.whole] = [
            firsts.setdefault(features.feature_key(morph), index)
            for index, morph in enumerate(self._known)
        ]
        # [known morph, position, in the word's label, in its learned morphs]: NaN until needed.
        self._known_scores = np.full((len(self._known), len(_POSITIONS), 2, 2), np.nan)
        self._shape_scores = BoundedCache(self._score_shapes)

    def of(self, batch: WordBatch) -> np.ndarray:
        """scores[word, end, start] of each substring as a morph."""
        words, lengths, codes = batch
        longest = codes.shape[1]
        ends, starts = np.arange(longest + 1)[:, None], np.arange(longest)
        positions = (starts == 0) + 2 * (ends == lengths[:, None, None])

        # An ending is the two letters before an offset, packed in one number.
        shifted = np.hstack([np.zeros((len(words), 2), int), codes])
        endings, ending_at = np.unique(shifted[:, :-1] << 32 | shifted[:, 1:], return_inverse=True)
        shapes = np.array([*map(self._shape_scores.__getitem__, endings.tolist())])
        sizes = (ends - starts).clip(0, LONG_MORPH)
        scores = shapes[ending_at.reshape(len(words), -1, 1), positions, sizes]

        word, end, start, node = self._find_known(codes)
        own_morphs = zip(*map(self._features.own_morphs, words))
        is_own = [self._is_among(morphs, word, node) for morphs in own_morphs]
        index = self._representative[node], positions[word, end, start], *is_own
        scores[word, end, start] += self._score_known(index)
        return scores

    def _find_known(self, codes: np.ndarray) -> list[np.ndarray]:
        """The word, end, start and node of each known morph, by a walk down from every letter."""
        trie, (word, start) = self._trie, np.nonzero(codes)
        padded, found = np.hstack([codes, np.zeros((len(codes), 1), int)]), []
        node, end = np.full(len(word), ROOT), start
        while len(word):
            node, end = trie.children(node, padded[word, end]), end + 1
            walks = np.array([word, end, start, node])
            found.append(walks[:, trie.is_word[node]])
            word, end, start, node = walks[:, node != trie.missing]
        return [*np.concatenate(found, axis=1)]

    def _is_among(self, morphs: Sequence[Morphs], word: np.ndarray, node: np.ndarray) -> np.ndarray:
        """For each word and node, 1 if the node is one of morphs[word], and otherwise 0."""
        size = len(self._trie)
        own = [n * size + self._node_of[morph] for n, each in enumerate(morphs) for morph in each]
        return np.isin(word * size + node, own).astype(int)

    def _score_known(self, index: tuple[np.ndarray, ...]) -> np.ndarray:
        """`_known_scores[index]`, after filling in those that are needed for the first time."""
        scores, shape = self._known_scores.reshape(-1), self._known_scores.shape
        cells = np.ravel_multi_index(index, shape)
        new, features = np.unique(cells[np.isnan(scores[cells])]), self._features.features
        scores[new] = [
            score(features(self._known[morph], _POSITIONS[position], *is_own), self._weights)
            for morph, position, *is_own in np.transpose(np.unravel_index(new, shape)).tolist()
        ]
        return scores[cells]

    def _score_shapes(self, packed_ending: int) -> np.ndarray:
        """scores[position, length] of the `shape_features` of a morph with this ending."""
        ending = chr(packed_ending >> 32) + chr(packed_ending & 0xFFFFFFFF)
        sizes = range(LONG_MORPH + 1)
        return np.array(
            [
                [score(shape_features(size, position, ending), self._weights) for size in sizes]
                for position in _POSITIONS
            ]
        )
