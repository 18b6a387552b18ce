import shutil

import pytest

from spacy_morphmdl.cli.models import load_pipeline
from tests import planted


def test_a_report_replaces_an_earlier_one_with_the_same_bytes(morphmdl, model_dir, tmp_path):
    path = tmp_path / "new" / "report.html"
    assert morphmdl("report", model_dir, "-o", path)[:2] == (0, "")
    page = path.read_bytes()
    assert planted.VERB_SIGNATURE.encode() in page
    assert '"°C.":["°","C","."]'.encode() in page, "the tokenizer's special cases"
    fingerprint = load_pipeline(model_dir).get_pipe("morph_mdl").fingerprint
    assert fingerprint and f'"fingerprint":"{fingerprint}"'.encode() in page
    path.write_bytes(page[:100])
    assert morphmdl("report", model_dir, "-o", path).status == 0
    assert path.read_bytes() == page
    assert list(path.parent.iterdir()) == [path]


@pytest.mark.parametrize("name", [".", "config.cfg", "morph_mdl/model.msgpack", "index.html"])
def test_nothing_else_is_written_over(morphmdl, model_dir, tmp_path, name):
    model = shutil.copytree(model_dir, tmp_path / "model")
    (model / "index.html").write_text("<!doctype html>\n<p>Mine</p>")
    before = {path: path.read_bytes() for path in model.rglob("*") if path.is_file()}
    status, _, err = morphmdl("report", model, "-o", model / name)
    assert status == 1
    assert "Name a" in err
    assert {path: path.read_bytes() for path in before} == before


def test_a_missing_model_leaves_no_file(morphmdl, tmp_path):
    assert morphmdl("report", tmp_path / "none", "-o", tmp_path / "report.html").status == 1
    assert not list(tmp_path.iterdir())
