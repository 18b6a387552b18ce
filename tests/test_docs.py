"""Runs the manual's examples, and follows its links."""

import random
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
import spacy

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
BLOCK = re.compile(r"^```(\w*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)

VERBS = """walk talk play look work call help jump open paint pull climb cook visit follow answer
clean count lift mark turn want wait ask fill hunt kick learn join order vote love hope move save
close like name place share"""
NOUNS = """day wall boy girl dog road tree river garden window friend teacher town field horse king
door letter boat bird table house street stone cloud song book chair farmer village"""


def sentences():
    rng, verbs, nouns = random.Random(0), VERBS.split(), NOUNS.split()
    for _ in range(800):
        verb, noun = rng.choice(verbs), rng.choice(nouns)
        base = verb.removesuffix("e")
        clause = rng.choice(
            [f"They {verb}", f"She {verb}s", f"He {base}ed", f"She was {base}ing"],
        )
        yield f"{clause} {rng.choice([f'a {noun}', f'two {noun}s'])}.\n"


@pytest.fixture(scope="module")
def starter_files(tmp_path_factory):
    folder = tmp_path_factory.mktemp("manual")
    (folder / "corpus.txt").write_text("".join(sentences()), "utf-8")
    nlp = spacy.blank("en")
    nlp.add_pipe("morph_mdl").fit(sentences())
    nlp.to_disk(folder / "model")
    return folder


def run_command(line, morphmdl):
    """A pipeline, with our own command run in this process, which saves starting spaCy."""
    text = ""
    for stage in line.split(" | "):
        if stage.startswith("morphmdl "):
            status, text, errors = morphmdl(*shlex.split(stage)[1:], stdin=text)
            assert status == 0, f"{line}\n{errors}"
        else:
            stage = re.sub("^python ", lambda _: f"{shlex.quote(sys.executable)} ", stage)
            text = subprocess.check_output(stage, shell=True, input=text, encoding="utf-8")


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_examples_run(page, starter_files, tmp_path, monkeypatch, morphmdl):
    shutil.copytree(starter_files, tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)
    names = {"__name__": "manual"}
    for language, code in BLOCK.findall(page.read_text("utf-8")):
        if language == "python":
            exec(compile(code, page.name, "exec"), names)
        elif language == "console":
            for line in re.findall(r"^\$ (.*)", code, re.MULTILINE):
                run_command(line, morphmdl)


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
