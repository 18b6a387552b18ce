"""Placing the affixes together, from a draft with planted faults and votes that know the truth."""

from dataclasses import replace

import numpy as np
import pytest
from rapidfuzz.distance import Prefix

from spacy_morphmdl.arrays import item_ids
from spacy_morphmdl.learners.paradigm.affixes import place_affixes
from spacy_morphmdl.learners.paradigm.affixes.options import NO_FAMILY, Edges, Options, Stems
from spacy_morphmdl.learners.paradigm.judge import PairScores
from spacy_morphmdl.learners.paradigm.morphs.places import Places
from tests.learners.paradigm.drafts import USUAL, drafted
from tests.learners.paradigm.languages import STEMS

SETTLE = {
    "settle|": ("settl", "e"),
    "settle|s": ("settl", "es"),
    "settl|ed": ("settl", "ed"),
    "settl|ing": ("settl", "ing"),
}
STRONG = {"strong|": ("strong", ""), "strong|er": ("stronger", ""), "strong|est": ("stronger", "t")}


def placed(faults, pairs=(), side="suffix"):
    """Each faulty word as stem+affix. `pairs` are two words and the judge's log odds."""
    step, (places, votes) = 1 if side == "suffix" else -1, drafted(faults, side)
    words = [word[::step] for word in places.words.trie.words]
    rows = [(words.index(one), words.index(other), nats, False) for one, other, nats in pairs]
    scores = PairScores(*map(np.array, zip(*rows, (0, 0, 0.0, False))))
    readings = [
        x if step == 1 else x.mirrored() for x in place_affixes(places, votes, [side], scores)
    ]
    found = dict(zip(words, readings))
    assert all(found[cut.replace("|", "")] == ("", *parts) for cut, parts in USUAL.items())
    return ["+".join(found[cut.replace("|", "")][1:]) for cut in faults]


@pytest.mark.parametrize("side", ["suffix", "prefix"])
def test_a_family_takes_the_affixes_and_the_spelling_rule_of_the_others(side):
    assert placed(SETTLE, side=side) == ["settle+", "settle+s", "settle+ed", "settle+ing"]


def test_a_family_that_needs_an_odd_suffix_joins_a_larger_one():
    assert placed(STRONG, [("strong", "stronger", -1.0)]) == ["strong+", "strong+er", "strong+est"]


@pytest.mark.parametrize("pairs", [[], [("strong", "stronger", -20.0)]])
def test_but_not_if_the_judge_never_paired_them_or_is_sure_against(pairs):
    stems = [parts.partition("+")[0] for parts in placed(STRONG, pairs)]
    assert stems[0] != stems[1] == stems[2]


def test_it_passes_over_a_likelier_family_that_has_no_shorter_word():
    strongly = {"strong|ly": ("strongly", "")}
    pairs = [("strong", "stronger", -1.0), ("strongly", "stronger", -0.5)]
    assert placed(STRONG | strongly, pairs)[:3] == ["strong+", "strong+er", "strong+est"]


def test_it_may_join_a_stem_that_its_words_respell():
    close = {"close|": ("close", ""), "clos|er": ("closer", ""), "clos|est": ("closer", "t")}
    assert placed(close, [("close", "closer", 0.0)]) == ["close+", "close+er", "close+est"]


def test_a_family_does_not_join_a_stem_that_none_of_its_words_shows():
    has = {"his|": ("his", ""), "has|": ("ha", "s"), "had|": ("ha", "d")}
    assert placed(has, [("his", "has", 3.0)])[1].partition("+")[0] != "his"


def test_a_family_with_usual_suffixes_of_its_own_stays_apart():
    worker = {"work|": ("work", ""), "work|er": ("worker", ""), "worker|s": ("worker", "s")}
    assert placed(worker, [("work", "worker", -1.0)]) == ["work+", "worker+", "worker+s"]


def test_a_word_with_no_relative_keeps_a_usual_suffix_and_no_other():
    alone = {"david|": ("davi", "d"), "quaff|ing": ("quaff", "ing")}
    assert placed(alone) == ["david+", "quaff+ing"]


def test_a_rare_word_that_the_draft_left_whole_is_cut_if_the_votes_are_sure():
    places, votes = drafted({"quaff|ing": ("quaffing", ""), "pudd|ing": ("pudding", "")})
    words = places.words.trie.words
    rare = np.isin(words, ["quaffing", "pudding"])
    places = Places(replace(places.words, counts=np.where(rare, 1.0, 2.0)), places.readings)
    votes[places.word == words.index("pudding")] -= 2.5
    no_pairs = PairScores(*map(np.array, zip((0, 0, 0.0, False))))
    found = dict(zip(words, place_affixes(places, votes, ["suffix"], no_pairs)))
    assert (found["quaffing"], found["pudding"]) == (("", "quaff", "ing"), ("", "pudding", ""))


def test_a_suffix_that_follows_no_whole_word_replaces_another():
    """The draft made gat-as of the stem gato, as it makes lov-ed of love."""
    endings = {"o": "", "os": "s", "a": "a", "as": "as"}
    faults = {f"{s}|{x}": (s + "o", endings[x]) for s in STEMS[110:150] for x in endings}
    assert placed(faults) == [cut.replace("|", "+") for cut in faults]


def test_a_word_that_is_its_own_stem_has_no_suffix():
    """The suffix e is usual and the votes favour it, and a rule drops the stem's e before e."""
    usual = {f"{s}|{x}": (s, x) for s in STEMS[110:150] for x in ("", "e")}
    woch = {"woch|e": ("woche", ""), "woche|s": ("woche", "s"), "woch|ed": ("woche", "ed")}
    assert placed(usual | woch)[-3:] == ["woche+", "woche+s", "woche+ed"]


def test_the_options_rules_against_their_strings():
    places, votes = drafted(SETTLE | STRONG | {"stop|": ("stop", ""), "stopp|ed": ("stop", "ed")})
    family = item_ids(parts.stem for parts in places.readings)
    edges = Edges(places.words, family, places.readings, places.by_letter(votes, "suffix"))
    stems = Stems(places.words, family, places.readings, edges, np.full(len(family), NO_FAMILY))
    options = Options(family, edges, stems)

    def rule(edge, source):
        text, stem = (
            edges.texts[edges.word[edge]],
            edges.texts[edges.word[source]][: edges.base_length[source]],
        )
        base, affix = text[: edges.base_length[edge]], text[edges.base_length[edge] :]
        shared = Prefix.similarity(stem, base)
        new = "doubled" if base == stem + stem[-1] else base[shared:]
        return stem[-1], affix[:1], stem[shared:], new

    rules = list(map(rule, options.edge, stems.edge[options.stem]))
    assert item_ids(options.rule.tolist()).tolist() == item_ids(rules).tolist()
    assert options.respellings.replaced[options.rule].tolist() == [
        1 if new == "doubled" else max(len(old), len(new)) for *_, old, new in rules
    ]
    assert options.respellings.doubles.any()
