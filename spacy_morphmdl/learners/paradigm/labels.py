"""Names the paradigm of each stem."""

from collections import Counter

import numpy as np
from scipy.special import softmax

from ...arrays import distinct
from .code import MAX_PARADIGMS, Code, Lexicon
from .cuts import Cuts

# The paradigms are drawn from the frequent stems, which show most of their endings.
FREQUENT_SHARE, MIN_STEMS = 0.2, 50
MIN_MEMBERS = 3
STEPS = 12
# A paradigm is named after its commonest endings, of those that this share of its stems show.
NAMED_ENDINGS, NAMING_SHARE = 6, 0.3


def paradigm_names(cuts: Cuts, chosen: np.ndarray, seed: int) -> dict[int, tuple[int, ...]]:
    """For each stem with an ending, the endings that name its likeliest paradigm."""
    lexicon = Lexicon.of(cuts, chosen)
    tokens = np.bincount(cuts.stem[chosen], cuts.counts)[lexicon.stems]
    several = np.flatnonzero(lexicon.sizes > 1)
    if not len(several):
        return {}
    ranked = several[np.argsort(-tokens[several], kind="stable")]
    frequent = np.sort(ranked[: max(MIN_STEMS, int(FREQUENT_SHARE * len(ranked)))])
    sample = Lexicon(lexicon.stems[frequent], lexicon.shows[frequent])
    code = Code(cuts, sample, _complete_paradigms(sample, seed), 0)

    names = []
    for uses, members in zip(code.uses.T, code.members):
        commonest = np.argsort(-uses, kind="stable")[:NAMED_ENDINGS]
        names.append(tuple(sorted(commonest[uses[commonest] >= NAMING_SHARE * members].tolist())))
    # How many endings a stem shows tells its frequency, not its class, so only which ones counts.
    shares = (code.uses + lexicon.ending_shares[:, None]) / (code.uses.sum(0) + 1)
    fit = lexicon.shows @ np.log(shares) + code.log_prior[cuts.trie.tail[lexicon.stems]]
    # Paradigms that started from like stems share their members, so those are counted by name.
    members_of: Counter[tuple[int, ...]] = Counter()
    for name, members in zip(names, code.members):
        members_of[name] += members
    fit[:, [len(name) < 2 or members_of[name] < MIN_MEMBERS for name in names]] = -np.inf
    named = (lexicon.shows[:, 1:].sum(1) > 0) & np.isfinite(fit.max(1))
    stems, best = lexicon.stems[named].tolist(), fit.argmax(1)[named].tolist()
    return {stem: names[paradigm] for stem, paradigm in zip(stems, best)}


def _complete_paradigms(lexicon: Lexicon, seed: int) -> np.ndarray:
    """Memberships under a mixture in which a missing ending counts, as it does for frequent stems.

    The search's own paradigms would take NULL.s for the small stems of NULL.ed.ing.s.
    """
    shows = lexicon.shows[:, distinct(lexicon.shows.indices)]
    usual = (shows.sum(0)[:, None] + 0.5) / (shows.shape[0] + 1)
    seeds = np.random.default_rng(seed).integers(shows.shape[0], size=MAX_PARADIGMS)
    chance, members = (shows[seeds].toarray().T + 2 * usual) / 3, np.ones(MAX_PARADIGMS)
    for _ in range(STEPS):
        lacking = np.log1p(-chance)
        joint = shows @ (np.log(chance) - lacking) + lacking.sum(0) + np.log(members)
        membership = softmax(joint, axis=1)
        members = membership.sum(0) + 1e-6
        chance = (shows.T @ membership + usual) / (members + 1)
    return membership
