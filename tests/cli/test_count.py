import pytest

from tests import planted


def test_counts_merge_and_train_as_the_text_does(morphmdl, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    first, second = ("\n".join(planted.sentences(300, seed)) for seed in (1, 2))
    (tmp_path / "first.txt").write_text(first)
    (tmp_path / "second.txt").write_text(second)
    for arguments in (
        ["count", "first.txt", "second.txt", "-o", "whole.counts"],
        ["count", "first.txt", "-o", "merged.counts"],
        ["count", "merged.counts", "-", "-o", "merged.counts"],
        ["train", "merged.counts", "-o", "from-counts", "--learner", "recursive"],
        ["train", "first.txt", "second.txt", "-o", "from-text", "--learner", "recursive"],
    ):
        result = morphmdl(*arguments, stdin=second)
        assert (result.status, result.out) == (0, ""), result.err

    def saved(name):
        return (tmp_path / name).read_bytes()

    assert saved("whole.counts") == saved("merged.counts")
    assert saved("from-counts/morph_mdl/model.msgpack") == saved(
        "from-text/morph_mdl/model.msgpack"
    )


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("texts/a.txt -o texts/a.txt", "does not hold counts"),
        ("texts -o texts/a.counts", "would count twice"),
        ("texts/a.txt -o texts", "is a folder"),
        ("texts/a.txt missing -o texts/a.counts", "does not exist"),
        ("- -o texts/a.counts", "holds no words"),
        ("texts -o new --processes 0", "--processes cannot be 0"),
        ("texts -o new --processes 2 --scheduler 127.0.0.1:1", "not both"),
    ],
)
def test_a_mistake_changes_no_file(morphmdl, tmp_path, monkeypatch, arguments, message):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "texts").mkdir()
    (tmp_path / "texts" / "a.txt").write_text("walk\nwalked\n")
    assert morphmdl("count", "texts/a.txt", "-o", "texts/a.counts").status == 0
    before = {path: path.read_bytes() for path in tmp_path.rglob("*") if path.is_file()}
    result = morphmdl("count", *arguments.split(), stdin="12\n3\n")
    assert result.status == 1
    assert message in result.err
    assert {path: path.read_bytes() for path in tmp_path.rglob("*") if path.is_file()} == before
