"""The evidence for each candidate lemma of a word.

Its numbers mean the same in any language, so that one network can be fitted across languages. Its
facts name this language's own letters, and only the user's labels can weigh those. A saved
lemmatizer's answers depend on every number and fact, and on the order of the numbers.
"""

from functools import lru_cache
from math import log, log1p
from typing import NamedTuple

import numpy as np

from ..lexicon.analysis import Segmentation
from ..lexicon.weights import CACHED_FACTS, Fact, Features
from ..words.spelling import composed, decomposed
from .candidates import candidates_of, first_part
from .edges import tails
from .precedents import LEMMA_TAIL, Precedents, Shares, backwards
from .rewrites import UNCHANGED, Change, bare, exact_rewrite, moves_accent

# A word with no affix has no rival if the labels give each edge this chance to stay.
SURE = 0.9
# The longest ending of a lemma that its other forms may lack.
LONGEST_ON = 5

RELATIVES_LEMMA = "relative's lemma"

Numbers = tuple[float, ...]

_NO_LABELS = Shares()


class Options(NamedTuple):
    """A word's candidates, the word itself first, with a row of numbers and some facts for each."""

    lemmas: list[str]
    numbers: np.ndarray
    facts: list[list[Fact]]


class _Lemma(NamedTuple):
    """forms: the corpus's words that a common change takes to it, with the trust in that change."""

    numbers: Numbers
    fact: Fact
    log_count: float
    stem: str | None
    forms: dict[str, float]


