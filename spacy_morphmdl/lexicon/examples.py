"""Chooses the stems that illustrate a signature or a paradigm."""

from collections import Counter, defaultdict
from collections.abc import Iterable

from .analysis import Lexicon, Side, affix_label


class Examples:
    """Prefers the stems whose forms are all well attested.

    The commonest stems make poor examples: had is in NULL.s through a single hads. A form
    that respells its stem, as has would, counts as one token.
    """

    def __init__(self, lexicon: Lexicon) -> None:
        segmentations, side, counts = lexicon
        other_side: Side = "prefix" if side == "suffix" else "suffix"
        # For each stem, its tokens with each affix, named as in a label.
        self._tokens: dict[str, Counter[str]] = defaultdict(Counter)
        for word, (stem, affix, _, opposite) in segmentations.items():
            tokens = counts.get(word, 1) if stem in word else 1
            self._tokens[stem][affix_label(affix, side)] += tokens
            if opposite:
                self._tokens[stem][affix_label(opposite, other_side)] += tokens

    def best_first(self, label: str, stems: Iterable[str]) -> list[str]:
        """By how many of the label's affixes a stem shows, then by its tokens with the rarest."""
        affixes = {*label.split(".")}

        def attestation(stem: str) -> tuple[int, int]:
            counts = [count for affix, count in self._tokens[stem].items() if affix in affixes]
            return len(counts), min(counts, default=0)

        return sorted(stems, key=attestation, reverse=True)
