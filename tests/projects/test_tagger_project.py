import gzip
import re
import shutil
import sys
from importlib import import_module
from pathlib import Path

import pytest
import spacy
from spacy.cli import app
from spacy.tokens import DocBin
from thinc.api import NumpyOps, set_current_ops
from typer.testing import CliRunner
from weasel.cli.run import project_run

from spacy_morphmdl import MorphError
from tests import planted

PROJECT = Path(__file__).parents[2] / "projects" / "tagger"
TAGS = {
    **dict.fromkeys(planted.NOUNS, "NOUN"),
    **dict.fromkeys(planted.VERBS, "VERB"),
    **dict.fromkeys(planted.ADJECTIVES, "ADJ"),
}


@pytest.fixture
def treebank(tmp_path):
    """Inflected words in no context, so that only a word's own form can give its tag."""
    folder = tmp_path / "my treebank"
    folder.mkdir()
    words = sorted(planted.GOLD, key=lambda word: word[1:])
    for part, chosen in {"train": words, "dev": words[::2], "test": words[1::2]}.items():
        rows = (f"1\t{w}\t_\t{TAGS[planted.GOLD[w][0]]}\t_\t_\t0\troot\t_\t_\n\n" for w in chosen)
        (folder / f"xx-ud-{part}.conllu.gz").write_bytes(gzip.compress("".join(rows).encode()))
    return folder


@pytest.fixture
def convert():
    return spacy.util.import_file("convert", PROJECT / "scripts" / "convert.py").convert


def test_the_whole_workflow_shows_the_gain(tmp_path, treebank, capfd):
    outputs = shutil.ignore_patterns("assets", "corpus", "training", "results", "project.lock")
    project = shutil.copytree(PROJECT, tmp_path / "my project", ignore=outputs)
    variables = {"treebank": str(treebank), "lang": "xx", "sentences": 100, "steps": 15}

    project_run(project, "all", overrides={f"vars.{k}": v for k, v in variables.items()})

    [scores] = re.findall(r"Unseen words \| +([\d.]+) \| +([\d.]+)", capfd.readouterr().out)
    plain, with_morphology = map(float, scores)
    assert plain < 90 < with_morphology


@pytest.mark.parametrize("name", ["plain", "morph"])
def test_spacy_debugs_the_model_of_each_config(tmp_path, treebank, convert, model_dir, name):
    convert(treebank, tmp_path)
    paths = {part: tmp_path / f"{part}.spacy" for part in ("train", "dev")}
    paths |= {"morphology": model_dir} if name == "morph" else {}
    command = ["debug", "model", str(PROJECT / "configs" / f"{name}.cfg"), "tagger"]
    result = CliRunner().invoke(app, [*command, *(f"--paths.{k}={v}" for k, v in paths.items())])
    assert result.exit_code == 0, result.output
    assert "with the training corpus" in result.output and "model looks good" in result.output


def test_a_baseline_embeds_its_own_features():
    baselines = spacy.util.import_file("baselines", PROJECT / "scripts" / "baselines.py")
    assert baselines.suffixes("walking", "en") == ["g", "ng", "king", "lking"]
    model = baselines.build_baseline_embed(
        8, ["SUFFIX", "LENGTH"], [99, 9], False, ["suffixes"], "en"
    )
    doc = spacy.blank("en")("Walking talking singing")
    [(walking, talking, singing)] = model.initialize().predict([doc])
    assert walking == pytest.approx(talking, abs=1e-5) and walking != pytest.approx(singing)


def test_snowballs_ending_is_what_its_stem_lacks():
    pytest.importorskip("Stemmer")
    baselines = spacy.util.import_file("baselines", PROJECT / "scripts" / "baselines.py")
    assert baselines.snowball("stopping", "en") == ["stop", "ping"]
    assert baselines.snowball("happy", "en") == ["happi", "y"]


def test_the_two_configs_differ_only_in_the_morphology():
    plain, morph = (
        set((PROJECT / "configs" / name).read_text().splitlines()[1:])
        for name in ("plain.cfg", "morph.cfg")
    )
    assert plain - morph == {'@architectures = "spacy.MultiHashEmbed.v2"'}
    assert all("morph" in line for line in morph - plain)