class Evidence:
    def __init__(self, shown: Precedents) -> None:
        self._shown, self._vocabulary = shown, shown.vocabulary
        self._morphology = shown.vocabulary.morphology
        remember = lru_cache(CACHED_FACTS // 8)
        self._of_lemma, self._of_back = remember(self._about_lemma), remember(self._about_back)
        self._of_tail = remember(self._about_tail)
        self._of_labels = (
            log1p(shown.size) / 3,
            log1p(len(shown.vocabulary)) / 5,
            shown.found,
            shown.share_kept(shown.backs),
            shown.share_kept(shown.fronts),
        )

    def options(self, folded: str) -> Options | None:
        """None for a word that can only be its own lemma."""
        shown, vocabulary = self._shown, self._vocabulary
        word, parts = decomposed(folded), self._morphology.segment(folded)
        tail, head = shown.backs.known_tail(word), shown.fronts.known_tail(word[::-1])
        stays = shown.backs.chance(UNCHANGED, tail) * shown.fronts.chance(UNCHANGED, head)
        related = shown.relatives.get(parts.stem)
        if stays >= SURE and word.isalpha() and not (parts.affix or parts.opposite or related):
            return None
        candidates = candidates_of(word, parts.stem, shown)
        if len(candidates) == 1:
            return None

        stem, first, size = decomposed(parts.stem), first_part(word), len(word)
        family_head, beginning_with = vocabulary.head(parts.stem), vocabulary.beginning_with
        like_affix = shown.by_affix.get(parts.affix, _NO_LABELS)
        log_count = log1p(self._morphology.count(folded))
        cuts = {len(decomposed("".join(parts.morphs[at:]))) for at in range(len(parts.morphs))}
        of_word = self._about_word(word, parts, tail, stays)
        numbers: list[float] = []
        facts: list[list[Fact]] = []
        for lemma, rough in candidates.items():
            front, back = exact_rewrite(word, lemma)
            start, end = len(front[0]), size - len(back[0])
            about, is_moved = self._of_lemma(lemma), moves_accent(word, lemma, front, back)
            chance = shown.backs.chance(back, tail)
            other_forms = [trust for form, trust in about.forms.items() if form != word]
            like_lemma = shown.by_lemma_end.get(lemma[-len(back[1]) - 1 :], _NO_LABELS)
            branches = beginning_with(word[:end]) + 1
            numbers += of_word
            numbers += about.numbers
            numbers += self._of_back(back)
            numbers += (
                # How the labels' changes lead to it.
                rough / 3,
                rough == 0,
                lemma != word,
                chance,
                log(chance) / 3,
                like_affix.of(back),
                like_lemma.of(back),
                front != UNCHANGED,
                log(shown.fronts.chance(backwards(front), head)) / 3,
                log1p(shown.fronts.changes.get(backwards(front), 0)) / 3 if any(front) else 0,
                # What is left of the word.
                min(start, 6) / 3,
                min(len(front[1]), 6) / 3,
                min(end - start, 8) / 4,
                (end - start) / size,
                is_moved,
                is_moved * log(100 * shown.moved + 1) / 2,
                lemma == first != word,
                # How the morphology relates the two.
                lemma == family_head,
                about.stem == parts.stem,
                lemma == stem,
                related[lemma] / related.total() if related else 0,
                len(back[0]) in cuts,
                end == len(stem),
                end < len(stem),
                # What else in the corpus speaks for it.
                (about.log_count - log_count) / 3 if about.stem else 0,
                log1p(len(other_forms)),
                log1p(3 * sum(other_forms)),
                max(other_forms, default=0),
                log(branches) / 3,
                log(branches / (beginning_with(word[: end + 1]) + 1)) / 2,
            )
            back_fact = _back_features, (word[end - 1 : end], back)
            facts.append([about.fact, back_fact, (_front_features, (front, word[:2]))])
            if related and lemma in related:
                facts[-1].append((_relative_features, ()))
        rows = np.array(numbers, dtype=np.float32).reshape(len(candidates), -1)
        return Options([*map(composed, candidates)], rows, facts)

    def _about_word(self, word: str, parts: Segmentation, tail: str, stays: float) -> Numbers:
        shown = self._shown
        return (
            *self._of_labels,
            self._vocabulary.commonness.get(word, 0) / 3,
            log(len(word)),
            word.isalpha(),
            parts.affix != "",
            parts.opposite != "",
            log1p(len(self._morphology.families.get(parts.stem, ()))) / 2,
            len(tail) / 3,
            stays,
            shown.likeness(word[-LEMMA_TAIL:]) / 2,
            log1p(shown.by_affix.get(parts.affix, _NO_LABELS).size) / 2,
            parts.stem in shown.relatives,
        )

    def _about_lemma(self, lemma: str) -> _Lemma:
        shown, vocabulary, morphology = self._shown, self._vocabulary, self._morphology
        words, folded, forms, backs, tried = vocabulary.commonness, composed(lemma), {}, [], 0
        for end in range(max(len(lemma) - LONGEST_ON, 1), len(lemma) + 1):
            base, on = lemma[:end], lemma[end:]
            for off, trust in shown.undone.get(on, ()):
                tried += 1
                if base + off in words:
                    forms[base + off] = trust
                    backs.append((off, on))
        parts = morphology.segmentations.get(folded)
        starts = len(shown.lemmas) * vocabulary.beginning_with(lemma[:2]) / (len(vocabulary) + 1)
        numbers = (
            parts is not None,
            parts is None and (bare(lemma) in vocabulary.accented or bare(lemma) in words),
            words.get(lemma, 0) / 3,
            log1p(shown.lemmas.get(lemma, 0)),
            shown.lemma_of.get(lemma, lemma) != lemma,
            log(len(lemma)),
            log1p(len(morphology.families.get(folded, ()))) / 2,
            log1p(len(morphology.families.get(parts.stem, ()))) / 2 if parts else 0,
            min(len(parts.morphs), 4) / 2 if parts else 0,
            parts.affix != "" if parts else 0,
            shown.by_affix.get(parts.affix, _NO_LABELS).of(UNCHANGED) if parts else 0,
            log1p(tried) / 3,
            log((shown.lemma_starts.get(lemma[:2], 0) + 1) / (starts + 1)),
            *self._of_tail(lemma[-LEMMA_TAIL:]),
        )
        fact = _lemma_features, (lemma[-3:], parts and parts.affix, tuple(backs))
        return _Lemma(numbers, fact, log1p(morphology.count(folded)), parts and parts.stem, forms)

    def _about_tail(self, tail: str) -> Numbers:
        """Whether lemmas, and words at all, end so."""
        shown, ending_with = self._shown, self._vocabulary.ending_with
        return (
            shown.likeness(tail[-1:]) / 2,
            shown.likeness(tail) / 2,
            *[log1p(shown.lemma_tails.get(tail[-size:], 0)) / 3 for size in (1, 2, 3, 4)],
            *[log1p(ending_with(tail[-size:])) / 4 for size in (2, 3, 4)],
            shown.backs.chance(UNCHANGED, shown.backs.known_tail(tail)),
        )

    def _about_back(self, back: Change) -> Numbers:
        backs, (off, on) = self._shown.backs, back
        share, pairs = self._vocabulary.productivity(back) if off or on else (0, 0)
        return (
            back == UNCHANGED,
            back in backs.changes,
            log1p(backs.changes[back]) / 2,
            log1p(self._shown.echoes[back]) / 2,
            log1p(backs.offs[off]) / 3,
            log1p(backs.ons[on]) / 3,
            backs.trust(back),
            2 * share,
            pairs / 3,
            log1p(self._vocabulary.ending_with(off)) / 4,
            min(len(off), 8) / 3,
            min(len(on), 5) / 2,
            off == "",
            on == "",
        )


def number_names(count: int) -> list[str]:
    """What the numbers are called among the features of the facts."""
    return [f"number {at}" for at in range(count)]


def _lemma_features(tail: str, affix: str | None, backs: tuple[Change, ...]) -> Features:
    names = [f"ends {end}" for end in tails(tail, 3)] + [f"form {off}>{on}" for off, on in backs]
    return dict.fromkeys(names if affix is None else [*names, f"affix {affix}"], 1.0)


def _relative_features() -> Features:
    return {RELATIVES_LEMMA: 1.0}


def _back_features(joint: str, back: Change) -> Features:
    off, on = back
    names = f"off {off}", f"on {on}", f"change {off}>{on}", f"joint {joint}|{off}>{on}"
    return dict.fromkeys(names, 1.0)


def _front_features(front: Change, start: str) -> Features:
    off, on = front
    return {f"front {off}>{on}": 1.0, f"front {off}>{on} {start}": 1.0}
