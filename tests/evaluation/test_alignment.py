from math import log2

import pytest

from spacy_morphmdl import MorphError
from spacy_morphmdl.evaluation.alignment import align, alignment_distance, spelling_distance
from tests import planted


@pytest.mark.parametrize(
    ("morphs", "labels", "pairs"),
    [
        ("bigg er", "BIG CMP", "bigg:BIG er:CMP"),
        ("hour s '", "HOUR PL GEN", "hour:HOUR s:PL ':GEN"),
    ],
)
def test_string_matching_gives_the_english_rows_of_figure_4(morphs, labels, pairs):
    aligned = align(morphs.split(), labels.split(), spelling_distance)
    assert " ".join(map(":".join, aligned)) == pairs


def test_many_to_one_and_one_to_many_as_in_the_finnish_row_of_figure_4():
    pairs = [("puu", "PUU"), ("t", "TALO"), ("alo", "TALO"), ("ja", "PL"), ("ja", "PTV")]
    morphs, labels = ["puu", "t", "alo", "ja"], ["PUU", "TALO", "PL", "PTV"]
    assert align(morphs, labels, lambda *pair: pair not in pairs) == pairs


def test_equation_2_counts_tokens():
    train = [(["cat", "s"], ["cat", "PL"], 3), (["run", "s"], ["run", "SG3"], 1)]
    test = [(["cat", "s"], ["cat", "PL"], 2), (["dog", "s"], ["dog", "SG3"], 1)]
    bits, pairs, unseen_share = alignment_distance(train, test)
    assert bits == pytest.approx(2 * log2(4 / 3) + log2(4 + 1) + log2(4 / 1))
    assert (pairs, unseen_share) == (6, pytest.approx(1 / 6))


def test_em_corrects_the_string_matching():
    # By spelling, "s" would go with "Sg" in the last word. The others show that it means GEN.
    train = [(["x", "s"], ["x", "GEN"], 9), (["y"], ["y", "Sg"], 9)]
    doubtful = (["y", "s"], ["y", "Sg", "GEN"], 1)
    assert ("s", "Sg") in align(*doubtful[:2], spelling_distance)
    assert alignment_distance([*train, doubtful], [doubtful]).bits == 0


def test_true_morphs_beat_whole_words_only_on_new_words():
    words = [(stem, suffix) for stem, suffix in planted.GOLD.values() if suffix]
    cut = [((stem, suffix), (stem, suffix.upper()), 1) for stem, suffix in words]
    whole = [(("".join(morphs),), labels, 1) for morphs, labels, _ in cut]
    assert alignment_distance(whole, whole).bits == 0
    good, bad = (alignment_distance(part[::2], part[1::2]) for part in (cut, whole))
    assert good.bits < bad.bits
    assert good.unseen_share < bad.unseen_share == 1


def test_it_needs_words_on_both_sides():
    with pytest.raises(MorphError, match="larger gold standard"):
        alignment_distance([(["a"], ["a"], 1)], [])
