import random
from collections import Counter, defaultdict
from itertools import combinations
from math import comb, factorial, log2, pi, prod

import pytest

from spacy_morphmdl import MorphError
from spacy_morphmdl.learners.papers.directed import DirectedLearner
from spacy_morphmdl.learners.papers.directed.hypothesis import Hypothesis
from spacy_morphmdl.learners.papers.directed.prior import bits_by_step
from spacy_morphmdl.learners.papers.directed.ranking import SubHypothesis, best_sub_hypotheses
from spacy_morphmdl.learners.papers.directed.search import climb, combine
from tests import planted


def inverse_square(number):
    return 6 / pi**2 / number**2


def prior_from_scratch(pairs):
    """Equations (1) to (7) as the paper writes them, for pairs of a stem and a suffix."""
    taken = defaultdict(set)
    for stem, suffix in pairs:
        taken[stem].add(suffix)
    suffixes = {suffix for _, suffix in pairs}
    paradigms = Counter(map(frozenset, taken.values()))
    letters = Counter("".join([*taken, *suffixes]))
    m, x = len(taken), len(suffixes)
    factors = [
        inverse_square(m) * inverse_square(x),
        *(inverse_square(len(stem)) for stem in taken),
        *(inverse_square(len(suffix) + 1) for suffix in suffixes),
        factorial(m) * factorial(x),
        *((count / letters.total()) ** count for count in letters.values()),
        1 / m,
        *(1 / x / comb(x, len(paradigm)) * (n / m) ** n for paradigm, n in paradigms.items()),
    ]
    return -sum(map(log2, factors))


def pairs_of(breaks):
    return [(stem, word[len(stem) :]) for word, stem in breaks.items()]


def filled(stems, suffixes):
    return {stem + suffix: stem for stem in stems for suffix in suffixes}


def small_lexicon(rng):
    stems = ["".join(rng.choices("bdgklmaou", k=rng.randint(3, 5))) for _ in range(10)]
    suffixes = ["", "s", "ing", "et", "ey"]
    return sorted({stem + suffix for stem in stems for suffix in suffixes if rng.random() < 0.7})


def exhaustive_scores(words):
    """The score of every set of suffixes that has two stems."""
    taken = defaultdict(set)
    for word in words:
        for cut in range(1, len(word) + 1):
            taken[word[:cut]].add(word[cut:])
    shared = {tuple(sorted(a & b)) for a, b in combinations(taken.values(), 2)}
    sets = {s for both in shared for n in range(2, len(both) + 1) for s in combinations(both, n)}
    scores = {}
    for suffixes in sets:
        pairs = [(stem, x) for stem in taken if taken[stem] >= set(suffixes) for x in suffixes]
        whole = [(stem + suffix, "") for stem, suffix in pairs]
        scores[suffixes] = prior_from_scratch(whole) - prior_from_scratch(pairs)
    return scores


def test_the_example_of_section_2():
    hypothesis = Hypothesis()
    hypothesis.update(filled(["walk", "look"], ["", "s", "ed"]))
    hypothesis.update(filled(["door", "cat"], ["", "s"]) | {"far": "far"})
    # walk look door far cat, ed and s: o four times, a three; l, k, d and r twice; six others once.
    letters = 4**4 * 3**3 * (2**2) ** 4 / 21**21
    expected = {
        "list sizes": inverse_square(5) * inverse_square(3),
        "lengths": prod(map(inverse_square, [4, 4, 4, 3, 3, 3, 1, 2])),
        "letters": 120 * 6 * letters,
        "paradigm count": 1 / 5,
        "paradigm sizes": 1 / 27,
        "paradigm suffixes": 1 / 9,
        "paradigm stems": (2 / 5) ** 4 / 5,
    }
    assert bits_by_step(hypothesis.tally) == pytest.approx(
        {step: -log2(probability) for step, probability in expected.items()}
    )


@pytest.mark.parametrize("seed", range(5))
def test_the_running_prior_equals_the_prior_from_scratch(seed):
    rng = random.Random(seed)
    words, hypothesis = small_lexicon(rng), Hypothesis()
    for _ in range(60):
        chosen = rng.sample(words, rng.randint(1, 5))
        breaks = {word: word[: rng.randint(2, len(word))] for word in chosen}
        expected = prior_from_scratch(pairs_of(hypothesis.stem_of | breaks))
        assert hypothesis.bits_with(breaks) == pytest.approx(expected)
        hypothesis.update(breaks)
        assert hypothesis.bits == pytest.approx(expected)


@pytest.mark.parametrize("seed", range(6))
def test_the_beam_finds_what_exhaustive_search_finds(seed):
    words = small_lexicon(random.Random(seed))
    scores = exhaustive_scores(words)
    assert len(scores) > 10
    found = best_sub_hypotheses(words, 10, min_stem_length=1)
    assert [each.score for each in found] == pytest.approx(sorted(scores.values())[::-1][:10])
    assert [each.score for each in found] == pytest.approx([scores[s.suffixes] for s in found])


def test_a_word_keeps_the_break_of_the_better_sub_hypothesis():
    good = SubHypothesis(("", "ed", "ing"), ("fast", "halt", "jump", "walk", "climb", "work"), 0)
    rival = SubHypothesis(("ted", "ting"), ("fas", "hal"), 0)
    hypothesis, settled = combine([rival, good])
    assert (hypothesis.stem_of, settled) == (good.breaks(), 1)


def test_a_sub_hypothesis_no_better_than_its_counter_is_dropped():
    good = SubHypothesis(("", "ed", "ing"), ("jump", "walk", "climb", "work"), 0)
    # Once walk is settled, only wall is left, and a new suffix costs more than it saves.
    chance = SubHypothesis(("k", "l"), ("wal",), 0)
    assert combine([good, chance])[0].stem_of == good.breaks()


def test_hill_climbing_moves_a_stem_to_the_paradigm_with_one_suffix_more():
    hypothesis = Hypothesis()
    hypothesis.update(filled(["walk", "look"], ["", "s", "ed"]))
    hypothesis.update(filled(["jump"], ["", "s"]) | {"jumped": "jumped"})
    assert list(climb(hypothesis, min_stem_length=3)) == [1]
    assert hypothesis.stem_of == filled(["walk", "look", "jump"], ["", "s", "ed"])


def test_it_learns_the_planted_language():
    morphology = DirectedLearner()(planted.word_counts())
    assert {word: morphology.segment(word)[:2] for word in planted.GOLD} == planted.GOLD
    pairs = [parts[:2] for parts in morphology.segmentations.values()]
    assert sum(morphology.cost.values()) == pytest.approx(prior_from_scratch(pairs))
    assert morphology.trace[-1].bits == pytest.approx(prior_from_scratch(pairs))
    assert morphology.analyze(planted.UNSEEN_STEMS[0] + "ung").suffix == "ung"


def test_short_stems_need_the_setting():
    counts = dict.fromkeys(filled(["ab", "od", "uk"], ["ing", "est", "ful"]), 1)
    assert DirectedLearner()(counts).segment("abest").stem != "ab"
    assert DirectedLearner(min_stem_length=1)(counts).segment("abest").stem == "ab"


@pytest.mark.parametrize("settings", [{"sub_hypotheses": 0}, {"min_stem_length": 2.5}])
def test_a_bad_setting_is_named(settings):
    with pytest.raises(MorphError, match=next(iter(settings))):
        DirectedLearner(**settings)
