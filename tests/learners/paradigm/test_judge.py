"""The steps around the judge, each against a plain computation or a planted answer."""

from itertools import combinations, islice, product
from string import ascii_lowercase

import numpy as np
import pytest
from scipy.special import expit
from wordfreq import get_frequency_dict

from spacy_morphmdl import MorphError
from spacy_morphmdl.arrays import BLOCK
from spacy_morphmdl.learners import Sources
from spacy_morphmdl.learners.paradigm import families
from spacy_morphmdl.learners.paradigm.affixes.draft import draft_readings
from spacy_morphmdl.learners.paradigm.judge import PairScores
from spacy_morphmdl.learners.paradigm.search import StemSearch
from spacy_morphmdl.learners.paradigm.settings import Settings
from spacy_morphmdl.learners.paradigm.stages import Stages
from spacy_morphmdl.learners.paradigm.vocabulary import Vocabulary
from spacy_morphmdl.network import log_odds
from tests.learners.paradigm.languages import STEMS, counts_of

REGULAR = [[stem + suffix for suffix in ("", "s", "ed", "ing")] for stem in STEMS[:200]]


def search_of(groups, counts=None):
    return StemSearch(Vocabulary.of(counts or counts_of(groups)), "suffix", 0)


def readings_of(groups, counts=None):
    """With each group as one family."""
    search = search_of(groups, counts)
    number = {word: n for n, group in enumerate(groups) for word in group}
    return draft_readings([search], np.array([number[word] for word in search.words.trie.words]))


def pairs_of(groups, side="suffix"):
    return next(Stages(Sources(counts_of(groups)), Settings(side=side)).pairs())


def proposed(groups, setting="suffix"):
    """Each pair's two words, and whether their heads differ by a change."""
    side = pairs_of(groups, setting)
    words = side.words.trie.words
    rows = zip(side.parent, side.child, side.pairs.change)
    return {(words[parent], words[child], bool(change)) for parent, child, change in rows}


def test_the_planted_pairs_are_proposed():
    vowels = [[stem, stem[0] + "ü" + stem[2:] + "s"] for stem in STEMS[200:400] if stem[1] == "u"]
    doubled = [[stem, stem + stem[-1] + "ed"] for stem in STEMS[400:430]]
    found = proposed(REGULAR + vowels + doubled)
    assert found >= {(bare, other, False) for bare, *rest in REGULAR + doubled for other in rest}
    assert found >= {(bare, other, True) for bare, other in vowels}


def test_words_that_differ_at_both_ends_are_paired_unless_one_side_is_named():
    groups = [[stem + "en", stem + "st", "ce" + stem + "t"] for stem in STEMS[:200]]
    planted = {frozenset([first, last]) for first, _, last in groups}
    groups += [[stem + "en", stem + "t"] for stem in STEMS[200:300]]
    assert planted <= {frozenset(pair[:2]) for pair in proposed(groups, "auto")}
    assert planted.isdisjoint(frozenset(pair[:2]) for pair in proposed(groups, "suffix"))


def test_a_usual_rule_finds_a_rare_word_under_a_crowded_head():
    plurals = [[stem + "x", stem + "ces"] for stem in STEMS[200:230]]
    crowd = [["vo" + ending] for ending in ("s", "ed", "ing", "a", "os", "um", "ix")]
    others = [[stem + ending for ending in ("a", "os", "um", "ix")] for stem in STEMS[300:500]]
    assert ("vox", "voces", False) in proposed(
        REGULAR + others + plurals + crowd + [["vox", "voces"]]
    )


