"""Hyphens, codes and foreign letters, in a language whose suffixes are -a, -om and a rare -x."""

from dataclasses import replace

import pytest

from spacy_morphmdl import Stemmer
from spacy_morphmdl.learners.paradigm import ParadigmLearner
from spacy_morphmdl.morphology.storage import morphology_from_bytes, morphology_to_bytes
from spacy_morphmdl.reading.clitics import Clitics
from spacy_morphmdl.reading.joints import Joints
from spacy_morphmdl.reading.word_code import Reading
from spacy_morphmdl.reading.word_model import WordModel
from tests.learners.paradigm.languages import STEMS, counts_of

HOST, OTHER, BARE = STEMS[0], STEMS[1], STEMS[200]
FOREIGN = [first + rest for first in "ктвмпрсд" for rest in ("огда", "огдам", "ел", "елам", "ода")]


@pytest.fixture(scope="module")
def model():
    families = [[stem, stem + "a", stem + "om"] for stem in STEMS[:150]]
    joined = [f"{HOST}-a", "hdz-a", "hdz-om", f"{HOST}-{OTHER}", f"{OTHER}-{OTHER}"]
    clitics = [f"d'{stem}" for stem in (*STEMS[:20], *STEMS[200:230])]
    counts = counts_of([*families, joined, clitics, STEMS[200:230], ["дом", "дома"]])
    return morphology_from_bytes(morphology_to_bytes(ParadigmLearner()(counts)))


@pytest.mark.parametrize(
    ("host", "ending"), [(HOST, "-a"), (HOST, "-om"), ("HDZ", "-om"), ("EU", "-a"), ("G20", "-a")]
)
def test_an_ending_comes_off_after_a_hyphen_in_seen_and_new_words(model, host, ending):
    assert model.analyze(host + ending)[:4] == (host.lower(), ending, "", (host, ending))


def test_endings_come_off_after_each_mark_and_are_explained(model):
    assert model.analyze(f"{HOST}·a·om")[:4] == (HOST, "·a·om", "", (HOST, "·a", "·om"))
    for word in (f"{HOST}-a", f"{HOST}-om"):
        explanation = model.explain(word)
        assert explanation.decisions[0].startswith("Ending") and explanation.cuts[0].chosen


@pytest.mark.parametrize("word", [f"{HOST}-{OTHER}", f"{OTHER}-{OTHER}", f"{OTHER}-{HOST}"])
def test_a_compound_is_not_cut_at_its_hyphen(model, word):
    assert model.analyze(word).stem == model.analyze(word + "om").stem == word


def test_no_stem_begins_or_ends_in_a_mark(model):
    mended = Joints("-", model.word_model.code).mended
    assert mended("well-being", Reading("", "well-", "being")) == ("", "well-being", "")
    assert mended("di-phk", Reading("di", "-phk", "")) == ("di-", "phk", "")
    assert mended("nato-ov", Reading("", "nato-", "v")) == ("", "nato", "v")


def test_only_a_usual_suffix_comes_off_a_code_or_as_one_letter_off_a_number(model):
    code = model.word_model.code
    suffixes = replace(code.suffixes, affixes={**code.suffixes.affixes, "x": 0.01})
    word_model = replace(model.word_model, code=replace(code, suffixes=suffixes))
    tokens = ["C2RPQa", "C2RPQom", "C2RPQx", "h2a", "1960a", "10x", "10-x"]
    stems = [replace(model, word_model=word_model).analyze(token).stem for token in tokens]
    assert stems == ["c2rpq", "c2rpq", "c2rpqx", "h2a", "1960", "10x", "10"]


def test_foreign_letters_make_no_affix(model):
    assert [model.analyze(word).stem for word in FOREIGN] == FOREIGN
    assert model.analyze("когдаom")[:2] == ("когда", "om")


def test_a_batch_is_read_like_single_words(model):
    words = [word + end for word in (*FOREIGN, *STEMS[140:160]) for end in ("", "om", "-a", "-жa")]
    single = [model.analyze(word)[:4] for word in words]
    assert [analysis[:4] for analysis in model.analyze_all(words)] == single
    assert Stemmer(model).stemWords(words) == [stem for stem, *_ in single]


def test_a_model_that_lacks_the_settings_reads_as_before(model):
    data = model.word_model.to_data()
    del data["joining_marks"], data["usual_suffix"]
    old = replace(model, word_model=WordModel.from_data(data))
    assert [old.analyze(token).stem for token in ("EU-om", "C2RPQa")] == ["eu-", "c2rpqa"]


@pytest.mark.parametrize(
    ("word", "analysis"),
    [
        (f"d'{HOST}", ("go", "", "d'", ("d'", HOST))),
        (f"{HOST}-a", ("go", "-a", "", (HOST, "-a"))),
        (f"d'{HOST}-om", ("go", "-om", "d'", ("d'", HOST, "-om"))),
        (f"D'{OTHER}om", (f"{OTHER}om", "", "d'", ("D'", f"{OTHER}om"))),
        ("d'hdz-a", ("party", "-a", "d'", ("d'", "hdz", "-a"))),
        (f"{HOST}a", (HOST, "a", "", (HOST, "a"))),
    ],
)
def test_an_override_holds_for_a_host_but_not_in_an_earlier_model(model, word, analysis):
    overrides = {HOST: "go", f"{OTHER}om": f"{OTHER}om", "hdz": "x", "hdz-a": "party"}
    new = morphology_from_bytes(morphology_to_bytes(replace(model, overrides=overrides)))
    assert new.analyze(word)[:4] == new.analyze_all([word])[0][:4] == analysis
    assert Stemmer(new).stemWord(word) == analysis[0]
    assert (new.explain(word).source == "override") == (analysis != model.analyze(word)[:4])

    data = model.word_model.to_data()
    del data["host_overrides"]
    old = replace(new, word_model=WordModel.from_data(data))
    assert old.analyze(word)[:4] == model.analyze(word)[:4]
    assert Stemmer(old).stemWord(word) == model.analyze(word).stem


def test_an_override_holds_before_a_known_suffix_where_no_clitic_was_seen(model):
    word_model = replace(model.word_model, clitics=Clitics({}, ()))
    new = replace(model, overrides={HOST: "go"}, word_model=word_model)
    assert new.analyze(f"{HOST}'om")[:4] == ("go", "'om", "", (HOST, "'om"))
    assert Stemmer(new).stemWord(f"{HOST}'om") == "go" != new.analyze(f"{HOST}'{OTHER}").stem


@pytest.mark.parametrize("has_word_model", [True, False])
def test_an_override_holds_for_a_token_with_digits(model, has_word_model):
    overrides = {"1990x": "1990", "1960a": "1960a", "b2b": "trade"}
    word_model = model.word_model if has_word_model else None
    new = replace(model, overrides=overrides, word_model=word_model)
    analyses = [("1990", "x", "", ("1990", "X")), ("1960a", "", "", ("1960a",))]
    assert [analysis[:4] for analysis in new.analyze_all(["1990X", "1960a"])] == analyses
    assert Stemmer(new).stemWords(["1990x", "B2B"]) == ["1990", "trade"]
    assert str(new.explain("B2B")) == "An override gives 'B2B' the stem trade."


def test_a_clitic_puts_its_host_in_no_paradigm(model):
    assert model.analyze(f"d'{BARE}")[:3] == (BARE, "", "d'")
    assert BARE not in model.paradigms
    assert model.paradigms[HOST] == "NULL.a.om"
