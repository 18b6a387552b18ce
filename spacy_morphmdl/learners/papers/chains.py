"""What the learners share that cut words into morphs and know no stems."""

from collections.abc import Mapping

from ...bits import choice_bits
from ...lexicon.analysis import Morphs, Side
from ...morphology.model import Morphology
from ...reading.fallback.chains import ChainRule
from ...reading.fallback.validation import whole_at_accent


def codebook_cost(codebook: Mapping[str, int], letter_bits: float) -> dict[str, float]:
    """Creutz and Lagus (2002) §2.1: -log p(morph) for each token, and k × letters for each type."""
    return {
        "text": choice_bits(codebook.values()),
        "codebook": float(letter_bits * sum(map(len, codebook))),
    }


def morphology_from_chains(
    chains: Mapping[str, Morphs], counts: Mapping[str, int], side: Side | None = None
) -> Morphology:
    """The Morphology of words cut into morphs, which cuts new words into the same morphs."""
    rule = ChainRule(chains.values(), side)
    segmentations = {
        word: whole_at_accent(word, rule.split(chains[word]), rule.side) for word in sorted(chains)
    }
    return Morphology(
        segmentations, counts=dict(sorted(counts.items())), side=rule.side, unseen="morphs"
    )