def test_a_change_that_comes_with_an_ending_goes_one_way():
    stems = [stem for stem in STEMS[200:600] if stem[1] == "u"]
    changed = [stem[0] + "ü" + stem[2:] for stem in stems]

    def one_way(plural_pairs):
        side = pairs_of(REGULAR + [[a, b + "s"] for a, b in plural_pairs])
        lean = dict(side.features())["rule: one way"]
        assert not lean[side.pairs.change == 0].any()
        words = np.array(side.words.trie.words)
        planted = np.char.count(np.char.add(words[side.parent], words[side.child]), "ü") == 1
        return np.median(lean[planted & side.alternates])

    pairs = [*zip(stems, changed)]
    assert one_way(pairs) > 0.8
    assert abs(one_way(pairs[::2] + [pair[::-1] for pair in pairs[1::2]])) < 0.3


def test_no_word_is_paired_with_itself():
    doubled = [[stem, stem + stem[-1], stem + stem[-1] + "ed"] for stem in STEMS[400:500]]
    assert all(one != other for one, other, _ in proposed(REGULAR + doubled))


def test_shared_endings_against_sets():
    rng = np.random.default_rng(0)
    search = search_of([rng.choice(group, 3).tolist() for group in REGULAR])
    one, other = rng.integers(len(search.stem), size=(2, 2000))
    endings = [set(search.ending[search.stem == stem]) for stem in search.stem]
    apart = search.stem[one] != search.stem[other]
    expected = [len(endings[a] & endings[b]) for a, b in zip(one, other)] * apart
    assert search.shared_endings(one, other).tolist() == expected.tolist()


def test_the_order_of_the_alphabet_changes_no_score_and_no_word():
    """Real words, since few planted ones have tails of one length that compete to be the parent."""
    shares = islice(get_frequency_dict("es", "small").items(), 2000)
    counts = {word: round(share * 10**6) for word, share in shares if word.isalpha()}
    backwards = str.maketrans(ascii_lowercase, ascii_lowercase[::-1])
    usual, turned = (
        Stages(Sources(each), Settings(variants=False))
        for each in (counts, {word.translate(backwards): n for word, n in counts.items()})
    )
    assert usual.scores.nats == pytest.approx(turned.scores.nats, abs=1e-3)
    assert usual.readings == {
        word.translate(backwards): tuple(text.translate(backwards) for text in reading)
        for word, reading in turned.readings.items()
    }


def test_of_two_equally_long_tails_the_commoner_is_the_parents():
    for common, rare in ("az", "za"):
        groups = [[stem + common, stem + "os"] for stem in STEMS[:200]]
        groups = [group + [group[0][:-1] + rare] * (n < 80) for n, group in enumerate(groups)]
        assert proposed(groups) >= {(group[0], group[2], False) for group in groups[:80]}


@pytest.mark.parametrize("features", [[("x", 1)], [("x", 1), ("one", 1), ("new", 1)]])
def test_weights_for_other_features_are_to_be_refitted(features):
    with pytest.raises(MorphError, match=r"'(one|new)'.*Refit"):
        log_odds({"evidence": ["x", "one"], "layers": []}, features, 1)


def test_the_network_is_applied_by_the_names_of_its_features():
    x = np.arange(BLOCK + 9) % 7 - 3
    network = {"evidence": ["x", "one"], "layers": [([[1, -1], [0, 0]], [0, 0]), ([[1], [1]], [5])]}
    assert log_odds(network, [("one", 1), ("x", x)], len(x)).tolist() == (abs(x) + 5).tolist()


@pytest.mark.parametrize("seed", range(10))
def test_clustering_is_greedy_average_link(seed):
    rng = np.random.default_rng(seed)
    counts, pairs = rng.uniform(1, 50, 12), np.array([*combinations(range(12), 2)])
    nats = rng.normal(-0.5, 2, len(pairs))
    chance = np.zeros((12, 12))
    chance[tuple(pairs.T)] = chance[tuple(pairs.T[::-1])] = expit(nats)

    def mean(both):
        rows = list(product(*both))
        weights = [(counts[a] * counts[b]) ** families.WEIGHT_POWER for a, b in rows]
        return np.average([chance[row] for row in rows], weights=weights)

    groups = {frozenset([word]) for word in range(12)}
    while mean(best := max(combinations(groups, 2), key=mean)) > families.JOIN_THRESHOLD:
        groups = groups - {*best} | {best[0] | best[1]}
    family = families.cluster_pairs(counts, PairScores(*pairs.T, nats, np.zeros(len(nats), bool)))
    assert {frozenset(np.flatnonzero(family == name)) for name in family} == groups


