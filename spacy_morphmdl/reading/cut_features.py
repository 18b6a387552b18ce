"""The features of the semi-Markov CRF that cuts words into morphs as the user's labels do.

A segmentation scores the sum of its cuts and of its morphs. So walk|ed scores the cut at offset 4,
and the morphs walk and ed.

- A cut's features are the letters around it, whether the learner cuts there, the counts of walk
  and ed as words, and how the training words branch after walk- and before -ed.
- A morph's features are its length and its position in the word, and how often the labels and the
  training words have it as a morph, a stem or a word.

This module defines the features one at a time, for fitting. `cut_scores` scores the same ones in
arrays, for cutting. Weights are saved under the features' names, so a saved model's answers depend
on every name and value here. The divisors only bring the values to a similar scale.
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

# The letters seen on each side of a cut.
CONTEXT = 4
# Branching is measured on at most this many of the words that share a beginning.
SAMPLE = 30
# Morphs from the first length on count as equally long, and so do words from the second.
LONG_MORPH, LONG_WORD = 8, 5

# The names of `branching_values`.
BRANCHING_FEATURES = (
    *("words", "drop", "drop before"),
    *("letters", "letters rise", "letters fall"),
    *("cut before", "cut", "cut after"),
    *("free before", "free", "free after"),
)


class CutFeatures:
    """The features of a word's cuts and morphs, as `Fact`s: functions and their arguments."""

    def __init__(
        self,
        segmentations: Mapping[str, Segmentation],
        counts: Mapping[str, int],
        labels: Mapping[str, Morphs],
    ) -> None:
        self._morphs = MorphFeatures(segmentations, counts, labels)
        learned = self._morphs.learned
        self._learned, self._counts = learned, counts
        mirrored = {w[::-1]: tuple(m[::-1] for m in learned[w][::-1]) for w in learned}
        self._start = BranchingFeatures("start", learned)
        self._end = BranchingFeatures("end", mirrored)

    def cut_facts(self, word: str, learned: Morphs) -> list[list[Fact]]:
        """For a cut at each offset from 1 on. `learned` holds the learner's morphs of the word."""
        cuts, marked, backwards = cuts_of(learned), f"<{word}>", word[::-1]
        word_count = self._log_count(word)
        facts: list[list[Fact]] = []
        for at in range(1, len(word)):
            left, right = marked[: at + 1][-CONTEXT:], marked[at + 1 :][:CONTEXT]
            learner_cuts = at - 1 in cuts, at in cuts, at + 1 in cuts
            part_counts = self._log_count(word[:at]), self._log_count(word[at:])
            facts.append(
                [
                    (letter_features, ("before", left[::-1])),
                    (letter_features, ("after", right)),
                    (joint_features, (left[-2:], right[:2], *learner_cuts)),
                    (count_features, (word_count, *part_counts)),
                    (self._start.features, (word[: at + 1],)),
                    (self._end.features, (backwards[: len(word) - at + 1],)),
                ]
            )
        return facts

    def morph_facts(self, word: str, start: int, end: int) -> list[Fact]:
        """For `word[start:end]` as a morph."""
        morph = word[start:end]
        # "<-" is first in its word, "->" is last, "<->" is the whole word, and "-" is inside.
        position = "<" * (start == 0) + "-" + ">" * (end == len(word))
        is_own = [morph in morphs for morphs in self._morphs.own_morphs(word)]
        shape = shape_features, (min(end - start, LONG_MORPH), position, morph[-2:])
        return [shape, (self._morphs.features, (morph, position, *is_own))]

    def _log_count(self, word: str) -> int:
        return log_count(word, self._counts.get(word, 1)) if word in self._learned else 0


