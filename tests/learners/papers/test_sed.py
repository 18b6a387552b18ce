import random
from collections import Counter, defaultdict
from functools import cache
from itertools import combinations, product

import pytest
import spacy

from spacy_morphmdl import MorphError
from spacy_morphmdl.learners.papers.sed import SedLearner
from spacy_morphmdl.learners.papers.sed.alignment import alignment_cost, collapsed_alignments
from spacy_morphmdl.learners.papers.sed.baselines import predecessor_cuts, successor_cuts
from spacy_morphmdl.learners.papers.sed.disambiguation import (
    choose_best_parse,
    give_letters_to_smaller,
    morpheme_scores,
)
from spacy_morphmdl.learners.papers.sed.generalization import collapse_similar, reparse
from spacy_morphmdl.learners.papers.sed.templates import collapse_identical, robustness, strings_of
from spacy_morphmdl.learners.papers.sed.voting import cuts_by_vote, every_cut
from spacy_morphmdl.lexicon.records import Template

STEMS = "sema fuata penda toka ondoe rudi jibu hitaji"
MORE_STEMS = "soma pika cheza imba lala dhani sifu ruhusu"


def slots(*states):
    """Each state's morphs, with spaces between; a hyphen is the empty one."""
    return tuple(frozenset(morph.strip("-") for morph in state.split()) for state in states)


def prefixed(letters, stems):
    return " ".join(letters + stem for stem in stems.split())


def shared_start(first, second):
    return max((first[:n] for n in range(len(first) + 1) if second.startswith(first[:n])), key=len)


@cache
def slow_cost(first, second):
    if not first or not second:
        return len(first + second)
    paired = slow_cost(first[1:], second[1:]) + 1.5 * (first[0] != second[0])
    return min(paired, 1 + slow_cost(first[1:], second), 1 + slow_cost(first, second[1:]))


def test_the_alignment_of_figure_5_costs_5():
    assert alignment_cost("nilimupenda", "nitakamupenda") == 5
    found = collapsed_alignments(["nilimupenda", "nitakamupenda"], 4, 4)
    assert found == [slots("ni", "li taka", "mupenda")]


@pytest.mark.parametrize("seed", range(4))
def test_the_index_finds_what_aligning_every_pair_finds(seed):
    rng = random.Random(seed)
    words = sorted({"".join(rng.choices("abc", k=rng.randint(1, 7))) for _ in range(150)})
    expected = defaultdict(set)
    for first, second in combinations(words, 2):
        before = shared_start(first, second)
        rests = [word[len(before) :] for word in (first, second)]
        after = shared_start(*(rest[::-1] for rest in rests))[::-1]
        short, long = sorted((rest.removesuffix(after) for rest in rests), key=len)
        one_span = slow_cost(first, second) == len(long) + len(short) / 2
        if one_span and len(before + after) >= 3 and len(long) <= 3:
            expected[before, after] |= {short, long}
    found = collapsed_alignments(words, min_context=3, max_counterpart=3)
    assert len(found) > 20
    assert {(*before, *after): middle for before, middle, after in found} == expected


def test_the_automata_of_figure_8_collapse_and_save_19_letters():
    template = slots("a", "li na", "yesema mfuata")
    automata = [slots("a", "li na", "yesema"), slots("a", "li na", "mfuata")]
    assert collapse_identical(automata) == [template]
    assert robustness(template, {"aliyesema", "alimfuata", "anayesema", "anamfuata"}) == 19


def test_step_1_gives_shared_letters_to_the_smaller_state():
    assert list(give_letters_to_smaller(slots("a", "k n", prefixed("a", STEMS)))) == [
        slots("a", "ka na", STEMS)
    ]
    stems = " ".join(letter + "ik" for letter in "bcdfgh")
    assert list(give_letters_to_smaller(slots(stems, "a e", "-"))) == [
        slots("b c d f g h", "ika ike", "-")
    ]


def test_step_1_leaves_behind_the_few_stems_without_the_letter():
    found = give_letters_to_smaller(slots("-", "- w", prefixed("a", STEMS) + " ingi ezi"))
    assert list(found) == [slots("-", "a wa", STEMS), slots("-", "- w", "ingi ezi")]


def test_the_papers_step_1_needs_the_letter_in_every_stem():
    nearly = slots("-", "- w", prefixed("a", STEMS) + " ingi")
    assert list(give_letters_to_smaller(nearly, strict=True)) == [nearly]
    wholly = slots("-", "- w", prefixed("a", STEMS))
    assert list(give_letters_to_smaller(wholly, strict=True)) == [slots("-", "a wa", STEMS)]


