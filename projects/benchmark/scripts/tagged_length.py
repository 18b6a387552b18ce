"""The description length of a morphology and part-of-speech tags: (3) of Hu et al. (2005).

Probabilities come from token counts, and the data term counts each type once (footnote 3).
"""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from math import log2
from typing import NamedTuple

from spacy_morphmdl.bits import choice_bits
from spacy_morphmdl.morphology.model import Morphology
from spacy_morphmdl.syntax.collapse import Group


class TaggedLength(NamedTuple):
    """Bits by part. Table 1 calls the first three DL(σ), DL(F) and DL(P), and the last DL(D)."""

    signatures: float
    affixes: float
    tags: float
    letters: float
    data: float

    @property
    def total(self) -> float:
        return sum(self)


def tagged_length(
    morphology: Morphology, groups: Sequence[Group], tagged: Mapping[tuple[str, str], int]
) -> TaggedLength:
    """Price the words of `groups`, given the frequency of each (folded word, tag)."""
    group_of = {
        stem: index for index, group in enumerate(groups) for s in group for stem in s.stems
    }
    stems: Counter[str] = Counter()
    affixes: Counter[str] = Counter()
    signatures: Counter[int] = Counter()
    transforms: Counter[tuple[int, str]] = Counter()
    tags: Counter[tuple[int, str, str]] = Counter()
    types = []
    for (word, tag), count in sorted(tagged.items()):
        parts = morphology.segment(word)
        stem, affix = parts.stem, parts.affix
        if (sig := group_of.get(stem)) is not None:
            types.append((sig, stem, affix, tag))
            stems[stem] += count
            affixes[affix] += count
            signatures[sig] += count
            transforms[sig, affix] += count
            tags[sig, affix, tag] += count
    words = signatures.total()

    def signature_bits(sig: int) -> float:
        return log2(words / signatures[sig])

    def affix_bits(sig: int, affix: str) -> float:
        return log2(signatures[sig] / transforms[sig, affix])

    def tag_bits(sig: int, affix: str, tag: str) -> float:
        return log2(transforms[sig, affix] / tags[sig, affix, tag])

    return TaggedLength(
        signatures=sum(signature_bits(group_of[stem]) for stem in stems),
        affixes=sum(affix_bits(sig, f) + log2(words / affixes[f]) for sig, f in transforms),
        tags=sum(tag_bits(*key) for key in tags),
        letters=letter_bits([*stems, *affixes]),
        data=sum(
            signature_bits(sig)
            + log2(signatures[sig] / stems[stem])
            + affix_bits(sig, affix)
            + tag_bits(sig, affix, tag)
            for sig, stem, affix, tag in types
        ),
    )


def letter_bits(morphs: Iterable[str]) -> float:
    """Spell each morph, at log(1 / frequency) a letter."""
    return choice_bits(Counter("".join(morphs)).values())
