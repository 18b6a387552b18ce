import pickle
import re

import pytest
import spacy
from spacy.cli.train import train
from spacy.matcher import PhraseMatcher
from spacy.tokens import Doc, DocBin

from spacy_morphmdl import MorphError
from tests import planted

VERB, NOUN = planted.VERBS[-1], planted.NOUNS[-1]
TEXT = f"{VERB.title()}ad {NOUN}ots, 12."
PAIRS = {verb + end: verb + "are" for verb in planted.VERBS[:6] for end in planted.VERB_SUFFIXES}
PAIRS |= {noun + end: noun for noun in planted.NOUNS[:6] for end in planted.NOUN_SUFFIXES}
TAUGHT = [VERB + "are", NOUN, ",", "12", "."]


@pytest.fixture
def nlp(model_dir):
    nlp = spacy.load(model_dir)
    nlp.add_pipe("lemma_mdl")
    return nlp


def lemmas(doc):
    return [token.lemma_ for token in doc]


def test_matching_by_lemma_works_at_once(nlp):
    matcher = PhraseMatcher(nlp.vocab, attr="LEMMA")
    matcher.add("phrase", [nlp(f"{VERB}ung {NOUN}")])
    assert [(start, end) for _, start, end in matcher(nlp(TEXT))] == [(0, 2)]
    assert len(nlp("")) == 0
    assert nlp.get_pipe_meta("lemma_mdl").assigns == ["token.lemma"]


@pytest.mark.parametrize(("overwrite", "first"), [(False, "mine"), (True, VERB)])
def test_overwrite(model_dir, overwrite, first):
    nlp = spacy.load(model_dir)
    nlp.add_pipe("lemma_mdl", config={"overwrite": overwrite})
    words = [VERB + "ad", NOUN + "im"]
    doc = nlp(Doc(nlp.vocab, words, lemmas=["mine", ""], heads=[0, 0], deps=["ROOT", "obj"]))
    assert lemmas(doc) == [first, NOUN]
    assert [token.head.i for token in doc] == [0, 0]


def test_it_survives_saving_pickling_sourcing_and_workers(nlp, tmp_path):
    nlp.get_pipe("lemma_mdl").teach(PAIRS)
    assert lemmas(nlp(TEXT)) == TAUGHT
    nlp.to_disk(tmp_path)
    sourced, from_bytes = spacy.blank("xx"), spacy.util.load_model_from_config(nlp.config)
    for name in nlp.pipe_names:
        sourced.add_pipe(name, source=nlp)
    from_bytes.from_bytes(nlp.to_bytes())
    for copy in (spacy.load(tmp_path), pickle.loads(pickle.dumps(nlp)), sourced, from_bytes):
        assert lemmas(copy(TEXT)) == TAUGHT
    assert list(map(lemmas, nlp.pipe([TEXT] * 4, n_process=2, batch_size=1))) == [TAUGHT] * 4


def test_a_name_matches_wherever_it_stands():
    names = [noun.title() for noun in planted.NOUNS[::2]]
    spelled = {name.lower(): name for name in names}
    texts = [re.sub(r"\w+", lambda x: spelled.get(x[0], x[0]), t) for t in planted.sentences()]
    nlp = spacy.blank("xx")
    nlp.add_pipe("morph_mdl", config=planted.GOLD_CONFIG).fit(texts)
    nlp.add_pipe("lemma_mdl").teach(PAIRS)
    matcher = PhraseMatcher(nlp.vocab, attr="LEMMA")
    matcher.add("name", [nlp(name := names[-1])])
    doc = nlp(f"{name} {VERB}ad {name} . {VERB.title()}ad\n{name} {name.upper()}")
    assert [doc[start].lemma_ for _, start, _ in matcher(doc)] == [name] * 4
    assert doc[4].lemma_ == VERB + "are"
    assert nlp.get_pipe("lemma_mdl").suggest(1000)[name] == name


def test_a_typo_teaches_nothing(nlp):
    doc = Doc(nlp.vocab, ["s", "was"], lemmas=["be", "be"], morphs=["Typo=Yes", "Tense=Past"])
    nlp.get_pipe("lemma_mdl").teach(doc)
    assert lemmas(nlp("S s was"))[1:] == ["s", "be"]
    assert lemmas(nlp("S"))[0] != "be"


def test_it_follows_a_changed_morphology(nlp):
    assert lemmas(nlp(VERB + "ad")) == [VERB]
    nlp.get_pipe("morph_mdl").overrides = {VERB + "ad": NOUN}
    assert lemmas(nlp(VERB + "ad")) == [NOUN]


