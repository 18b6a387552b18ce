"""What was saved in format 1 opens in every later version, and gives the same answers.

A failure here is mended in the code. The fixtures are never made again.
"""

import json
import shutil
from pathlib import Path

import pytest
import spacy
from spacy.tokens import DocBin
from spacy.vocab import Vocab

from spacy_morphmdl import Analysis, register_extensions
from spacy_morphmdl.corpus.storage import counts_from_bytes
from spacy_morphmdl.pipeline.extensions import MorphExtensions
from tests.format_1.answers import ARCHIVE, answers_of, attributes_of, plain

FOLDER = Path(__file__).parent / "format_1"
TEXT = "Loving news ."
LOVING = Analysis(
    "love", "ing", "", ("Lov", "ing"), "NULL.ing.s", "NULL.ing.s_ing", "verb", 0.9375, True
)


def test_the_pipeline_opens():
    nlp = spacy.load(FOLDER / "model")
    loving, news, _ = nlp(TEXT)
    assert MorphExtensions().read(loving)[1] == LOVING
    assert news._.stem == "news"
    morphology = nlp.get_pipe("morph_mdl").morphology
    assert (morphology.counts["walks"], morphology.cost) == (2, {"stems": 40.5})
    assert morphology.trace[0].name == "start"
    assert morphology.templates[0].slots == (("walk",), ("ing", "s"))
    assert morphology.points[0].right == (0.0, 1.0)


def test_the_docs_open_and_name_the_pipeline_that_annotated_them():
    register_extensions()
    [doc] = DocBin().from_disk(FOLDER / "docs.spacy").get_docs(Vocab())
    assert [token._.signature_transform for token in doc] == ["NULL.ing.s_ing", "NULL_NULL", ""]
    fingerprint = spacy.load(FOLDER / "model").get_pipe("morph_mdl").fingerprint
    assert MorphExtensions().read(doc[0]) == (fingerprint, LOVING)


@pytest.fixture(scope="module")
def saved(tmp_path_factory):
    folder = tmp_path_factory.mktemp("format_1")
    shutil.unpack_archive(ARCHIVE, folder, filter="data")
    return folder


def recorded(saved, name):
    return json.loads((saved / f"{name}.json").read_text("utf-8"))


@pytest.mark.parametrize(
    "name",
    [
        *("english", "turkish", "prefixes", "backwards", "russian", "arabic", "hindi", "hangul"),
        *("goldsmith", "directed", "recursive", "sequential", "sed", "tagger", "g2p"),
    ],
)
def test_a_pipeline_keeps_every_answer(saved, name):
    record = recorded(saved, name)
    answers = answers_of(saved / name, record["questions"])
    for kind, expected in record["answers"].items():
        assert answers[kind] == expected, kind


@pytest.mark.parametrize("name", ["prefixes", "arabic", "recursive"])
def test_a_corrected_and_saved_pipeline_keeps_its_other_answers(saved, name, tmp_path):
    nlp = spacy.load(saved / name)
    component = nlp.get_pipe("morph_mdl")
    component.overrides = {**component.overrides, "qqqq": "qqq"}
    nlp.to_disk(tmp_path)
    record = recorded(saved, name)
    answers = answers_of(tmp_path, {**record["questions"], "explained": []})
    assert answers["attributes"] == record["answers"]["attributes"]


def test_counts_open_whole(saved):
    counts = counts_from_bytes((saved / "turkish.counts").read_bytes(), "counts", "tr")
    pairs, record = counts.neighbours.tocoo(), recorded(saved, "counts")
    assert dict(zip(counts.tokens, counts.frequencies)) == record["tokens"]
    assert sorted(map(list, zip(pairs.row, pairs.col, pairs.data))) == record["neighbours"]
    assert counts.words == record["words"]


def test_counts_still_train_a_model(saved, morphmdl, tmp_path):
    assert morphmdl("train", saved / "turkish.counts", "--lang", "tr", "-o", tmp_path).status == 0
    morphology = spacy.load(tmp_path).get_pipe("morph_mdl").morphology
    assert sum(morphology.counts.values()) >= sum(recorded(saved, "counts")["words"].values())


def test_docs_open_whole(saved):
    register_extensions()
    register_extensions(component="g2p_mdl")
    *docs, spoken = DocBin().from_disk(saved / "docs.spacy").get_docs(Vocab())
    record = recorded(saved, "docs")
    assert plain([list(map(attributes_of, doc)) for doc in docs]) == record["attributes"]
    assert plain([token._.phonemes for token in spoken]) == record["phonemes"]


def test_a_spelling_rule_before_an_unusual_affix_costs_what_it_did(saved):
    best = spacy.load(saved / "english").get_pipe("morph_mdl").morphology.explain("lovs").cuts[0]
    assert (best.stem, best.affix, round(best.bits, 4)) == ("love", "s", 16.9401)
