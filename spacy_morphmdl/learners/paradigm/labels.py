"""Names each stem's paradigm."""

import numpy as np

from .code import Code

# A paradigm is named after its commonest endings, of those that this share of its stems show.
NAMED_ENDINGS, NAMING_SHARE = 5, 0.25


def paradigm_endings(code: Code) -> dict[int, tuple[int, ...]]:
    """For each stem with an ending, the endings that name its likeliest paradigm."""
    lexicon = code.lexicon
    shares = code.uses / (code.members + 1e-9)
    names = [
        tuple(
            e
            for e in np.argsort(-column, kind="stable")[:NAMED_ENDINGS].tolist()
            if column[e] >= NAMING_SHARE
        )
        for column in shares.T
    ]
    # How many endings a stem shows says more of its frequency than of its class, so that is given.
    fit = lexicon.shows @ code.log_odds - code.log_sets[lexicon.sizes]
    fit += code.log_prior[code.cuts.trie.tail[lexicon.stems]]
    fit[:, [len(name) < 2 for name in names]] = -np.inf
    bare = lexicon.shows[:, 1:].sum(1) == 0
    named = ~bare & np.isfinite(fit.max(1))
    return {
        stem: names[k]
        for stem, k in zip(lexicon.stems[named].tolist(), fit.argmax(1)[named].tolist())
    }
