"""The Reader of a model that has segmentations alone, and so derives a guesser from them."""

from collections.abc import Mapping
from functools import cached_property

from ...lexicon.analysis import Rival, Segmentation, Side
from ...lexicon.rules import SpellingRule, spelling_rules
from ..reader import Reader, as_chosen
from .affix_guesser import AffixGuesser
from .chains import MorphGuesser
from .validation import all_validated, override, validated, whole_at_accent, written_affix


class FallbackReader(Reader):
    """chains: whether a new word is a chain of morphs, or else a stem and an affix.
    has_cost: whether the learner reported a description length of its own.
    """

    def __init__(
        self,
        given: Mapping[str, Segmentation],
        side: Side,
        paradigms: Mapping[str, str],
        chains: bool,
        has_cost: bool,
    ) -> None:
        self.learned = all_validated(given, side)
        self.side, self.paradigms, self.chains = side, paradigms, chains
        self.cost = "morph code" if chains else "affix code"
        # The guesser's bits can explain a training word only if the learner minimised a like
        # cost, which is one of paradigms or of morphs.
        self.prices_learned = has_cost and (chains or bool(paradigms))

    @cached_property
    def rules(self) -> list[SpellingRule]:
        return spelling_rules(self._written, self.side)

    def guess(self, word: str) -> Segmentation:
        parts = whole_at_accent(word, self._guesser.guess(word), self.side)
        return validated(word, parts, self.side)

    def with_stem(self, word: str, stem: str) -> Segmentation:
        return override(word, stem, self.learned.get(word), self.side)

    def rivals(self, word: str) -> list[Rival]:
        return self._guesser.rivals(word)

    def priced(self, word: str, chosen: Segmentation) -> list[Rival]:
        if word in self.learned and not self.prices_learned:
            return []
        # The affix code does not see the morphs inside a stem or an affix.
        rivals = self.rivals(word) if self.chains else as_chosen(self.rivals(word), chosen)
        return rivals if any(rival.segmentation == chosen for rival in rivals) else []

    @cached_property
    def _written(self) -> Mapping[str, Segmentation]:
        """The training words, each with its affix as that word writes it."""
        written = dict(self.learned)
        for word, parts in written.items():
            if not word.isascii():
                affix = written_affix(word, parts.affix, self.side) or ""
                written[word] = parts if affix == parts.affix else parts._replace(affix=affix)
        return written

    @cached_property
    def _guesser(self) -> AffixGuesser | MorphGuesser:
        if self.chains:
            return MorphGuesser(self.learned, self.side)
        return AffixGuesser(self._written, self.side, self.paradigms, self.rules)
