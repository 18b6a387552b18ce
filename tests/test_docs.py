"""Runs the manual's examples, compares the output that it shows, and follows its links.

Output is what stands under a command in a `console` block, or in a `text` block straight after a
`python` one. A command with nothing under it is only run. `make manual` rewrites the outputs.
"""

import io
import os
import re
import shlex
import shutil
import subprocess
import sys
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from pathlib import Path
from unittest.mock import patch

import pytest

from spacy_morphmdl.cli import main
from spacy_morphmdl.corpus.demo import brown_path

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
BLOCK = re.compile(r"^```(\w*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
EXAMPLE = re.compile(
    r"^```console\n(?P<session>.*?)^```$"
    r"|^```python\n(?P<code>.*?)^```$(?:\n\n```text\n(?P<printed>.*?)^```$)?",
    re.MULTILINE | re.DOTALL,
)
COMMAND = re.compile(r"^\$ (?P<line>.*)\n(?P<shown>(?:(?!\$ ).*\n)*)", re.MULTILINE)
# Of the Brown corpus. A page that shows no output trains on less, which is quicker.
CORPUS_BYTES, QUICK_BYTES = 150_000, 20_000


@pytest.fixture(scope="module")
def starter_files(tmp_path_factory):
    folder = tmp_path_factory.mktemp("manual")
    corpus = folder / "corpus.txt"
    corpus.write_bytes(brown_path().read_bytes()[:CORPUS_BYTES])
    run_morphmdl(["-q", "train", str(corpus), "--lang", "en", "-o", str(folder / "model")])
    return folder


def shows_output(page):
    return any(
        example["printed"] or any(shown for _, shown in COMMAND.findall(example["session"] or ""))
        for example in EXAMPLE.finditer(page)
    )


@contextmanager
def captured(redirect):
    """Yields a function that reads what was written."""
    stream = io.TextIOWrapper(io.BytesIO(), encoding="utf-8", write_through=True)
    with redirect(stream):
        yield lambda: stream.buffer.getvalue().decode()


def run_morphmdl(arguments, stdin=""):
    """In this process, which saves starting spaCy."""
    stream = io.TextIOWrapper(io.BufferedReader(io.BytesIO(stdin.encode())), encoding="utf-8")
    with patch.object(sys, "stdin", stream), pytest.raises(SystemExit) as exit:
        main(arguments)
    assert not exit.value.code, f"morphmdl {shlex.join(arguments)}"


def run_stage(stage, stdin):
    if stage.startswith("morphmdl "):
        run_morphmdl(shlex.split(stage)[1:], stdin)
    else:
        stage = re.sub("^python ", lambda _: f"{shlex.quote(sys.executable)} ", stage)
        print(subprocess.check_output(stage, shell=True, input=stdin, encoding="utf-8"), end="")


def run_command(line):
    """What a terminal would show: the last stage's output, among every stage's messages."""
    *stages, last = line.split(" | ")
    text = ""
    with captured(redirect_stderr) as terminal:
        try:
            for stage in stages:
                with captured(redirect_stdout) as output:
                    run_stage(stage, text)
                text = output()
            with redirect_stdout(sys.stderr):
                run_stage(last, text)
        except AssertionError:
            pytest.fail(f"$ {line}\n{terminal()}")
    return terminal()


def with_true_outputs(page):
    names = {"__name__": "manual"}

    def command(match):
        output = run_command(match["line"])
        return f"$ {match['line']}\n{match['shown'] and output}"

    def example(match):
        if match["session"] is not None:
            return f"```console\n{COMMAND.sub(command, match['session'])}```"
        with captured(redirect_stdout) as output:
            exec(compile(match["code"], "manual", "exec"), names)
        if match["printed"] is None:
            return match[0]
        return f"```python\n{match['code']}```\n\n```text\n{output()}```"

    return EXAMPLE.sub(example, page)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_examples_give_the_output_shown(page, starter_files, tmp_path, monkeypatch):
    shown = page.read_text("utf-8")
    shutil.copytree(starter_files, tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)
    if not shows_output(shown):
        os.truncate("corpus.txt", QUICK_BYTES)
    if page == ROOT / "README.md":  # Its reader has just trained on the whole corpus.
        run_command("morphmdl train --demo -o model")
    true = with_true_outputs(shown)
    if os.environ.get("REWRITE_MANUAL"):
        page.write_text(true, "utf-8")
    else:
        assert shown == true, "Run `make manual`, and see that the prose still fits the outputs."


def test_a_wrong_output_is_found():
    page = "```console\n$ echo a\n$ echo b | tr b c\n{}\n```\n"
    page += "```python\nprint(1)\n```\n\n```text\n{}\n```\n"
    assert with_true_outputs(page.format("b", 2)) == page.format("c", 1)


def prose_of(page):
    return BLOCK.sub("", page.read_text("utf-8"))


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_links_lead_somewhere(page):
    for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose_of(page)):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            headings = re.findall(r"^#+ (.*)", prose_of(target).lower(), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", text).replace(" ", "-") for text in headings]
