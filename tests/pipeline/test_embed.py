import numpy as np
import pytest
import spacy
from spacy.cli import app
from spacy.tokens import Doc, DocBin
from typer.testing import CliRunner

from spacy_morphmdl import MorphError
from spacy_morphmdl.pipeline.embed import build_morph_embed
from tests import planted
from tests.pipeline.networks import (
    COMPONENTS,
    LABELS,
    WIDTH,
    add_network,
    examples,
    morph_pipeline,
    predictions,
    train,
)


def pipeline(factory="tagger", listener=False):
    return add_network(morph_pipeline(), "v1", factory, listener)


@pytest.fixture(scope="module")
def saved_tagger(tmp_path_factory):
    path = tmp_path_factory.mktemp("tagger")
    train(pipeline(), steps=15).to_disk(path)
    return path


@pytest.mark.parametrize("factory, attribute, listener", COMPONENTS)
def test_components_label_unseen_words_by_their_morphology(factory, attribute, listener):
    nlp = train(pipeline(factory, listener), steps=15)
    assert predictions(nlp, attribute) == LABELS


def test_a_saved_tagger_loads_and_takes_empty_docs(saved_tagger):
    nlp = spacy.load(saved_tagger)
    assert predictions(nlp) == LABELS
    assert [len(doc) for doc in nlp.pipe(["", "12 ?"])] == [0, 2]


def test_training_without_annotating_components_raises():
    with pytest.raises(MorphError, match="annotating_components"):
        train(pipeline(), annotates=())


def test_standing_after_tok2vec_raises():
    nlp = pipeline(listener=True)
    nlp.remove_pipe("morph_mdl")
    nlp.add_pipe("morph_mdl", source=morph_pipeline(), after="tok2vec")
    with pytest.raises(MorphError, match="before the component that embeds"):
        train(nlp)


def test_disabling_the_component_raises(saved_tagger):
    with pytest.raises(MorphError, match="do not disable"):
        spacy.load(saved_tagger, disable=["morph_mdl"])("mi")


def test_a_retokenized_doc_raises(saved_tagger):
    nlp = spacy.load(saved_tagger)
    doc = nlp("mi tu vo")
    with doc.retokenize() as retokenizer:
        retokenizer.merge(doc[1:])
    with pytest.raises(MorphError, match="'tu vo'"):
        nlp.get_pipe("tagger")(doc)


def test_a_retrained_morphology_is_noticed_until_the_tagger_is_retrained(saved_tagger):
    nlp = spacy.load(saved_tagger)
    nlp.get_pipe("morph_mdl").fit_counts(planted.word_counts())
    assert predictions(nlp) == LABELS
    nlp.get_pipe("morph_mdl").fit_counts({**planted.word_counts(), "novel": 1})
    with pytest.raises(MorphError, match="morphology has changed"):
        nlp("mi")
    assert predictions(train(nlp, steps=15)) == LABELS


def test_taught_morphs_are_named_as_a_cause_and_v2_as_the_cure(saved_tagger):
    nlp = spacy.load(saved_tagger)
    nlp.get_pipe("morph_mdl").teach({"mi": ["m", "i"]})
    with pytest.raises(MorphError, match=r"taught morphs.*MorphEmbed\.v2"):
        nlp("mi")


def embedded(doc, **settings):
    layer = build_morph_embed(WIDTH, attrs=[], rows=[], **settings).initialize()
    (vectors,), _ = layer.begin_update([doc])
    return vectors


@pytest.mark.parametrize(
    "feature, groups",
    [
        ("stem", [0, 0, 2, 3]),
        ("last_morph", [0, 1, 1, 3]),
        ("signature", [0, 0, 0, 3]),
        ("signature+suffix", [0, 1, 1, 3]),
    ],
)
def test_words_share_a_vector_when_they_share_the_feature(feature, groups):
    first, second = planted.VERBS[:2]
    doc = morph_pipeline()(f"{first} {first.title()}ad {second.upper()}AD {planted.NOUNS[0]}")
    vectors = embedded(doc, features=[feature])
    same = np.isclose(vectors[:, None], vectors, atol=1e-5).all(axis=2)
    assert same.argmax(axis=1).tolist() == groups


def test_the_extension_prefix_names_the_component_to_read():
    doc = morph_pipeline(extension_prefix="other_")("mi tu")
    assert embedded(doc, extension_prefix="other_").shape == (2, WIDTH)
    with pytest.raises(MorphError, match="extension_prefix"):
        embedded(doc)


def test_static_vectors_are_mixed_in():
    nlp = morph_pipeline()
    for word, value in (("mi", 1), ("tu", -1)):
        nlp.vocab.set_vector(word, np.full(4, value, dtype="f"))
    doc = nlp(Doc(nlp.vocab, words=["mi", "tu"]))
    for mixed in (False, True):
        layer = build_morph_embed(WIDTH, [], [], mixed, ["suffix"]).initialize(X=[doc])
        (vectors,) = layer.predict([doc])
        assert np.allclose(*vectors) != mixed


@pytest.mark.parametrize(
    "settings, message",
    [
        ({"features": ["paradigm+sufix"]}, "'sufix'.*Choose one of"),
        ({"features": []}, "no features"),
        ({"rows": [10]}, "4 attrs and 1 rows"),
        ({"rows": [10, 10, 0, 10]}, "Each of rows"),
        ({"feature_rows": 0}, "feature_rows"),
    ],
)
def test_bad_settings(settings, message):
    with pytest.raises(MorphError, match=message):
        build_morph_embed(WIDTH, **settings)


@pytest.mark.parametrize("component", ["tagger", "tok2vec"])
def test_spacy_debug_model_runs_on_the_documented_config(model_dir, tmp_path, component):
    nlp = pipeline(listener=True)
    DocBin(docs=[example.reference for example in examples(nlp)]).to_disk(tmp_path / "t.spacy")
    config = nlp.config
    config["components"]["morph_mdl"] = {"source": str(model_dir)}
    config["paths"]["train"] = config["paths"]["dev"] = str(tmp_path / "t.spacy")
    config["training"].update(annotating_components=["morph_mdl"], frozen_components=["morph_mdl"])
    config.to_disk(tmp_path / "config.cfg")
    result = CliRunner().invoke(app, ["debug", "model", str(tmp_path / "config.cfg"), component])
    assert result.exception is None
    assert "model looks good" in result.output
