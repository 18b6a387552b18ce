"""The features of the semi-Markov CRF that cuts words as a labeller would.

A way to cut a word scores the sum of its cuts and of its morphs. Their features come from the
letters, the learner's cuts, the training words and the labels. A saved model's answers depend on
every feature here. Fitting reads them one by one from here, and `cutter` scores them in arrays.
"""

from collections import Counter
from collections.abc import Mapping
from functools import lru_cache
from math import log, log1p
from typing import Any, NamedTuple

from ..lexicon.analysis import Morphs, Segmentation
from ..lexicon.weights import CACHED_FACTS, Fact, Features
from ..words.forms import cuts_of
from ..words.sorted_words import SortedWords

# The letters seen on each side of a place.
CONTEXT = 4
# How many of the words with one beginning stand for them all.
SAMPLE = 30
# Morphs from this length on count as equally long, and so do words from this.
LONG, LONG_WORD = 8, 5

END_FEATURES = (
    *("words", "drop", "drop before"),
    *("letters", "letters rise", "letters fall"),
    *("cut before", "cut", "cut after"),
    *("free before", "free", "free after"),
)


class CutEvidence:
    def __init__(
        self,
        segmentations: Mapping[str, Segmentation],
        counts: Mapping[str, int],
        labels: Mapping[str, Morphs],
    ) -> None:
        self._morphs = MorphEvidence(segmentations, counts, labels)
        learned = self._morphs.learned
        self._learned, self._counts = learned, counts
        self._start = End("start", learned)
        self._end = End("end", {w[::-1]: tuple(m[::-1] for m in learned[w][::-1]) for w in learned})

    def cut_facts(self, word: str, learned: Morphs) -> list[list[Fact]]:
        """For each place between two letters."""
        cuts, marked, backwards = cuts_of(learned), f"<{word}>", word[::-1]
        own = self._log_count(word)
        facts: list[list[Fact]] = []
        for at in range(1, len(word)):
            left, right = marked[: at + 1][-CONTEXT:], marked[at + 1 :][:CONTEXT]
            near = at - 1 in cuts, at in cuts, at + 1 in cuts
            halves = self._log_count(word[:at]), self._log_count(word[at:])
            facts.append(
                [
                    (letter_features, ("before", left[::-1])),
                    (letter_features, ("after", right)),
                    (joint_features, (left[-2:], right[:2], *near)),
                    (count_features, (own, *halves)),
                    (self._start.features, (word[: at + 1],)),
                    (self._end.features, (backwards[: len(word) - at + 1],)),
                ]
            )
        return facts

    def morph_facts(self, word: str, start: int, end: int) -> list[Fact]:
        """A word's own morphs are no evidence, or the weights would trust the labels too far."""
        morph = word[start:end]
        place = "<" * (start == 0) + "-" + ">" * (end == len(word))
        is_own = [morph in morphs for morphs in self._morphs.own_morphs(word)]
        shape = shape_features, (min(end - start, LONG), place, morph[-2:])
        return [shape, (self._morphs.features, (morph, place, *is_own))]

    def _log_count(self, word: str) -> int:
        return log_count(word, self._counts.get(word, 1)) if word in self._learned else 0


class MorphEvidence:
    """What the training words and the labels say about a string as a morph."""

    def __init__(
        self,
        segmentations: Mapping[str, Segmentation],
        counts: Mapping[str, int],
        labels: Mapping[str, Morphs],
    ) -> None:
        learned = {word: parts.morphs for word, parts in segmentations.items()}
        self.learned, self._counts, self._labels = learned, counts, labels
        self._stems = Counter(parts.stem for parts in segmentations.values())
        self._learned_uses = Counter(morph for morphs in learned.values() for morph in morphs)
        self._labelled_uses = Counter(m for morphs in labels.values() for m in set(morphs))

    def known(self) -> set[str]:
        """The strings that may have any features."""
        return {*self.learned, *self._stems, *self._learned_uses, *self._labelled_uses}

    def kind(self, morph: str) -> object:
        """Morphs of one kind have the same `features`."""
        if morph in self._labelled_uses:
            return morph
        morphs = self.learned.get(morph)
        as_word = morphs and (self._counts.get(morph, 1), len(morphs) > 1)
        return min(len(morph), 5), self._learned_uses.get(morph), self._stems.get(morph), as_word

    def own_morphs(self, word: str) -> tuple[Morphs, Morphs]:
        """A word's morphs by its label, and by the learner if it is a training word."""
        return self._labels.get(word, ()), self.learned.get(word, ())

    def features(self, morph: str, place: str, in_label: bool, in_word: bool) -> Features:
        labelled = self._labelled_uses.get(morph, 0) - in_label
        uses = self._learned_uses.get(morph, 0) - in_word
        if not (labelled or uses or morph in self.learned or morph in self._stems):
            return {}
        size = min(len(morph), 5)
        features = {
            f"learned morph {size}": log1p(uses) / 3,
            f"stem {size}": log1p(self._stems.get(morph, 0)) / 2,
        }
        if labelled:
            features[f"morph {morph}"] = features[f"morph {morph} {place}"] = 1.0
            features["labelled"] = features[f"labelled {size}"] = 1.0
            features["labelled often"] = log(labelled)
        if morph in self.learned:
            features[f"word {size}"] = features[f"word {place}"] = 1.0
            features[f"word count {size}"] = log1p(self._counts.get(morph, 1)) / 6
            features["complex word"] = float(size > 3 and len(self.learned[morph]) > 1)
        return features


