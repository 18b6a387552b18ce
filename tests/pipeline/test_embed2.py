import copy
import io
import json
import pickle
import shutil
from contextlib import redirect_stdout

import numpy as np
import pytest
import spacy
from spacy.cli.package import package
from spacy.tokens import Doc
from spacy.training.pretrain import pretrain
from thinc.api import fix_random_seed

from spacy_morphmdl import MorphError
from spacy_morphmdl.pipeline import word_features
from spacy_morphmdl.pipeline.embed2 import build_morph_embed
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


def pipeline(morphology, factory="tagger", listener=False, **embed):
    nlp = spacy.blank("xx")
    return add_network(nlp, "v2", factory, listener, morphology=str(morphology), **embed)


def layer_of(morphology, **settings):
    fix_random_seed(0)
    settings = {"attrs": [], "rows": [], "feature_rows": 200} | settings
    return build_morph_embed(WIDTH, morphology, **settings)


@pytest.fixture(scope="module")
def word_list_model(tmp_path_factory):
    path = tmp_path_factory.mktemp("from_word_list")
    morph_pipeline().to_disk(path)
    return path


@pytest.fixture(scope="module")
def saved_tagger(tmp_path_factory, model_dir):
    """A tagger whose morphology's folder is gone."""
    folder = tmp_path_factory.mktemp("tagger")
    morphology = shutil.copytree(model_dir, folder / "morphology")
    train(pipeline(morphology, features=["signature"])).to_disk(folder / "tagger")
    shutil.rmtree(folder / "morphology")
    return folder / "tagger"


@pytest.mark.parametrize("factory, attribute, listener", COMPONENTS)
def test_components_label_unseen_words_by_their_vectors(model_dir, factory, attribute, listener):
    # Every one of these words has the same affixes, so that feature tells nothing.
    nlp = train(pipeline(model_dir, factory, listener, features=["prefix+suffix"]))
    assert predictions(nlp, attribute) == LABELS


def test_a_text_classifier_labels_unseen_words(model_dir):
    nlp = train(pipeline(model_dir, "textcat", features=["prefix+suffix"]))
    docs = nlp.pipe(f"{word} ." for word in LABELS)
    assert {doc[0].text: max(doc.cats, key=doc.cats.get) for doc in docs} == LABELS


def test_a_model_from_a_word_list_serves_without_vectors(word_list_model):
    nlp = train(pipeline(word_list_model, features=["signature_transform"]))
    loaded = spacy.util.load_model_from_config(nlp.config).from_bytes(nlp.to_bytes())
    assert predictions(loaded) == LABELS


def test_a_saved_tagger_needs_no_folder_to_run_or_to_be_copied(saved_tagger):
    nlp = spacy.load(saved_tagger)
    assert nlp.pipe_names == ["tagger"] and predictions(nlp) == LABELS
    assert [len(doc) for doc in nlp.pipe(["", "12 ?", ""])] == [0, 2, 0] and not nlp("")
    docs = nlp.pipe([f"{word} ." for word in LABELS], n_process=2, batch_size=50)
    assert [doc[0].tag_ for doc in docs] == [*LABELS.values()]
    other = spacy.blank("xx")
    other.add_pipe("tagger", source=nlp)
    for each in (other, pickle.loads(pickle.dumps(nlp)), copy.deepcopy(nlp)):
        assert predictions(each) == LABELS


def test_training_resumes_and_rehearses_without_the_folder(saved_tagger):
    nlp = spacy.load(saved_tagger)
    optimizer, batch = nlp.resume_training(), list(examples(nlp))
    nlp.update(batch, sgd=optimizer)
    assert nlp.rehearse(batch, sgd=optimizer, losses={})["tagger"] > 0
    assert predictions(nlp) == LABELS


def test_correcting_morph_mdl_leaves_the_tagger_alone(saved_tagger, model_dir):
    nlp = spacy.load(saved_tagger)
    component = nlp.add_pipe("morph_mdl", source=spacy.load(model_dir), first=True)
    component.overrides = {planted.NOUNS[0]: planted.VERBS[0]}
    component.teach({"mi": ["m", "i"]})
    assert nlp(planted.NOUNS[0])[0]._.stem == planted.VERBS[0]
    assert predictions(nlp) == LABELS


