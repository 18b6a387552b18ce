"""The last step of the learners that cut words into morphs and know no stems."""

from collections.abc import Mapping

from ...lexicon.analysis import Side
from ...morphology.model import Morphology
from ...reading.fallback.chains import Chain, ChainRule
from ...reading.fallback.settling import whole_at_accent


def morphology_from_chains(
    chains: Mapping[str, Chain], counts: Mapping[str, int], side: Side | None = None
) -> Morphology:
    """The Morphology of words cut into morphs, which cuts new words into the same morphs."""
    rule = ChainRule(chains.values(), side)
    segmentations = {
        word: whole_at_accent(word, rule.split(chains[word]), rule.side) for word in sorted(chains)
    }
    return Morphology(
        segmentations, counts=dict(sorted(counts.items())), side=rule.side, unseen="morphs"
    )
