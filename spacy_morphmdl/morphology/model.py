"""The Morphology: what every learner gives, and what every attribute and command reads."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from functools import cached_property
from math import log, nan
from typing import TYPE_CHECKING, Literal, NamedTuple, Protocol

from ..errors import MorphError, check_choice
from ..lexicon.analysis import (
    COHERENT,
    Analysis,
    Rival,
    Segmentation,
    Side,
    affix_label,
    base_of,
    signature_label,
)
from ..lexicon.records import Point, Scatter, Step, Template
from ..lexicon.rules import SpellingRule, spelling_rules
from ..words.forms import cuts_of, fold, is_accent, is_word, split_at, unfold

if TYPE_CHECKING:
    from .explanation import Explanation


class Guesser(Protocol):
    """Analyses any folded word from what a Morphology holds, so it is never saved."""

    def guess(self, word: str) -> Segmentation: ...

    def rivals(self, word: str) -> list[Rival]: ...


class Signature(NamedTuple):
    """A set of affixes and the stems that show it, commonest first."""

    label: str
    affixes: tuple[str, ...]
    stems: tuple[str, ...]


def _rank(signature: Signature) -> tuple[float, int, str]:
    """Goldsmith (2001) §5 ranks signatures by log(stems) × log(affixes)."""
    label, affixes, stems = signature
    return -log(len(stems)) * log(len(affixes)), -len(stems), label


class _Settled(dict[str, Segmentation]):
    """Segmentations that were checked, so that `dataclasses.replace` need not check them again."""

    side: Side


@dataclass(frozen=True, repr=False)
class Morphology:
    """The segmentations of the training words, and all that follows from them.

    segmentations: each folded word's stem, affix and morphs.
    counts: each word's frequency; 1 where it is missing.
    side: the side of the stem that inflects.
    paradigms: the label of each stem's class, where classes were learned.
    unseen: whether a new word is cut into a stem and an affix, or into a chain of morphs.
    cost, trace, templates: the learner's bits by part, its search, and its templates.
    lang: the language code that decides case folding.
    overrides: the stem that the user gave a word; the word itself leaves it whole.
    collapsed: the larger signature that took in each collapsed one, as sorted affixes.
    points, scatter: the word maps, and each affix's spread on them.
    """

    segmentations: Mapping[str, Segmentation]
    _: KW_ONLY
    counts: Mapping[str, int] = field(default_factory=dict)
    side: Side = "suffix"
    paradigms: Mapping[str, str] = field(default_factory=dict)
    unseen: Literal["affixes", "morphs"] = "affixes"
    cost: Mapping[str, float] = field(default_factory=dict)
    trace: Sequence[Step] = ()
    templates: Sequence[Template] = ()
    lang: str = "xx"
    overrides: Mapping[str, str] = field(default_factory=dict)
    collapsed: Mapping[tuple[str, ...], tuple[str, ...]] = field(default_factory=dict)
    points: Sequence[Point] = ()
    scatter: Mapping[str, Scatter] = field(default_factory=dict)

    def __post_init__(self) -> None:
        check_choice("side", self.side, ("suffix", "prefix"))
        check_choice("unseen", self.unseen, ("affixes", "morphs"))
        given = self.segmentations
        if not (isinstance(given, _Settled) and given.side == self.side):
            settled = _Settled()
            settled.side = self.side
            # In the saved order, so that a model guesses alike before and after it is saved.
            for word in sorted(given):
                parts = given[word]
                if not isinstance(parts, tuple | list):
                    raise MorphError(
                        f"{word!r} cannot be mapped to {parts!r}. Give a Segmentation, as in "
                        'Segmentation("walk", "ed").'
                    )
                settled[word] = self._settle(word, *parts)
            object.__setattr__(self, "segmentations", settled)
        object.__setattr__(self, "trace", tuple(map(Step._make, self.trace)))

    def __repr__(self) -> str:
        return f"<Morphology of {len(self.segmentations)} words, {len(self.families)} stems>"

    def _repr_html_(self) -> str:
        from ..report.notebook import signature_table

        return signature_table(self)

    def analyze(self, text: str) -> Analysis:
        """The analysis of one token, seen in training or not."""
        word = fold(text, self.lang)
        if not is_word(word):
            return Analysis(stem=word, morphs=(text,))
        stem, affix, morphs = self.segment(word)
        affixes = self._affixes_of(stem)
        if affix in affixes:
            signature = self._labels[affixes]
        else:
            signature = signature_label((*affixes, affix), self.side)
        coherence = self.scatter[affix].coherence if affix in self.scatter else nan
        suffix, prefix = (affix, "") if self.side == "suffix" else ("", affix)
        return Analysis(
            stem,
            suffix,
            prefix,
            unfold(text, morphs, self.lang),
            signature,
            f"{signature}_{affix_label(affix, self.side)}",
            self.paradigms.get(stem, signature),
            coherence,
            coherence >= COHERENT,
        )

    def explain(self, word: str) -> "Explanation":
        """A word's analysis, the words that support it, and the rival cuts with their bits."""
        from .explanation import explain

        return explain(self, word)

    def count(self, word: str) -> int:
        """How often a folded word occurred in training."""
        return self.counts.get(word, 1) if word in self.segmentations else 0

    def segment(self, word: str) -> Segmentation:
        """The segmentation of a folded word: the user's, the learned one, or a guess."""
        if word in self.overrides:
            return self._overridden(word)
        return self.segmentations.get(word) or self._settle(word, *self._guesser.guess(word))

    @cached_property
    def families(self) -> dict[str, list[str]]:
        """The words of each stem."""
        families = defaultdict(list)
        for word in sorted({**self.segmentations, **self.overrides}):
            families[self.segment(word).stem].append(word)
        return dict(families)

    @cached_property
    def signatures(self) -> list[Signature]:
        """Every signature, in Goldsmith's order of rank."""
        tokens = {
            stem: sum(self.counts.get(word, 1) for word in words)
            for stem, words in self.families.items()
        }
        stems = defaultdict(list)
        for stem in sorted(tokens, key=lambda stem: (-tokens[stem], stem)):
            stems[self._affixes_of(stem)].append(stem)
        signatures = [
            Signature(self._labels[affixes], affixes, tuple(members))
            for affixes, members in stems.items()
        ]
        return sorted(signatures, key=_rank)

    @cached_property
    def rules(self) -> list[SpellingRule]:
        """The spelling rules in use, the one with most stems first."""
        return spelling_rules(self.segmentations, self.side)

    @cached_property
    def _guesser(self) -> Guesser:
        if self.unseen == "morphs":
            from .morph_guesser import MorphGuesser

            return MorphGuesser(self)
        from .affix_guesser import AffixGuesser

        return AffixGuesser(self)

    @cached_property
    def _shown_affixes(self) -> dict[str, tuple[str, ...]]:
        shown = defaultdict(set)
        for stem, affix, _ in map(self.segment, {**self.segmentations, **self.overrides}):
            shown[stem].add(affix)
        # Stems share one tuple for each signature, which `analyze` then finds in the CPU's cache.
        shared: dict[tuple[str, ...], tuple[str, ...]] = {}
        signatures = (tuple(sorted(affixes)) for affixes in shown.values())
        return {stem: shared.setdefault(each, each) for stem, each in zip(shown, signatures)}

    @cached_property
    def _labels(self) -> dict[tuple[str, ...], str]:
        signatures = {*self._shown_affixes.values(), *self.collapsed.values()}
        return {affixes: signature_label(affixes, self.side) for affixes in signatures}

    def _affixes_of(self, stem: str) -> tuple[str, ...]:
        """The sorted affixes of a stem's signature; none for an unknown stem."""
        affixes = self._shown_affixes.get(stem, ())
        return self.collapsed.get(affixes, affixes)

    def _overridden(self, word: str) -> Segmentation:
        """Keep the learned affix where it has the user's stem, else take what that stem leaves."""
        stem = self.overrides[word]
        if stem == word:
            return Segmentation(word, "", (word,))
        learned = self.segmentations.get(word)
        if learned and learned.stem == stem:
            return learned
        rest = word.removeprefix(stem) if self.side == "suffix" else word.removesuffix(stem)
        if rest != word:
            return self._settle(word, stem, rest)
        return learned._replace(stem=stem) if learned else self._settle(word, stem)

    def _settle(
        self, word: str, stem: str, affix: str = "", morphs: Sequence[str] = ()
    ) -> Segmentation:
        """Check a segmentation, fill in its morphs, and keep each accent with its letter."""
        base = base_of(word, affix, self.side)
        if not stem or not base or len(base) + len(affix) != len(word):
            raise MorphError(
                f"{word!r} cannot have the stem {stem!r} and the {self.side} {affix!r}. "
                f"Give a stem, and a {self.side} that is a proper part of the word or empty."
            )
        first, second = (base, affix) if self.side == "suffix" else (affix, base)
        morphs = tuple(morphs) or ((first, second) if affix else (word,))
        if "".join(morphs) != word or "" in morphs:
            raise MorphError(f"The morphs {morphs!r} must be non-empty and join to {word!r}.")
        if word.isascii():
            return Segmentation(stem, affix, morphs)
        if affix and is_accent(second[0]):
            stem, affix = word, ""
        if any(is_accent(morph[0]) for morph in morphs):
            morphs = split_at(word, [cut for cut in cuts_of(morphs) if not is_accent(word[cut])])
        return Segmentation(stem, affix, morphs)
