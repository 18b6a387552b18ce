"""The description length of a vocabulary, coded as stems that belong to paradigms.

A stem costs its spelling, less the freedom to list the stems in any order, and

    -log Σ_k  P(k | its last letters) · P(n | k) · Π_e w[e, k] / Z[n, k]

for showing the n endings e. The w are the odds of each ending in paradigm k, and Z[n, k] sums their
product over every set of n endings. Costs are in nats.

So walk, seen as walk, walks and walked, is cheap under a paradigm of verbs, though it lacks -ing.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.sparse import csr_array
from scipy.special import gammaln, softmax

from ....arrays import blocks, group_ids, table
from ....bits import backed_off
from ..letters import spelling_nats
from .cuts import Cuts

MAX_PARADIGMS = 12
# The iterations of the bootstrap, of each mixture's EM, and of the scaling in `fit_odds`.
STEPS = 8
# The least that a stem costs. If short stems were free, their families would split at no cost.
MIN_STEM_NATS = 4
# Taken from every count of an ending in a paradigm, so that one word is little evidence for itself.
DISCOUNT = 0.7
# A stem's size is its number of endings. Sizes are counted in bands that widen by this factor.
BAND_GROWTH = 1.4
# Z is exact for this many of a paradigm's commonest endings. The others are so rare that they can
# be summed as if they were Poisson.
EXACT_ENDINGS = 64


@dataclass(frozen=True)
class StemTable:
    """stems[row]: the stems in use, as sorted trie nodes.
    stem_ending_matrix[row, ending]: 1 if that stem has that ending.
    """

    stems: np.ndarray
    stem_ending_matrix: csr_array

    @classmethod
    def of(cls, cuts: Cuts, entries: np.ndarray) -> "StemTable":
        used = np.bincount(cuts.stem[entries]) > 0
        stems, row = np.flatnonzero(used), (np.cumsum(used) - 1)[cuts.stem[entries]]
        return cls(stems, cuts.stem_ending_matrix(row, entries))

    @cached_property
    def sizes(self) -> np.ndarray:
        return np.diff(self.stem_ending_matrix.indptr)

    @cached_property
    def ending_shares(self) -> np.ndarray:
        """Each ending's share of the words whose stem has other words too."""
        uses = np.maximum(
            self.stem_ending_matrix.T @ (self.sizes > 1).astype(np.float32) - DISCOUNT, 0.02
        )
        return uses / uses.sum()


