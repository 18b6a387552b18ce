"""Names the paradigm of each stem: the class whose affixes it shows some of."""

from collections import Counter
from collections.abc import Mapping

import numpy as np
from scipy.sparse import csr_array
from scipy.special import softmax

from ...arrays import item_ids, table
from ...bits import backed_off
from ...lexicon.analysis import Segmentation, Side, signature_label
from .code import STEPS, shares_by

# The paradigms are drawn from the frequent stems, which show most of their affixes.
FREQUENT_SHARE, MIN_STEMS = 0.2, 50
PARADIGMS, MIN_MEMBERS = 32, 3
# A paradigm is named after its commonest affixes, of those that this share of its stems show.
NAMED_AFFIXES, NAMING_SHARE = 6, 0.3


def paradigm_labels(
    words: Mapping[str, Segmentation], counts: Mapping[str, int], side: Side, seed: int
) -> dict[str, str]:
    """For each stem with an affix, the label of its likeliest paradigm."""
    # An affix is its text, and whether it is on the opposite side.
    shown = [(parts.stem, (parts.affix, False)) for parts in words.values()]
    shown += [(parts.stem, (parts.opposite, True)) for parts in words.values() if parts.opposite]
    stems, affixes = (list(dict.fromkeys(column)) for column in zip(*shown))
    row, column = map(item_ids, zip(*shown))
    shows = table(row, column, (len(stems), len(affixes)), np.float32).minimum(1)
    tokens = np.bincount(row[: len(words)], [counts[word] for word in words])
    several = np.flatnonzero(np.diff(shows.indptr) > 1)
    if not len(several):
        return {}
    ranked = several[np.argsort(-tokens[several], kind="stable")]
    frequent = ranked[: max(MIN_STEMS, int(FREQUENT_SHARE * len(ranked)))]
    membership = _memberships(shows[frequent], seed)
    uses, members = shows[frequent].T @ membership, membership.sum(0)

    labels, members_of = [], Counter[str]()
    for own, size in zip(uses.T, members):
        commonest = np.argsort(-own, kind="stable")[:NAMED_AFFIXES]
        named = [affixes[index] for index in commonest if own[index] >= NAMING_SHARE * size]
        main, other = ([text for text, far in named if far == wanted] for wanted in (False, True))
        labels.append(signature_label(main, side, other) if len(named) > 1 else "")
        # Paradigms that started from like stems share their members, so those are counted by name.
        members_of[labels[-1]] += size
    usable = np.array([bool(label) and members_of[label] >= MIN_MEMBERS for label in labels])
    if not usable.any():
        return {}

    # How many affixes a stem shows tells its frequency, not its class, so only which ones counts.
    shares = backed_off(uses, uses.sum(0), (shows.sum(0) / shows.sum())[:, None], 1)
    tail = item_ids(stem[-2:] if side == "suffix" else stem[:2] for stem in stems)
    by_tail = shares_by(tail[frequent], membership, (members + 0.1) / members.sum(), tail.max() + 1)
    affixed = np.flatnonzero(shows @ np.array([bool(text) for text, _ in affixes]))
    fit = shows[affixed] @ np.log(shares) + np.log(by_tail)[tail[affixed]]
    best = np.where(usable, fit, -np.inf).argmax(1)
    return {stems[stem]: labels[paradigm] for stem, paradigm in zip(affixed, best.tolist())}


def _memberships(shows: csr_array, seed: int) -> np.ndarray:
    """Under a mixture in which a missing affix counts, as it does for frequent stems.

    The search's own paradigms would take NULL.s for the small stems of NULL.ed.ing.s.
    """
    shows = shows[:, np.unique(shows.indices)]
    usual = (shows.sum(0)[:, None] + 0.5) / (shows.shape[0] + 1)
    seeds = np.random.default_rng(seed).integers(shows.shape[0], size=PARADIGMS)
    chance, members = (shows[seeds].toarray().T + 2 * usual) / 3, np.ones(PARADIGMS)
    for _ in range(STEPS):
        lacking = np.log1p(-chance)
        joint = shows @ (np.log(chance) - lacking) + lacking.sum(0) + np.log(members)
        membership = softmax(joint, axis=1)
        members = membership.sum(0) + 1e-6
        chance = backed_off(shows.T @ membership, members, usual, 1)
    return membership
