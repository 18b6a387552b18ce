import random
from dataclasses import replace
from itertools import combinations, pairwise, product

import numpy as np
import pytest
import spacy
from scipy.optimize import approx_fprime
from scipy.special import logsumexp

from spacy_morphmdl import Morphology, Segmentation
from spacy_morphmdl.lexicon.labels import Taught
from spacy_morphmdl.lexicon.weights import scorer
from spacy_morphmdl.morphology.storage import morphology_from_bytes, morphology_to_bytes
from spacy_morphmdl.reading.cut_features import CutFeatures
from spacy_morphmdl.reading.cutter import CUT_BONUS, Cutter
from spacy_morphmdl.teaching.fitting import choice_loss
from spacy_morphmdl.teaching.morphs import lattice_loss, teach_morphs
from spacy_morphmdl.teaching.suggestions import most_informative
from spacy_morphmdl.words.forms import cuts_of, split_at
from tests import planted

GOLD = planted.gold_morphology(planted.word_counts())
# This labeller sees two morphs in -ots, and none in -ek.
CONVENTION = {"ots": ("ot", "s"), "im": ("im",), "ad": ("ad",), "ung": ("ung",)}


def labelled(stem, suffix):
    return (stem, *CONVENTION[suffix]) if suffix in CONVENTION else (stem + suffix,)


LABELS = {
    word: labelled(*planted.GOLD[word]) for word in random.Random(0).sample([*planted.GOLD], 60)
}
PLURALS = [noun + "ots" for noun in planted.NOUNS]


@pytest.fixture(scope="module")
def taught():
    return teach_morphs(GOLD, LABELS)


def every_way(length):
    return [cuts for size in range(length) for cuts in combinations(range(1, length), size)]


def test_the_loss_sums_over_every_way_to_cut():
    labels = [("a",), ("ab", "c"), ("a", "b", "c"), ("ab", "cde")]
    rng, scores, expected = np.random.default_rng(0), [], 0.0
    for morphs in labels:
        length = len("".join(morphs))
        spans = {span: rng.normal() for span in combinations(range(length + 1), 2)}
        places = {at: rng.normal() for at in range(1, length)}
        totals = {
            cuts: sum(map(spans.get, pairwise([0, *cuts, length]))) + sum(map(places.get, cuts))
            for cuts in every_way(length)
        }
        expected += logsumexp([*totals.values()]) - totals[tuple(cuts_of(morphs))]
        scores += [*spans.values(), *places.values()]
    assert lattice_loss(labels)(np.array(scores))[0] == pytest.approx(expected)


@pytest.mark.parametrize(
    ("loss", "rows"),
    [
        (lattice_loss([("a", "b"), ("ab", "c"), ("abc",)]), 20),
        (choice_loss([[True, False], [False, True, True]]), 5),
    ],
)
def test_the_slopes_are_those_of_the_loss(loss, rows):
    scores = np.random.default_rng(1).normal(size=rows)
    assert loss(scores)[1] == pytest.approx(approx_fprime(scores, lambda s: loss(s)[0]), abs=1e-5)


def test_the_cutter_finds_the_best_way(taught):
    cutter = Cutter(GOLD.segmentations, GOLD.counts, taught.taught)
    evidence = CutFeatures(GOLD.segmentations, GOLD.counts, taught.taught.labels)
    score = scorer(taught.taught.weights)
    words = "bakotsim", "otsungad", "x", "qxqxqotsim", *sorted(planted.GOLD)[::25]
    learned = {word: GOLD.segment(word).morphs for word in words}
    for word, morphs in cutter.cut(learned).items():
        places = [score(facts) + CUT_BONUS for facts in evidence.cut_facts(word, learned[word])]
        totals = {}
        for cuts in every_way(len(word)):
            spans = pairwise([0, *cuts, len(word)])
            of_morphs = sum(score(evidence.morph_facts(word, *span)) for span in spans)
            totals[cuts] = of_morphs + sum(places[at - 1] for at in cuts)
        assert morphs == split_at(word, max(totals, key=totals.get))


def test_a_batch_gets_the_answers_of_its_tokens(taught):
    new = [stem + end for stem in planted.UNSEEN_STEMS for end in ("ots", "ängung")]
    tokens = [*new, "", "12", *LABELS, *(word.title() for word in planted.GOLD), *new]
    alone = replace(taught)
    assert [x.morphs for x in taught.analyze_all(tokens)] == [
        alone.analyze(x).morphs for x in tokens
    ]


