"""Moves of words between stems, which are made only if the description length falls.

A move takes words from one stem, its source, to another, its target. It may take all the words
that can go (wal-ks and wal-ked to walk-s and walk-ed), or one alone (car-ing to caring).
"""

import numpy as np
from scipy.sparse import csr_array

from ....arrays import blocks, group_ids, group_sum
from .code import ParadigmCode, StemTable
from .cuts import Cuts

# Smaller savings are rounding error.
MIN_SAVING = 0.01


def sweep(
    code: ParadigmCode, chosen: np.ndarray, entries: np.ndarray
) -> tuple[np.ndarray, np.ndarray, int]:
    """Price every move to one of `entries`, and make the best that do not conflict.

    Returns the new analysis, the stems whose moves need a new price, and how many moves were made.
    """
    cuts = code.cuts
    lexicon = StemTable.of(cuts, chosen)
    # One more row, of zeros, stands for every stem that is not in use.
    row = np.full(len(cuts.trie), len(lexicon.stems))
    row[lexicon.stems] = np.arange(len(lexicon.stems))
    sums = np.pad(lexicon.stem_ending_matrix @ code.log_odds, ((0, 1), (0, 0)))
    sizes = np.append(lexicon.sizes, 0)
    nats = code.price_sums(np.append(lexicon.stems, 0), sums, sizes)

    def saving(stems: np.ndarray, change: csr_array, growth: np.ndarray) -> np.ndarray:
        """The nats saved if each stem's endings change by its row of `change`."""
        rows, after = row[stems], change @ code.log_odds
        for part in blocks(len(stems)):
            after[part] += sums.take(rows[part], 0)
        return nats[rows] - code.price_sums(stems, after, sizes[rows] + growth)

    move, new = _propose(cuts, chosen, entries, sizes[row] > 0)
    old, moved = chosen[cuts.word[new]], np.bincount(move)
    source, target = np.zeros_like(moved), np.zeros_like(moved)
    source[move], target[move] = cuts.stem[old], cuts.stem[new]

    # The words that leave a stem save the same wherever they go, so each such set is priced once.
    leaving = group_ids(
        source, np.where(moved < sizes[row[source]], _set_ids(move, cuts.word[new]), 0)
    )
    first = np.zeros(leaving.max(initial=-1) + 1, np.int64)
    first[leaving] = np.arange(len(leaving))
    priced = first[leaving[move]] == move
    lost = -cuts.stem_ending_matrix(leaving[move[priced]], old[priced])
    at_source = saving(source[first], lost, -moved[first])[leaving]
    total = at_source + saving(target, cuts.stem_ending_matrix(move, new), moved)

    promising = np.flatnonzero(total > MIN_SAVING)
    made = _compatible(promising[np.argsort(-total[promising], kind="stable")], source, target)
    # Moves to one target were priced one by one. They are made only if they also save together.
    targets, group = np.unique(target[made], return_inverse=True)
    arriving = np.isin(move, made)
    new, into = new[arriving], np.searchsorted(targets, target[move[arriving]])
    together = saving(targets, cuts.stem_ending_matrix(into, new), np.bincount(into))
    kept = together + np.bincount(group, at_source[made]) > MIN_SAVING

    chosen = chosen.copy()
    chosen[cuts.word[new[kept[into]]]] = new[kept[into]]
    return chosen, np.append(source[promising], targets), int(kept[group].sum())


def _propose(
    cuts: Cuts, chosen: np.ndarray, entries: np.ndarray, in_use: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """Two parallel arrays: a move's id, and an entry that the move would choose."""
    source = cuts.stem[chosen]
    entries = entries[cuts.stem[entries] != source[cuts.word[entries]]]
    move = group_ids(source[cuts.word[entries]], cuts.stem[entries])
    alone = entries[
        (group_sum(move) > 1) & (in_use[cuts.stem[entries]] | (cuts.ending[entries] == 0))
    ]
    return np.append(move, move.max(initial=-1) + 1 + np.arange(len(alone))), np.append(
        entries, alone
    )


def _set_ids(move: np.ndarray, word: np.ndarray) -> np.ndarray:
    """An id above 0 for each move. Moves that take the same single word share theirs."""
    moved = np.bincount(move)
    lone = np.bincount(move, word).astype(np.int64)
    return 1 + np.where(moved == 1, len(moved) + lone, np.arange(len(moved)))


def _compatible(ranked: np.ndarray, source: np.ndarray, target: np.ndarray) -> np.ndarray:
    """The best moves such that no stem gives words twice, or both gives and takes."""
    gave: set[int] = set()
    took: set[int] = set()
    made = []
    for move, giver, taker in zip(
        ranked.tolist(), source[ranked].tolist(), target[ranked].tolist()
    ):
        if giver not in gave and giver not in took and taker not in gave:
            gave.add(giver)
            took.add(taker)
            made.append(move)
    return np.array(made, np.int64)