def clustered(counts, pairs):
    """Each pair is two words, its log odds, and whether it needs a change inside the stem."""
    words = list(counts)
    rows = [(words.index(one), words.index(other), *rest) for one, other, *rest in pairs]
    scores = PairScores(*map(np.array, zip(*rows)))
    return dict(zip(words, families.cluster_pairs(np.array([*counts.values()]), scores)))


def test_a_word_joins_its_plain_relative_before_a_changed_one():
    family = clustered(
        {"come": 9, "came": 9, "coming": 2},
        [("come", "coming", 1.0, False), ("came", "coming", 2.0, True), ("come", "came", -5, True)],
    )
    assert family["come"] == family["coming"] != family["came"]


@pytest.mark.parametrize(("other_tokens", "joins"), [(1000, False), (10**9, True)])
def test_one_weak_pair_joins_a_rare_word_to_a_family_but_not_a_common_one(other_tokens, joins):
    forms = ["use", "used", "uses", "using"]
    family = clustered(
        dict.fromkeys(["us", *forms], 100) | {"the": other_tokens},
        [("us", "using", 0.5, False), *((*pair, 3, False) for pair in combinations(forms, 2))],
    )
    assert len({family[form] for form in forms}) == 1
    assert (family["us"] == family["use"]) == joins


@pytest.mark.parametrize(
    "expected",
    [
        {"kitap": "-kitap-", "kitaps": "-kitap-s", "kitabed": "-kitap-ed"},
        {"stop": "-stop-", "stopped": "-stop-ed", "stopping": "-stop-ing"},
        {"love": "-love-", "loves": "-love-s", "loved": "-love-ed", "loving": "-love-ing"},
        {"haus": "-haus-", "häused": "-haus-ed"},
        {"paha": "-paha-", "pahas": "-paha-s", "pahoja": "-paha-ja"},
        {"walked": "-walk-ed", "walking": "-walk-ing"},
    ],
)
def test_a_family_gets_the_stem_that_leaves_usual_affixes(expected):
    readings = readings_of([*REGULAR, list(expected)])
    assert {word: "-".join(readings[word]) for word in expected} == expected


def test_a_stem_does_not_run_on_past_its_commonest_word():
    endings = ("o", "a", "os", "as")
    family = ["hacer", "hacen", *(f"hacerl{ending}" for ending in endings)]
    groups = [[stem + ending for ending in endings] for stem in STEMS[:200]]
    groups += [[stem, stem + "r", stem + "n"] for stem in STEMS[200:300]] + [["hace"], family]
    counts = dict.fromkeys(counts_of(groups), 10) | {"hacer": 12, "hacen": 11}
    assert readings_of(groups, counts)["hacer"].stem == "hacer"


def test_a_named_side_leaves_no_affix_at_the_other_end():
    groups = [*REGULAR, ["kauf", "kaufs", "gekaufed"]]
    search = search_of(groups)
    number = {word: n for n, group in enumerate(groups) for word in group}
    family = np.array([number[word] for word in search.words.trie.words])
    assert draft_readings([search], family)["gekaufed"] == ("ge", "kauf", "ed")
    assert draft_readings([search], family, both_ends=False)["gekaufed"] == ("", "kauf", "ed")


def test_two_families_never_share_a_stem():
    groups = [*REGULAR, ["hop", "hops"], ["hoped", "hoping"]]
    readings = readings_of(groups)
    assert len({parts.stem for parts in readings.values()}) == len(groups)
