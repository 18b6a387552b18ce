"""Chooses the stems that illustrate a signature or a paradigm."""

from collections import defaultdict
from collections.abc import Iterable

from .analysis import Lexicon, Side, affix_label

# What a token counts for if it respells its stem.
RESPELLED_WEIGHT = 0.01


class Examples:
    """Prefers the stems whose forms are all well attested.

    The commonest stems make poor examples: "had" is in NULL.s through a single "hads". A form
    that does not contain its stem counts for little, so "has" would not make "had" an example.
    """

    def __init__(self, lexicon: Lexicon) -> None:
        segmentations, side, counts = lexicon
        other_side: Side = "prefix" if side == "suffix" else "suffix"
        # For each stem, its tokens with each affix, named as in a label.
        self._tokens: dict[str, dict[str, float]] = defaultdict(lambda: defaultdict(float))
        for word, (stem, affix, _, opposite) in segmentations.items():
            tokens = counts.get(word, 1) * (1 if stem in word else RESPELLED_WEIGHT)
            self._tokens[stem][affix_label(affix, side)] += tokens
            if opposite:
                self._tokens[stem][affix_label(opposite, other_side)] += tokens

    def best_first(self, label: str, stems: Iterable[str]) -> list[str]:
        """By how many of the label's affixes a stem shows, then by its tokens with the rarest."""
        affixes = {*label.split(".")}

        def attestation(stem: str) -> tuple[int, float]:
            counts = [count for affix, count in self._tokens[stem].items() if affix in affixes]
            return len(counts), min(counts, default=0)

        return sorted(stems, key=attestation, reverse=True)
