"""Finds the clitics that an apostrophe joins to words. A heuristic.

Where the apostrophe is a letter (ng'ombe), what stands beside it is seldom a word.
"""

from collections import Counter
from collections.abc import Collection

from ....lexicon.analysis import Side
from ....reading.clitics import Clitics, piece_of, side_of, splits_of

# A side with less than this share of the clitics is taken to have none.
MIN_SHARE = 0.1


def find_clitics(words: Collection[str], sides: Collection[Side]) -> Clitics:
    """A piece is a clitic if it has several hosts, and at least half of them are words."""
    options = [
        [split for split in splits_of(word) if side_of(split) in sides]
        for word in words
        if "'" in word
    ]
    hosts = Counter(piece_of(split) for splits in options for split in splits)
    best = [
        max(splits, key=lambda split: (hosts[piece_of(split)], len(split.stem)))
        for splits in options
        if splits
    ]
    uses = Counter(map(piece_of, best))
    attested = Counter(piece_of(split) for split in best if split.stem in words)
    pieces = {piece: n for piece, n in sorted(uses.items()) if 1 < n <= 2 * attested[piece]}
    # The apostrophe is a letter if under a third of all the hosts are words. A third and not
    # half, because names are often seen only with their clitics.
    if 3 * attested.total() < len(best):
        return Clitics({}, ())
    by_side = Counter(side_of(split) for split in best if piece_of(split) in pieces)
    usual = tuple(side for side in sides if by_side[side] >= MIN_SHARE * by_side.total())
    kept = {piece_of(split) for split in best if side_of(split) in usual}
    return Clitics({piece: n for piece, n in pieces.items() if piece in kept}, usual)