class Branching(NamedTuple):
    """Of the words with one beginning: their number and that of their next letters, as logs, the
    share that the learner cuts there, and the share whose rest is a word."""

    words: float
    letters: float
    cut: float
    free: float


class End:
    """What the training words say about a word's beginning or, given them backwards, its end."""

    def __init__(self, name: str, learned: Mapping[str, Morphs]) -> None:
        self._names = [f"{name} {feature}" for feature in END_FEATURES]
        self._name, self._words = name, SortedWords(learned)
        self._cuts = {word: cuts_of(morphs) for word, morphs in learned.items()}
        self._branching = lru_cache(CACHED_FACTS)(self._measure)

    def features(self, letters: str) -> Features:
        """For the place before the last of a word's first `letters`."""
        part = letters[:-1]
        before, here, after = map(self._branching, (part[:-1], part, letters))
        features = dict(zip(self._names, end_values(before, here, after), strict=True))
        if part in self._cuts:
            features[f"{self._name} word {min(len(part), LONG_WORD)}"] = 1.0
        return features

    def _measure(self, part: str) -> Branching:
        at, cut, free, letters = len(part), 0, 0, set()
        count, sample = self._words.sample(part, SAMPLE)
        longer = [word for word in sample if word != part]
        for word in longer:
            cut += at in self._cuts[word]
            free += word[at:] in self._cuts
            letters.add(word[at])
        size = len(longer) + 1
        return Branching(log1p(count), log1p(len(letters)), cut / size, free / size)


def end_values(before: Branching, here: Branching, after: Branching) -> tuple[Any, ...]:
    """Those of END_FEATURES, at a place and one letter to each side. It also takes arrays."""
    return (
        *(here.words / 4, (here.words - after.words) / 2, (before.words - here.words) / 2),
        *(here.letters, here.letters > before.letters, here.letters > after.letters),
        *(before.cut, 2 * here.cut, after.cut),
        *(2 * before.free, 2 * here.free, 2 * after.free),
    )


def log_count(word: str, count: int) -> int:
    """Zero for a word so short that it may be one by chance."""
    return round(log1p(count)) if len(word) > 2 else 0


def letter_features(side: str, letters: str) -> Features:
    return {f"{side} {letters[:size]}": 1.0 for size in range(1, len(letters) + 1)}


def joint_features(left: str, right: str, before: bool, here: bool, after: bool) -> Features:
    """The letters around a place, and whether the learner cuts at it or one letter off."""
    state = "here" if here else "after" if after else "before" if before else "far"
    return {
        "cut": 1.0,
        "learned": float(here),
        "learned before": float(before),
        "learned after": float(after),
        f"{state} {left[-1]}|": 1.0,
        f"{state} |{right[0]}": 1.0,
        f"{left[-1]}|{right[0]}": 1.0,
        f"{left}|{right[0]}": 1.0,
        f"{left[-1]}|{right}": 1.0,
    }


def count_features(word: int, start: int, end: int) -> Features:
    features = {"count": word / 8}
    for name, half in (("start", start), ("end", end)):
        if half:
            features[f"{name} is word"] = 1.0
            features[f"{name} commoner"] = (half - word) / 4
    return features


def shape_features(size: int, place: str, ending: str) -> Features:
    features = {f"length {size}": 1.0, f"length {size} {place}": 1.0}
    if size > 3:
        features[f"long ends {ending[-1]}"] = features[f"long ends {ending}"] = 1.0
    return features
