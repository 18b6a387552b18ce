import gc
import os
from pathlib import Path

import pytest
import spacy

from spacy_morphmdl import MorphError
from spacy_morphmdl.saving import (
    MAGIC,
    check_file_output,
    check_model_output,
    pack,
    save_pipeline,
    unpack,
    write_bytes,
)
from tests import planted


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.fixture(scope="module")
def nlp(model_dir):
    return spacy.load(model_dir)


def test_an_envelope_gives_back_its_data_with_arrays_as_tuples():
    packed = pack("thing", 1, {"words": ["ä", "b"]})
    assert packed.startswith(MAGIC)
    assert unpack("thing", 1, packed, dict) == {"words": ("ä", "b")}


@pytest.mark.parametrize(
    ("packed", "message"),
    [
        (pack("thing", 2, {}), "file comes from a newer .* Upgrade"),
        (pack("other", 1, {}), "file holds 'other'"),
        (pack("thing", 1, 7), "file is damaged"),
        (b"", "file is damaged"),
        (b"plain text", "file is damaged"),
    ],
)
def test_a_wrong_envelope_is_named(packed, message):
    with pytest.raises(MorphError, match=message):
        unpack("thing", 1, packed, dict, "file")


def test_no_cut_or_changed_byte_gives_other_data():
    data = {"words": tuple(planted.NOUNS[:10])}
    packed = pack("thing", 1, data)
    for at in range(len(packed)):
        with pytest.raises(MorphError):
            unpack("thing", 1, packed[:at], dict)
        try:
            changed = packed[:at] + bytes([packed[at] ^ 0x81]) + packed[at + 1 :]
            assert unpack("thing", 1, changed, dict) == data
        except MorphError:
            pass
    assert gc.isenabled()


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
        check_file_output(Path("file/counts"))
    with pytest.raises(MorphError, match="is a folder"):
        check_file_output(tmp_path)


@pytest.mark.parametrize("fault", [KeyboardInterrupt, OSError])
@pytest.mark.parametrize("during", ["write_bytes", "rename"])
def test_a_failure_midway_leaves_the_earlier_model(nlp, tmp_path, monkeypatch, fault, during):
    save_pipeline(nlp, tmp_path / "model")
    before = contents(tmp_path)
    original = getattr(Path, during)

    def fail_on_the_new_model(path, argument):
        if path.name == "new":
            raise fault
        return original(path, argument)

    monkeypatch.setattr(Path, during, fail_on_the_new_model)
    with pytest.raises(MorphError if fault is OSError else fault):
        save_pipeline(nlp, tmp_path / "model")
    assert contents(tmp_path) == before
    assert os.listdir(tmp_path) == ["model"]
