from itertools import pairwise, product
from math import log2, prod

import numpy as np
import pytest

from spacy_morphmdl.g2p.alignment import align
from spacy_morphmdl.g2p.model import training_entries
from spacy_morphmdl.g2p.parses import Parses
from spacy_morphmdl.g2p.spans import Spans, SubwordParser
from spacy_morphmdl.g2p.subwords import (
    induce_subwords,
    joint_entropy,
    merge_bits,
    parse_bits,
)
from tests.g2p.orthography import TRAINING

ENTRIES = training_entries(TRAINING, "xx")


@pytest.fixture(scope="module")
def alignments():
    return align(ENTRIES)


def test_alignment_finds_the_planted_letter_values(alignments):
    assert alignments.joined() == ENTRIES
    assert {("c", ("K",)), ("c", ("S",)), ("x", ("K", "S")), ("e", ())} <= set(alignments.pairs)
    assert [sounds for letter, sounds in alignments.pairs if letter == "m"] == [("M",)]


def test_a_letter_can_stand_for_a_syllable():
    kana = {"か": ("k", "a"), "し": ("sh", "i"), "あ": ("a",), "ん": ("N",), "京": ("k", "y", "o")}
    entries = [("".join(word), sum(map(kana.get, word), ())) for word in product(kana, repeat=3)]
    assert dict(align(entries).pairs) == kana


def test_forward_backward_and_viterbi_agree_with_brute_force():
    words = ["abab", "bba", "a"]
    pairs = [("a", ("A",)), ("b", ("B",))]
    tokens = np.array(["ab".index(letter) for word in words for letter in word])
    spans = Spans(Parses(pairs, tokens, np.array([4, 3, 1])))
    text = "".join(words)
    label_of = {
        text[start : start + size]: label
        for start, size, label in zip(spans.starts, spans.sizes, spans.lattice.labels)
    }
    probabilities = np.random.default_rng(0).random(len(label_of))

    expected, best = np.zeros(len(label_of)), []
    for word in words:
        weights = {}
        for cut in product([False, True], repeat=len(word) - 1):
            cuts = [0, *(i + 1 for i, here in enumerate(cut) if here), len(word)]
            labels = tuple(label_of[word[i:j]] for i, j in pairwise(cuts))
            weights[labels] = prod(probabilities[label] for label in labels)
        best += max(weights, key=weights.get)
        for labels, weight in weights.items():
            np.add.at(expected, list(labels), weight / sum(weights.values()))

    assert spans.lattice.expected_counts(probabilities) == pytest.approx(expected)
    assert spans.lattice.labels[spans.viterbi(probabilities)].tolist() == best


def test_nulls_do_not_tell_pairs_apart():
    pairs = [("p", ("F",)), ("h", ()), ("p", ()), ("h", ("F",)), ("ph", ("F",)), ("ph", ("P",))]
    parses = Parses(pairs, np.arange(6), np.array([6]))
    prints = parses.fingerprints(np.array([0, 2, 4, 5]), np.array([2, 4, 5, 6]))
    assert prints[0] == prints[1] == prints[2] != prints[3]


def test_entropy_of_the_papers_toy_example():
    # t + ime, s + t + ing, neg + a + tion: eight pairs, of which (t, T) comes twice.
    counts = np.array([2, 1, 1, 1, 1, 1, 1])
    assert joint_entropy(counts) == pytest.approx(2 / 8 * log2(4) + 6 / 8 * log2(8))
    assert parse_bits(counts) == pytest.approx(22)


@pytest.mark.parametrize(("right", "after"), [(1, [26, 6, 50, 4]), (0, [22, 10, 50, 4])])
def test_a_merge_is_priced_as_from_scratch(right, after):
    counts = np.array([30, 10, 50])
    change = merge_bits(counts, np.array([0]), np.array([right]), np.array([4]))
    assert change == pytest.approx(parse_bits(np.array(after)) - parse_bits(counts))


def test_iterations_shorten_the_description_and_keep_every_entry(alignments):
    iterations = list(induce_subwords(alignments, threshold=3))
    assert len(iterations) > 2
    assert all(later < earlier for (_, earlier), (_, later) in pairwise(iterations))
    for number, (subwords, bits) in enumerate(iterations):
        assert subwords.joined() == ENTRIES
        assert bits == pytest.approx(parse_bits(np.bincount(subwords.tokens)))
        assert max(len(letters) for letters, _ in subwords.pairs) <= 2**number
        unused = set(subwords.pairs) - {subwords.pairs[token] for token in subwords.tokens}
        assert unused <= set(alignments.pairs) <= set(subwords.pairs)
    assert ("ting", ("T", "IH", "N", "G")) in subwords.pairs
    assert SubwordParser(subwords)(alignments).joined() == ENTRIES


@pytest.mark.parametrize(("threshold", "merged"), [(2, True), (3, False)])
def test_pairs_must_be_adjacent_more_than_k_times(threshold, merged):
    alignments = Parses([("a", ("A",)), ("b", ("B",))], np.tile([0, 1], 3), np.array([2, 2, 2]))
    *_, (subwords, _) = induce_subwords(alignments, threshold)
    assert (("ab", ("A", "B")) in subwords.pairs) == merged