def test_drawn_sentences_leave_dev_and_test_stays_out_of_the_text(tmp_path, treebank, convert):
    (treebank / "xx-ud-train.conllu.gz").unlink()
    convert(treebank, tmp_path, sentences=30)
    vocab = spacy.vocab.Vocab()
    train, dev, test, text = (
        {doc.text for doc in DocBin().from_disk(tmp_path / f"{name}.spacy").get_docs(vocab)}
        for name in ("train", "dev", "test", "text")
    )
    assert len(train) == 30 and not train & dev
    assert text == train | dev and not text & test


def test_convert_names_what_is_missing(tmp_path, treebank, convert):
    with pytest.raises(MorphError, match=r"named like dev\.conllu"):
        convert(tmp_path / "nowhere", tmp_path)
    with pytest.raises(MorphError, match="Cannot draw 500 of the 195"):
        convert(treebank, tmp_path, sentences=500)


@pytest.fixture
def rivals(monkeypatch, tmp_path):
    """The script, with its scores and results in `tmp_path`. Its modules' names are short."""
    monkeypatch.syspath_prepend(PROJECT / "scripts")
    before = set(sys.modules)
    module = import_module("rivals")
    monkeypatch.setattr(module, "RESULTS", tmp_path)
    monkeypatch.setattr(module, "SCORES", tmp_path / "scores.tsv")
    module.SCORES.write_text("lang\tkind\tsystem\tseed\tscore\n")
    yield module
    set_current_ops(NumpyOps())
    for name in set(sys.modules) - before:
        if str(PROJECT.parent) in (getattr(sys.modules[name], "__file__", None) or ""):
            del sys.modules[name]


def test_a_rival_is_measured_once_and_shown_with_no_mean_of_a_part(rivals, tmp_path, monkeypatch):
    (folder := tmp_path / "tagging" / "luo" / "pos").mkdir(parents=True)
    # The tagger can only get the last token of test wrong.
    parts = {"train": "mi\tA\n.\tB\n\n" * 16, "test": "mi\tA\n.\tB\n\nmi\tA\n.\tA"}
    for part, text in parts.items():
        (folder / f"{part}.tsv.gz").write_bytes(gzip.compress(text.encode()))
    monkeypatch.setattr(sys.modules["network"], "WIDTH", 32)
    for _ in range(2):
        rivals.main(tmp_path, seeds=1, langs="luo", kinds="tags", systems="letters")
    assert rivals.SCORES.read_text().splitlines()[1:] == ["luo\ttags\tletters\t0\t75.0"]
    table = (tmp_path / "news-tags.md").read_text("utf-8")
    assert "| Letters | – | – | – | – | 75.0 | – | – | – | – | – | – | 1 |" in table
    assert re.search(r"AfroXLMR large .* 90.1 \| 91.6 ", table)


def test_a_table_has_the_mean_over_seeds_and_then_over_languages(rivals):
    scores = {rivals.Run(lang, "entities", "plain", 0): 50.0 for lang in rivals.NEWS}
    scores[rivals.Run("bam", "entities", "plain", 1)] = 70.0
    [row] = rivals.rival_tables(scores)["news-entities"].splitlines()[2:]
    assert row == f"| Plain | 60.0 |{' 50.0 |' * 9} 51.0 | 1–2 |"


def test_spacy_gets_the_vectors_that_floret_learned(rivals, tmp_path, corpus_file, monkeypatch):
    floret, script = pytest.importorskip("floret"), sys.modules["floret_vectors"]
    models, train = [], floret.train_unsupervised

    def train_and_keep(*arguments, **settings):
        models.append(train(*arguments, **settings))
        return models[-1]

    monkeypatch.setattr(floret, "train_unsupervised", train_and_keep)
    monkeypatch.setattr(script, "SETTINGS", script.SETTINGS | {"epoch": 1, "bucket": 500})
    nlp = spacy.blank("xx")
    nlp.vocab.vectors = script.floret_vectors((corpus_file,), tmp_path / "kept.npy")
    for token in nlp("le unseen"):
        assert token.vector == pytest.approx(models[0].get_word_vector(token.text), abs=1e-7)
