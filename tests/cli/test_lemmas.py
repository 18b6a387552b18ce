import json

import pytest
import spacy
from spacy.tokens import Doc
from spacy.training import Example

from tests import planted

NOUN = planted.NOUNS[-1]
PLURAL = NOUN + "ots"


@pytest.fixture(scope="module")
def taught(model_dir, tmp_path_factory):
    nlp, path = spacy.load(model_dir), tmp_path_factory.mktemp("taught")
    nlp.add_pipe("lemma_mdl").teach({noun + "ots": noun for noun in planted.NOUNS[:8]})
    nlp.to_disk(path)
    return path


def conllu(rows):
    return "".join("\t".join([*row, "NOUN", *"______"]) + "\n" for row in rows) + "\n"


def test_analyze_gives_lemmas_in_every_format(morphmdl, taught):
    def out(*options):
        return morphmdl("analyze", taught, "--lemmas", *options, stdin=f"{PLURAL}\n").out

    assert out("--words") == f"{PLURAL}\t{NOUN}\n"
    assert [line.split("\t")[-1] for line in out().splitlines()] == ["lemma", NOUN]
    assert json.loads(out("--to", "jsonl"))["analyses"][0]["lemma"] == NOUN
    assert f"1\t{PLURAL}\t{NOUN}\t_" in out("--to", "conllu")


def test_analyze_fills_only_the_empty_lemmas_of_words(morphmdl, taught):
    rows = [("1-2", PLURAL * 2, "_"), ("1", PLURAL, "_"), ("2", PLURAL, "mine")]
    out = morphmdl("analyze", taught, "--lemmas", stdin=conllu(rows)).out
    assert [line.split("\t")[2] for line in out.strip().splitlines()] == ["_", NOUN, "mine"]


def test_analyze_says_how_to_get_a_lemmatizer(morphmdl, model_dir):
    result = morphmdl("analyze", model_dir, "--lemmas", stdin=PLURAL)
    assert (result.status, result.out) == (1, "")
    assert "has no lemma_mdl. Train it with --lemmas" in result.err


def test_evaluate_agrees_with_spacy(morphmdl, taught, model_dir):
    gold = [(PLURAL, NOUN), (PLURAL, NOUN.title()), (PLURAL, "other"), (".", ".")]
    text = conllu((str(i), *pair) for i, pair in enumerate(gold, 1))
    scores = json.loads(morphmdl("evaluate", taught, "-", "--json", stdin=text).out)
    nlp, (words, lemmas) = spacy.load(taught), map(list, zip(*gold))
    example = Example(Doc(nlp.vocab, words), Doc(nlp.vocab, words, lemmas=lemmas))
    assert scores["lemma_acc"] == nlp.evaluate([example])["lemma_acc"] == 0.5
    assert scores["lemma_word_acc"] == pytest.approx(2 / 3)
    pairs = f"{PLURAL}\t{NOUN}\n"
    assert "Lemma accuracy: 100.0%" in morphmdl("evaluate", taught, "-", stdin=pairs).out
    assert "Lemma accuracy" not in morphmdl("evaluate", model_dir, "-", stdin=pairs).out


@pytest.mark.parametrize(
    ("options", "lemma"), [([], "raudtee"), (["--compound-marks"], "raud#tee")]
)
def test_train_keeps_the_marks_of_compounds_only_if_asked(morphmdl, tmp_path, options, lemma):
    (labels := tmp_path / "lemmas.csv").write_text("lemma,wordform\nraud#tee,raudteel\n")
    given = "train", "-", "--lemmas", labels, "-o", (model := tmp_path / "model"), *options
    assert morphmdl(*given, stdin="\n".join(planted.sentences())).status == 0
    out = morphmdl("analyze", model, "--words", "--lemmas", stdin="raudteel").out
    assert out == f"raudteel\t{lemma}\n"
