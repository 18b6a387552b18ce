import gzip
import tempfile

import pytest
import spacy

from spacy_morphmdl.corpus import demo
from tests import planted

GOLD = ("--learner", planted.GOLD_LEARNER)
NOUN = planted.NOUNS[0]

CODE = """
import spacy
from spacy_morphmdl import Morphology, Segmentation

@spacy.registry.misc("tests.chop.v1")
def make_learner(letters: int = 1, label: str = "", loud: bool = False):
    def learn(counts):
        words = [word for word in counts if len(word) > letters]
        return Morphology({word: Segmentation(word[:-letters], word[-letters:]) for word in words})
    return learn
"""


def test_it_saves_what_python_learns_and_prints_only_progress(morphmdl, tmp_path, corpus_file):
    compressed = gzip.compress(corpus_file.read_bytes())
    result = morphmdl("train", "-", "-o", tmp_path, "--lang", "sw", *GOLD, stdin=compressed)
    assert (result.status, result.out) == (0, "")
    assert "397 words, 127 stems, 4 signatures" in result.err
    nlp = spacy.load(tmp_path)
    morph = nlp.get_pipe("morph_mdl")
    assert (nlp.lang, morph.morphology.lang) == ("xx", "sw")
    saved = morph.to_bytes()
    assert morph.fit([corpus_file.read_text()]).to_bytes() == saved


def test_demo_reads_brown_as_english(morphmdl, tmp_path, corpus_file, monkeypatch):
    monkeypatch.setattr(demo, "brown_path", lambda: corpus_file)
    assert morphmdl("--quiet", "train", "--demo", "-o", tmp_path, *GOLD) == (0, "", "")
    assert spacy.util.load_meta(tmp_path / "meta.json")["lang"] == "en"
    assert "\tN'T\t" in morphmdl("analyze", tmp_path, stdin="DON'T").out


def test_a_users_learner_with_settings_and_overrides(morphmdl, tmp_path, corpus_file):
    (tmp_path / "code.py").write_text(CODE)
    (tmp_path / "stems.txt").write_text(f"{NOUN}im\n")
    learner = ["--code", tmp_path / "code.py", "--learner", "tests.chop.v1"]
    command = ["train", corpus_file, "-o", tmp_path / "model", *learner]
    settings = ["--set", "letters=3", "--set", "label=a=b", "--set", "loud=True"]
    assert morphmdl(*command, *settings, "--overrides", tmp_path / "stems.txt").status == 0
    config = tmp_path / "model" / "config.cfg"
    learner = spacy.util.load_config(config)["components"]["morph_mdl"]["learner"]
    assert learner == {"@misc": "tests.chop.v1", "letters": 3, "label": "a=b", "loud": True}

    config.write_text(config.read_text().replace("tests.chop.v1", "not.installed.v1"))
    result = morphmdl("analyze", tmp_path / "model", "--words", stdin=f"{NOUN}ots\n{NOUN}im")
    assert [line.split("\t")[1] for line in result.out.splitlines()] == [NOUN, f"{NOUN}im"]

    assert "Bad setting (letters: " in morphmdl(*command, "--set", "letters=many").err


@pytest.mark.parametrize(
    ("arguments", "stdin", "message"),
    [
        ([], "", "either INPUT"),
        (["-", "--demo"], "", "either INPUT"),
        (["missing.txt"], "", "missing.txt does not exist"),
        (["-"], "", "empty"),
        (["-"], "The cat sat.", "too small"),
        (["-", "--collapse"], "walk 3\nwalks 2\n", "running text"),
        (["-", "--lang", "English"], "", "not a language code"),
        (["-", "--learner", "best"], "", "no learner 'best'. Choose one of: directed, goldsmith"),
        (["-", "--learner", "goldsmith", "--set", "speed=2"], "", "no setting 'speed'"),
        (["-", "--learner", "paradigm", "--set", 'side={"@misc": "x"}'], "", "Bad setting"),
        (["-", "--set", "speed"], "", "gives no value"),
        (["-", "--code", "missing.py"], "", "missing.py"),
        (["-", "--overrides", "missing.txt"], "", "missing.txt does not exist"),
    ],
)
def test_a_mistake_gets_one_message_and_leaves_nothing(
    morphmdl, tmp_path, arguments, stdin, message
):
    result = morphmdl("-q", "train", "-o", tmp_path / "model", *GOLD, *arguments, stdin=stdin)
    [line] = result.err.splitlines()
    assert result.status == 1
    assert line.startswith("Error: ")
    assert message in line
    assert not list(tmp_path.iterdir())


