import shutil
import subprocess
from pathlib import Path

import pytest
from weasel.cli.assets import project_assets
from weasel.cli.run import project_run
from weasel.util import load_project_config

from spacy_morphmdl import MorphError

PROJECT = Path(__file__).parents[2] / "projects" / "benchmark"


def conllu(*rows):
    """Each row is an id, a form, a lemma and a tag, and may go on with XPOS and features."""
    return "".join("\t".join([*row.split(), *"_" * 9][:10]) + "\n" for row in rows)


TREEBANK = conllu(
    *("1 Las el DET", "2 casas casa NOUN", "3-4 del _ _", "3 de de ADP", "4 el el DET"),
    *("5 portaaviones porta#avión NOUN", "6 . . PUNCT"),
    *("1-2 Hacerlo _ _", "1 Hacer hacer VERB", "2 lo él PRON", "3 casas casar VERB"),
    *("4 casas casa NOUN", "4.1 hace hacer VERB", "5 csas casa NOUN _ Typo=Yes", "6 gris _ ADJ"),
)
CONTENT_WORDS = {"casas": "casa", "hacerlo": "hacer", "portaaviones": "portaavión"}


@pytest.fixture
def treebank(tmp_path):
    (tmp_path / "UD_Invented").mkdir()
    (tmp_path / "UD_Invented" / "es-ud-test.conllu").write_text(TREEBANK, "utf-8")
    return tmp_path / "UD_Invented"


def rows(path):
    return dict(line.split("\t") for line in path.read_text("utf-8").splitlines())


@pytest.mark.parametrize(("kind", "more"), [("stems", {}), ("world", {"las": "el", "del": "del"})])
def test_words_stand_as_written_with_their_commonest_lemma(script, treebank, tmp_path, kind, more):
    task = tmp_path / kind / "es"
    script("make_task").make_task([treebank], task)
    assert rows(task / "gold.tsv") == CONTENT_WORDS | more
    text = "Las casas del portaaviones .\nHacerlo casas casas csas gris\n"
    assert (task / "train.txt").read_text("utf-8") == text


def test_a_lemma_that_lists_morphs_ends_before_the_endings(script, tmp_path):
    (path := tmp_path / "ko.conllu").write_text(
        conllu("1 학교에서 학교+에서 NOUN NNG+JKB", "2 공부했다 공부+하+았+다 VERB NNG+XSV+EP+EF"),
        "utf-8",
    )
    script("make_task").make_task([path], tmp_path / "stems" / "ko")
    assert rows(tmp_path / "stems/ko/gold.tsv") == {"학교에서": "학교", "공부했다": "공부"}


def test_a_mistake_is_named_and_writes_nothing(script, treebank, tmp_path):
    make_task, task = script("make_task").make_task, tmp_path / "stems" / "es"
    (bare := tmp_path / "bare.txt").write_text(conllu("1 las _ DET", "2 casas _ NOUN"))
    for paths, target, message in [
        ([bare], task, "with lemmas"),
        ([tmp_path], task, "no .conllu file"),
        ([treebank], tmp_path / "es", "stems, world"),
    ]:
        with pytest.raises(MorphError, match=message):
            make_task(paths, target)
        assert not target.exists()
    task.mkdir(parents=True)
    with pytest.raises(MorphError, match="left as it is"):
        make_task([treebank], task)


def test_a_large_treebank_gives_only_dev_and_test(script, treebank, tmp_path, monkeypatch):
    (treebank / "es-ud-train.conllu").write_text(conllu("1 perros perro NOUN"))
    shutil.copytree(treebank, tmp_path / "assets" / "stems" / "es")
    for limit, has_train in [(11, True), (10, False)]:
        monkeypatch.setattr(script("make_tasks"), "MAX_TOKENS", limit)
        script("make_tasks").make_tasks(tmp_path / "assets", tmp_path / str(limit))
        assert ("perros" in rows(tmp_path / f"{limit}/stems/es/gold.tsv")) is has_train


def test_four_treebanks_are_copied_under_plain_names(script, tmp_path, monkeypatch):
    assets, tasks = tmp_path / "assets", tmp_path / "tasks"
    for lang in ("en", "fi"):
        (assets / "stems" / lang).mkdir(parents=True)
        for part in ("train", "dev", "test"):
            path = assets / "stems" / lang / f"{lang}_x-ud-{part}.conllu"
            path.write_text(conllu(f"1 {part}s {part} NOUN"))
    monkeypatch.setattr(script("make_tasks"), "MAX_TOKENS", 1)
    script("make_tasks").make_tasks(assets, tasks)
    for lang, parts in [("en", ["dev", "test", "train"]), ("fi", ["dev", "test"])]:
        copies = {path.name: path.read_text() for path in (tasks / "treebanks" / lang).iterdir()}
        assert copies == {f"{part}.conllu": conllu(f"1 {part}s {part} NOUN") for part in parts}
        assert list(rows(tasks / "stems" / lang / "gold.tsv").values()) == parts

    shutil.rmtree(tasks / "treebanks" / "fi")
    (assets / "stems/fi/fi_x-ud-test.conllu").unlink()
    with pytest.raises(MorphError, match=r"one file named \*test.conllu"):
        script("make_tasks").make_tasks(assets, tasks)
    assert not (tasks / "treebanks" / "fi").exists()


@pytest.mark.skipif(not shutil.which("git"), reason="The assets need Git")
def test_the_assets_become_tasks(script, treebank, tmp_path):
    """The project's own entries for one language, served from local folders."""
    project = tmp_path / "benchmark"
    shutil.copytree(PROJECT / "scripts", project / "scripts")
    lines = (PROJECT / "project.yml").read_text("utf-8").splitlines(keepends=True)
    kept = (line for line in lines if "dest:" not in line or "/fr" in line)
    (project / "project.yml").write_text("".join(kept), "utf-8")
    repository = treebank.rename(tmp_path / "UD_French-GSD")
    release = load_project_config(project)["vars"]["ud_release"]
    git = ["git", "-C", repository, "-c", "user.name=test", "-c", "user.email=test@example.com"]
    for command in ("init", "add .", "commit --no-gpg-sign -m data", f"tag --no-sign {release}"):
        subprocess.run([*git, *command.split()], check=True, capture_output=True)
    (tmp_path / "fr").mkdir()
    (tmp_path / "fr" / "fr_50k.txt").write_text("casas 10\nperro 5\n")

    project_assets(project, overrides={"vars.ud": str(tmp_path), "vars.counts": str(tmp_path)})
    project_run(project, "tasks", capture=True)

    task = script("common").load_task(project / "tasks" / "stems" / "fr")
    assert (task.counts["casas"], task.counts["perro"]) == (13, 5)
    assert dict(task.gold.groups) == CONTENT_WORDS
