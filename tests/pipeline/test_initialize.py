"""Learning through `nlp.initialize`, `spacy train` and `spacy assemble`."""

import pytest
import spacy
from spacy.cli import app as spacy_app
from spacy.training import Example
from typer.testing import CliRunner

from spacy_morphmdl import MorphError
from spacy_morphmdl.pipeline.readers import create_corpus_reader, read_overrides
from tests import planted

NOUN = planted.NOUNS[0]
READER = "spacy_morphmdl.Corpus.v1"


@pytest.fixture
def nlp():
    nlp = spacy.blank("xx")
    nlp.add_pipe("morph_mdl", config=planted.GOLD_CONFIG)
    return nlp


def examples_of(nlp, texts):
    return lambda: (Example.from_dict(nlp.make_doc(text), {}) for text in texts)


def learned_counts(nlp):
    return nlp.get_pipe("morph_mdl").morphology.counts


def run_spacy(command, nlp, folder, corpus_file, **training):
    config = nlp.config
    reader = {"@readers": READER, "path": str(corpus_file), "format": "lines"}
    config["corpora"] = {"train": reader, "dev": {**reader, "path": str(folder / "dev.txt")}}
    config["training"].update(max_steps=1, **training)
    (folder / "dev.txt").write_text(planted.sentences(1)[0])
    config.to_disk(folder / "config.cfg")
    output = [str(folder / "out")] if command == "assemble" else ["-o", str(folder / "out")]
    arguments = [command, str(folder / "config.cfg"), *output]
    assert CliRunner().invoke(spacy_app, arguments, catch_exceptions=False).exit_code == 0
    return spacy.load(folder / "out" / ("" if command == "assemble" else "model-last"))


def test_initialize_learns_from_the_examples_once(nlp):
    nlp.initialize(examples_of(nlp, planted.sentences(200)))
    counts = learned_counts(nlp)
    assert sum(counts[word] for word in planted.PRONOUNS.values()) == 200
    nlp.initialize(examples_of(nlp, ["The tagger's sentence"]))
    nlp.initialize()
    assert learned_counts(nlp) == counts


@pytest.mark.parametrize("reader", [READER, "spacy.PlainTextCorpus.v1"])
def test_a_corpus_of_its_own_retrains_it(nlp, corpus_file, model_dir, reader):
    nlp.get_pipe("morph_mdl").fit_counts(planted.word_counts())
    corpus = {"@readers": reader, "path": str(corpus_file)}
    nlp.config["initialize"]["components"] = {"morph_mdl": {"corpus": corpus}}
    nlp.initialize()
    assert learned_counts(nlp) == learned_counts(spacy.load(model_dir))


@pytest.mark.parametrize("as_file", [False, True])
def test_a_word_list_and_overrides_in_the_config(nlp, tmp_path, as_file):
    rows = [f"{word}\t{count}\n" for word, count in planted.word_counts().items()]
    (tmp_path / "words.tsv").write_text("".join(rows))
    (tmp_path / "stems.txt").write_text("went go")
    nlp.config["initialize"]["components"]["morph_mdl"] = {
        "corpus": {"@readers": READER, "path": [str(tmp_path / "words.tsv")]},
        "overrides": str(tmp_path / "stems.txt") if as_file else {"went": "go"},
    }
    nlp.initialize()
    assert learned_counts(nlp) == planted.word_counts()
    assert nlp("went")[0]._.stem == "go"


@pytest.mark.parametrize(
    ("command", "max_epochs", "own_corpus"),
    [("train", 0, False), ("train", -1, True), ("assemble", 0, True)],
)
def test_spacys_commands_learn_from_the_whole_corpus(
    nlp, tmp_path, corpus_file, model_dir, command, max_epochs, own_corpus
):
    if own_corpus:
        corpus = {"@readers": READER, "path": str(corpus_file)}
        nlp.config["initialize"]["components"] = {"morph_mdl": {"corpus": corpus}}
    trained = run_spacy(command, nlp, tmp_path, corpus_file, max_epochs=max_epochs)
    assert learned_counts(trained) == learned_counts(spacy.load(model_dir))


@pytest.mark.parametrize(
    ("command", "training", "message"),
    [
        ("assemble", {}, "no text to learn from"),
        ("train", {"max_epochs": -1}, "only 100 examples"),
        ("train", {"frozen_components": ["morph_mdl"]}, "source it from a trained pipeline"),
    ],
)
def test_no_dummy_sample_or_empty_model_passes_for_success(
    nlp, tmp_path, corpus_file, command, training, message
):
    with pytest.raises(MorphError, match=message):
        run_spacy(command, nlp, tmp_path, corpus_file, **training)


def test_a_config_can_source_it(tmp_path, corpus_file, model_dir):
    class Sourcing:
        config = spacy.blank("xx").config

    Sourcing.config["nlp"]["pipeline"] = ["morph_mdl"]
    Sourcing.config["components"] = {"morph_mdl": {"source": str(model_dir)}}
    assembled = run_spacy("assemble", Sourcing, tmp_path, corpus_file)
    assert assembled(NOUN).user_data == spacy.load(model_dir)(NOUN).user_data


def test_the_reader_takes_what_spacys_own_does_not(nlp, tmp_path):
    (tmp_path / "book.md").write_text("First words. " * 80_000, encoding="utf-16")
    docs = [example.predicted for example in create_corpus_reader(tmp_path / "book.md")(nlp)]
    assert docs[0][0].text == "First"
    assert sum(map(len, docs)) == 240_000
    with pytest.raises(MorphError, match="no path"):
        create_corpus_reader(None).count(nlp)


def test_an_overrides_file(tmp_path):
    path = tmp_path / "stems.csv"
    path.write_text("# Mine\r\nWord;Stem\r\nnews\r\n\r\nwent,go\r\nmice\tmouse #", "utf-8-sig")
    assert read_overrides(path) == {"news": "news", "went": "go", "mice": "mouse"}
    for line in ("a b c", "news 12", "went wend"):
        path.write_text(f"went go\n{line}\n")
        with pytest.raises(MorphError, match=r"stems\.csv, line 2"):
            read_overrides(path)


@pytest.mark.parametrize(
    "text",
    [
        "stem,word\ngo,went\nnews\nmouse,mice",
        "word\tlemma\nwent\tgo\nnews\t\nmice\tmouse",
        '"went","go"\n"news"\n"mice","mouse"',
        'note;Root;Form\n"no. #1, odd";go;went\n;;news\n;mouse;mice # a plural',
        "word\t\tstem\nwent\tgo\nnews\nmice\t\t\tmouse",
        "went => go\nnews\nmice: mouse",
        " went ,, go\n\tnews\nmice\t\tmouse",
    ],
)
def test_overrides_as_people_list_them(tmp_path, caplog, text):
    (tmp_path / "stems").write_text(text)
    assert read_overrides(tmp_path / "stems") == {"went": "go", "news": "news", "mice": "mouse"}
    assert not caplog.text


def test_an_override_may_have_digits(tmp_path, caplog):
    (tmp_path / "stems").write_text("went go\n1990s 1990\nMP3s\n")
    assert read_overrides(tmp_path / "stems") == {"went": "go", "1990s": "1990", "MP3s": "MP3s"}
    assert not caplog.text


def test_a_first_override_whose_stem_is_word_is_no_header(tmp_path):
    (tmp_path / "stems").write_text("werd word\nliep loop\n")
    assert read_overrides(tmp_path / "stems") == {"werd": "word", "liep": "loop"}
