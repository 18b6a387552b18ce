"""A token's lemma: its label, or the best of its candidates, written in the right case."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cache, cached_property
from typing import Any, Literal, TypeVar

from ..lexicon.labels import LemmaLabel
from ..lexicon.weights import Fact, Weights, scorer
from ..morphology.model import Morphology
from ..saving import pack, unpack
from ..words.forms import clean, fold, is_word
from .candidates import Candidates, head_of
from .capitals import capitalized, case_facts, lower, unfolded

Key = TypeVar("Key")
Source = Literal["labelled", "taught", "family", "non-word"]

KIND, VERSION = "lemmatizer", 1
# Some treebanks put # between the parts of a compound's lemma, in place of any hyphen.
_COMPOUND_MARK = re.compile(r"(?<=\w)#(?=\w)")
_DECIDERS: dict[Source, str] = {
    "labelled": "a label gives it",
    "taught": "the model taught by {:,} labelled words chose it",
    "family": "with no labels, a short and common word stands for its family",
    "non-word": "what is no word stays as it is",
}


@dataclass(frozen=True)
class Lessons:
    """All that a lemmatizer saves.

    labels: how often each was given.
    weights, case_weights: those that choose a lemma, and those that choose its case.
    answers: the weights' choices for common words, worked out once under the morphology that has
    the fingerprint `morphology`.
    """

    labels: Mapping[LemmaLabel, int] = field(default_factory=dict)
    weights: Weights = field(default_factory=dict)
    case_weights: Weights = field(default_factory=dict)
    answers: Mapping[str, str] = field(default_factory=dict)
    morphology: str = ""

    def to_bytes(self) -> bytes:
        data = {
            "labels": [(*label, count) for label, count in sorted(self.labels.items())],
            "weights": sorted(self.weights.items()),
            "case_weights": sorted(self.case_weights.items()),
            "answers": sorted(self.answers.items()),
            "morphology": self.morphology,
        }
        return pack(KIND, VERSION, data)

    @classmethod
    def from_bytes(cls, packed: bytes, source: object) -> "Lessons":
        def build(data: dict[str, Any]) -> Lessons:
            labels = {LemmaLabel(*label): count for *label, count in data["labels"]}
            tables = dict(data["weights"]), dict(data["case_weights"]), dict(data["answers"])
            return cls(labels, *tables, data["morphology"])

        return unpack(KIND, VERSION, packed, build, source)


class Lemmatizer:
    def __init__(self, morphology: Morphology, lessons: Lessons) -> None:
        self.morphology, self.lessons, self.lang = morphology, lessons, morphology.lang
        labels = sorted(lessons.labels.items())
        self._as_written = _commonest(
            ((x.word, x.opens and x.word != x.word.lower()), x.lemma, n) for x, n in labels
        )
        words = [(fold(x.word, self.lang), x, n) for x, n in labels]
        # Folded words with their folded lemmas.
        self.labels = _commonest((w, self.key(x.lemma), n) for w, x, n in words if is_word(w))
        self._spellings = _commonest(
            (self.key(x.lemma), lower(x.lemma, self.lang), n) for x, n in labels
        )
        self._cases = defaultdict(list)
        for label, _ in labels:
            self._cases[self.key(label.lemma)].append(label)
        self.relearn()
        self._head = cache(lambda stem: head_of(morphology.families[stem], morphology))

    @cached_property
    def candidates(self) -> Candidates:
        return Candidates(self.morphology, self.labels)

    def relearn(self, **weights: Any) -> None:
        """Take new weights, and keep what was gathered about the labels and the corpus."""
        self.lessons = replace(self.lessons, **weights)
        self._score = scorer(self.lessons.weights)
        self._score_case = scorer(self.lessons.case_weights)

    def __call__(self, text: str, opens: bool = False) -> str:
        """The lemma of a token, which `opens` its sentence or not."""
        return self.decide(text, opens)[0]

    def decide(self, text: str, opens: bool = False) -> tuple[str, Source]:
        """The lemma, and what decided it."""
        token, word = clean(text), fold(text, self.lang)
        opens = opens and self.minds_place(text)
        if label := self._as_written.get((token, opens)) or self._as_written.get((token, False)):
            return label, "labelled"
        if not is_word(word):
            label = self._as_written.get((word, False))
            return (label, "labelled") if label else (text, "non-word")
        source: Source
        if word in self.labels:
            lemma, source = self.labels[word], "labelled"
        elif self.labels:
            lemma, source = self.lessons.answers.get(word) or self.choose(word)[0], "taught"
        else:
            stem = self.morphology.segment(word).stem
            lemma, source = self._head(stem) if stem in self.morphology.families else word, "family"
        if not self.minds_place(token):
            return self._in_lower_case(lemma, token), source
        ways = self.ways_to_write(lemma, LemmaLabel(token, "", opens), word not in self.labels)
        return max(ways, key=lambda way: self._score_case(way[1]))[0], source

    def explain(self, text: str) -> str:
        lemma, source = self.decide(text)
        decider = _DECIDERS[source].format(len(self.labels))
        return f"The lemma is {lemma}: {decider}."

    def minds_place(self, text: str) -> bool:
        """Whether a token has a capital that it might owe to its place in the sentence."""
        return bool(self.labels) and text != text.lower()

    def choose(self, word: str) -> tuple[str, int]:
        """The best candidate for a folded word, and how many there were."""
        candidates = self.candidates.of(word)
        return max(candidates, key=lambda lemma: self._score(candidates[lemma])), len(candidates)

    def ways_to_write(
        self, lemma: str, token: LemmaLabel, may_stay: bool
    ) -> list[tuple[str, list[Fact]]]:
        """A folded lemma in lower case, with capitals, and, as for a name, the token unchanged."""
        text, word = token.word, fold(token.word, self.lang)
        small = self._in_lower_case(lemma, text)
        others = [label.lemma for label in self._cases.get(lemma, ()) if label != token]
        capitals = [other for other in others if other != lower(other, self.lang)]
        ways = {
            "lower": small,
            "capital": capitals[0] if capitals else capitalized(small, text, self.lang),
        }
        if may_stay and lemma != word:
            ways["token"] = text
        case = "capital" if 2 * len(capitals) > len(others) else "lower" if others else "never"
        facts = text, token.opens, self.morphology.count(word), lemma != word, case
        return [(written, case_facts(way, *facts)) for way, written in ways.items()]

    def key(self, lemma: str) -> str:
        """A labelled lemma as the folded word that the corpus would have."""
        return _COMPOUND_MARK.sub("", fold(lemma, self.lang))

    def _in_lower_case(self, lemma: str, token: str) -> str:
        if lemma in self._spellings or (lemma.isascii() and token.isascii()):
            return self._spellings.get(lemma, lemma)
        return unfolded(lemma, lower(token, self.lang), self.lang)


def _commonest(votes: Iterable[tuple[Key, str, int]]) -> dict[Key, str]:
    tallies: dict[Key, Counter[str]] = defaultdict(Counter)
    for key, value, count in votes:
        tallies[key][value] += count
    return {key: max(tally, key=tally.__getitem__) for key, tally in tallies.items()}
