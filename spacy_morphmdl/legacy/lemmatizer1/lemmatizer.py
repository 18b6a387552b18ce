"""A token's lemma: its label, or the best of its candidates, in the case that its place asks."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cached_property, lru_cache
from math import log1p
from typing import Any, Literal, NamedTuple

import regex

from ...words.forms import clean, fold, is_word
from .basics import CACHED_FACTS, Fact, Features, Morphology, commonest, head_of, scorer
from .candidates import Candidates
from .capitals import capitalized, lower, unfolded

_COMPOUND_MARK = re.compile(r"(?<=\w)#(?=\w)")
_SENTENCE_END = regex.compile(r"[\p{Sentence_Terminal}…\n]")

Source = Literal["labelled", "taught", "family", "non-word"]
_DECIDERS: dict[Source, str] = {
    "labelled": "a label gives it",
    "taught": "the model taught by {:,} labelled words chose it",
    "family": "with no labels, a short and common word stands for its family",
    "non-word": "what is no word stays as it is",
}


class _Label(NamedTuple):
    word: str
    lemma: str
    opens: bool


class Format1Lemmatizer:
    """It stands in for `teaching.lemmatizer.Lemmatizer`, and so has all of its public members.

    `model` has the saved labels, of which there is at least one, weights and answers.
    """

    def __init__(self, morphology: Morphology, model: Any) -> None:
        self.morphology, self.model, self.lang = morphology, model, morphology.lang
        labels = sorted((_Label(*label), count) for label, count in model.labels.items())
        self._as_written = commonest(
            ((x.word, x.opens and x.word != x.word.lower()), x.lemma, n) for x, n in labels
        )
        words = [(fold(x.word, self.lang), x, n) for x, n in labels]
        self.labels: Mapping[str, str] = commonest(
            (w, self._key(x.lemma), n) for w, x, n in words if is_word(w)
        )
        self._spellings = commonest(
            (self._key(x.lemma), lower(x.lemma, self.lang), n) for x, n in labels
        )
        self._cases = defaultdict(list)
        for label, _ in labels:
            self._cases[self._key(label.lemma)].append(label)
        self._score, self._score_case = scorer(model.weights), scorer(model.case_weights)
        self._cached = lru_cache(CACHED_FACTS // 2)(self)

    def __call__(self, text: str, opens: bool = False) -> str:
        return self.decide(text, opens)[0]

    def of_tokens(
        self, tokens: Sequence[str | int], text_of: Callable[[Any], str] = str
    ) -> list[str]:
        texts = list(map(text_of, tokens))
        return [
            self._cached(
                text, self._minds_place(text) and self._opens(texts[i] for i in range(at)[::-1])
            )
            for at, text in enumerate(texts)
        ]

    def explain(self, text: str) -> str:
        lemma, source = self.decide(text)
        return f"The lemma is {lemma}: {_DECIDERS[source].format(len(self.labels))}."

    def _minds_place(self, text: str) -> bool:
        """Whether a token's lemma depends on whether it opens a sentence."""
        return bool(self.labels) and text != text.lower()

    def _opens(self, before: Iterable[str]) -> bool:
        """Whether the tokens before one, nearest first, have no word since a sentence ended."""
        for token in before:
            if any(map(str.isalnum, token)):
                return False
            if _SENTENCE_END.search(token):
                break
        return True

    def decide(self, text: str, opens: bool = False) -> tuple[str, Source]:
        token, word = clean(text), fold(text, self.lang)
        opens = opens and self._minds_place(text)
        if label := self._as_written.get((token, opens)) or self._as_written.get((token, False)):
            return label, "labelled"
        if not is_word(word):
            label = self._as_written.get((word, False))
            return (label, "labelled") if label else (text, "non-word")
        source: Source
        if word in self.labels:
            lemma, source = self.labels[word], "labelled"
        elif self.labels:
            lemma, source = self.model.answers.get(word) or self._choose(word), "taught"
        else:
            lemma, source = self._family_head(word), "family"
        if not self._minds_place(token):
            return self._in_lower_case(lemma, token), source
        ways = self._ways_to_write(lemma, _Label(token, "", opens), word not in self.labels)
        return max(ways, key=lambda way: self._score_case(way[1]))[0], source

    @cached_property
    def _candidates(self) -> Candidates:
        return Candidates(self.morphology, self.labels)

    def _family_head(self, word: str) -> str:
        family = self.morphology.families.get(self.morphology.segment(word).stem)
        return head_of(family, self.morphology) if family else word

    def _choose(self, word: str) -> str:
        candidates = self._candidates.of(word)
        return max(candidates, key=lambda lemma: self._score(candidates[lemma]))

    def _ways_to_write(
        self, lemma: str, token: _Label, may_stay: bool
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
        return [(written, _case_facts(way, *facts)) for way, written in ways.items()]

    def _key(self, lemma: str) -> str:
        """A labelled lemma as the folded word that the corpus would have."""
        return _COMPOUND_MARK.sub("", fold(lemma, self.lang))

    def _in_lower_case(self, lemma: str, token: str) -> str:
        if lemma in self._spellings or (lemma.isascii() and token.isascii()):
            return self._spellings.get(lemma, lemma)
        return unfolded(lemma, lower(token, self.lang), self.lang)


def _case_facts(
    way: str, token: str, opens: bool, count: int, changed: bool, labelled: str
) -> list[Fact]:
    """For one way to write the lemma of a token with a capital.

    opens: whether the token opens its sentence. count: the word's, in the corpus.
    changed: whether the lemma is another word. labelled: the case that other labels give it.
    """
    shape = "letter" if len(token) == 1 else "title" if token[1:].islower() else "upper"
    where = "first" if opens and shape != "upper" else "inside"
    return [
        (_token_features, (way, shape, where, round(log1p(count)), changed, labelled)),
        (_ending_features, (way, token[-3:])),
    ]


def _token_features(
    way: str, shape: str, where: str, log_count: int, changed: bool, labelled: str
) -> Features:
    return {
        way: 1.0,
        f"{way} {shape}": 1.0,
        f"{way} {where}": 1.0,
        f"{way} {where} count": log_count / 4 - 1,
        f"{way} changed {changed}": 1.0,
        f"{way} labelled {labelled}": 1.0,
    }


def _ending_features(way: str, ending: str) -> Features:
    return {f"{way} ends {ending[-2:]}": 0.5, f"{way} ends {ending}": 0.5}
