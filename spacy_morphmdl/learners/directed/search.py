"""§3.2 and §5: sub-hypotheses combined into one hypothesis, which hill climbing improves."""

from collections.abc import Iterable, Iterator

from .hypothesis import Breaks, Hypothesis
from .ranking import SubHypothesis

# A gain below this many bits is rounding error, and chasing it could loop for ever.
NO_GAIN = 1e-6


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
        if max(scores) < NO_GAIN:
            break
        hypothesis.update(waiting.pop(scores.index(max(scores))))
        settled += 1
        unsettled = (
            {word: stem for word, stem in breaks.items() if word not in hypothesis.stem_of}
            for breaks in waiting
        )
        waiting = [breaks for breaks in unsettled if breaks]
    return hypothesis, settled


def neighbouring_stems(hypothesis: Hypothesis, word: str) -> Iterator[str]:
    """The stems that could take `word` over, by moving to a paradigm one suffix larger.

    The word itself is among them if its stem can move to a paradigm one suffix smaller.
    """
    current = hypothesis.stem_of[word]
    smaller = hypothesis.paradigm(current) - {word[len(current) :]}
    for cut in range(1, len(word) + 1):
        stem, suffix = word[:cut], word[cut:]
        if stem == current or not hypothesis.uses[suffix]:
            continue
        paradigm = hypothesis.paradigm(stem)
        can_grow = paradigm and hypothesis.members[paradigm | {suffix}]
        if can_grow or (not suffix and hypothesis.members[smaller]):
            yield stem


def climb(hypothesis: Hypothesis) -> int:
    """One pass of hill climbing over the words. Returns the number of moves."""
    moves, bits = 0, hypothesis.bits
    for word in sorted(hypothesis.stem_of):
        for stem in list(neighbouring_stems(hypothesis, word)):
            if hypothesis.bits_with({word: stem}) < bits - NO_GAIN:
                hypothesis.update({word: stem})
                moves, bits = moves + 1, hypothesis.bits
    return moves
