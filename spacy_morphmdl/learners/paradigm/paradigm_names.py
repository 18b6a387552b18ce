"""Sorts the stems into paradigms and names each: jump, seen with NULL.ed, is in NULL.ed.ing.s."""

from collections import Counter
from collections.abc import Mapping

import numpy as np
from scipy.sparse import csr_array
from scipy.special import softmax

from ...arrays import item_ids, table
from ...bits import backed_off
from ...lexicon.analysis import Segmentation, Side, signature_label
from .search.code import STEPS, shares_by

# The paradigms are drawn from the frequent stems, which show most of their affixes.
FREQUENT_SHARE, MIN_STEMS = 0.2, 50
PARADIGMS, MIN_MEMBERS = 32, 3
# A paradigm is named after its commonest affixes, of those that this share of its stems show.
NAMED_AFFIXES, NAMING_SHARE = 6, 0.3


def name_paradigms(
    words: Mapping[str, Segmentation], counts: Mapping[str, int], side: Side, seed: int
) -> dict[str, str]:
    """The label of each stem's likeliest paradigm, of those that name one of its affixes."""
    # An affix is its text, and whether it is on the opposite side.
    shown = [(parts.stem, (parts.affix, False)) for parts in words.values()]
    shown += [(parts.stem, (parts.opposite, True)) for parts in words.values() if parts.opposite]
    stems, affixes = (list(dict.fromkeys(column)) for column in zip(*shown))
    row, column = map(item_ids, zip(*shown))
    stem_ending_matrix = table(row, column, (len(stems), len(affixes)), np.float32).minimum(1)
    tokens = np.bincount(row[: len(words)], [counts[word] for word in words])
    several = np.flatnonzero(np.diff(stem_ending_matrix.indptr) > 1)
    if not len(several):
        return {}
    ranked = several[np.argsort(-tokens[several], kind="stable")]
    frequent = ranked[: max(MIN_STEMS, int(FREQUENT_SHARE * len(ranked)))]
    membership = _memberships(stem_ending_matrix[frequent], seed)
    uses, members = stem_ending_matrix[frequent].T @ membership, membership.sum(0)

    labels, members_of = [], Counter[str]()
    is_named = np.zeros(uses.shape, np.float32)
    for own, size, flags in zip(uses.T, members, is_named.T):
        commonest = np.argsort(-own, kind="stable")[:NAMED_AFFIXES]
        flags[commonest] = own[commonest] >= NAMING_SHARE * size
        named = [affixes[index] for index in commonest if flags[index]]
        main, other = ([text for text, far in named if far == wanted] for wanted in (False, True))
        labels.append(signature_label(main, side, other) if len(named) > 1 else "")
        # Paradigms that started from like stems share their members, so those are counted by name.
        members_of[labels[-1]] += size
    usable = np.array([bool(label) and members_of[label] >= MIN_MEMBERS for label in labels])
    if not usable.any():
        return {}

    # A rare stem lacks affixes by chance, so each stem is assigned by those that it has.
    shares = backed_off(
        uses, uses.sum(0), (stem_ending_matrix.sum(0) / stem_ending_matrix.sum())[:, None], 1
    )
    tail = item_ids(stem[-2:] if side == "suffix" else stem[:2] for stem in stems)
    by_tail = shares_by(tail[frequent], membership, (members + 0.1) / members.sum(), tail.max() + 1)
    is_named[[not text for text, _ in affixes]] = 0
    allowed = (stem_ending_matrix @ is_named > 0) & usable
    affixed = np.flatnonzero(allowed.any(1))
    fit = stem_ending_matrix[affixed] @ np.log(shares) + np.log(by_tail)[tail[affixed]]
    best = np.where(allowed[affixed], fit, -np.inf).argmax(1)
    return {stems[stem]: labels[paradigm] for stem, paradigm in zip(affixed, best.tolist())}


def _memberships(stem_ending_matrix: csr_array, seed: int) -> np.ndarray:
    """Each stem's share in each paradigm, by EM on a mixture of Bernoulli distributions.

    The stems are frequent, so a missing affix is evidence too. The search's paradigms ignore
    missing affixes, and so cannot tell the nouns of NULL.s from the verbs of NULL.ed.ing.s.
    """
    stem_ending_matrix = stem_ending_matrix[:, np.unique(stem_ending_matrix.indices)]
    usual = (stem_ending_matrix.sum(0)[:, None] + 0.5) / (stem_ending_matrix.shape[0] + 1)
    seeds = np.random.default_rng(seed).integers(stem_ending_matrix.shape[0], size=PARADIGMS)
    chance, members = (stem_ending_matrix[seeds].toarray().T + 2 * usual) / 3, np.ones(PARADIGMS)
    for _ in range(STEPS):
        lacking = np.log1p(-chance)
        joint = stem_ending_matrix @ (np.log(chance) - lacking) + lacking.sum(0) + np.log(members)
        membership = softmax(joint, axis=1)
        members = membership.sum(0) + 1e-6
        chance = backed_off(stem_ending_matrix.T @ membership, members, usual, 1)
    return membership
