"""Both sides, chains and links, on invented languages whose morphology is known."""

import random
from itertools import product

import numpy as np
import pytest

from spacy_morphmdl import Morphology
from spacy_morphmdl.learners.paradigm import ParadigmLearner
from spacy_morphmdl.learners.paradigm.links import LinkOffers, choose_links, root_of
from spacy_morphmdl.learners.paradigm.pairs import find_pairs
from spacy_morphmdl.learners.paradigm.readings import reading
from spacy_morphmdl.learners.paradigm.tracking import tracking
from spacy_morphmdl.learners.paradigm.vocabulary import Vocabulary
from spacy_morphmdl.morphology.storage import morphology_from_bytes, morphology_to_bytes
from tests.learners.paradigm.languages import STEMS, counts_of, share_whole


def forms(stem):
    """The prefix wen takes the place of a first t."""
    fronts = (stem, "ce" + stem, "wen" + stem.removeprefix("t"))
    return [front + suffix for front in fronts for suffix in ("", "ye", "ex", "jek")]


TWO_SIDED = [forms(stem) for stem in [*STEMS[:240], *("t" + s[1:] for s in STEMS[240:290])]]
STEM, CHANGING = STEMS[0], TWO_SIDED[-1][0]


@pytest.fixture(scope="module")
def two_sided():
    counts = counts_of(TWO_SIDED)
    del counts[f"ce{STEM}jek"]
    return ParadigmLearner()(counts)


def test_words_inflect_on_both_sides_at_once(two_sided):
    assert share_whole(two_sided, TWO_SIDED) > 0.95
    analysis = two_sided.analyze(f"Ce{STEM}ye")
    assert analysis[:4] == (STEM, "ye", "ce", ("Ce", STEM, "ye"))
    assert analysis.signature_transform == "NULL.ce-.wen-.ex.jek.ye_ce-.ye"


def test_a_prefix_changes_the_stem(two_sided):
    assert two_sided.analyze(f"wen{CHANGING[1:]}ex")[:3] == (CHANGING, "ex", "wen")
    assert ("prefix", "t", "") in {(rule.side, rule.old, rule.new) for rule in two_sided.rules}


@pytest.mark.parametrize("stem", [STEM, STEMS[-1]])
def test_an_unseen_word_loses_both_affixes(two_sided, stem):
    assert two_sided.analyze(f"ce{stem}jek")[:3] == (stem, "jek", "ce")


@pytest.mark.parametrize(("side", "other"), [("suffix", "prefix"), ("prefix", "suffix")])
def test_a_named_side_is_the_only_one(side, other):
    morphology = ParadigmLearner(side=side)(counts_of(TWO_SIDED[:100]))
    analyses = [morphology.analyze(word) for word in (*morphology.segmentations, "cezuzuzjek")]
    assert any(getattr(each, side) for each in analyses)
    assert not any(getattr(each, other) for each in analyses)


def test_explain_names_the_steps_that_decided(two_sided):
    cut, link = two_sided.explain(f"ce{STEM}ye").decisions
    assert cut.startswith("Description length") and "bits less" in cut
    assert link.startswith("Link (a heuristic)") and f"joins {STEM}," in link
    unseen = two_sided.explain(f"ce{STEM}jek")
    assert unseen.decisions[0].startswith("Word code") and unseen.cuts[0].chosen


def test_a_saved_model_answers_alike(two_sided):
    restored = morphology_from_bytes(morphology_to_bytes(two_sided))
    assert restored == two_sided
    for word in (f"ce{STEM}jek", "wenuzuzex", f"wen{CHANGING[1:]}", "12ex"):
        assert str(restored.explain(word)) == str(two_sided.explain(word))


def test_a_users_learner_can_rebuild_the_result_on_one_side(two_sided):
    rebuilt = Morphology(dict(two_sided.segmentations), side=two_sided.side)
    assert rebuilt.families == two_sided.families


