import gc
import io
import sys
from importlib import import_module
from pathlib import Path
from typing import NamedTuple

import pytest
import spacy

from spacy_morphmdl.cli import main
from tests import planted

spacy.registry.misc.register(planted.GOLD_LEARNER, func=lambda: planted.gold_morphology)


SCRIPTS = Path(__file__).parents[1] / "projects" / "benchmark" / "scripts"


def pytest_collection_finish():
    """The imported modules stay to the end, so the garbage collector need not scan them again."""
    gc.freeze()


class Result(NamedTuple):
    status: int
    out: str
    err: str


@pytest.fixture
def morphmdl(capsys, monkeypatch):
    """Run a command in this process: `morphmdl("analyze", model_dir, stdin="Some text")`."""

    def run(*arguments, stdin=""):
        data = stdin.encode() if isinstance(stdin, str) else stdin
        stream = io.TextIOWrapper(io.BufferedReader(io.BytesIO(data)), encoding="utf-8")
        monkeypatch.setattr(sys, "stdin", stream)
        capsys.readouterr()
        with pytest.raises(SystemExit) as exit:
            main([str(argument) for argument in arguments])
        return Result(exit.value.code or 0, *capsys.readouterr())

    return run


@pytest.fixture
def script(monkeypatch):
    """Import one of the benchmark's scripts, whose short names must not outlive the test."""
    monkeypatch.syspath_prepend(SCRIPTS)
    yield import_module
    for path in SCRIPTS.glob("*.py"):
        sys.modules.pop(path.stem, None)


@pytest.fixture(scope="session")
def corpus_file(tmp_path_factory):
    """The planted language's running text."""
    path = tmp_path_factory.mktemp("planted") / "corpus.txt"
    path.write_text("\n".join(planted.sentences()) + "\n", encoding="utf-8")
    return path


@pytest.fixture(scope="session")
def model_dir(tmp_path_factory):
    """A saved pipeline that holds the planted language's true morphology. Do not change it."""
    nlp = spacy.blank("xx")
    nlp.add_pipe("morph_mdl", config=planted.GOLD_CONFIG).fit(planted.sentences())
    path = tmp_path_factory.mktemp("planted") / "model"
    nlp.to_disk(path)
    return path