def test_it_needs_a_trained_morphology_before_it():
    nlp = spacy.blank("xx")
    nlp.add_pipe("lemma_mdl")
    nlp.add_pipe("morph_mdl")
    with pytest.raises(MorphError, match="needs a morph_mdl before it"):
        nlp("a")


def test_when_sourced_it_reads_the_pipeline_that_it_is_in(nlp, model_dir, tmp_path):
    word, other = VERB + "ad", spacy.load(model_dir)
    other.get_pipe("morph_mdl").overrides = {word: NOUN}
    component = other.add_pipe("lemma_mdl", source=nlp)
    assert component.lemmatizer(word) == NOUN
    for pipeline, lemma in ((other, NOUN), (nlp, VERB)):
        pipeline.to_disk(tmp_path)
        for copy in (pipeline, spacy.load(tmp_path), pickle.loads(pickle.dumps(pipeline))):
            assert lemmas(copy(word)) == lemmas(next(copy.pipe([word]))) == [lemma]
        assert lemmas(next(pipeline.pipe([word], n_process=2))) == [lemma]


def test_sourced_alone_it_neither_runs_nor_saves(nlp):
    alone = spacy.blank("xx")
    alone.add_pipe("lemma_mdl", source=nlp)
    for use in (lambda: alone(TEXT), alone.to_bytes):
        with pytest.raises(MorphError, match="needs a morph_mdl before it"):
            use()
    assert lemmas(nlp(VERB + "ad")) == [VERB]
    alone.add_pipe("morph_mdl", source=nlp, first=True)
    assert lemmas(alone(VERB + "ad")) == [VERB]


def test_spacy_train_refuses_it_alone_before_it_saves(nlp, tmp_path):
    nlp.to_disk(tmp_path / "source")
    config = spacy.blank("xx").config
    config["nlp"]["pipeline"] = ["lemma_mdl"]
    config["components"] = {"lemma_mdl": {"source": str(tmp_path / "source")}}
    config.to_disk(tmp_path / "config.cfg")
    with pytest.raises(MorphError, match="needs a morph_mdl before it"):
        train(tmp_path / "config.cfg", tmp_path / "out")
    assert not any((tmp_path / "out").iterdir())


def test_spacy_train_learns_from_the_examples(model_dir, tmp_path):
    nlp = spacy.blank("xx")
    for name, pairs in (("train", PAIRS), ("dev", {VERB + "ek": VERB + "are"})):
        docs = [Doc(nlp.vocab, [*pairs], lemmas=[*pairs.values()])]
        DocBin(docs=docs).to_disk(tmp_path / f"{name}.spacy")
    nlp.add_pipe("morph_mdl")
    nlp.add_pipe("lemma_mdl")
    config = nlp.config
    config["components"]["morph_mdl"] = {"source": str(model_dir)}
    config["training"].update(max_steps=1, frozen_components=["morph_mdl"])
    config["paths"].update({name: str(tmp_path / f"{name}.spacy") for name in ("train", "dev")})
    config.to_disk(tmp_path / "config.cfg")
    train(tmp_path / "config.cfg", tmp_path / "out")
    trained = spacy.load(tmp_path / "out/model-best")
    assert trained.meta["performance"]["lemma_acc"] == 1
    assert lemmas(trained(TEXT)) == TAUGHT


def test_a_config_can_name_the_label_files(corpus_file, tmp_path):
    (tmp_path / "lemmas.tsv").write_text("".join(f"{w}\t{x}\n" for w, x in PAIRS.items()))
    (tmp_path / "morphs.tsv").write_text(f"{NOUN}ots\t{NOUN} ot s\n")
    nlp = spacy.blank("xx")
    nlp.add_pipe("morph_mdl", config=planted.GOLD_CONFIG)
    nlp.add_pipe("lemma_mdl")
    corpus = {"@readers": "spacy_morphmdl.Corpus.v1", "path": str(corpus_file)}
    nlp.config["initialize"]["components"] = {
        "morph_mdl": {"corpus": corpus, "morphs": str(tmp_path / "morphs.tsv")},
        "lemma_mdl": {"lemmas": str(tmp_path / "lemmas.tsv")},
    }
    nlp.initialize()
    doc = nlp(TEXT)
    assert (lemmas(doc), doc[1]._.morphs) == (TAUGHT, (NOUN, "ot", "s"))


def test_analyze_pipes_finds_a_missing_morph_mdl_whatever_its_prefix():
    nlp = spacy.blank("xx")
    nlp.add_pipe("lemma_mdl")
    assert nlp.analyze_pipes()["problems"]["lemma_mdl"] == ["token._.stem"]
    nlp.add_pipe("morph_mdl", first=True, config={"extension_prefix": "mdl_"})
    assert nlp.analyze_pipes()["problems"]["lemma_mdl"] == []
