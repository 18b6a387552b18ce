from collections import Counter
from math import log2
from random import Random

import pytest

from spacy_morphmdl import MorphError
from spacy_morphmdl.bits import word_weights
from spacy_morphmdl.learners.papers.recursive import RecursiveLearner, pauses
from spacy_morphmdl.learners.papers.recursive.tree import ChunkTree
from tests import planted


def paper_cost(tokens, k=5):
    """Equation (1), token by token."""
    counts = Counter(tokens)
    return sum(-log2(counts[m] / len(tokens)) for m in tokens) + k * sum(map(len, counts))


def text_of(tree, weights):
    return [morph for word, count in weights.items() for morph in tree.morphs(word) * count]


def random_word(random):
    return "".join(random.choices(["a", "b", "ab", "cad", "bad"], k=random.randint(1, 4)))


def grown_tree(random):
    tree, weights = ChunkTree(5), Counter()
    for _ in range(25):
        word, count = random_word(random), random.randint(1, 3)
        weights[word] += count
        tree.add(word, count)
        tree.resplit(word)
    return tree, weights


def test_counts_flow_down_a_shared_tree_as_in_figure_1():
    tree = ChunkTree(5)
    tree.splits = {"linja-auton": 6, "autonkuljettajallakaan": 5, "auton": 4}
    tree.add("linja-auton", 7)
    tree.add("autonkuljettajallakaan", 2)
    assert tree.morphs("linja-auton") == ("linja-", "auto", "n")
    assert tree.codebook() == {"linja-": 7, "auto": 9, "n": 9, "kuljettajallakaan": 2}
    tree.add("linja-auton", -7)
    assert tree.codebook() == {"auto": 2, "n": 2, "kuljettajallakaan": 2}


@pytest.mark.parametrize("seed", range(10))
def test_the_tree_keeps_the_counts_and_cost_of_its_text(seed):
    tree, weights = grown_tree(Random(seed))
    text = text_of(tree, weights)
    assert tree.codebook() == Counter(text)
    assert tree.total_bits() == pytest.approx(paper_cost(text))
    more = (text[0], "new", text[0], "new")
    assert tree.added_bits(more, 2) == pytest.approx(
        paper_cost([*text, *more, *more]) - paper_cost(text)
    )


@pytest.mark.parametrize("seed", range(10))
def test_the_split_is_as_cheap_as_the_best_by_brute_force(seed):
    random = Random(seed)
    tree, weights = grown_tree(random)
    text = text_of(tree, weights)
    words = ["xyzzyxyzzy", *(random_word(random) + random.choice(["", "x"]) for _ in range(10))]
    for word in set(words) - set(tree.counts):
        options = [tree.morphs(word[:i]) + tree.morphs(word[i:]) for i in range(1, len(word))]
        costs = [paper_cost([*text, *morphs]) for morphs in [(word,), *options]]
        assert costs[tree.best_split(word, 1)] == pytest.approx(min(costs))


@pytest.mark.parametrize("counting", ["types", "log"])
def test_it_finds_a_planted_grammar(counting):
    morphology = RecursiveLearner(counting=counting)(planted.word_counts())
    right = [morphology.segment(word)[:2] == gold for word, gold in planted.GOLD.items()]
    assert sum(right) > 0.9 * len(right)


def test_the_cost_is_the_papers_and_ends_the_trace():
    counts = planted.word_counts()
    morphology = RecursiveLearner(counting="tokens", letter_bits=6)(counts)
    text = [morph for word, n in counts.items() for morph in morphology.segment(word).morphs * n]
    assert sum(morphology.cost.values()) == pytest.approx(paper_cost(text, k=6))
    assert morphology.trace[-1].bits == pytest.approx(paper_cost(text, k=6))


def test_dreaming_beats_reading_alone():
    dreamt, awake = (RecursiveLearner(dreams=n)(planted.word_counts()).trace for n in (5, 0))
    assert [step.name for step in dreamt[:10]] == ["read", "dream"] * 5
    assert [step.name for step in awake] == ["read"]
    assert dreamt[-1].bits < awake[-1].bits


def test_counting_tokens_leaves_a_common_word_whole():
    word = planted.VERBS[0] + "ung"
    counts = {**planted.word_counts(), word: 10_000}
    assert RecursiveLearner(counting="tokens")(counts).segment(word).morphs == (word,)
    assert RecursiveLearner()(counts).segment(word).morphs == (planted.VERBS[0], "ung")


@pytest.mark.parametrize(
    ("counting", "weights"), [("types", [1, 1]), ("log", [1, 10]), ("tokens", [1, 1023])]
)
def test_word_weights(counting, weights):
    assert list(word_weights({"b": 1023, "a": 1}, counting).values()) == weights


def test_pauses_are_regular_and_never_empty():
    assert pauses(100, 5) == [20, 40, 60, 80, 100]
    assert pauses(2, 5) == [1, 2]
    assert pauses(100, 0) == [100]


@pytest.mark.parametrize(
    ("setting", "value"),
    [("counting", "words"), ("letter_bits", 0), ("dreams", 2.5), ("seed", "x")],
)
def test_a_bad_setting_is_named(setting, value):
    with pytest.raises(MorphError, match=setting):
        RecursiveLearner(**{setting: value})


def test_without_departures_the_seed_decides_the_reading_order():
    """Words of different lengths have one order of ours, and no dream follows to shuffle them."""
    counts = dict.fromkeys(["talo", "talon", "talossa", "autoissa", "aut", "autossakin"], 1)

    def costs(departures):
        learners = (RecursiveLearner(dreams=0, seed=n, departures=departures) for n in range(8))
        return {round(learner(counts).trace[-1].bits, 6) for learner in learners}

    assert len(costs(True)) == 1 < len(costs(False))
