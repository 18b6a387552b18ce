"""Links families into larger ones: further layers, the other side, and changed stems.

A link takes a family to the family of a shorter or commoner relative: evler to ev, dibaca to baca,
kitab to kitap. Links form a forest, so a word may have as many layers as the evidence bears.
The description length says whether two texts are related (pairs.py), but is as happy with
govern-ment as with ev-ler. Whether a relation is inflection is judged by a heuristic: `WEIGHTS`.
"""

from collections.abc import Mapping, Sequence
from itertools import compress
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array
from scipy.special import entr

from ...arrays import best_of
from ...lexicon.analysis import Side
from .inflection import MAX_EXCESS
from .pairs import Pairs, find_pairs
from .vocabulary import Vocabulary, commonest_first

# The log odds, in nats, that a unit of each kind of evidence gives a link. One set serves all
# languages: docs/methods/paradigm.md says how it was chosen, and what each item is worth.
WEIGHTS = {
    "prior": -10.65,
    "reliability": 10.7,
    "uses": 0.8,
    "coverage": 3.54,
    "tracking": 3.5,
    "branches": -0.45,
    "child's forms": -0.39,
    "forms under the rule": -0.73,
    "shared endings": -1.2,
    "chain": 12.0,
    "far commoner child": -10.0,
    "few endings": -4.15,
    "side's share": 0.77,
    "suffix": 0.81,
    "mean count": -0.8,
    "median count": -0.32,
}
# The mean count is read between these bounds, and endings are few under this entropy, in nats.
MEAN_COUNTS, FEW_ENDINGS = (3, 25), 2.5
# With fewer distinct words than this, few endings may only mean little evidence.
AMPLE_WORDS = 5000
# A stem ends in a chain if this many letters of it are an ending of this many words, and leave the
# stem of a commoner family that has this many words.
CHAIN_LETTERS, CHAIN_USES, CHAIN_FORMS = 3, 20, 5
# Among a family's good links, the commonest parent has this much in its favour over the rarest.
COMMON_PARENT_NATS = 3
# The sides are measured on the commonest words, where inflection is densest.
SIDE_SAMPLE = 8000
# A pair counts for its side if it has this chance, and its rule this purity and this many uses.
SURE_CHANCE, SURE_PURITY, SURE_USES = 0.8, 0.4, 4
# Rules with fewer uses may only swap one stem for another, before each ending of a full paradigm.
AFFIX_USES = 12


class Families(NamedTuple):
    """What the first cut made of the `words`.

    of_word: each word's family, which is the number of its stem.
    shows: which `endings` each family has, the empty one aside.
    """

    words: Vocabulary
    stems: Vocabulary
    of_word: np.ndarray
    endings: Sequence[str]
    shows: csr_array


class LinkOffers(NamedTuple):
    """Possible links from family to family, and each kind of evidence on them."""

    child: np.ndarray
    parent: np.ndarray
    parent_percentile: np.ndarray
    evidence: dict[str, np.ndarray]


class Link(NamedTuple):
    parent: int
    nats: float


def side_shares(counts: Mapping[str, float]) -> dict[Side, float]:
    """Each side's share of the common words that surely have a relative, the richer side first."""
    commonest = commonest_first(counts)[:SIDE_SAMPLE]
    sample = Vocabulary.of({word: counts[word] for word in commonest})
    turned: dict[Side, Vocabulary] = {"suffix": sample, "prefix": sample.mirrored()}
    mass, richness = {}, {}
    for side, words in turned.items():
        pairs = find_pairs(words)
        sure = (
            (pairs.chance > SURE_CHANCE) & (pairs.purity > SURE_PURITY) & (pairs.uses > SURE_USES)
        )
        uses = pairs.uses[sure][best_of(pairs.child[sure], pairs.uses[sure])]
        mass[side] = len(uses) / len(sample) + 0.003
        richness[side] = mass[side] * min(np.median(uses) / AFFIX_USES, 1) if len(uses) else 0
    ranked = sorted(turned, key=richness.__getitem__, reverse=True)
    return {side: mass[side] / sum(mass.values()) for side in ranked}


