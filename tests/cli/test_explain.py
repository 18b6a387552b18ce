from tests import planted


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
