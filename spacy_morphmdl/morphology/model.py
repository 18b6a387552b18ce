"""The Morphology: what every learner gives, and what every attribute and command reads."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field, fields
from functools import cached_property
from math import nan
from typing import Any, Literal

from ..errors import check_choice
from ..legacy.moved import add_old_classes
from ..lexicon.analysis import (
    COHERENT,
    Analysis,
    Lexicon,
    Morphs,
    Segmentation,
    Side,
    by_side,
    own_label,
)
from ..lexicon.answers import Answers
from ..lexicon.examples import Examples
from ..lexicon.labels import Taught
from ..lexicon.records import Point, Scatter, Step, Template
from ..lexicon.rules import SpellingRule
from ..lexicon.signatures import Signature, SignatureTable
from ..lexicon.vectors import WordVectors
from ..reading.code_reader import CodeReader
from ..reading.cutter import Cutter
from ..reading.fallback.reader import FallbackReader
from ..reading.reader import Reader
from ..reading.word_model import WordModel
from ..words.accents import Keyboard, accentless_spellings, typed_on
from ..words.forms import fold, is_word, unfold
from .evidence import Outcome, explain_outcome
from .explanation import Explanation
from .notebook import signature_table


@dataclass(frozen=True, repr=False)
class Morphology:
    """The segmentations of the training words, and all that follows from them.

    segmentations: each folded word's stem, affix and morphs.
    counts: each word's frequency; 1 where it is missing.
    side: the side of the stem that inflects more.
    paradigms: the label of each stem's class, where classes were learned.
    unseen: whether a new word is cut into a stem and an affix, or into a chain of morphs.
    cost, trace, templates: the learner's bits by part, its search, and its templates.
    lang: the language code that decides case folding.
    overrides: the stem that the user gave a word; the word itself leaves it whole.
    collapsed: the larger signature that took in each collapsed one, as sorted affixes.
    points, scatter: the word maps, and how far each affix's points are scattered on them.
    coherence: each affix's. With None, it is the paper's measure, which `scatter` gives.
    word_model: what reads new words in place of `unseen`, where the learner made one.
    taught: what decides a token's morphs in place of the learner, where the user gave labels.
    spellings: for the words that were ever written otherwise than folded, how often each way,
        leaving out the capitals that only open a sentence.
    keyboards: the ways to type a known word without accents, and still get its analysis.
    linkers: what may stand between the parts of a compound, "" too. With none, no word has parts.
    strict_parts: whether a split into parts must be likelier than the word as a simple one.
    vectors: what gives any token its vector, where the model learned from running text.
    answers: which words the user called the same or apart, by pairs or by lemmas.
    unlabelled: the segmentations that words would have had without those answers, where lemma
        labels were among them and it differs. A lemmatizer is fitted on these.
    questions: the pairs of words to ask a speaker about, best first.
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
    coherence: Mapping[str, float] | None = None
    word_model: WordModel | None = None
    taught: Taught | None = None
    spellings: Mapping[str, int] = field(default_factory=dict)
    keyboards: Sequence[Keyboard] = ()
    linkers: Sequence[str] = ()
    strict_parts: bool = False
    vectors: WordVectors | None = None
    answers: Answers = field(default_factory=Answers)
    unlabelled: Mapping[str, Segmentation] = field(default_factory=dict)
    questions: Sequence[Sequence[str]] = ()

    def __post_init__(self) -> None:
        check_choice("side", self.side, ("suffix", "prefix"))
        check_choice("unseen", self.unseen, ("affixes", "morphs"))
        object.__setattr__(self, "segmentations", self.reader.learned)
        object.__setattr__(self, "trace", tuple(map(Step._make, self.trace)))

    def __getstate__(self) -> dict[str, Any]:
        """The fields alone, so that a pickle names no reader, which a later release may lack."""
        return {each.name: getattr(self, each.name) for each in fields(self)} | {
            "segmentations": dict(self.segmentations),
            "word_model": self.word_model and self.word_model.to_data(),
            "vectors": self.vectors and self.vectors.to_data(),
            "answers": self.answers.to_data(),
        }

    def __setstate__(self, state: dict[str, Any]) -> None:
        given = {each.name: state[each.name] for each in fields(self) if each.name in state}
        if data := given.get("word_model"):
            given["word_model"] = WordModel.from_data(data)
        if data := given.get("vectors"):
            given["vectors"] = WordVectors(*data)
        if data := given.get("answers"):
            given["answers"] = Answers.from_data(data)
        Morphology.__init__(self, **given)

    def __repr__(self) -> str:
        return f"<Morphology of {len(self.segmentations)} words, {len(self.families)} stems>"

    def _repr_html_(self) -> str:
        return signature_table(self.signatures, self.examples, len(self.segmentations))

    def analyze(self, text: str) -> Analysis:
        """The analysis of one token, seen in training or not."""
        word = fold(text, self.lang)
        parts = self._token(word)
        taught = self._taught_morphs({word: parts}).get(word) if self.taught else None
        return self._analysis(text, word, parts, taught)

    def analyze_all(self, texts: Sequence[str]) -> list[Analysis]:
        """As `analyze` on each token, but new words and taught morphs are quicker together."""
        words = [fold(text, self.lang) for text in texts]
        # Most tokens are training words, which need no reading unless the user overrides some.
        learned = {} if self.overrides else self.segmentations
        parts = [learned.get(word) if is_word(word) else None for word in words]
        others = dict.fromkeys(word for word, found in zip(words, parts) if not found)
        guessed = self.reader.quick_guesses([*filter(self._is_guessed, others)])
        read = {word: guessed.get(word) or self._token(word) for word in others}
        parts = [found or read[word] for word, found in zip(words, parts)]
        taught = self._taught_morphs(dict(zip(words, parts))) if self.taught else {}
        return [*map(self._analysis, texts, words, parts, map(taught.get, words))]

    def _analysis(
        self, text: str, word: str, parts: Segmentation | None, taught: Morphs | None
    ) -> Analysis:
        if parts is None:
            stem = self.reader.spelling.plain_non_word(word)
            return Analysis(stem=stem, morphs=unfold(text, taught or (word,), self.lang))
        signature = self._signature_table.label(parts)
        coherence = self._coherence.get(parts.affix, nan)
        prefix, suffix = by_side(parts.affix, parts.opposite, self.side)
        return Analysis(
            parts.stem,
            suffix,
            prefix,
            unfold(text, taught or parts.morphs, self.lang),
            signature,
            f"{signature}_{own_label(prefix, suffix)}",
            self.paradigms.get(parts.stem, signature),
            coherence,
            coherence >= COHERENT,
        )

    def explain(self, word: str) -> Explanation:
        """A word's analysis, the words that support it, and the rival cuts with their bits."""
        folded = fold(word, self.lang)
        parts = self._token(folded)
        taught = self._taught_morphs({folded: parts}).get(folded)
        override = self._overridden(folded) if is_word(folded) else self._override_of(folded)
        analysis = self._analysis(word, folded, parts, taught)
        outcome = Outcome(word, folded, analysis, parts, taught, bool(override))
        return explain_outcome(self, outcome, lambda: lexicon_of(self, folded))

    def count(self, word: str) -> int:
        """How often a folded word occurred in training."""
        return self.counts.get(word, 1) if word in self.segmentations else 0

    def segment(self, word: str) -> Segmentation:
        """The segmentation of a folded word: the user's, the learned one, or a guess."""
        if parts := self._overridden(word):
            return parts
        return self.segmentations.get(word) or self._accented(word) or self.reader.guess(word)

    @cached_property
    def accentless(self) -> dict[str, tuple[str, Keyboard]]:
        """For each unseen spelling that is a known word less its accents: that word, and how."""
        known = {**self.segmentations, **self.overrides} if self.keyboards else {}
        return accentless_spellings({word: self.count(word) for word in known}, self.keyboards)

    @cached_property
    def reader(self) -> Reader:
        """What cuts new words. Nothing else asks which kind a model has."""
        if self.word_model:
            return CodeReader(self.word_model, self.segmentations, self.counts, self.side)
        chains = self.unseen == "morphs"
        return FallbackReader(
            self.segmentations, self.side, self.paradigms, chains, bool(self.cost)
        )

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
        return self._signature_table.ranked(tokens)

    @cached_property
    def examples(self) -> Examples:
        """What chooses the stems that illustrate a signature or a paradigm."""
        return Examples(lexicon_of(self, *self.overrides))

    @cached_property
    def rules(self) -> list[SpellingRule]:
        """The spelling rules in use, the one with most stems first."""
        return self.reader.rules

    @cached_property
    def _cutter(self) -> Cutter | None:
        return self.taught and Cutter(self.segmentations, self.counts, self.taught)

    @cached_property
    def _signature_table(self) -> SignatureTable:
        words = {**self.segmentations, **self.overrides}
        parts = map(self.segment, words) if self.overrides else self.segmentations.values()
        return SignatureTable(parts, self.side, self.collapsed)

    @cached_property
    def _coherence(self) -> Mapping[str, float]:
        if self.coherence is None:
            return {affix: scatter.coherence for affix, scatter in self.scatter.items()}
        return self.coherence

    @cached_property
    def _plain_overrides(self) -> dict[str, str]:
        plain = self.reader.spelling.plain
        return {plain(word): stem for word, stem in sorted(self.overrides.items())}

    def _override_of(self, word: str) -> str | None:
        """The user's stem for this spelling, or else for a variant of it."""
        if not self.overrides:
            return None
        return self.overrides.get(word) or self._plain_overrides.get(
            self.reader.spelling.plain(word)
        )

    def _overridden(self, word: str) -> Segmentation | None:
        """The segmentation under the word's own override, or else under its host's: news's."""
        if not self.overrides:
            return None

        def own(text: str) -> Segmentation | None:
            stem = self._override_of(text)
            return self.reader.with_stem(text, stem) if stem else None

        return own(word) or self.reader.with_host(word, own)

    def _accented(self, spelling: str) -> Segmentation | None:
        """The segmentation of the known word that was typed so, in the morphs that were typed."""
        if spelling not in self.accentless:
            return None
        word, keyboard = self.accentless[spelling]
        parts = self.segment(word)
        morphs = (typed_on(keyboard, morph) for morph in parts.morphs)
        return parts._replace(morphs=tuple(filter(None, morphs)))

    def _is_guessed(self, folded: str) -> bool:
        is_known = folded in self.segmentations or folded in self.accentless
        return not is_known and is_word(folded) and not self._overridden(folded)

    def _token(self, folded: str) -> Segmentation | None:
        """The segmentation of a word, an overridden token, or a number with affixes."""
        if is_word(folded) or self._override_of(folded):
            return self.segment(folded)
        return self.reader.non_word(folded, self.segment)

    def _taught_morphs(self, tokens: Mapping[str, Segmentation | None]) -> dict[str, Morphs]:
        """Each token's label, or else the taught model's cuts of a word that has no override."""
        labels = self.taught.labels if self.taught else {}
        learned = {
            word: parts.morphs
            for word, parts in tokens.items()
            if parts and word not in labels and is_word(word) and not self._overridden(word)
        }
        cut = self._cutter.cut(learned) if learned and self._cutter else {}
        return cut | {word: labels[word] for word in tokens if word in labels}


def lexicon_of(morphology: Morphology, *more: str) -> Lexicon:
    """The training words and any `more`, as the model now cuts them, overrides included."""
    segmentations = {word: morphology.segment(word) for word in (*morphology.segmentations, *more)}
    return Lexicon(segmentations, morphology.side, morphology.counts)


add_old_classes(__name__)
