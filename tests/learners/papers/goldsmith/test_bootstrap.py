import random
from collections import Counter
from math import exp, log, log2

import numpy as np
import pytest

from spacy_morphmdl.goldsmith_code.grammar import Parse
from spacy_morphmdl.learners.papers.goldsmith.bootstrap import (
    boltzmann,
    merit,
    weighted_mutual_information,
)
from spacy_morphmdl.learners.papers.goldsmith.signatures import regular_signatures
from spacy_morphmdl.learners.papers.goldsmith.splits import Splits

rng = random.Random(0)
WORDS = sorted({"".join(rng.choices("abç𐌰", k=rng.randint(1, 6))) for _ in range(80)})
CUTS = [(word[:cut], word[cut:]) for word in WORDS for cut in range(1, len(word) + 1)]


def test_merit_and_shares_follow_4_and_5():
    splits = Splits(WORDS)
    stems, suffixes = (Counter(column) for column in zip(*CUTS))
    expected = [len(t) * log(stems[t]) + len(f) * log(suffixes[f]) for t, f in CUTS]
    merits = merit(splits, np.ones(len(CUTS)))
    assert merits == pytest.approx(expected)
    z = Counter()
    for (stem, suffix), value in zip(CUTS, expected):
        z[stem + suffix] += exp(value)
    shares = [exp(value) / z[stem + suffix] for (stem, suffix), value in zip(CUTS, expected)]
    assert boltzmann(merits, splits.word) == pytest.approx(shares)


def test_weighted_mutual_information_against_a_count_of_all_trigrams():
    marked = [word + "#" for word in WORDS]
    text = "".join(marked)
    trigrams = [word[i : i + 3] for word in marked for i in range(len(word) - 2)]
    share = sum(word[1:].endswith("ab") for word in WORDS) / len(trigrams)
    chance = text.count("a") * text.count("b") * text.count("#") / len(text) ** 3
    assert weighted_mutual_information(WORDS)["ab"] == pytest.approx(share * log2(share / chance))


def test_no_cut_parts_a_letter_from_its_accent():
    assert Splits(["aq\u0301b"]).cut.tolist() == [1, 3, 4]


def test_a_regular_signature_has_two_stems_and_two_suffixes():
    cut = ["walk-ed", "jump-ed", "rest-ed", "rest-ful", "kind-ness", "dark-ness"]
    cuts = {word.replace("-", ""): Parse(*word.split("-")) for word in cut}
    assert regular_signatures(cuts, {*cuts, "walk", "jump"}) == {("", "ed"): ["walk", "jump"]}
