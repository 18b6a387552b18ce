"""Gathers the evidence on one token from a model, and makes an Explanation of it."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import NamedTuple, Protocol

from ..goldsmith_code.pricing import price_reanalyses
from ..lexicon.analysis import Analysis, Lexicon, Morphs, Rival, Segmentation, Side
from ..lexicon.answers import Answers
from ..lexicon.examples import Examples
from ..lexicon.labels import Taught
from ..lexicon.signatures import Signature
from ..reading.reader import Cost, Reader, cut_of
from ..reading.word_model import WordModel
from ..words.accents import Keyboard
from ..words.forms import is_word
from .explanation import Cut, Explanation, Source

# How many answers an explanation names, of those that part its family from others.
SHOWN_PARTINGS = 3


class Model(Protocol):
    """The members of a Morphology that an explanation reads."""

    @property
    def segmentations(self) -> Mapping[str, Segmentation]: ...
    @property
    def side(self) -> Side: ...
    @property
    def word_model(self) -> WordModel | None: ...
    @property
    def taught(self) -> Taught | None: ...
    @property
    def answers(self) -> Answers: ...
    @property
    def reader(self) -> Reader: ...
    @property
    def families(self) -> Mapping[str, Sequence[str]]: ...
    @property
    def signatures(self) -> Sequence[Signature]: ...
    @property
    def examples(self) -> Examples: ...
    @property
    def accentless(self) -> Mapping[str, tuple[str, Keyboard]]: ...
    def count(self, word: str) -> int: ...


class Outcome(NamedTuple):
    """What a model made of the token `text`.

    parts: the segmentation, or None for a token that is no word and has no affixes.
    taught: the morphs that the user's labels put in place of those of `parts`, if any.
    """

    text: str
    folded: str
    analysis: Analysis
    parts: Segmentation | None
    taught: Morphs | None
    is_overridden: bool


def explain_outcome(model: Model, outcome: Outcome, lexicon: Callable[[], Lexicon]) -> Explanation:
    """`lexicon` gives the training words and this one, where description length prices the cuts."""
    text, word, analysis, chosen, _, is_overridden = outcome
    if chosen is None or not is_word(word):
        return _explain_non_word(model, outcome)
    source: Source = "learned" if word in model.segmentations else "guessed"
    cost, rivals = _priced_rivals(model, word, chosen, lexicon)
    cuts = [
        Cut(*s[:3], bits, s == chosen, tuple(_family(model, s.stem, word)), s.opposite)
        for s, bits in rivals
    ]
    peers = next((s.stems for s in model.signatures if s.label == analysis.signature), ())
    peers = tuple(stem for stem in peers if stem != chosen.stem)
    attested = peers if model.word_model and model.word_model.attested_peers else ()
    steps = () if is_overridden else (*_decisions(model, word), *_partings(model, chosen.stem))
    return Explanation(
        text,
        analysis,
        "override" if is_overridden else source,
        model.side,
        count=model.count(word),
        family=_family(model, chosen.stem, word),
        peers=peers,
        cuts=tuple(sorted(cuts, key=lambda cut: (round(cut.bits, 6), not cut.chosen))),
        cost=cost,
        decisions=(*steps, *_taught_decision(model, outcome)),
        examples=tuple(model.examples.best_first(analysis.signature, attested) if attested else ()),
    )


def _explain_non_word(model: Model, outcome: Outcome) -> Explanation:
    text, analysis, steps = outcome.text, outcome.analysis, _taught_decision(model, outcome)
    if not outcome.is_overridden:
        return Explanation(text, analysis, "non-word", model.side, decisions=steps)
    steps = (f"An override gives {text!r} the stem {analysis.stem}.", *steps)
    return Explanation(text, analysis, "override", model.side, decisions=steps)


def _decisions(model: Model, word: str) -> Iterable[str]:
    if word not in model.accentless:
        return model.reader.decisions(word)
    known, _ = model.accentless[word]
    return [f"Spelling: {word} is new, and is read as {known} typed without accents."]


def _partings(model: Model, stem: str) -> list[str]:
    """The answers that keep other words out of a family."""
    members = {*model.families.get(stem, ())}
    apart = [pair for pair, is_same in sorted(model.answers.pairs.items()) if not is_same]
    sentences = [
        f"Answer: {own} and {other} are apart, which keeps {other} out of this family."
        for pair in apart
        for own, other in (pair, pair[::-1])
        if own in members and other not in members
    ]
    return sentences[:SHOWN_PARTINGS]


def _taught_decision(model: Model, outcome: Outcome) -> tuple[str, ...]:
    """The sentence on a token's taught morphs, if it has any."""
    if not model.taught or not (morphs := outcome.taught):
        return ()
    word, labels = outcome.folded, model.taught.labels
    taught = f"The model taught by {len(labels):,} label{'s' * (len(labels) != 1)}"
    decider = "A label" if word in labels else taught
    learned = outcome.parts.morphs if outcome.parts else (word,)
    rival = "the same" if learned == morphs else " ".join(learned)
    return (f"{decider} decided the morphs: {' '.join(morphs)}. The learner's are {rival}.",)


def _family(model: Model, stem: str, but: str) -> dict[str, int]:
    words = sorted(model.families.get(stem, ()), key=model.count, reverse=True)
    return {word: model.count(word) for word in words if word != but}


def _priced_rivals(
    model: Model, word: str, chosen: Segmentation, lexicon: Callable[[], Lexicon]
) -> tuple[Cost, list[Rival]]:
    """The chosen cut and the others, in the reader's code where that speaks for the model."""
    if priced := model.reader.priced(word, chosen):
        return model.reader.cost, priced
    rivals, learned = model.reader.rivals(word), model.segmentations.get(word, chosen)
    candidates = [Segmentation(word, "", (word,)), *(s for s, _ in rivals), learned, chosen]
    distinct = list({cut_of(parts): parts for parts in candidates}.values())
    prices = price_reanalyses(lexicon(), word, distinct)
    return "description length", list(map(Rival, distinct, prices))