def candidates(families: Families, at_end: bool, side: Side, share: float) -> LinkOffers:
    """The links by rules at one edge of the texts, which is the `side` of the real words.

    At the end, the stems are compared. At the other edge the whole words are, since the cuts may
    have fallen differently in dibacakan and bacakan.
    """
    pairs = find_pairs(families.stems if at_end else families.words.mirrored())
    child, parent = pairs.child, pairs.parent
    if not at_end:
        child, parent = families.of_word[child], families.of_word[parent]
    forms, uses = np.log(np.bincount(families.of_word))[child], families.shows.sum(0)
    log_count = np.log(families.stems.counts)
    alike = (families.shows[child] * families.shows[parent]).sum(1) > 0
    variety = entr(uses / max(uses.sum(), 1)).sum()
    ample = min(len(families.words) / AMPLE_WORDS, 1) ** 2
    evidence = {
        "prior": 1.0,
        "reliability": pairs.reliability,
        "uses": np.log(pairs.uses + 0.3),
        "coverage": pairs.coverage,
        "tracking": pairs.tracking,
        "branches": np.log(pairs.branches),
        # What has a paradigm of its own is a word of its own.
        "child's forms": forms,
        "forms under the rule": pairs.rule_mean(forms),
        "shared endings": pairs.rule_mean(alike),
        "chain": at_end and _is_chain(families, pairs),
        # So was is no form of wa.
        "far commoner child": log_count[child] - log_count[parent] > MAX_EXCESS,
        # Where a few endings on one side are all the inflection, the first cut has found them.
        "few endings": at_end * max(FEW_ENDINGS - variety, 0) * share**4 * ample,
        "side's share": np.log(share),
        "suffix": float(side == "suffix"),
        # Where words are seldom repeated, the first cut has missed more.
        "mean count": np.log(np.clip(families.words.counts.mean(), *MEAN_COUNTS)),
        "median count": np.log(np.median(families.words.counts)),
    }
    columns = {name: np.broadcast_to(value, len(child)) for name, value in evidence.items()}
    return LinkOffers(child, parent, families.stems.percentiles()[parent], columns)


def _is_chain(families: Families, pairs: Pairs) -> np.ndarray:
    """The first cut leaves evleri-mizde where lerimizde is too rare to be an ending of ev."""
    stems, sizes, child, parent = (
        families.stems,
        np.bincount(families.of_word),
        pairs.child,
        pairs.parent,
    )
    common = set(compress(families.endings, families.shows.sum(0) >= CHAIN_USES))
    tails = zip(child.tolist(), pairs.added.tolist())
    is_ending = [n >= CHAIN_LETTERS and stems.trie.words[i][-n:] in common for i, n in tails]
    large = sizes[parent] >= CHAIN_FORMS
    commoner = stems.counts[parent] >= stems.counts[child]
    return np.array(is_ending, bool) & (pairs.dropped == 0) & large & commoner


def choose_links(
    offers: Sequence[LinkOffers], leaning: float = 0, weights: Mapping[str, float] = WEIGHTS
) -> dict[int, Link]:
    """Each family's best link, if its odds are better than even and it closes no circle."""
    child, parent = np.concatenate([[offer.child, offer.parent] for offer in offers], axis=1)
    nats = leaning + np.concatenate(
        [sum(weights[name] * offer.evidence[name] for name in weights) for offer in offers]
    )
    good = np.flatnonzero((nats > 0) & (child != parent))
    common = np.concatenate([offer.parent_percentile for offer in offers])
    good = good[best_of(child[good], (nats + COMMON_PARENT_NATS * common)[good])]
    good = good[np.argsort(-nats[good], kind="stable")]
    links: dict[int, Link] = {}
    for family, *link in zip(child[good].tolist(), parent[good].tolist(), nats[good].tolist()):
        if root_of(link[0], links) != family:
            links[family] = Link(*link)
    return links


def root_of(family: int, links: Mapping[int, Link]) -> int:
    while family in links:
        family = links[family].parent
    return family