class MorphFeatures:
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

    def feature_key(self, morph: str) -> object:
        """Morphs with equal keys have the same `features`, so one of them can be scored for all."""
        if morph in self._labelled_uses:
            return morph
        morphs = self.learned.get(morph)
        as_word = morphs and (self._counts.get(morph, 1), len(morphs) > 1)
        return min(len(morph), 5), self._learned_uses.get(morph), self._stems.get(morph), as_word

    def own_morphs(self, word: str) -> tuple[Morphs, Morphs]:
        """A word's morphs by its label, and by the learner if it is a training word."""
        return self._labels.get(word, ()), self.learned.get(word, ())

    def features(self, morph: str, position: str, in_label: bool, in_word: bool) -> Features:
        """`in_label` and `in_word` say whether the morph is among the word's `own_morphs`.

        That use is not counted. Otherwise every right morph would look familiar during fitting,
        and the weights would trust the labels more than they deserve on new words.
        """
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
            features[f"morph {morph}"] = features[f"morph {morph} {position}"] = 1.0
            features["labelled"] = features[f"labelled {size}"] = 1.0
            features["labelled often"] = log(labelled)
        if morph in self.learned:
            features[f"word {size}"] = features[f"word {position}"] = 1.0
            features[f"word count {size}"] = log1p(self._counts.get(morph, 1)) / 6
            features["complex word"] = float(size > 3 and len(self.learned[morph]) > 1)
        return features


class Branching(NamedTuple):
    """How the training words go on after one beginning, such as walk.

    words: the log of the number of words that begin so.
    letters: the log of the number of different next letters, which is Harris's successor variety.
    cut: the share of the longer words that the learner cuts there, as in walk|ed.
    free: the share of the longer words whose rest is a word itself, as in walk|way.
    """

    words: float
    letters: float
    cut: float
    free: float


class BranchingFeatures:
    """The `Branching` around a cut, from the word's start or, given reversed words, its end."""

    def __init__(self, name: str, learned: Mapping[str, Morphs]) -> None:
        self._names = [f"{name} {feature}" for feature in BRANCHING_FEATURES]
        self._name, self._words = name, SortedWords(learned)
        self._cuts = {word: cuts_of(morphs) for word, morphs in learned.items()}
        self._branching = lru_cache(CACHED_FACTS)(self._measure)

    def features(self, letters: str) -> Features:
        """For the cut in walk|ed, `letters` is "walke": all before the cut, and one more."""
        part = letters[:-1]
        before, here, after = map(self._branching, (part[:-1], part, letters))
        features = dict(zip(self._names, branching_values(before, here, after), strict=True))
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


def branching_values(before: Branching, here: Branching, after: Branching) -> tuple[Any, ...]:
    """The values of BRANCHING_FEATURES, from the branching at a cut and one letter to each side.

    The fields may be numbers, or arrays with an item for each cut.
    """
    return (
        *(here.words / 4, (here.words - after.words) / 2, (before.words - here.words) / 2),
        *(here.letters, here.letters > before.letters, here.letters > after.letters),
        *(before.cut, 2 * here.cut, after.cut),
        *(2 * before.free, 2 * here.free, 2 * after.free),
    )


def log_count(word: str, count: int) -> int:
    """The rounded log of a count. It is 0 under three letters, which may be a word by chance."""
    return round(log1p(count)) if len(word) > 2 else 0


def letter_features(side: str, letters: str) -> Features:
    """The letters on one side, nearest first: walk|ed has "before k", "before kl" and so on."""
    return {f"{side} {letters[:size]}": 1.0 for size in range(1, len(letters) + 1)}


def joint_features(left: str, right: str, before: bool, here: bool, after: bool) -> Features:
    """The letters across a cut, and whether the learner cuts at it or one letter off."""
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
    """From the `log_count` of the word and of its parts on each side of a cut, 0 if unseen."""
    features = {"count": word / 8}
    for name, part in (("start", start), ("end", end)):
        if part:
            features[f"{name} is word"] = 1.0
            features[f"{name} commoner"] = (part - word) / 4
    return features


def shape_features(size: int, position: str, ending: str) -> Features:
    """What any morph has, known or not: its length, and its last two letters if it is long."""
    features = {f"length {size}": 1.0, f"length {size} {position}": 1.0}
    if size > 3:
        features[f"long ends {ending[-1]}"] = features[f"long ends {ending}"] = 1.0
    return features
