"""Names the paradigm of each stem."""

import numpy as np

from .code import Code, Lexicon
from .cuts import Cuts

# The paradigms are drawn from the frequent stems, which show most of their endings.
FREQUENT_SHARE, MIN_STEMS = 0.2, 50
MIN_MEMBERS = 3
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
    code = Code.fit(cuts, Lexicon(lexicon.stems[frequent], lexicon.shows[frequent]), 0, seed)

    names = []
    for uses, members in zip(code.uses.T, code.members):
        commonest = np.argsort(-uses, kind="stable")[:NAMED_ENDINGS]
        names.append(tuple(commonest[uses[commonest] >= NAMING_SHARE * members].tolist()))
    # How many endings a stem shows tells its frequency, not its class, so only which ones counts.
    shares = (code.uses + lexicon.ending_shares[:, None]) / (code.uses.sum(0) + 1)
    fit = lexicon.shows @ np.log(shares) + code.log_prior[cuts.trie.tail[lexicon.stems]]
    fit[:, (code.members < MIN_MEMBERS) | [len(name) < 2 for name in names]] = -np.inf
    named = (lexicon.shows[:, 1:].sum(1) > 0) & np.isfinite(fit.max(1))
    stems, best = lexicon.stems[named].tolist(), fit.argmax(1)[named].tolist()
    return {stem: names[paradigm] for stem, paradigm in zip(stems, best)}
