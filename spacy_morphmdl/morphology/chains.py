"""The one rule that finds a stem and an affix in a chain of morphs."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence

from .analysis import Segmentation, Side
from .model import Morphology

Chain = tuple[str, ...]


def morph_uses(chains: Iterable[Iterable[str]]) -> Counter[str]:
    """How often each morph occurs, counting each word once."""
    return Counter(morph for chain in chains for morph in chain)


def root_index(chain: Sequence[str], uses: Counter[str]) -> int:
    """The place of the rarest morph; of equally rare ones, the longest."""
    return min(range(len(chain)), key=lambda i: (uses[chain[i]], -len(chain[i])))


def inflecting_side(chains: Iterable[Chain], uses: Counter[str]) -> Side:
    """The side of the roots on which more morphs stand."""
    balance = sum(len(chain) - 1 - 2 * root_index(chain, uses) for chain in chains)
    return "suffix" if balance >= 0 else "prefix"


def split_chain(chain: Chain, uses: Counter[str], side: Side) -> Segmentation:
    """The affix is all that stands on the inflecting side of the root."""
    root = root_index(chain, uses)
    if side == "suffix":
        return Segmentation("".join(chain[: root + 1]), "".join(chain[root + 1 :]), chain)
    return Segmentation("".join(chain[root:]), "".join(chain[:root]), chain)


def morphology_from_chains(
    chains: Mapping[str, Chain], counts: Mapping[str, int], side: Side | None = None
) -> Morphology:
    """The Morphology of words cut into morphs. Without a `side`, the chains decide it."""
    uses = morph_uses(chains.values())
    side = side or inflecting_side(chains.values(), uses)
    segmentations = {word: split_chain(chains[word], uses, side) for word in sorted(chains)}
    return Morphology(
        segmentations, counts=dict(sorted(counts.items())), side=side, unseen="morphs"
    )
