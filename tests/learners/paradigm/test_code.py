"""The code and the search, against brute force."""

import random
from collections import Counter
from itertools import combinations

import numpy as np
import pytest
from scipy.sparse import csr_array

from spacy_morphmdl.learners.paradigm.letters import spelling_nats
from spacy_morphmdl.learners.paradigm.search.code import ParadigmCode, StemTable, log_set_sums
from spacy_morphmdl.learners.paradigm.search.cuts import Cuts
from spacy_morphmdl.learners.paradigm.search.moves import sweep
from spacy_morphmdl.learners.paradigm.vocabulary import Vocabulary
from spacy_morphmdl.words.trie import Trie
from tests import planted


def test_the_trie_has_one_node_for_each_beginning_of_a_word():
    words = ["ev", "evde", "evler", "el", "çay"]
    trie = Trie(words)
    beginnings = Counter(word[:n] for word in words for n in range(len(word) + 1))
    below = trie.sum_below(np.bincount(trie.whole))
    assert dict(zip(trie.texts(np.arange(len(trie))), below)) == beginnings
    assert trie.texts(trie.whole) == words


def test_spelling_is_a_code_that_favours_the_strings_it_was_fitted_to():
    strings = [format(n, "b")[1:] for n in range(2, 2**11)]
    trie = Trie(strings)
    fitted = trie.whole[[strings.index(text) for text in ("0", "01", "010", "0101")]]
    chance = np.exp(-spelling_nats(trie, fitted, np.full(4, 10.0)))
    assert 0.97 < chance.sum() <= 1
    assert chance[trie.whole[strings.index("01010")]] > 10 * chance[trie.whole[-1]]


def test_the_normalizer_sums_over_every_set_of_endings():
    odds = np.random.default_rng(0).random((7, 2))
    sums = np.exp(log_set_sums(odds, 5))
    for size in range(6):
        products = [odds[list(endings)].prod(0) for endings in combinations(range(7), size)]
        assert sums[size] == pytest.approx(np.sum(products, 0))


def test_the_chances_of_all_sets_of_endings_sum_to_at_most_one():
    words = [stem + ending for stem in ("bak", "dum", "fil", "gor") for ending in ("", "a", "os")]
    cuts = Cuts.of(Vocabulary.of(dict.fromkeys(sorted(words), 1)))
    code = ParadigmCode.fit(
        cuts, StemTable.of(cuts, np.flatnonzero(cuts.trie.depth[cuts.stem] == 3)), 0
    )
    width = len(cuts.endings)
    sets = [[number >> bit & 1 for bit in range(width)] for number in range(1, 2**width)]
    stems = np.full(len(sets), code.lexicon.stems[0])
    nats = code.price(stems, csr_array(np.array(sets, np.float32))) - code.stem_nats[stems]
    chances = np.exp(-nats)
    assert 0.5 < chances.sum() <= 1.0001


@pytest.mark.parametrize("seed", range(4))
def test_every_sweep_lowers_the_total_computed_from_scratch(seed):
    rng = random.Random(seed)
    cuts = Cuts.of(Vocabulary.of(dict.fromkeys(sorted(rng.sample(sorted(planted.GOLD), 300)), 1)))
    chosen = np.array([rng.choice(np.flatnonzero(cuts.word == word)) for word in range(300)])
    code = ParadigmCode.fit(cuts, StemTable.of(cuts, chosen), seed)

    def total(chosen):
        lexicon = StemTable.of(cuts, chosen)
        return code.price(lexicon.stems, lexicon.stem_ending_matrix).sum()

    for sweeps in range(50):
        after, _, moves = sweep(code, chosen, np.arange(len(cuts)))
        assert cuts.word[after].tolist() == list(range(300))
        if not moves:
            assert sweeps > 0
            assert after.tolist() == chosen.tolist()
            return
        assert total(after) < total(chosen)
        chosen = after
    pytest.fail("The search did not settle.")