def test_a_doc_and_a_list_are_cut_in_one_batch(taught, morphmdl, tmp_path, monkeypatch):
    nlp, words = spacy.blank("xx"), [stem + "ots" for stem in planted.UNSEEN_STEMS]
    nlp.add_pipe("morph_mdl").learned = taught
    batches, cut = [], Cutter.cut
    monkeypatch.setattr(Cutter, "cut", lambda self, x: batches.append(set(x)) or cut(self, x))
    assert nlp(" ".join(words))[0]._.morphs == (planted.UNSEEN_STEMS[0], "ot", "s")
    assert batches == [set(words)]
    nlp.to_disk(tmp_path)
    for options in ([], ["--words"]):
        assert " ot s" in morphmdl("analyze", tmp_path, *options, stdin="\n".join(words)).out
        assert batches.pop() == set(words)


def test_the_convention_spreads_to_seen_and_unseen_words(taught):
    stems = [*planted.NOUNS, *planted.UNSEEN_STEMS]
    words = [*product(stems, planted.NOUN_SUFFIXES), *product(planted.VERBS, planted.VERB_SUFFIXES)]
    right = [taught.analyze(stem + end).morphs == labelled(stem, end) for stem, end in words]
    assert sum(right) / len(right) > 0.97


def test_only_the_morphs_change(taught):
    for word in planted.GOLD:
        assert taught.analyze(word)._replace(morphs=()) == GOLD.analyze(word)._replace(morphs=())


def test_one_odd_label_changes_its_own_word_alone():
    noun = planted.NOUNS[0]
    odd = teach_morphs(GOLD, {noun + "im": (noun[:2], noun[2:] + "i", "m"), "boys'": ("boy", "s'")})
    assert odd.analyze(noun.upper() + "IM").morphs == (
        noun[:2].upper(),
        noun[2:].upper() + "I",
        "M",
    )
    assert odd.analyze("Boys’").morphs == ("Boy", "s’")
    assert [w for w in planted.GOLD if odd.analyze(w).morphs != GOLD.analyze(w).morphs] == [
        noun + "im"
    ]


def test_what_was_taught_is_saved(taught):
    packed = morphology_to_bytes(taught)
    loaded = morphology_from_bytes(packed)
    assert loaded.taught == taught.taught
    assert morphology_to_bytes(teach_morphs(GOLD, dict(reversed(LABELS.items())))) == packed
    word = planted.UNSEEN_STEMS[0] + "ots"
    assert loaded.analyze(word).morphs == taught.analyze(word).morphs


def test_saved_weights_keep_their_meaning():
    weights = {"learned": 4.0, "cut": -2.0, "after s>": 3.0, "start word 5": -9.0}
    taught = Taught({"a": ("a",)}, weights)
    words = {"walked": Segmentation("walk", "ed"), "talks": Segmentation("talks")}
    model = Morphology(words | {"talksed": Segmentation("talks", "ed")}, taught=taught)
    assert [model.analyze(word).morphs for word in model.segmentations] == [
        ("talk", "s"),
        ("talksed",),
        ("walk", "ed"),
    ]


def test_explain_names_what_decided(taught):
    other = next(word for word in planted.GOLD if word not in LABELS)
    assert "A label decided the morphs" in str(taught.explain(next(iter(LABELS))))
    assert "The model taught by 60 labels decided" in str(taught.explain(other))
    assert "decided the morphs" not in str(GOLD.explain(other))


@pytest.mark.parametrize(
    "learner", ["paradigm", "goldsmith", "recursive", "sequential", "directed", "sed"]
)
def test_every_learner_can_be_taught(learner):
    nlp = spacy.blank("xx")
    morph = nlp.add_pipe("morph_mdl", config={"learner": {"@misc": f"spacy_morphmdl.{learner}.v1"}})
    morph.teach(LABELS).fit_counts(dict.fromkeys([*LABELS, *planted.NOUNS, *PLURALS], 1))
    nlp.add_pipe("lemma_mdl").teach({word: planted.GOLD[word][0] for word in LABELS})
    doc = nlp(" ".join(PLURALS))
    assert sum(t._.morphs == (t.text[:-3], "ot", "s") for t in doc) >= 45
    assert sum(t.lemma_ == t.text[:-3] for t in doc) >= 45


def test_suggestions_cover_the_suffixes_and_leave_out_labels():
    words = list(most_informative(GOLD, LABELS))
    assert sorted(words) == sorted(GOLD.segmentations.keys() - LABELS.keys())
    first = list(most_informative(GOLD, ()))[:12]
    assert {planted.GOLD[word][1] for word in first} >= {"im", "ots", "ad", "ek", "ung", "yl"}
