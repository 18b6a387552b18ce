"""What every lemmatizer has: what it saves, and the lemmas that need no labels."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from typing import Any, Literal, TypeVar

from ..envelope import pack, unpack
from ..legacy.moved import add_old_classes
from ..legacy.upgrades import upgraded_lemmatizer
from ..lexicon.labels import LemmaLabel
from ..lexicon.weights import Weights
from ..morphology.model import Morphology
from ..words.forms import clean, fold, is_word
from .capitals import lower, unfolded
from .vocabulary import head_of

Key = TypeVar("Key")
Source = Literal["labelled", "taught", "family", "non-word"]

KIND, VERSION = "lemmatizer", 3
CACHED_LEMMAS = 2**17
_DECIDERS: dict[Source, str] = {
    "labelled": "a label gives it",
    "taught": "the model taught by {:,} labelled words chose it",
    "family": "with no labels, a short and common word stands for its family",
    "non-word": "what is no word stays as it is",
}


@dataclass(frozen=True)
class LemmaModel:
    """All that a lemmatizer saves. Pickles name its fields, so they keep their names.

    labels: how often each was given.
    network: the shipped network, which scores a candidate lemma.
    weights: the linear model, fitted to the labels, that adds to that score.
    case_weights: those that choose how to write the lemma of a token with a capital.
    answers: the choices for common words, worked out once under the morphology that has the
    fingerprint `morphology`.
    """

    labels: Mapping[LemmaLabel, int] = field(default_factory=dict)
    weights: Weights = field(default_factory=dict)
    case_weights: Weights = field(default_factory=dict)
    answers: Mapping[str, str] = field(default_factory=dict)
    morphology: str = ""
    network: Mapping[str, Any] | None = None

    def to_bytes(self) -> bytes:
        data = {
            "labels": [(*label, count) for label, count in sorted(self.labels.items())],
            "weights": sorted(self.weights.items()),
            "case_weights": sorted(self.case_weights.items()),
            "answers": sorted(self.answers.items()),
            "morphology": self.morphology,
            "network": self.network,
        }
        return pack(KIND, VERSION, data)

    @classmethod
    def from_bytes(cls, packed: bytes, source: object) -> "LemmaModel":
        def build(data: dict[str, Any]) -> LemmaModel:
            data = upgraded_lemmatizer(data)
            labels = {LemmaLabel(*label): count for *label, count in data["labels"]}
            tables = dict(data["weights"]), dict(data["case_weights"]), dict(data["answers"])
            return cls(labels, *tables, data["morphology"], data["network"])

        return unpack(KIND, VERSION, packed, build, source)

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(upgraded_lemmatizer(state))


class Lemmatizer:
    """With no labels, it gives the head of a word's family, in lower case.

    labels: the folded words that have labels, with their folded lemmas.
    """

    def __init__(self, morphology: Morphology, model: LemmaModel) -> None:
        self.morphology, self.model, self.lang = morphology, model, morphology.lang
        self.labels: Mapping[str, str] = {}
        self._head_of = cache(lambda stem: head_of(morphology.families[stem], morphology))
        self._lemma_of: dict[str | int, str] = {}

    def __call__(self, text: str) -> str:
        """The lemma of a token."""
        return self.decide(text)[0]

    def of_tokens(
        self, tokens: Sequence[str | int], text_of: Callable[[Any], str] = str
    ) -> list[str]:
        """The lemmas of running text. Tokens may be hashes, which `text_of` turns into text."""
        cached = self._lemma_of
        lemmas: list[Any] = list(map(cached.get, tokens))
        for index in [index for index, lemma in enumerate(lemmas) if lemma is None]:
            if (token := tokens[index]) not in cached:
                if len(cached) >= CACHED_LEMMAS:
                    cached.clear()
                cached[token] = self(text_of(token))
            lemmas[index] = cached[token]
        return lemmas

    def decide(self, text: str) -> tuple[str, Source]:
        """The lemma, and what decided it."""
        if not is_word(word := fold(text, self.lang)):
            return text, "non-word"
        lemma, token = self._head(word), clean(text)
        if lemma.isascii() and token.isascii():
            return lemma, "family"
        return unfolded(lemma, lower(token, self.lang), self.lang), "family"

    def explain(self, text: str) -> str:
        lemma, source = self.decide(text)
        decider = _DECIDERS[source].format(len(self.labels))
        return f"The lemma is {lemma}: {decider}."

    def _head(self, word: str) -> str:
        stem = self.morphology.segment(word).stem
        return self._head_of(stem) if stem in self.morphology.families else word


def majority_vote(votes: Iterable[tuple[Key, str, int]]) -> dict[Key, str]:
    """From (key, value, votes): each key's value with most votes, or of those the first."""
    tallies: dict[Key, Counter[str]] = defaultdict(Counter)
    for key, value, count in votes:
        tallies[key][value] += count
    return {key: max(tally, key=tally.__getitem__) for key, tally in tallies.items()}


add_old_classes(__name__)
