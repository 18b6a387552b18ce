"""Joins and divides the families until every answer holds.

The families that an answer touches are built again by Kruskal's algorithm. It takes the links from
the strongest down, and skips one that would join words that must stay apart. So `apart` divides a
family at the weakest link between its two words, and their relatives follow.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field

import numpy as np

from ....lexicon.answers import Answers, same_groups
from ....morphology.model import Morphology
from ..judge import PairScores
from ..prepare import PreparedWords

# The ids of two words.
Link = tuple[int, int]
NONE = -1


@dataclass
class Group:
    """Some words, with the words that they must stay apart from, their lemmas and kept stems."""

    words: set[int] = field(default_factory=set)
    apart: set[int] = field(default_factory=set)
    lemmas: set[str] = field(default_factory=set)
    kept: set[str] = field(default_factory=set)

    def add(self, other: "Group") -> None:
        self.words |= other.words
        self.apart |= other.apart
        self.lemmas |= other.lemmas
        self.kept |= other.kept

    def was_answered_apart(self, other: "Group") -> bool:
        return not self.apart.isdisjoint(other.words) or _differ(self.lemmas, other.lemmas)

    def must_stay_apart(self, other: "Group") -> bool:
        return self.was_answered_apart(other) or _differ(self.kept, other.kept)


def _differ(one: set[str], other: set[str]) -> bool:
    return bool(one and other) and one.isdisjoint(other)


class Constraints:
    """The answers and the kept model, by the ids of the learned words.

    answers: whether two words are the same.
    lemmas: each labelled word's lemma. A lemma that has no label of its own is its own lemma. The
        kept model's labels are left out, since only a new one may change its stems.
    kept: each word's stem in the kept model.

    What is said of won't is not said of its host won. single_words.py sees to such a word.
    """

    def __init__(self, answers: Answers, kept: Morphology | None, prepared: PreparedWords) -> None:
        every_id = prepared.word_ids() if answers or kept else {}
        ids = {word: own for word, own in every_id.items() if not prepared.has_clitic(word)}
        # A word with a clitic stands for a word without one that it is the same as.
        stands_for = {
            word: ids.get(word, min((ids[x] for x in group if x in ids), default=NONE))
            for word, group in same_groups(answers.pairs).items()
        }
        self.answers: dict[Link, bool] = {}
        for pair, is_same in sorted(answers.pairs.items()):
            first, second = sorted(map(stands_for.__getitem__, pair))
            if first not in (NONE, second):
                self.answers[first, second] = is_same
        self._apart = defaultdict(set)
        for (first, second), is_same in self.answers.items():
            if not is_same:
                self._apart[first].add(second)
                self._apart[second].add(first)

        lemmas = answers.since(kept.answers).lemmas if kept else answers.lemmas
        # A label holds for every spelling of its word, and a lemma is one in every spelling.
        letters = prepared.spelling.letters
        labels = {letters(word): letters(lemma) for word, lemma in sorted(lemmas.items())}
        labels = {lemma: lemma for lemma in labels.values()} | labels
        texts = prepared.words.trie.words
        self.lemmas = {own: labels[text] for own, text in enumerate(texts) if text in labels}
        # Of the kept words with one id, the one that is spelled like the learned word decides.
        old = kept.segmentations if kept else {}
        words = sorted(old, key=lambda word: (prepared.is_plain(word), word))
        self.kept = {every_id[word]: old[word].stem for word in words}
        self.words = sorted({*self.lemmas, *self.kept}.union(*self.answers))

    def group(self, words: Iterable[int]) -> Group:
        group = Group(set(words))
        for word in group.words:
            group.apart.update(self._apart.get(word, ()))
        group.lemmas = {self.lemmas[word] for word in group.words if word in self.lemmas}
        group.kept = {self.kept[word] for word in group.words if word in self.kept}
        return group

    def families(self, family: np.ndarray) -> dict[int, Group]:
        """The families that hold a constrained word, by their ids."""
        members = defaultdict(list)
        touched = np.flatnonzero(np.isin(family, family[self.words]))
        for word, own in zip(touched.tolist(), family[touched].tolist()):
            members[own].append(word)
        return {own: self.group(words) for own, words in members.items()}

    def answered_pairs(self, scores: PairScores) -> tuple[np.ndarray, np.ndarray]:
        """The proposed pairs that have an answer, one for each answer, and which are the same."""
        answered = [word for link in self.answers for word in link]
        near = np.flatnonzero(np.isin(scores.one, answered) & np.isin(scores.other, answered))
        near = near[np.argsort(scores.nats[near], kind="stable")]
        links = np.sort([scores.one[near], scores.other[near]], 0).T.tolist()
        found = {(a, b): pair for (a, b), pair in zip(links, near) if (a, b) in self.answers}
        return np.array([*found.values()], int), np.array([*map(self.answers.get, found)], bool)

    def same_links(self) -> list[Link]:
        return [link for link, is_same in self.answers.items() if is_same]

    def lemma_links(self) -> list[Link]:
        return [*_stars(self.lemmas)]

    def kept_links(self) -> list[Link]:
        return [*_stars(self.kept)]


def _stars(labels: Mapping[int, str]) -> Iterator[Link]:
    """Links from the shortest word with each label to the others."""
    first: dict[str, int] = {}
    for word in sorted(labels):
        if first.setdefault(labels[word], word) != word:
            yield first[labels[word]], word


def constrain(family: np.ndarray, scores: PairScores, constraints: Constraints) -> np.ndarray:
    """Each word's family, as the lowest id among its words, with every constraint met."""
    if not constraints.words:
        return family
    touched = np.isin(family, family[constraints.words])
    groups = {word: constraints.group([word]) for word in np.flatnonzero(touched).tolist()}

    def join(links: Iterable[Link], is_barred: Callable[[Group, Group], bool]) -> None:
        for one, other in links:
            small, large = sorted((groups[one], groups[other]), key=lambda x: len(x.words))
            if small is not large and not is_barred(small, large):
                large.add(small)
                groups.update(dict.fromkeys(small.words, large))

    def strongest_first(chosen: np.ndarray) -> Iterable[Link]:
        pairs = np.flatnonzero(chosen)[np.argsort(-scores.nats[chosen], kind="stable")]
        return zip(scores.one[pairs].tolist(), scores.other[pairs].tolist())

    kept = np.full(len(family), NONE)
    for first, word in constraints.kept_links():
        kept[[first, word]] = first
    join(constraints.same_links(), lambda *_: False)
    join(constraints.lemma_links(), Group.was_answered_apart)
    in_kept_family = (kept[scores.one] == kept[scores.other]) & (kept[scores.one] != NONE)
    join([*strongest_first(in_kept_family), *constraints.kept_links()], Group.was_answered_apart)
    in_family = (family[scores.one] == family[scores.other]) & touched[scores.one]
    join(strongest_first(in_family), Group.must_stay_apart)

    family = family.copy()
    family[touched] = [min(group.words) for group in groups.values()]
    return family


def barred_pairs(family: np.ndarray, scores: PairScores, constraints: Constraints) -> np.ndarray:
    """Whether each pair is between two families that must stay apart."""
    groups, is_barred = constraints.families(family), np.zeros(len(scores.one), bool)
    ends = family[np.stack([scores.one, scores.other])]
    between = np.flatnonzero(np.isin(ends, [*groups]).all(0) & (ends[0] != ends[1]))
    links = ends[:, between].T.tolist()
    is_barred[between] = [groups[one].must_stay_apart(groups[other]) for one, other in links]
    return is_barred