class ParadigmCode:
    """Parameters fitted to a lexicon. With them fixed, the total is a sum over the stems.

    membership[row, paradigm]: the share that each stem of the lexicon has in each paradigm.

    In the terms of the formula above:
    log_prior[last two letters, k]: log P(k | last letters).
    log_odds[e, k]: log w[e, k].
    log_size[n, k]: log P(n | k) - log Z[n, k].
    """

    def __init__(self, cuts: Cuts, lexicon: StemTable, membership: np.ndarray) -> None:
        self.cuts, self.lexicon = cuts, lexicon
        stems, sizes, trie = lexicon.stems, lexicon.sizes, cuts.trie
        self.members = membership.sum(0)
        self.weights = (self.members + 0.1) / (self.members + 0.1).sum()

        by_letter = shares_by(trie.letter[stems], membership, self.weights, trie.alphabet)
        tail = trie.grams(2)
        last_letter = np.zeros(tail.max() + 1, np.int64)
        last_letter[tail] = trie.letter
        by_tail = shares_by(tail[stems], membership, by_letter[last_letter], len(last_letter))
        self.log_prior = np.log(by_tail, dtype=np.float32)

        # The search may make a stem larger than any in this lexicon.
        size = np.arange(1, 2 * sizes.max() + 10)
        band = group_ids(
            np.where(size < 6, size, 1 + np.log(size) / np.log(BAND_GROWTH)).astype(int)
        )
        width = np.bincount(band)
        in_band = _totals(band[sizes - 1], membership, len(width))
        overall = in_band.sum(1, keepdims=True) + 0.5
        p_band = backed_off(in_band, self.members, overall / overall.sum())

        self.uses = lexicon.stem_ending_matrix.T @ membership
        uses = np.maximum(self.uses - DISCOUNT, 0)
        uses += (self.uses.sum(0) - uses.sum(0) + 1) * lexicon.ending_shares[:, None]
        odds = fit_odds(uses, in_band, np.bincount(band, size) / width)
        self.log_odds = np.log(odds, dtype=np.float32)
        self.log_sets = log_set_sums(odds, len(size)).astype(np.float32)
        self.log_size = -self.log_sets
        self.log_size[1:] += np.log(p_band / width[:, None])[band]

    @classmethod
    def fit(cls, cuts: Cuts, lexicon: StemTable, seed: int) -> "ParadigmCode":
        code = cls(cuts, lexicon, _seed_paradigms(lexicon, seed))
        for _ in range(3):
            code = code.refit(lexicon)
        return code

    def refit(self, lexicon: StemTable) -> "ParadigmCode":
        """One step of expectation maximization."""
        joint = self._joint(
            lexicon.stems, lexicon.stem_ending_matrix @ self.log_odds, lexicon.sizes
        )
        return ParadigmCode(self.cuts, lexicon, softmax(joint, axis=1))

    @cached_property
    def stem_nats(self) -> np.ndarray:
        """What listing each node of the trie as one more stem would cost."""
        stems = self.lexicon.stems
        spelling = spelling_nats(self.cuts.trie, stems, np.ones(len(stems)))
        return np.maximum(spelling - np.log(len(stems)), MIN_STEM_NATS)

    def price(self, stems: np.ndarray, stem_ending_matrix: csr_array) -> np.ndarray:
        """The cost of each stem with the endings in its row of the matrix; 0 if it has none."""
        return self.price_sums(
            stems, stem_ending_matrix @ self.log_odds, np.diff(stem_ending_matrix.indptr)
        )

    def price_sums(self, stems: np.ndarray, sums: np.ndarray, sizes: np.ndarray) -> np.ndarray:
        """The same from each stem's summed log odds, which a move can update without a recount."""
        nats = self.stem_nats[stems]
        for rows in blocks(len(stems)):
            nats[rows] -= _log_sum_exp(self._joint(stems[rows], sums[rows], sizes[rows]))
        return np.where(sizes > 0, nats, 0)

    def parts(self, lexicon: StemTable) -> dict[str, float]:
        """The cost of the lexicon and of these parameters, by part."""
        count = len(lexicon.stems)
        listed = self.stem_nats[lexicon.stems].sum()
        exact_order = count * np.log(len(self.lexicon.stems)) - gammaln(count + 1)
        attested = self.uses > DISCOUNT
        letters = sum(len(self.cuts.endings[e]) + 1 for e in np.flatnonzero(attested.any(1)))
        return {
            "stems": listed + exact_order,
            "endings": letters * np.log(self.cuts.trie.alphabet),
            # Half the log of its sample for each parameter, after Rissanen.
            "paradigms": attested.sum(0) @ np.log(self.members + 1) / 2,
            "signatures": self.price(lexicon.stems, lexicon.stem_ending_matrix).sum() - listed,
        }

    def _joint(self, stems: np.ndarray, sums: np.ndarray, sizes: np.ndarray) -> np.ndarray:
        """By [stem, k]: the log of the term for paradigm k in the formula's sum."""
        joint = self.log_size.take(sizes, 0, mode="clip")
        joint += self.log_prior.take(self.cuts.trie.grams(2)[stems], 0)
        joint += sums
        return joint