def test_a_package_requires_us_and_can_lend_its_morphology(
    saved_tagger, model_dir, tmp_path, monkeypatch
):
    with redirect_stdout(io.StringIO()):
        for name, folder in {"tagger": saved_tagger, "stems": model_dir}.items():
            package(folder, tmp_path, name=name, version="1.0.0", create_sdist=False)
            monkeypatch.syspath_prepend(tmp_path / f"xx_{name}-1.0.0")
            # Building the package would put it here.
            root = tmp_path / f"xx_{name}-1.0.0"
            shutil.copy(root / "meta.json", root / f"xx_{name}")
    meta = json.loads((tmp_path / "xx_tagger-1.0.0" / "meta.json").read_text())
    assert any(each.startswith("spacy-morphmdl") for each in meta["requirements"])
    assert predictions(spacy.util.load_model_from_package("xx_tagger")) == LABELS
    assert layer_of("xx_stems").initialize().attrs["words"].vector_width


def test_pretrained_weights_start_a_tagger(model_dir, tmp_path):
    texts = (json.dumps({"text": text}) for text in planted.sentences(20))
    (tmp_path / "raw.jsonl").write_text("\n".join(texts))
    defaults = spacy.util.load_config(spacy.language.DEFAULT_CONFIG_PRETRAIN_PATH)
    config = defaults.merge(pipeline(model_dir, listener=True).config)
    config["pretraining"] = {**defaults["pretraining"], "max_epochs": 1}
    config["pretraining"]["objective"]["hidden_size"] = 8
    config["paths"]["raw_text"] = str(tmp_path / "raw.jsonl")
    pretrain(config.interpolate(), tmp_path, silent=True)
    config["initialize"]["init_tok2vec"] = str(tmp_path / "model-last.bin")
    nlp = spacy.util.load_model_from_config(config, auto_fill=True)
    nlp.initialize(lambda: examples(nlp))
    assert nlp.get_pipe("tok2vec").model.to_bytes() == (tmp_path / "model-last.bin").read_bytes()


@pytest.mark.parametrize(
    "feature, groups",
    [
        ("stem", [0, 0, 2, 3]),
        ("name", [0, 1, 1, 0]),
        ("last_letters", [0, 1, 1, 3]),
        ("signature_transform", [0, 1, 1, 3]),
    ],
)
def test_words_are_alike_when_they_share_the_feature(word_list_model, feature, groups):
    first, second = planted.VERBS[:2]
    words = [first, f"{first}Ad", f"{second}Ad", planted.NOUNS[0]]
    layer = layer_of(word_list_model, features=[feature]).initialize()
    (rows,) = layer.predict([Doc(spacy.vocab.Vocab(), words=words)])
    same = np.isclose(rows[:, None], rows, atol=1e-5).all(axis=2)
    assert same.argmax(axis=1).tolist() == groups


def test_a_token_gets_the_same_row_in_any_batch_case_or_vocabulary(model_dir, monkeypatch):
    monkeypatch.setattr(word_features, "MAX_CACHED_FORMS", 3)
    layer = layer_of(model_dir, attrs=["NORM"], rows=[50], features=["stem"]).initialize()
    unseen = planted.UNSEEN_STEMS[0] + "ad"
    texts = [["mi", unseen, "mi"], [], [unseen.upper(), "12", "mi", "tu"]]
    docs = [Doc(spacy.blank("xx").vocab, words=words) for words in texts]
    docs[0][2].norm_ = "other"
    together = np.vstack(layer.predict(docs))
    alone = [layer.predict([doc[i : i + 1].as_doc()])[0] for doc in docs for i in range(len(doc))]
    assert together == pytest.approx(np.vstack(alone), abs=1e-5)
    assert together[1] == pytest.approx(together[3], abs=1e-5)
    assert together[0] != pytest.approx(together[2], abs=1e-2)