def test_an_earlier_model_is_replaced_and_what_it_loses_is_named(morphmdl, tmp_path):
    words = "".join(f"{word} {count}\n" for word, count in [*planted.word_counts().items()][:200])
    files = {"overrides": "went go\nmice mouse", "morphs": f"{NOUN}im\t{NOUN} im"}
    for name, text in {**files, "lemmas": f"{NOUN}ots\t{NOUN}", "fewer": "Went wend"}.items():
        (tmp_path / name).write_text(text)
    model = tmp_path / "model"
    given = [part for name in (*files, "lemmas") for part in (f"--{name}", tmp_path / name)]

    def train(*options):
        result = morphmdl("-q", "train", "-", "-o", model, *GOLD, *options, stdin=words)
        assert result.status == 0
        return [line.split(" drops its ")[-1].split(". To")[0] for line in result.err.splitlines()]

    assert train(*given) == []
    assert train("--overrides", tmp_path / "fewer") == [
        "overrides of 1 word (mice)",
        f"morph labels of 1 word ({NOUN}im)",
        f"lemma labels of 1 word ({NOUN}ots)",
    ]
    assert not (model / "lemma_mdl").exists()
    (model / "morph_mdl" / "model.msgpack").write_text("damaged")
    assert "cannot be read" in train()[0]


@pytest.mark.parametrize(("held", "command"), [("g2p_mdl", []), ("lemma_mdl", ["g2p"])])
def test_a_model_of_another_kind_is_not_replaced(morphmdl, tmp_path, held, command):
    (tmp_path / held).mkdir()
    (tmp_path / held / "model.msgpack").touch()
    assert f"holds the component '{held}'" in morphmdl(*command, "train", "-", "-o", tmp_path).err


def test_a_folder_that_is_no_model_is_refused_before_any_work(morphmdl, tmp_path):
    (tmp_path / "thesis.txt").write_text("Years of work")
    result = morphmdl("train", "missing.txt", "-o", tmp_path)
    assert result.status == 1
    assert "thesis.txt" in result.err


@pytest.mark.parametrize(("code", "fault"), [("def (", "SyntaxError"), ("lern()", "NameError")])
def test_code_that_fails_gets_one_message(morphmdl, tmp_path, code, fault):
    (tmp_path / "mine.py").write_text(f"import os\n{code}\n")
    result = morphmdl("train", "-", "-o", tmp_path / "model", "--code", tmp_path / "mine.py")
    [line] = result.err.splitlines()
    assert all(part in line for part in ("mine.py", "line 2", fault))


@pytest.mark.parametrize("between", [" ", "\t"])
def test_segmentations_are_not_taken_for_text(morphmdl, tmp_path, between):
    lines = "walked:walk ed\nabout:about\nCats:cat s, cats\n".replace(":", between)
    result = morphmdl("train", "-", "-o", tmp_path, stdin=lines)
    assert result.status == 1
    assert all(part in result.err for part in ("segmentations", "walk ed", "--morphs"))


def test_a_model_that_cannot_be_saved_is_kept_elsewhere(
    morphmdl, tmp_path, corpus_file, monkeypatch
):
    def learn_while_the_folder_is_taken(counts):
        (tmp_path / "model").write_text("mine")
        return planted.gold_morphology(counts)

    spacy.registry.misc.register("tests.slow.v1", func=lambda: learn_while_the_folder_is_taken)
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    result = morphmdl("train", corpus_file, "-o", tmp_path / "model", "--learner", "tests.slow.v1")
    [spare] = tmp_path.glob("morphmdl-*")
    assert (result.status, str(spare) in result.err) == (1, True)
    assert spacy.load(spare)(f"{NOUN}im")[0]._.stem == NOUN
