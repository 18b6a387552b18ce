import errno
import os
import subprocess
import sys
from pathlib import Path

import pytest
import spacy

from spacy_morphmdl import MorphError, pipeline_folders
from spacy_morphmdl.pipeline_folders import check_model_output, save_pipeline
from spacy_morphmdl.saving import check_file_output, write_bytes


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.fixture(scope="module")
def nlp(model_dir):
    return spacy.load(model_dir)


def test_a_file_is_replaced_through_a_link_and_nothing_is_left_over(tmp_path):
    write_bytes(tmp_path / "new" / "file", b"old")
    (tmp_path / "link").symlink_to(tmp_path / "new" / "file")
    write_bytes(tmp_path / "link", b"new")
    assert (tmp_path / "link").is_symlink()
    assert contents(tmp_path / "new") == {tmp_path / "new" / "file": b"new"}


def test_a_pipe_is_written_to_and_not_replaced(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    reader = os.open(tmp_path / "pipe", os.O_RDONLY | os.O_NONBLOCK)
    write_bytes(tmp_path / "pipe", b"data")
    assert os.read(reader, 10) == b"data"
    os.close(reader)


def test_a_model_replaces_an_empty_folder_a_model_and_a_damaged_model(nlp, tmp_path):
    (tmp_path / "model").mkdir()
    save_pipeline(nlp, tmp_path / "model")
    first = contents(tmp_path)
    save_pipeline(nlp, tmp_path / "model")
    (tmp_path / "model" / "config.cfg").unlink()
    (tmp_path / "model" / "morph_mdl" / "model.msgpack").unlink()
    save_pipeline(nlp, tmp_path / "model")
    assert contents(tmp_path) == first


@pytest.mark.parametrize("in_a_model", [False, True])
@pytest.mark.parametrize("name", ["notes.txt", "tagger/model", "morph_mdl/notes", "vocab/notes"])
def test_a_folder_that_holds_anything_else_is_left_alone(nlp, tmp_path, name, in_a_model):
    if in_a_model:
        nlp.to_disk(tmp_path)
    (tmp_path / name).parent.mkdir(exist_ok=True)
    (tmp_path / name).write_text("mine")
    before = contents(tmp_path)
    with pytest.raises(MorphError, match="no part of a morphmdl model"):
        save_pipeline(nlp, tmp_path)
    assert contents(tmp_path) == before


def test_a_config_alone_is_no_model(tmp_path):
    (tmp_path / "config.cfg").write_text("[nlp]")
    (tmp_path / "meta.json").write_text("{}")
    with pytest.raises(MorphError, match="no part of a morphmdl model"):
        check_model_output(tmp_path)


def test_a_file_or_the_current_folder_is_refused(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(MorphError, match="current folder"):
        check_model_output(Path("."))
    Path("file").touch()
    with pytest.raises(MorphError, match="is a file"):
        check_model_output(Path("file"))
    with pytest.raises(MorphError, match="Cannot write"):
        check_model_output(Path("file/model"))
    with pytest.raises(MorphError, match="Cannot write"):
        check_file_output(Path("file/counts"), Path.exists, "")
    with pytest.raises(MorphError, match="is a folder"):
        check_file_output(tmp_path, Path.exists, "")


@pytest.fixture(params=["exchange", "mount point"])
def either_way(request, monkeypatch):
    def refuse(*_):
        raise OSError(errno.EBUSY, "Device or resource busy")

    if request.param == "mount point":
        monkeypatch.setattr(pipeline_folders, "exchange", refuse)
        monkeypatch.setattr(
            Path, "rename", lambda path, to: refuse() if to.exists() else os.rename(path, to)
        )


@pytest.fixture(scope="module")
def corrected(model_dir):
    nlp = spacy.load(model_dir)
    nlp.get_pipe("morph_mdl").overrides = {"went": "go"}
    return nlp


@pytest.mark.parametrize("fault", [KeyboardInterrupt, OSError])
@pytest.mark.parametrize("during", [(Path, "write_bytes"), (os, "fsync")], ids=["write", "sync"])
def test_a_failure_midway_leaves_the_earlier_model(
    nlp, corrected, tmp_path, monkeypatch, fault, during
):
    save_pipeline(nlp, tmp_path / "model")
    before = contents(tmp_path)

    def fail(*_):
        raise fault

    monkeypatch.setattr(*during, fail)
    with pytest.raises(MorphError if fault is OSError else fault):
        save_pipeline(corrected, tmp_path / "model")
    assert contents(tmp_path) == before
    assert os.listdir(tmp_path) == ["model"]


def test_a_kill_at_any_step_finds_a_model_at_the_path(
    nlp, corrected, tmp_path, monkeypatch, either_way
):
    model, seen = tmp_path / "model", []
    save_pipeline(nlp, model)
    files = list(contents(model))

    def watch(step):
        def watched(*arguments, **options):
            step(*arguments, **options)
            assert all(file.is_file() for file in files)
            seen.append((model / "morph_mdl" / "model.msgpack").read_bytes())

        return watched

    for name in ("rename", "replace", "unlink", "fsync"):
        monkeypatch.setattr(os, name, watch(getattr(os, name)))
    save_pipeline(corrected, model)
    old, new = (each.get_pipe("morph_mdl").to_bytes() for each in (nlp, corrected))
    assert ({*seen}, seen[-1]) == ({old, new}, new)
    # Every new file was synced while the earlier model was still there.
    assert seen.index(new) >= len(files)


def test_a_volume_is_filled_and_refilled(nlp, corrected, tmp_path, either_way):
    (tmp_path / "lost+found").mkdir()
    (tmp_path / ".morphmdl-killed" / "new").mkdir(parents=True)
    save_pipeline(nlp, tmp_path)
    (tmp_path / "tokenizer").unlink()
    (tmp_path / "tokenizer").mkdir()
    (tmp_path / "tokenizer" / "cfg").touch()
    save_pipeline(corrected, tmp_path)
    assert spacy.load(tmp_path)("went")[0]._.stem == "go"
    assert (tmp_path / "lost+found").is_dir()


def test_what_was_private_stays_private(nlp, tmp_path, either_way):
    save_pipeline(nlp, tmp_path / "model")
    write_bytes(tmp_path / "counts", b"old")
    modes = {"model": 0o700, "model/morph_mdl/model.msgpack": 0o640, "counts": 0o600}
    for name, mode in modes.items():
        (tmp_path / name).chmod(mode)
    save_pipeline(nlp, tmp_path / "model")
    write_bytes(tmp_path / "counts", b"new")
    assert {name: (tmp_path / name).stat().st_mode & 0o777 for name in modes} == modes


_STALLED_SAVE = """
import os, pathlib, sys
from spacy_morphmdl.saving import write_bytes
os.fsync = lambda descriptor: (print(flush=True), sys.stdin.read())
write_bytes(pathlib.Path(sys.argv[1]), b"stalled")
"""


@pytest.mark.skipif(sys.platform == "win32", reason="Only age tells there")
def test_a_save_clears_up_after_a_killed_one_but_not_a_live_one(nlp, tmp_path):
    command = [sys.executable, "-c", _STALLED_SAVE, tmp_path / "counts"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as other:
        other.stdout.readline()
        save_pipeline(nlp, tmp_path / "model")
        assert [file.read_bytes() for file in tmp_path.glob(".morphmdl-*/new")] == [b"stalled"]
        other.kill()
    save_pipeline(nlp, tmp_path / "model")
    assert os.listdir(tmp_path) == ["model"]


def test_scratch_with_no_lock_is_cleared_by_age_and_a_users_folder_never(tmp_path):
    for name in ("old/new", "recent/new", "notes/mine"):
        (tmp_path / f".morphmdl-{name}").mkdir(parents=True)
    for name in ("old", "notes"):
        os.utime(tmp_path / f".morphmdl-{name}", (0, 0))
    write_bytes(tmp_path / "counts", b"new")
    assert sorted(os.listdir(tmp_path)) == [".morphmdl-notes", ".morphmdl-recent", "counts"]
