import gzip
import re
import shutil
from pathlib import Path

import pytest
import spacy
from spacy.cli import app
from spacy.tokens import DocBin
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
