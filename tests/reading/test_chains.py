from itertools import combinations, product
from math import inf
from random import Random

import pytest

from spacy_morphmdl import Segmentation
from spacy_morphmdl.learners.papers.chains import morphology_from_chains
from spacy_morphmdl.reading.viterbi import viterbi
from spacy_morphmdl.words.forms import split_at
from tests import planted

CHAINS = {word: tuple(filter(None, parts)) for word, parts in planted.GOLD.items()}
MORPHOLOGY = morphology_from_chains(CHAINS, dict.fromkeys(CHAINS, 1))


@pytest.mark.parametrize("new_morph", [inf, 3.0])
def test_viterbi_agrees_with_brute_force(new_morph):
    random = Random(0)
    pieces = ["".join(letters) for n in (2, 3) for letters in product("ab", repeat=n)]
    prices = {morph: random.uniform(1, 20) for morph in ["a", "b", *random.sample(pieces, 6)]}

    def cost(chain):
        return sum(prices.get(morph, new_morph + 5 * len(morph)) for morph in chain)

    for _ in range(30):
        word = "".join(random.choices("ab", k=random.randint(1, 7)))
        cuts = [c for n in range(len(word)) for c in combinations(range(1, len(word)), n)]
        chain, bits = viterbi(word, prices, new_morph)
        assert "".join(chain) == word
        assert bits == pytest.approx(cost(chain))
        assert bits == pytest.approx(min(cost(split_at(word, cut)) for cut in cuts))


def test_viterbi_keeps_an_accent_with_its_letter():
    assert viterbi("q\u0301s", {"q": 1, "\u0301s": 1, "s": 1}, 9)[0] == ("q\u0301", "s")


def test_a_new_stem_takes_a_known_suffix():
    for stem in planted.UNSEEN_STEMS:
        assert MORPHOLOGY.segment(stem + "ung") == Segmentation(stem, "ung", (stem, "ung"))


def test_known_morphs_make_new_chains():
    first, second = planted.NOUNS[:2]
    guess = MORPHOLOGY.segment(first + second + "imots")
    assert guess == Segmentation(first + second, "imots", (first, second, "im", "ots"))


def test_a_word_in_another_script_stays_whole():
    assert MORPHOLOGY.segment("слово") == Segmentation("слово", "", ("слово",))


@pytest.mark.parametrize("word", ["a", planted.VERBS[0] + "ad", planted.UNSEEN_STEMS[0] + "ekim"])
def test_rivals_begin_with_the_guess_and_try_every_cut(word):
    rivals = MORPHOLOGY.reader.rivals(word)
    chains = [rival.segmentation.morphs for rival in rivals]
    assert rivals[0].segmentation == MORPHOLOGY.reader.guess(word)
    assert [rival.bits for rival in rivals] == pytest.approx(sorted(r.bits for r in rivals))
    assert len(set(chains)) == len(chains)
    beginnings = {"".join(chain[: n + 1]) for chain in chains for n in range(len(chain))}
    assert len(beginnings) == len(word)


def test_the_learned_chain_is_among_the_rivals_however_dear():
    chains = {**CHAINS, "adekim": ("a", "d", "e", "kim")}
    morphology = morphology_from_chains(chains, dict.fromkeys(chains, 1))
    rivals = morphology.reader.rivals("adekim")
    assert morphology.segment("adekim") in [rival.segmentation for rival in rivals[1:]]
