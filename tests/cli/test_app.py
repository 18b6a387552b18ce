"""What only a real process shows: its locale, its pipes and its signals."""

import os
import signal
import subprocess
import sys

from spacy_morphmdl.cli.app import app


def start(*arguments):
    ascii_only = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    return subprocess.Popen(
        [sys.executable, "-m", "spacy_morphmdl", *arguments],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        env={**os.environ, **ascii_only},
        # A process started in the background inherits an ignored SIGINT.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )


def test_utf8_under_a_c_locale_and_silence_when_the_pipe_closes(model_dir, tmp_path):
    (tmp_path / "words.txt").write_text("ŝ\n" * 100_000, encoding="utf-8")
    with start("analyze", model_dir, tmp_path / "words.txt", "--words") as process:
        assert process.stdout.readline().decode() == "ŝ\tŝ\tŝ\n"
        process.stdout.close()
        assert process.stderr.read() == b""


def test_ctrl_c_ends_training_quietly_and_leaves_nothing(corpus_file, tmp_path):
    with start("train", corpus_file, "-", "-o", tmp_path / "model", "--learner", "sed") as process:
        assert any(b"Reading" in line for line in process.stderr)
        process.send_signal(signal.SIGINT)
        assert process.wait() == 130
        assert b"Traceback" not in process.stderr.read()
    assert not list(tmp_path.iterdir())


def test_every_command_has_help(morphmdl):
    assert morphmdl("--version").out.startswith("spacy-morphmdl ")
    assert "..." not in morphmdl("--help").out.partition("Commands:")[2], "A summary is cut off."
    for command in app.registered_commands:
        name = command.name or command.callback.__name__
        assert f"Usage: morphmdl {name}" in morphmdl(name, "--help").out