def test_an_unseen_chain_of_known_morphs_is_cheap():
    chains = ["".join(c) for c in product(("", "ler"), ("", "imiz", "iniz"), ("", "de", "ten"))]
    chains.remove("lerimizde")
    rng = random.Random(0)
    families = [[stem + chain for chain in rng.sample(chains, 12)] for stem in STEMS[:150]]
    morphology = ParadigmLearner()(counts_of([*families, ["ev" + chain for chain in chains]]))
    for stem in ("ev", STEMS[0], STEMS[-1]):
        analysis = morphology.analyze(stem + "lerimizde")
        assert (analysis.stem, analysis.morphs) == (stem, (stem, "ler", "imiz", "de"))


def test_a_stem_that_is_an_inflected_form_joins_that_family():
    cases = ("de", "ten", "im", "ye", "ex", "ec", "we", "jo", "ush")
    counts = counts_of([[s + ending for ending in ("", "leri", *cases)] for s in STEMS[:150]])
    # No chain follows more than two stems, which is too few for an ending.
    chains = {
        s + "leri" + cases[(3 * i + j) % 9]: s for i, s in enumerate(STEMS[:6]) for j in range(3)
    }
    morphology = ParadigmLearner()({**counts, **dict.fromkeys(chains, 1)})
    assert {word: morphology.analyze(word).stem for word in chains} == chains


@pytest.mark.parametrize(("count", "expected"), [(1, "wab"), (10**5, "wabs")])
def test_a_word_far_commoner_than_its_stem_stays_whole(count, expected):
    counts = counts_of([[stem, stem + "s", stem + "ed"] for stem in STEMS[:300]])
    morphology = ParadigmLearner()({**counts, "wab": 1, "wabs": count})
    assert morphology.analyze("wabs").stem == expected


def test_pairs_are_the_planted_ones():
    counts = counts_of([[stem + "p", stem + "bek"] for stem in STEMS[:100]])
    texts = Vocabulary.of({**counts, **dict.fromkeys(STEMS[100:], 3)})
    pairs, words = find_pairs(texts), texts.trie.words
    sure = (pairs.chance > 0.9) & (pairs.uses > 50)
    found = {(words[c], words[p]) for c, p in zip(pairs.child[sure], pairs.parent[sure])}
    assert found == {(stem + "bek", stem + "p") for stem in STEMS[:100]}


def test_tracking_is_pearsons_r():
    x, noise = np.random.default_rng(0).normal(size=(2, 4000))
    group = np.arange(4000) % 2
    y = np.where(group, x + noise, noise)
    r, saved = tracking(group, x, y, np.ones(4000))
    expected = [np.corrcoef(x[group == g], y[group == g])[0, 1] for g in (0, 1)]
    assert r == pytest.approx(expected, abs=0.01)
    assert saved[group == 1].mean() == pytest.approx(-np.log(1 - r[1] ** 2) / 2, abs=0.01)


def test_links_take_each_familys_best_parent_and_close_no_circle():
    child, parent, nats = np.array([(0, 1, 3), (1, 2, 2), (2, 0, 1), (1, 3, 1), (3, 0, -1)]).T
    links = choose_links([LinkOffers(child, parent, 0 * nats, {"x": nats})], weights={"x": 1})
    assert [root_of(family, links) for family in range(4)] == [2, 2, 2, 3]


@pytest.mark.parametrize(
    ("word", "base", "root", "expected"),
    [
        ("dibacanya", "dibaca", "baca", ("di", "nya")),
        ("menulis", "menulis", "tulis", ("men", "")),
        ("evlerimiz", "evler", "ev", ("", "lerimiz")),
        ("kitabı", "kitab", "kitap", ("", "ı")),
        ("stopped", "stopp", "stop", ("", "ed")),
        ("normaux", "normaux", "normal", ("", "ux")),
    ],
)
def test_what_a_stem_does_not_share_with_its_root_joins_the_affixes(word, base, root, expected):
    assert reading(word, base, base, root) == (expected[0], root, expected[1])