@pytest.mark.parametrize(
    ("before", "after"), [(("ak", "a i"), ("a", "ka ki")), (("wali", "- po"), ("wa", "li lipo"))]
)
def test_step_2_makes_the_papers_corrections(before, after):
    others = [slots("a wa", "ka li", STEMS), slots("a wa", "ki na", STEMS)]
    templates = [slots(*before, STEMS), *others]
    scores = morpheme_scores(templates, set().union(*map(strings_of, templates)))
    assert choose_best_parse(templates[0], scores) == slots(*after, STEMS)


def test_rows_1_to_3_of_table_3_collapse_into_one_template():
    templates = [slots(*states, STEMS) for states in product(["a", "wa"], ["ka na", "ka ki"])]
    assert collapse_similar(templates) == [slots("a wa", "ka ki na", STEMS)]


@pytest.mark.parametrize(
    "other",
    [("a", "ka ki", f"sema {MORE_STEMS}"), ("wa", "ka ki", STEMS), ("a", "ki li", STEMS)],
    ids=["one shared stem", "no identical state", "four morphemes apart"],
)
def test_unlike_templates_stay_apart(other):
    templates = [slots("a", "ka na", STEMS), slots(*other)]
    assert collapse_similar(templates) == templates


def test_reparsing_needs_three_words():
    words = {"akaanza", "wakaanza", "anaanza", "akaenda", "wanaenda"}
    found = reparse([slots("a wa", "ka na", STEMS)], words)
    assert found == [slots("a wa", "ka na", f"{STEMS} anza")]


def test_two_words_add_a_stem_only_by_our_rule():
    templates, words = [slots("-", "a wa", STEMS)], {"aanza", "waanza"}
    assert reparse(templates, words) == [slots("-", "a wa", f"{STEMS} anza")]
    assert reparse(templates, words, strict=True) == templates


def test_a_weak_template_is_outvoted_and_a_stem_shares_its_cuts():
    templates = [
        Template((("a", "wa"), ("lisema", "lipika", "nalala")), 100),
        Template((("a",), ("li", "na"), ("sema", "toka", "rudi")), 90),
        Template((("alis", "anal", "kus"), ("ema",)), 5),
    ]
    cuts = cuts_by_vote(templates, {"alisema", "walisema"})
    assert cuts == {"alisema": {1, 3}, "walisema": {2, 4}}
    assert every_cut(templates, set(cuts)) == {"alisema": {1, 3, 4}, "walisema": {2}}


def test_the_baselines_cut_at_branches():
    words = ["governed", "governing", "government", "governor", "governs"]
    assert successor_cuts(words, 1) == {word: {6} for word in words}
    assert successor_cuts(words, 5) == {word: set() for word in words}
    assert predecessor_cuts(["kusema", "sema"], 1) == {"kusema": {2}, "sema": set()}
    morphology = SedLearner(heuristic="successor")(dict.fromkeys(words, 1))
    assert morphology.segment("governing").morphs == ("govern", "ing")


def verbs():
    """The tense me shows with only half of the stems."""
    common = strings_of(slots("a", "ka na", f"{STEMS} {MORE_STEMS}"))
    return Counter(common | strings_of(slots("a", "me", MORE_STEMS)))


@pytest.mark.parametrize("departures", [True, False])
def test_it_learns_a_template_that_generates_unseen_words(departures):
    morphology = SedLearner(departures=departures)(verbs())
    assert morphology.templates[0].slots[:2] == (("a",), ("ka", "me", "na"))
    assert morphology.side == "prefix"
    assert "amependa" not in morphology.segmentations
    for tense in ("na", "me"):
        analysis = morphology.analyze(f"a{tense}penda")
        assert (analysis.stem, analysis.morphs[:2]) == ("penda", ("a", tense))


def test_the_command_lists_templates_and_their_predictions(morphmdl, tmp_path):
    nlp = spacy.blank("xx")
    config = {"learner": {"@misc": "spacy_morphmdl.sed.v1"}}
    nlp.add_pipe("morph_mdl", config=config).fit_counts(verbs())
    nlp.to_disk(tmp_path)
    header, row = morphmdl("templates", tmp_path, "--top", 1, "--tsv").out.splitlines()
    assert header == "rank\trobustness\ttemplate"
    assert "\t{a} + {ka, me, na} + {cheza, " in row
    assert row.endswith("... 16 in all}")
    predicted = prefixed("ame", STEMS).split()
    assert morphmdl("templates", tmp_path, "--predict").out.split() == sorted(predicted)


def test_the_command_says_how_to_get_templates(morphmdl, model_dir):
    result = morphmdl("templates", model_dir)
    assert result.status != 0
    assert "--learner sed" in f"{result.status}{result.err}"


@pytest.mark.parametrize("settings", [{"min_context": 0}, {"heuristic": "x"}, {"branching": 1.5}])
def test_a_bad_setting_is_named(settings):
    with pytest.raises(MorphError, match=next(iter(settings))):
        SedLearner(**settings)
