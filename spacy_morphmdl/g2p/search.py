"""The monotone search of §4.1, over every segmentation of many words at once."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple, Protocol

import numpy as np

from ..arrays import lengths_of, near_best, places_of, starts_of
from .parses import Pair, Parses

# After each letter a word keeps this many paths, within this log score of its best one.
BEAM = 20
MARGIN = 10.0

_NONE = -1


class PairModel(Protocol):
    """Scores a sequence of pairs from left to right. The token `len(pairs)` ends a word."""

    pairs: list[Pair]
    start: int

    def advance(self, states: np.ndarray, tokens: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The log score of each token in its state, and the state that it leads to."""


class ScoredParses(NamedTuple):
    """Complete parses, each with the index of its word and its log score."""

    words: np.ndarray
    parses: Parses
    scores: np.ndarray


class _Paths(NamedTuple):
    words: np.ndarray
    states: np.ndarray
    scores: np.ndarray
    # The last pair of each path, and the row of the history where the rest of the path is.
    tokens: np.ndarray
    parents: np.ndarray

    def take(self, rows: np.ndarray) -> "_Paths":
        return _Paths(*(column[rows] for column in self))


class Search:
    """Finds the best parses of words whose letters are all in the lexicon.

    With `recombine`, only the best path into each state goes on. That loses no winner, but it
    loses the runners-up that a second model might prefer.
    """

    def __init__(self, model: PairModel, *, recombine: bool) -> None:
        self._model = model
        self._recombine = recombine
        # Spelling 0 stands for letters that are no subword.
        readings: dict[str, list[int]] = {"": []}
        for token, (letters, _) in enumerate(model.pairs):
            readings.setdefault(letters, []).append(token)
        self._spellings = {letters: index for index, letters in enumerate(readings)}
        self._readings = np.array([token for tokens in readings.values() for token in tokens])
        self._counts = lengths_of(list(readings.values()))
        self._starts = starts_of(self._counts)
        self._longest = max(map(len, readings))

    def __call__(self, words: Sequence[str]) -> ScoredParses:
        lengths = lengths_of(words)
        start, none = np.full((2, len(words)), [[self._model.start], [_NONE]])
        arriving = defaultdict(list)
        arriving[0].append(_Paths(np.arange(len(words)), start, np.zeros(len(words)), none, none))
        history, complete, offset = [], [], 0
        for place in range(lengths.max() + 1):
            paths = self._prune(_concatenate(arriving.pop(place)), len(words))
            history.append(paths)
            complete.append(offset + np.flatnonzero(lengths[paths.words] == place))
            for end in range(place + 1, min(place + self._longest, lengths.max()) + 1):
                subwords = [word[place:end] if end <= len(word) else "" for word in words]
                arriving[end].append(self._extend(paths, subwords, offset))
            offset += len(paths.words)
        return self._finish(_concatenate(history), np.concatenate(complete))

    def _extend(self, paths: _Paths, subwords: list[str], offset: int) -> _Paths:
        """Each path, followed by each reading of its word's next subword."""
        spellings = np.array([self._spellings.get(letters, 0) for letters in subwords])[paths.words]
        rows, choices = places_of(self._counts[spellings])
        tokens = self._readings[self._starts[spellings[rows]] + choices]
        scores, states = self._model.advance(paths.states[rows], tokens)
        return _Paths(paths.words[rows], states, paths.scores[rows] + scores, tokens, offset + rows)

    def _prune(self, paths: _Paths, word_count: int) -> _Paths:
        paths = paths.take(near_best(paths.words, paths.scores, MARGIN))
        order = np.lexsort((-paths.scores, paths.words))
        if self._recombine:
            states = paths.states[order] * word_count + paths.words[order]
            order = order[np.sort(np.unique(states, return_index=True)[1])]
        _, ranks = places_of(np.bincount(paths.words[order]))
        return paths.take(order[ranks < BEAM])

    def _finish(self, history: _Paths, rows: np.ndarray) -> ScoredParses:
        """Score the end of the word, and follow each path back to its start."""
        pairs, last = self._model.pairs, history.take(rows)
        endings, _ = self._model.advance(last.states, np.full(len(rows), len(pairs)))
        steps = []
        while (tokens := history.tokens[rows]).max() != _NONE:
            steps.append(tokens)
            rows = np.where(tokens == _NONE, rows, history.parents[rows])
        table = np.array(steps[::-1]).T
        parses = Parses(pairs, table[table != _NONE], (table != _NONE).sum(axis=1))
        return ScoredParses(last.words, parses, last.scores + endings)


def _concatenate(parts: list[_Paths]) -> _Paths:
    return _Paths(*map(np.concatenate, zip(*parts)))
