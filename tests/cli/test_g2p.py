import gzip
import json

import pytest

from tests.g2p.orthography import TRAINING, UNSEEN, as_text

CMUDICT = ";;; sample\nCAT  K AE1 T\nTAB  T AE1 B\nBAT  B AE1 T\nBAT(2)  B AA1 T\n"


@pytest.fixture
def model(morphmdl, tmp_path):
    result = morphmdl("g2p", "train", "-", "-o", tmp_path / "model", "--no-stress", stdin=CMUDICT)
    assert (result.status, result.out) == (0, ""), result.err
    return tmp_path / "model"


def test_train_and_evaluate_from_a_compressed_utf16_file(morphmdl, tmp_path):
    path, model = tmp_path / "words.gz", tmp_path / "model"
    path.write_bytes(gzip.compress(as_text(TRAINING).replace("\n", "\r\n").encode("utf-16")))
    assert "500 words" in morphmdl("g2p", "train", path, "-o", model, "--threshold", 3).err
    scores = json.loads(
        morphmdl("g2p", "evaluate", model, "-", "--json", stdin=as_text(UNSEEN)).out
    )
    assert (scores["words"], scores["words_seen"]) == (60, 0)
    assert scores["word_error"] <= 0.02


@pytest.mark.parametrize("decoder", ["ngram", "bigram"])
def test_predict_answers_each_line(morphmdl, model, decoder):
    result = morphmdl("g2p", "predict", model, "--decoder", decoder, stdin="Bat\t7\n\ncab\ncaß\n")
    assert (result.status, result.out) == (0, "Bat\tB AE T\n\ncab\tK AE B\ncaß\t\n")
    assert result.err == "No phonemes for 'caß': the dictionary has no 's'\n"


def test_warnings_are_limited(morphmdl, model):
    warnings = morphmdl("g2p", "predict", model, stdin="ж\n" * 50).err.splitlines()
    assert len(warnings) == 11 and "50 words" in warnings[-1]


def test_evaluate_drops_stress_as_the_model_did(morphmdl, model):
    result = morphmdl("g2p", "evaluate", model, "-", stdin="cat K AE1 T\ncab K AA1 B\n")
    assert result.out.splitlines() == [
        "2 gold words, 1 of them seen in training",
        "Word error 50.00%, phoneme error 16.67%",
    ]


def test_mistakes_get_one_message_and_leave_the_model(morphmdl, model, tmp_path):
    for arguments, message in [
        (["train", "-", "-o", model], "standard input, line 1"),
        (["train", tmp_path / "missing", "-o", model], "does not exist"),
        (["predict", model, "--decoder", "best"], "ngram, bigram"),
        (["predict", tmp_path], "morphmdl g2p train"),
    ]:
        result = morphmdl("g2p", *arguments, stdin="cat\n")
        assert result.status == 1 and message in result.err
    assert morphmdl("g2p", "predict", model, stdin="cat").out == "cat\tK AE T\n"


def test_a_model_is_replaced_only_by_one_of_its_kind(morphmdl, model, corpus_file):
    result = morphmdl("train", corpus_file, "-o", model)
    assert result.status == 1
    assert "holds the component 'g2p_mdl'" in result.err
    assert morphmdl("g2p", "train", "-", "-o", model, stdin=CMUDICT).status == 0
