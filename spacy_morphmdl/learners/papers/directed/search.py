"""§3.2 and §5: sub-hypotheses combined into one hypothesis, which hill climbing improves."""

from collections.abc import Iterable, Iterator
from itertools import accumulate

from ....bits import MIN_GAIN
from .hypothesis import Breaks, Hypothesis
from .ranking import SubHypothesis


def left_whole(words: Iterable[str]) -> dict[str, str]:
    return {word: word for word in words}


def score(hypothesis: Hypothesis, breaks: Breaks) -> float:
    """log2 of Pr(h) / Pr(counter), once both hold the words that are already settled."""
    return hypothesis.bits_with(left_whole(breaks)) - hypothesis.bits_with(breaks)


def combine(sub_hypotheses: Iterable[SubHypothesis]) -> tuple[Hypothesis, int]:
    """Settle the best sub-hypothesis while one beats its counter; also say how many did."""
    hypothesis, settled = Hypothesis(), 0
    waiting = [sub_hypothesis.breaks() for sub_hypothesis in sub_hypotheses]
    while waiting:
        scores = [score(hypothesis, breaks) for breaks in waiting]
        if max(scores) < MIN_GAIN:
            break
        hypothesis.update(waiting.pop(scores.index(max(scores))))
        settled += 1
        unsettled = (
            {word: stem for word, stem in breaks.items() if word not in hypothesis.stem_of}
            for breaks in waiting
        )
        waiting = [breaks for breaks in unsettled if breaks]
    return hypothesis, settled


def other_stems(hypothesis: Hypothesis, word: str, min_stem_length: int) -> list[str]:
    """The stems that could take a word over with a known suffix, and the word itself."""
    stems = (word[:cut] for cut in range(min_stem_length, len(word)))
    known = [s for s in stems if hypothesis.paradigm(s) and hypothesis.uses[word[len(s) :]]]
    return [stem for stem in (*known, word) if stem != hypothesis.stem_of[word]]


def climb(hypothesis: Hypothesis, min_stem_length: int) -> Iterator[int]:
    """Hill climbing. Yields the number of moves in each pass over the words.

    A word that changes hands moves each of the two stems to a paradigm one suffix away. The next
    pass looks only at words that begin with a stem that moved.
    """
    waiting = words = sorted(hypothesis.stem_of)
    while True:
        moves, moved, bits = 0, set[str](), hypothesis.bits
        for word in waiting:
            for stem in other_stems(hypothesis, word, min_stem_length):
                if hypothesis.bits_with({word: stem}) < bits - MIN_GAIN:
                    moved.update((hypothesis.stem_of[word], stem))
                    hypothesis.update({word: stem})
                    moves, bits = moves + 1, hypothesis.bits
        if not moves:
            return
        yield moves
        waiting = [word for word in words if not moved.isdisjoint(accumulate(word))]
