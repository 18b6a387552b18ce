"""The shared array operations, against plain Python."""

import numpy as np
import pytest

from spacy_morphmdl.arrays import distinct, firsts, group_ids, low_and_high, order_of


@pytest.mark.parametrize("width", [3, 1000, 2**40], ids=["dense", "sparse", "overflowing"])
@pytest.mark.parametrize("size", [0, 1, 200])
def test_rows_are_numbered_in_sorted_order(width, size):
    rng = np.random.default_rng(0)
    columns = rng.choice(rng.integers(width, size=5), (3, size))
    rows = list(zip(*columns.tolist()))
    assert group_ids(*columns).tolist() == [sorted(set(rows)).index(row) for row in rows]


def test_distinct_numbers_come_sorted():
    assert distinct(np.array([7, 0, 7, 3])).tolist() == [0, 3, 7]


@pytest.mark.parametrize("width", [7, 2**40, 2**62])
def test_order_and_firsts_against_numpy(width):
    keys = np.random.default_rng(0).integers(width, size=100).repeat(3)[::-2]
    assert order_of(keys).tolist() == np.argsort(keys, kind="stable").tolist()
    assert firsts(group_ids(keys)).tolist() == np.unique(keys, return_index=True)[1].tolist()


def test_keys_too_wide_to_carry_their_places_are_sorted_by_both_parts():
    high, low = np.random.default_rng(0).integers(4, size=(2, 100))
    keys = high << 60 | low
    assert order_of(keys).tolist() == sorted(range(100), key=keys.__getitem__)
    assert group_ids(keys).tolist() == np.unique(keys, return_inverse=True)[1].tolist()


def test_each_pair_is_put_in_order():
    pairs = np.random.default_rng(0).integers(5, size=(2, 50))
    assert low_and_high(*pairs).tolist() == np.sort(pairs, 0).tolist()
