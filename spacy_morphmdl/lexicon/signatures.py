"""Signatures, and their order."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from functools import cache
from math import log
from typing import NamedTuple

from .analysis import Segmentation, Side, signature_label

Affixes = tuple[str, ...]


class Signature(NamedTuple):
    """A set of affixes and the stems that show it, commonest first.

    `affixes` are those of the side that inflects more, and `opposites` those of the other.
    """

    label: str
    affixes: Affixes
    stems: tuple[str, ...]
    opposites: Affixes = ()


_UNKNOWN = Signature("", (), ())


class SignatureTable:
    """The signature of each stem."""

    def __init__(
        self, words: Iterable[Segmentation], side: Side, collapsed: Mapping[Affixes, Affixes]
    ) -> None:
        self.side = side
        shown: dict[str, list[str]] = defaultdict(list)
        opposite: dict[str, set[str]] = defaultdict(set)
        for stem, affix, _, other in words:
            shown[stem].append(affix)
            if other:
                opposite[stem].add(other)

        # Stems share one record for each signature, which `label` then finds in the CPU's cache.
        @cache
        def record(own: Affixes, others: Affixes) -> Signature:
            affixes = tuple(sorted({*own}))
            affixes = collapsed.get(affixes, affixes)
            return Signature(signature_label(affixes, side, others), affixes, (), others)

        others = {stem: tuple(sorted(affixes)) for stem, affixes in opposite.items()}
        self._of_stem = {
            stem: record(tuple(own), others.get(stem, ())) for stem, own in shown.items()
        }

    def label(self, parts: Segmentation) -> str:
        """That of the word's stem, with its own affixes added if they are new."""
        label, affixes, _, opposites = self._of_stem.get(parts.stem, _UNKNOWN)
        if parts.affix in affixes and (not parts.opposite or parts.opposite in opposites):
            return label
        others = {*opposites, parts.opposite} - {""}
        return signature_label({*affixes, parts.affix}, self.side, others)

    def ranked(self, tokens: Mapping[str, float]) -> list[Signature]:
        """Every signature, given how often each stem occurs."""
        stems = defaultdict(list)
        for stem in sorted(tokens, key=lambda stem: (-tokens[stem], stem)):
            stems[self._of_stem[stem]].append(stem)
        return sorted((each._replace(stems=tuple(stems[each])) for each in stems), key=_rank)


def _rank(signature: Signature) -> tuple[float, int, str]:
    """Goldsmith (2001) §5 ranks signatures by log(stems) × log(affixes)."""
    label, affixes, stems, opposites = signature
    return -log(len(stems)) * log(len(affixes) + len(opposites)), -len(stems), label
