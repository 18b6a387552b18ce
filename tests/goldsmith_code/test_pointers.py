from math import comb, log2

import pytest

from spacy_morphmdl.goldsmith_code.pointers import (
    binary_bits,
    combinatorial_bits,
    list_bits,
    polarized_bits,
)

POINTER = log2(3)  # to one of three equally likely stems


def test_the_worked_example_of_xanthos():
    assert round(list_bits(1, 3, POINTER, 2 * POINTER), 2) == 1.58
    assert round(list_bits(2, 3, 2 * POINTER, POINTER), 2) == 4.17
    assert round(polarized_bits(2, 3, 2 * POINTER, POINTER), 2) == 2.58


def test_polarizing_a_short_list_wastes_one_bit():
    assert polarized_bits(2, 4, 5.0, 3.0) == list_bits(2, 4, 5.0, 3.0) + 1


def test_a_binary_string_costs_from_nothing_to_a_bit_a_stem():
    assert binary_bits(10, 10) == 0
    assert binary_bits(5, 10) == 10
    assert binary_bits(3, 10) == pytest.approx(binary_bits(7, 10))


@pytest.mark.parametrize("chosen", [1, 7, 20, 39])
def test_the_combinatorial_code_is_a_little_shorter_than_the_string(chosen):
    assert combinatorial_bits(chosen, 40) == pytest.approx(log2(comb(40, chosen)))
    assert 0 < binary_bits(chosen, 40) - combinatorial_bits(chosen, 40) < log2(40)