@pytest.mark.parametrize("static", [False, True])
def test_the_gradients_are_those_of_finite_differences(model_dir, static):
    vocab = spacy.blank("xx").vocab
    vocab.set_vector("mi", np.array([1, -2], "f"))
    docs = [Doc(vocab, words=["mi", "tu", "mi"]), Doc(vocab, words=["tu", *planted.NOUNS[:9]])]
    layer = layer_of(
        model_dir, features=["stem", "suffix"], include_static_vectors=static
    ).initialize(X=docs)
    rng = np.random.default_rng(0)
    slopes = [rng.standard_normal((len(doc), WIDTH)).astype("f") for doc in docs]

    def loss():
        fix_random_seed(1)
        outputs, backprop = layer.begin_update(docs)
        return float((np.vstack(outputs) * np.vstack(slopes)).sum()), backprop

    loss()[1](slopes)
    parameters = [(node, name) for node in layer.walk() for name in node.param_names]
    for node, name in parameters:
        gradient, weights = node.get_grad(name).copy(), node.get_param(name)
        step, ends = 1e-3 * gradient / np.linalg.norm(gradient), []
        for moved in (weights + step, weights - step, weights):
            node.set_param(name, moved)
            ends.append(loss()[0])
        assert (ends[0] - ends[1]) / 2e-3 == pytest.approx(np.linalg.norm(gradient), rel=0.05)


def test_initializing_again_reads_the_folder_again(model_dir, word_list_model, tmp_path):
    layer = layer_of(shutil.copytree(model_dir, tmp_path / "model")).initialize()
    shutil.copytree(word_list_model, tmp_path / "model", dirs_exist_ok=True)
    (rows,) = layer.initialize().predict([spacy.blank("xx")("mi tu")])
    assert rows.shape == (2, WIDTH) and not layer.attrs["words"].vector_width


def test_the_tables_for_unseen_words_are_built_before_workers_are_forked():
    component = spacy.blank("xx").add_pipe("morph_mdl").fit_counts(planted.word_counts())
    words = word_features.WordFeatures(["stem"], component.to_bytes())
    built = set(vars(words.morphology.reader))
    unseen = [planted.UNSEEN_STEMS[0] + noun + "ad" for noun in planted.NOUNS]
    words(range(len(unseen)), unseen.__getitem__)
    assert set(vars(words.morphology.reader)) == built


def test_mistakes_name_their_cure(tmp_path):
    spacy.blank("xx").to_disk(tmp_path)
    mistakes = {None: "set morphology to", tmp_path: "has no morph_mdl"}
    mistakes["nowhere"] = "MorphEmbed needs a trained morphology.*nowhere is missing"
    for morphology, message in mistakes.items():
        with pytest.raises(MorphError, match=message):
            layer_of(morphology).initialize()
    with pytest.raises(MorphError, match=r"nlp\.initialize"):
        layer_of(tmp_path).predict([spacy.blank("xx")("mi")])
    with pytest.raises(MorphError, match=r"'sufix'.*Choose one of"):
        layer_of(tmp_path, features=["sufix"])
    with pytest.raises(MorphError, match="table_dropout cannot be 1"):
        layer_of(tmp_path, table_dropout=1)


def test_training_hides_rows_of_every_table_but_the_shapes(word_list_model):
    layer = layer_of(word_list_model, attrs=["NORM", "SHAPE"], rows=[50, 50], features=["stem"])
    doc = spacy.blank("xx")("mi")
    layer, updates = layer.initialize(), np.zeros(3)
    for _ in range(40):
        _, backprop = layer.begin_update([doc])
        backprop([np.eye(1, WIDTH, dtype="f")])
        for number, table in enumerate(node for node in layer.walk() if node.name == "hashembed"):
            updates[number] += table.get_grad("E").any()
            table.get_grad("E").fill(0)
    assert updates[1] == 40 and min(updates[::2]) > 10 and max(updates[::2]) < 30
