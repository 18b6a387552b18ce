import random
from itertools import combinations, permutations
from statistics import fmean

import pytest

from spacy_morphmdl.evaluation.measures import (
    Score,
    Verdicts,
    affix_edges,
    b_cubed,
    best_match,
    boundaries,
    stem_relations,
    verdicts,
)

GOLD = [
    ("walk", "walk"),
    ("walks", "walk"),
    ("walked", "walk"),
    ("wall", "wall"),
    ("walls", "wall"),
]
STEMS = {"walk": "wal", "walks": "wal", "walked": "walke", "wall": "wal", "walls": "walls"}


def random_task(seed, most_lemmas):
    rng = random.Random(seed)
    words = [f"w{i}" for i in range(rng.randint(1, 12))]
    gold = [(w, lemma) for w in words for lemma in rng.sample("ABCD", rng.randint(1, most_lemmas))]
    return gold, {word: rng.choice("pqrst") for word in words}


def test_stem_measures_on_a_worked_example():
    assert b_cubed(GOLD, STEMS) == pytest.approx((11 / 15, 8 / 15))
    assert best_match(GOLD, STEMS) == pytest.approx((3 / 5, 3 / 5))
    assert stem_relations(GOLD, STEMS) == pytest.approx((1 / 3, 1 / 4))


@pytest.mark.parametrize("measure", [b_cubed, best_match, stem_relations])
def test_only_the_grouping_counts_not_the_spelling_of_stems(measure):
    assert measure(GOLD, {word: lemma.upper() for word, lemma in GOLD}) == (1, 1)


@pytest.mark.parametrize("measure", [b_cubed, best_match, stem_relations])
def test_no_gold_scores_zero(measure):
    assert measure([], {}).f1 == 0


def test_b_cubed_equals_its_definition():
    for seed in range(50):
        gold, stems = random_task(seed, most_lemmas=1)
        lemmas = dict(gold)

        def agreement(first, second):
            families = {word: [w for w in first if first[w] == first[word]] for word in first}
            return fmean(fmean(second[w] == second[word] for w in families[word]) for word in first)

        expected = (agreement(stems, lemmas), agreement(lemmas, stems))
        assert b_cubed(gold, stems) == pytest.approx(expected)


def test_best_match_equals_the_best_of_all_pairings():
    for seed in range(50):
        gold, stems = random_task(seed, most_lemmas=2)
        pairings = (dict(zip("ABCD", order)) for order in permutations("pqrst", 4))
        covered = max(sum(pairing[p] == stems[word] for word, p in gold) for pairing in pairings)
        assert best_match(gold, stems) == pytest.approx((covered / len(stems), covered / len(gold)))


def test_stem_relations_equal_a_count_of_all_pairs():
    for seed in range(50):
        gold, stems = random_task(seed, most_lemmas=2)
        lemmas = {word: {lemma for w, lemma in gold if w == word} for word in stems}
        related = {(a, b) for a, b in combinations(stems, 2) if lemmas[a] & lemmas[b]}
        predicted = {(a, b) for a, b in combinations(stems, 2) if stems[a] == stems[b]}
        found = len(related & predicted)
        expected = (found / max(len(predicted), 1), found / max(len(related), 1))
        assert stem_relations(gold, stems) == pytest.approx(expected)


def test_snovers_building_is_related_to_build_and_to_buildings():
    gold = [(word, "build") for word in ("build", "builds", "building")]
    gold += [(word, "building") for word in ("building", "buildings")]
    # Of the six pairs, build/buildings and builds/buildings are not related.
    assert stem_relations(gold, {word: "bu" for word, _ in gold}) == pytest.approx((4 / 6, 1))


def test_boundaries_are_pooled_over_words():
    gold = {"unkindly": [("un", "kind", "ly")], "cats": [("cat", "s")], "dog": [("dog",)]}
    morphs = {"unkindly": ("unkind", "ly"), "cats": ("cats",), "dog": ("do", "g")}
    assert boundaries(gold, morphs) == pytest.approx((1 / 2, 1 / 3))


@pytest.mark.parametrize(
    ("morphs", "expected"),
    [(("a", "b", "cd"), (1, 2 / 3)), (("ab", "cd"), (1, 1)), (("abcd",), (0, 0))],
)
def test_the_closest_gold_analysis_counts(morphs, expected):
    gold = {"abcd": [("a", "b", "c", "d"), ("ab", "cd")]}
    assert boundaries(gold, {"abcd": morphs}) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("gold", "ours", "verdict"),
    [
        ("proceed ed", "proceed ed", "good"),
        ("proceed", "proceed", "good"),
        ("proceed ing s", "proceeding s", "good"),
        ("aboli tion,abol ition", "abol ition", "good"),
        ("alex is,alexis", "alexis", "good"),
        ("accompan ist", "accompani st", "wrong"),
        ("abid e", "abide", "failed"),
        ("abner", "abn er", "spurious"),
    ],
)
def test_goldsmiths_categories(gold, ours, verdict):
    analyses = [analysis.split() for analysis in gold.split(",")]
    assert verdicts({"": analyses}, {"": ours.split()}) == Verdicts(**{verdict: 1})


def test_goldsmiths_table_10_gives_his_precision_and_recall():
    score = Verdicts(good=829, wrong=52, failed=36, spurious=83).score
    assert score == pytest.approx((0.859, 0.904), abs=0.001)


def test_f1_is_the_harmonic_mean():
    assert Score(1, 1 / 3).f1 == pytest.approx(0.5)


def test_an_affixs_edge_is_right_if_any_analysis_cuts_there():
    gold = {
        "unkindly": [("un", "kindly"), ("unkind", "ly")],
        "david": [("david",)],
        "ёж": [("ёж",)],
    }
    affixes = {"unkindly": ("un", "ly"), "david": ("", "d"), "ёж": ("е", "")}
    assert affix_edges(gold, affixes) == [True, True, False]
