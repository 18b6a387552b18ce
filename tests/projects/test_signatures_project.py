import shutil
import tarfile
from pathlib import Path

import spacy
from weasel.cli.run import project_run

from tests import planted

PROJECT = Path(__file__).parents[2] / "projects" / "signatures"


def test_the_whole_workflow_gives_a_package_that_loads(tmp_path, corpus_file, capfd, monkeypatch):
    # Where `build` is installed, spaCy tries it first, and it would download its tools.
    (tmp_path / "build.py").write_text("raise ImportError")
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    outputs = shutil.ignore_patterns("training", "packages", "project.lock")
    project = shutil.copytree(PROJECT, tmp_path / "my project", ignore=outputs)
    corpus = shutil.copy(corpus_file, tmp_path / "my corpus.txt")

    project_run(project, "all", overrides={"vars.corpus": str(corpus), "vars.lang": "xx"})

    assert planted.VERB_SIGNATURE in capfd.readouterr().out
    [archive] = project.glob("packages/*/dist/*.tar.gz")
    with tarfile.open(archive) as package:
        assert any(name.endswith("morph_mdl/model.msgpack") for name in package.getnames())
    monkeypatch.syspath_prepend(archive.parents[1])
    nlp = spacy.util.load_model_from_package("xx_morphology")
    assert nlp(f"{planted.VERBS[0]}ung")[0]._.stem == planted.VERBS[0]
