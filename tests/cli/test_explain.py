import pytest

from tests import planted


@pytest.fixture
def taught(morphmdl, tmp_path):
    """A model with one labelled word, which is the first noun with -ots."""
    noun = planted.NOUNS[0]
    (tmp_path / "words").write_text(
        "".join(f"{w}\t{n}\n" for w, n in planted.word_counts().items())
    )
    (tmp_path / "morphs").write_text(f"{noun}ots\t{noun} ot s\n")
    (tmp_path / "lemmas").write_text(f"{noun}ots\t{noun}a\n")
    labels = ["--morphs", tmp_path / "morphs", "--lemmas", tmp_path / "lemmas"]
    options = ["--learner", planted.GOLD_LEARNER, "-o", tmp_path / "model", *labels]
    assert morphmdl("train", tmp_path / "words", *options).status == 0
    return tmp_path / "model"


def test_explain_and_the_report_show_what_was_taught(morphmdl, model_dir, taught, tmp_path):
    noun = planted.NOUNS[0]
    assert f"The lemma is {noun}a" in morphmdl("explain", taught, f"{noun}ots").out
    assert "lemma" not in morphmdl("explain", model_dir, f"{noun}ots").out
    morphmdl("report", taught, "-o", tmp_path / "report.html")
    assert f'"baa","{noun}","ot","s"' in (tmp_path / "report.html").read_text("utf-8")


def test_a_word_in_capitals_is_explained(morphmdl, model_dir):
    verb = planted.VERBS[0]
    status, out, _ = morphmdl("explain", model_dir, f"{verb}ung".upper())
    rows = [line.split() for line in out.splitlines()]
    assert status == 0
    assert ["stem", verb] in rows
    assert ["signature", planted.VERB_SIGNATURE] in rows
    assert ["*", "+0.0", verb, "+", "ung"] in [row[:5] for row in rows]


def test_an_unseen_word_is_said_to_be_guessed(morphmdl, model_dir):
    out = morphmdl("explain", model_dir, planted.UNSEEN_STEMS[0] + "ots").out
    assert "(guessed; not in training)" in out


def test_a_missing_model_is_one_message(morphmdl, tmp_path):
    status, out, err = morphmdl("explain", tmp_path / "none", "word")
    assert (status, out) == (1, "")
    assert "is missing" in err


def test_arguments_are_utf8_in_a_c_locale(morphmdl, model_dir):
    escaped = "cafés".encode().decode("ascii", "surrogateescape")
    assert morphmdl("explain", model_dir, escaped) == morphmdl("explain", model_dir, "cafés")
    assert "cafés is missing" in morphmdl("explain", escaped, "word").err
