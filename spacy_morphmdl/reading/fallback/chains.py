"""The one rule that finds a stem and an affix in a chain of morphs."""

from collections import Counter
from collections.abc import Collection, Iterable

from ...lexicon.analysis import Segmentation, Side

Chain = tuple[str, ...]


def morph_uses(chains: Iterable[Iterable[str]]) -> Counter[str]:
    """How often each morph occurs, counting each word once."""
    return Counter(morph for chain in chains for morph in chain)


class ChainRule:
    """A word's root is its rarest morph, and an affix is a morph that mostly stands beyond roots.

    Without a `side`, the inflecting side is the side of the roots on which more morphs stand.
    """

    def __init__(self, chains: Collection[Chain], side: Side | None = None) -> None:
        self.uses = morph_uses(chains)
        before = morph_uses(chain[: self.root(chain)] for chain in chains)
        after = morph_uses(chain[self.root(chain) + 1 :] for chain in chains)
        self.side: Side = side or ("prefix" if before.total() > after.total() else "suffix")
        beyond = after if self.side == "suffix" else before
        self.affixes = {morph for morph, uses in beyond.items() if 2 * uses >= self.uses[morph]}

    def root(self, chain: Chain) -> int:
        """The place of the rarest morph; of equally rare ones, the longest."""
        return min(range(len(chain)), key=lambda i: (self.uses[chain[i]], -len(chain[i])))

    def split(self, chain: Chain) -> Segmentation:
        """Take affixes off the inflecting side, up to the root or another morph that is none."""
        root = self.root(chain)
        in_stem = [i for i, morph in enumerate(chain) if i == root or morph not in self.affixes]
        if self.side == "suffix":
            cut = in_stem[-1] + 1
            return Segmentation("".join(chain[:cut]), "".join(chain[cut:]), chain)
        cut = in_stem[0]
        return Segmentation("".join(chain[cut:]), "".join(chain[:cut]), chain)
