"""The boundary and paradigm tasks, made from invented files in each source's notation."""

import re
from pathlib import Path

import pytest
from weasel.util import load_project_config

from spacy_morphmdl import MorphError

PROJECT = Path(__file__).parents[2] / "projects" / "benchmark"


@pytest.fixture
def make(script, tmp_path):
    """Writes the given assets, and returns the folder of the tasks that are made from them."""

    def make(files):
        for name, text in files.items():
            path = tmp_path / "assets" / name
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(text.encode())
        script("make_tasks").make_tasks(tmp_path / "assets", tmp_path / "tasks")
        return tmp_path / "tasks"

    return make


def lines(path):
    return path.read_text("utf-8").replace("\t", "=").splitlines()


@pytest.mark.parametrize(
    ("lang", "line", "entry"),
    [
        ("en", "wugs:wug-s wugs", ("wugs", [["wug", "s"], ["wugs"]])),
        ("tr", "COGIlUS:COG-IlUS", ("çöğılüş", [["çöğ", "ılüş"]])),
        ("ka", "abc\ta bc, ab c", ("abc", [["a", "bc"], ["ab", "c"]])),
        ("id", "berwug\tber:PREFIX wug:ROOT|ROOT::VERBAL", ("berwug", [["ber", "wug"]])),
        ("nah", "w a : ! ' k e", ("waːʔke", [["waː", "ʔke"]])),
    ],
)
def test_each_notation_is_read(script, lang, line, entry):
    assert script("boundary_tasks").SOURCES[lang].parse(line) == entry


def test_a_boundary_task_has_words_of_letters_whose_morphs_spell_them(make):
    gold = ["wugs:wug-s wu-g wug-s", "", "Blick:Blick", "wugs:wu-gs", "wug's:wug-'s", "dax:da-z"]
    counts = "the 9\nwugs 4\nwug's 3\nThe 2\n"
    task = make({"boundaries/fi/gold.txt": "\r\n".join(gold), "counts/fi.txt": counts})
    assert lines(task / "boundaries/fi/gold.tsv") == ["blick=blick", "wugs=wug s, wu gs"]
    assert lines(task / "boundaries/fi/train.tsv") == ["the=11", "wugs=4", "blick=1"]


def test_a_boundary_task_may_learn_from_text_or_from_its_gold_alone(make):
    tasks = make(
        {
            "boundaries/zu/gold.txt": "awug\ta wug\n",
            "boundaries/zu/text.txt": "awug udax awug .\n",
            "boundaries/nah/gold.txt": "w u g ! t l\nw u g ! t l\n",
        }
    )
    assert lines(tasks / "boundaries/zu/train.tsv") == ["awug=2", "udax=1"]
    assert lines(tasks / "boundaries/nah/train.tsv") == ["wugtl=1"]


def test_empty_lines_separate_paradigms(script, make):
    gold, text = "Wug\nwugs\nwug\n\n\ndax\nwugs\n\n", "Wugs dax .\nA wug .\n"
    folder = make({"paradigms/en/gold.txt": gold, "paradigms/en/bible.txt": text}) / "paradigms/en"
    assert lines(folder / "gold.tsv") == ["wug=0", "wugs=0", "dax=1", "wugs=1"]
    assert script("common").load_task(folder).counts == {"wugs": 1, "dax": 1, "a": 1, "wug": 1}


@pytest.mark.parametrize("task", ["boundaries/en", "paradigms/en"])
def test_a_wrong_file_is_named_and_makes_no_task(make, tmp_path, task):
    files = {"counts/en.txt": "wug 1\n", "paradigms/en/bible.txt": "wug\n"}
    with pytest.raises(MorphError, match=r"gold.txt has no .* Remove the file"):
        make({**files, f"{task}/gold.txt": "404: Not Found\n"})
    assert not (tmp_path / "tasks" / task).exists()


def test_a_missing_asset_is_named_and_an_existing_task_is_kept(make, capsys):
    with pytest.raises(MorphError, match="spacy project assets"):
        make({})
    tasks = make({"boundaries/en/gold.txt": "wugs:wug-s", "boundaries/nah/gold.txt": "a ! b"})
    assert re.search(r"en: not made, since .*counts.en\.txt is missing", capsys.readouterr().out)
    assert not (tasks / "boundaries/en").exists()
    make({"boundaries/nah/gold.txt": "c ! d"})
    assert lines(tasks / "boundaries/nah/gold.tsv") == ["ab=a b"]


def test_the_project_lists_just_the_files_that_the_tasks_need(script):
    assets = {Path(asset["dest"]): asset for asset in load_project_config(PROJECT)["assets"]}
    recipes = script("make_tasks")._recipes(Path("assets"))
    needed = {path for recipe in recipes for path in recipe.needs}
    assert needed <= assets.keys()
    published = {path for path in assets if path.parts[1] in ("boundaries", "paradigms")}
    assert published <= needed
    assert all(assets[path]["checksum"] for path in published)
