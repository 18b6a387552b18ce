import json
import re
from dataclasses import replace

from spacy_morphmdl import Morphology, Segmentation
from spacy_morphmdl.goldsmith_code.pricing import description_length
from spacy_morphmdl.lexicon.answers import Answers
from spacy_morphmdl.morphology.model import lexicon_of
from spacy_morphmdl.report.page import render_page
from tests import planted

GOLD = planted.gold_morphology(planted.word_counts())


def data_of(morphology):
    page = render_page(morphology, "model", "0").decode()
    return json.loads(re.search(r'type="application/json">(.*?)</script>', page)[1])


def test_every_word_is_on_the_page_as_the_model_analyses_it():
    morphology = replace(GOLD, overrides={"went": planted.VERBS[0], "le": "lo"})
    found = {
        "".join(morphs): (signature["label"], stem, suffix, count)
        for signature in data_of(morphology)["signatures"]
        for stem, *rows in signature["stems"]
        for count, _, suffix, _, _, *morphs in rows
    }
    assert found.keys() == {*GOLD.segmentations, "went"}
    for word, facts in found.items():
        analysis = morphology.analyze(word)
        assert facts == (
            analysis.signature,
            analysis.stem,
            analysis.suffix,
            GOLD.counts.get(word, 0),
        )


def test_the_cost_is_the_learners_own_or_else_the_shared_one():
    shared, own = data_of(GOLD), data_of(replace(GOLD, cost={"stems": 8.0}))
    assert (shared["ownCost"], dict(shared["cost"])) == (
        False,
        description_length(lexicon_of(GOLD)),
    )
    assert (own["ownCost"], own["cost"]) == (True, [["stems", 8.0]])


def test_the_typical_word_has_a_stem_that_is_common_with_the_usual_affixes():
    cuts = {stem + end: Segmentation(stem, end) for stem in ("walk", "look") for end in ("s", "ed")}
    cuts |= {"has": Segmentation("have", "s"), "does": Segmentation("do", "es", ("do", "e", "s"))}
    cuts |= {"united": Segmentation("unit", "ed")}
    counts = {"has": 900, "does": 800, "united": 90, "looked": 30, "looks": 20}
    order = data_of(Morphology(cuts, counts=counts))["order"]
    assert order["typical"] == "looked"
    assert [chain for chain, _, _ in order["chains"]] == [
        [[], ["s"]],
        [[], ["ed"]],
        [[], ["e", "s"]],
    ]
    assert order["stemsAt"] == {"1": 5, "2": 1}


def test_the_typical_word_has_a_stem_of_one_morph():
    cuts = {"boyhoods": Segmentation("boyhood", "s", ("boy", "hood", "s"))}
    cuts |= {"girls": Segmentation("girl", "s")}
    assert data_of(Morphology(cuts, counts={"boyhoods": 9}))["order"]["typical"] == "girls"


def test_the_page_has_the_open_questions_without_guesses_and_the_models_answers():
    morphology = replace(
        GOLD,
        questions=[("le", "lo"), ("li", "tu"), ("mi", "nu")],
        overrides={"tu": "tu"},
        answers=Answers({("le", "vo"): False}),
    )
    data = data_of(morphology)
    assert data["questions"] == [["le", "lo"], ["mi", "nu"]]
    assert data["answers"] == [["le", "vo", "apart"]]


def test_the_page_refers_to_no_other_file():
    assert not re.search(rb"\bsrc=|<link|@import|url\(", render_page(GOLD, "model", "0"))


def test_markup_in_a_word_or_a_name_stays_text():
    word = "</script><!--$style"
    morphology = Morphology({word: Segmentation(word)})
    assert data_of(morphology)["signatures"][0]["stems"][0][0] == word
    assert b"<u>" not in render_page(morphology, "<u>\udcff", "0")