def fit_odds(uses: np.ndarray, in_band: np.ndarray, band_size: np.ndarray) -> np.ndarray:
    """The odds under which each paradigm's stems are expected to show each ending `uses` times.

    A stem shows an ending at most once, so the odds of a common one exceed its share of the uses.
    Iterative scaling finds them, with a stem of each band showing e with chance sw / (1 + sw).
    """
    head = np.argsort(-uses, 0, kind="stable")[:EXACT_ENDINGS]
    stems = in_band + 1e-3
    head_uses = np.minimum(np.take_along_axis(uses, head, 0), 0.98 * stems.sum(0))
    tail_uses = uses.copy()
    np.put_along_axis(tail_uses, head, 0, 0)
    odds, per_use = head_uses / uses.sum(0), 1 / uses.sum(0)
    tail_total, scale = tail_uses.sum(0), band_size[:, None]
    for _ in range(STEPS):
        expected = (odds / (1 + scale[:, None] * odds)).sum(1) + per_use * tail_total
        scale = np.minimum(band_size[:, None] / expected, 1e6)
        odds = head_uses / ((stems * scale)[:, None] / (1 + scale[:, None] * odds)).sum(0)
        per_use = 1 / (stems * scale).sum(0)
        total = odds.sum(0) + per_use * tail_total
        odds, per_use, scale = odds / total, per_use / total, scale * total
    all_odds = tail_uses * per_use
    np.put_along_axis(all_odds, head, odds, 0)
    return np.maximum(all_odds, 1e-12)


def log_set_sums(odds: np.ndarray, largest: int) -> np.ndarray:
    """Log Z[n, k] for n up to `largest`: the elementary symmetric polynomials of the odds."""
    ranked = -np.sort(-odds, 0)
    size = np.arange(largest + 1)[:, None]
    sums = size * np.log(ranked[EXACT_ENDINGS:].sum(0) + 1e-12) - gammaln(size + 1)
    for log_odds in np.log(ranked[:EXACT_ENDINGS]):
        sums[1:] = np.logaddexp(sums[1:], sums[:-1] + log_odds)
    return sums


def _log_sum_exp(scores: np.ndarray) -> np.ndarray:
    """By rows. Overwrites `scores`, which makes it several times as fast as scipy's."""
    top = scores[np.arange(len(scores)), scores.argmax(1)]
    scores -= top[:, None]
    return np.log(np.exp(scores, out=scores) @ np.ones(scores.shape[1], scores.dtype)) + top


def _seed_paradigms(lexicon: StemTable, seed: int) -> np.ndarray:
    """Memberships under a mixture of multinomials that starts from randomly drawn stems."""
    draw = np.minimum(lexicon.sizes, 8) - 1 + 1e-9
    seeds = np.random.default_rng(seed).choice(len(draw), MAX_PARADIGMS, p=draw / draw.sum())
    shares, informative = (
        lexicon.ending_shares[:, None],
        lexicon.stem_ending_matrix[lexicon.sizes > 1],
    )
    uses = lexicon.stem_ending_matrix[seeds].toarray().T
    log_p = np.log((uses / uses.sum(0) + shares) / 2)
    log_weight = np.zeros(MAX_PARADIGMS, np.float32)
    for _ in range(STEPS):
        membership = softmax(informative @ log_p + log_weight, axis=1)
        log_weight = np.log(membership.sum(0) + 0.1)
        uses = np.maximum(informative.T @ membership - 0.5, 0)
        log_p = np.log(0.8 * uses / (uses.sum(0) + 1e-6) + 0.2 * shares)
    return softmax(lexicon.stem_ending_matrix @ log_p + log_weight, axis=1)


def _totals(group: np.ndarray, membership: np.ndarray, groups: int) -> np.ndarray:
    return table(np.arange(len(group)), group, (len(group), groups), np.float32).T @ membership


def shares_by(
    group: np.ndarray, membership: np.ndarray, backoff: np.ndarray, groups: int
) -> np.ndarray:
    """Each paradigm's share of each group's stems."""
    totals = _totals(group, membership, groups)
    return backed_off(totals, totals.sum(1, keepdims=True), backoff)
