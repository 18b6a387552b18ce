"""Both sides, chains and changes, on invented languages whose morphology is known."""

import random
from dataclasses import replace
from itertools import product

import pytest

from spacy_morphmdl import Morphology, Stemmer
from spacy_morphmdl.learners.paradigm import ParadigmLearner
from spacy_morphmdl.morphology.storage import morphology_from_bytes, morphology_to_bytes
from spacy_morphmdl.reading.decisions import steps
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
    cut, verdict, *_ = two_sided.explain(f"ce{STEM}ye").decisions
    assert cut.startswith("Description length") and "bits less" in cut
    other, bits, _ = two_sided.word_model.links[f"ce{STEM}ye"]
    assert other in TWO_SIDED[0] and bits > 0
    assert verdict.startswith(f"Judge: ce{STEM}ye joins {other}") and "to 1 in favour" in verdict
    unseen = two_sided.explain(f"ce{STEM}jek")
    assert unseen.decisions[0].startswith("Word code") and unseen.cuts[0].chosen


@pytest.mark.parametrize(
    ("bits", "ending"),
    [
        (-2.0, "but the odds are 4.0 to 1 against."),
        (-0.1, "near enough, but they are too low for the rest of that family."),
        (1.0, "2.0 to 1 in favour, but they are too low for the rest of that family."),
    ],
)
def test_explain_tells_a_refused_pair_from_a_refused_family(two_sided, bits, ending):
    model = replace(two_sided.word_model, best_pairs={"one": ("other", bits)})
    assert [*steps(model, "one", lambda word: word, lambda _: None)][-1].endswith(ending)


def test_explain_knows_a_host_that_was_seen_only_with_its_clitic():
    families = [[stem, stem + "'s", stem + "ed", stem + "ing"] for stem in STEMS[:200]]
    morphology = ParadigmLearner()(counts_of([families[0][1:], *families[1:]]))
    for word in families[0][1:]:
        assert morphology.explain(word).decisions[-1].endswith(f"Their stem is {STEMS[0]}.")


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
        assert analysis.suffix == "lerimizde"
        cuts = [rival.segmentation[:2] for rival in morphology.reader.rivals(stem + "lerimizde")]
        assert len(cuts) == len(set(cuts))


def test_a_form_that_inflects_again_stays_in_its_family():
    cases = ("", "de", "ten", "im", "ye", "ex", "ec", "we", "jo", "ush")
    rng = random.Random(0)
    families = [
        [stem + case for case in rng.sample(cases, 7)]
        + [stem + "leri" + case for case in rng.sample(cases, 3)]
        for stem in STEMS[:150]
    ]
    assert share_whole(ParadigmLearner()(counts_of(families)), families) > 0.9


@pytest.mark.parametrize(("count", "expected"), [(1, "wab"), (10**5, "wabs")])
def test_a_word_far_commoner_than_its_stem_stays_whole(count, expected):
    counts = counts_of([[stem, stem + "s", stem + "ed"] for stem in STEMS[:300]])
    morphology = ParadigmLearner()({**counts, "wab": 1, "wabs": count})
    assert morphology.analyze("wabs").stem == expected


@pytest.mark.parametrize("unit", [100, 7])
def test_the_unit_of_the_counts_changes_nothing(two_sided, unit):
    scaled = ParadigmLearner()({word: unit * n for word, n in two_sided.counts.items()})
    assert scaled.segmentations == two_sided.segmentations
    assert scaled.word_model == two_sided.word_model


def test_a_suffix_follows_a_colon(two_sided):
    assert two_sided.analyze(f"{STEM.upper()}:ye")[:4] == (STEM, ":ye", "", (STEM.upper(), ":ye"))
    assert two_sided.analyze(f"{STEM}:{STEMS[1]}").suffix == ""
    assert replace(two_sided, overrides={"usa": "america"}).analyze("USA:ye").stem == "america"


@pytest.mark.parametrize("chance", [1e-4, 0.1])
def test_a_letter_and_a_number_are_a_code(two_sided, chance):
    model = two_sided.word_model
    prefixes = replace(model.code.prefixes, affixes={**model.code.prefixes.affixes, "b": chance})
    model = replace(model, code=replace(model.code, prefixes=prefixes))
    morphology = replace(two_sided, word_model=model)
    assert [morphology.analyze(t).stem for t in ("B12", "b-12", "ce12")] == ["b12", "12", "12"]


def test_an_override_matches_no_piece_in_mid_word(two_sided):
    morphology = replace(two_sided, overrides={"women": "men", "cemenye": "men"})
    women, affixed = map(morphology.analyze, morphology.overrides)
    assert (women.stem, women.prefix, affixed.prefix, affixed.suffix) == ("men", "", "ce", "ye")


def test_an_unseen_compound_keeps_both_roots():
    morphology = ParadigmLearner()(counts_of([[s, s + "en", s + "es"] for s in STEMS]))
    compounds = [first + last for first, last in zip(STEMS[:50], STEMS[50:])]
    assert [morphology.segment(word).stem for word in compounds] == compounds
    assert [morphology.segment(word + "en").stem for word in compounds] == compounds
    assert Stemmer(morphology).stemWords([word + "es" for word in compounds]) == compounds


def test_a_recurring_change_inside_the_stem_joins_seen_and_unseen_words():
    def forms(stem):
        plural = stem[:3] + stem[3].replace("a", "ä") + stem[4] + "er"
        return [stem, stem + "es", plural, plural + "n"]

    families = list(map(forms, STEMS))
    changing = [family for family in families if "ä" in family[-1]]
    counts = counts_of(families)
    del counts[changing[0][-1]]
    morphology = ParadigmLearner(variants=False)(counts)
    assert share_whole(morphology, changing) > 0.9
    assert morphology.segment(changing[0][-1])[:2] == (changing[0][0], "ern")
