"""Files saved in format 1 must open in every later version. Do not regenerate the fixture."""

from pathlib import Path

import spacy
from spacy.tokens import DocBin
from spacy.vocab import Vocab

from spacy_morphmdl import Analysis, register_extensions
from spacy_morphmdl.pipeline.extensions import MorphExtensions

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
