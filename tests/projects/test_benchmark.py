import shutil
from collections import Counter
from dataclasses import replace
from pathlib import Path

import pytest
from weasel.cli.run import project_run

from spacy_morphmdl import MorphError
from spacy_morphmdl.lexicon.signatures import Signature
from tests import planted

PROJECT = Path(__file__).parents[2] / "projects" / "benchmark"


def write_task(folder, gold):
    folder.mkdir(parents=True)
    (folder / "train.txt").write_text("\n".join(planted.sentences(400)), "utf-8")
    (folder / "gold.tsv").write_text("".join(f"{word}\t{value}\n" for word, value in gold), "utf-8")
    return folder


def table(path):
    """A Markdown table as {first cell: {column: cell}}."""
    lines = [line for line in path.read_text("utf-8").splitlines() if line.startswith("|")]
    header, _, *rows = ([cell.strip(" *`") for cell in line.split("|")[1:-1]] for line in lines)
    return {row[0]: dict(zip(header, row)) for row in rows}


@pytest.fixture
def task(script, tmp_path):
    gold = [(word, f"{stem} {suffix}") for word, (stem, suffix) in planted.GOLD.items()]
    return script("common").load_task(write_task(tmp_path / "boundaries" / "xx", gold))


def test_the_workflow_scores_a_task_and_publishes_its_tables(tmp_path):
    project = tmp_path / "benchmark"
    shutil.copytree(PROJECT, project, ignore=shutil.ignore_patterns("cache", "results", "tasks"))
    gold = [(word, stem) for word, (stem, _) in planted.GOLD.items()]
    write_task(tmp_path / "my tasks" / "stems" / "xx", gold)
    page = tmp_path / "page.md"
    page.write_text("Before\n<!-- results/stems.md -->\nOld\n<!-- end -->\nAfter\n", "utf-8")
    overrides = {
        "vars.tasks": str(tmp_path / "my tasks"),
        "vars.systems": "paradigm,unchanged",
        "vars.docs": str(tmp_path),
    }
    for command in ("quality", "publish"):
        project_run(project, command, overrides=overrides, capture=True)

    row = table(page)["stems/xx"]
    # Unchanged words have a precision of 1, and find 120 stems' worth of the 390 words.
    assert row["Unchanged"] == f"{200 * 120 / (390 + 120):.1f}"
    assert float(row["paradigm"]) > 90
    assert "Old" not in page.read_text("utf-8")
    assert page.read_text("utf-8").endswith("<!-- end -->\nAfter\n")
    results = project / "results"
    mean = table(results / "held-out.md")["Mean"]
    all_seen = float(mean["Half of the words unseen"]) + float(mean["Loss"])
    assert all_seen == pytest.approx(float(row["paradigm"]), abs=0.15)


def test_a_result_is_kept_until_its_data_version_or_source_changes(
    script, task, tmp_path, monkeypatch
):
    runs = script("runs")
    source = tmp_path / "learner.py"
    source.write_text("first")
    started = []

    def run_system(system, *_):
        started.append(system)
        sources = {source.name: runs._source_digest(source.name)}
        return runs.Run({}, 0.0, 0.0, runs.version_of(system), sources)

    def reruns(task):
        started.clear()
        runs.cached_run("morfessor", task)
        return bool(started)

    monkeypatch.setattr(runs, "run_system", run_system)
    monkeypatch.setattr(runs, "CACHE", tmp_path / "cache")
    monkeypatch.setattr(runs, "PACKAGE", tmp_path)
    assert [reruns(task), reruns(task)] == [True, False]
    assert reruns(replace(task, counts={**task.counts, "new": 1}))
    assert not reruns(task)
    source.write_text("second")
    assert [reruns(task), reruns(task)] == [True, False]
    monkeypatch.setattr(runs, "version_of", lambda system: "99")
    assert [reruns(task), reruns(task)] == [True, False]


def test_a_learners_run_depends_on_its_own_source_and_not_on_other_learners(script, task):
    run = script("runs").run_system("recursive", task.counts, task.lang, task.gold.words)
    paths = [path.replace("papers/", "") for path in run.sources if path.startswith("learners/")]
    assert {path.split("/")[1] for path in paths} == {
        "__init__.py",
        "chains.py",
        "recursive",
    }
    assert task.score(run.answers).f1 > 0.9


def test_every_second_gold_word_is_held_out(script, task):
    kept = script("quality").hold_out(task).counts
    assert [word in kept for word in task.gold.words[:6]] == [True, False] * 3


def test_purity_divides_each_word_among_its_tags(script):
    words = [stem + "im" for stem in planted.NOUNS[:20]] + [planted.VERBS[0] + "ad"]
    tags = {word: Counter(NOUN=7) for word in words} | {words[0]: Counter(NOUN=1, VERB=3)}
    morphology = planted.gold_morphology(dict.fromkeys(words, 1))
    assert script("coherence").purities(morphology, tags) == {"im": 19.25 / 20}


def test_the_control_of_collapse_merges_only_subset_pairs(script):
    small, large, other = (
        Signature(label, tuple(label.split(".")), ()) for label in ("a.b", "a.b.c", "x.y")
    )
    merged = script("collapse").merge_subset_pairs([(small, other), (large,)], seed=0)
    assert sorted(merged) == [(large, small), (other,)]


def test_each_papers_settings_are_valid_and_not_the_default(script):
    departures = script("departures")
    assert {"paradigm", *departures.PAPERS_SETTINGS} == {*script("systems").LEARNERS}
    for name in departures.PAPERS_SETTINGS:
        assert departures.as_in_the_paper(name) != departures.learner_of(name)


def test_another_projects_table_is_published(script, tmp_path, monkeypatch):
    (tmp_path / "tagger" / "results").mkdir(parents=True)
    (tmp_path / "tagger" / "results" / "new.md").write_text("| 1 |\n")
    page = tmp_path / "page.md"
    slot = "<!-- results/{}.md -->\n{}<!-- end -->\n".format
    page.write_text(slot("new", "Old\n") + slot("absent", "Kept\n"))
    monkeypatch.setattr(script("publish"), "PROJECT", tmp_path / "benchmark")
    script("publish").main(tmp_path)
    assert page.read_text() == slot("new", "\n| 1 |\n\n") + slot("absent", "Kept\n")


def test_mistakes_get_a_message(script, tmp_path, monkeypatch):
    systems = script("systems")
    with pytest.raises(MorphError, match="holds no task"):
        script("common").load_tasks(tmp_path)
    with pytest.raises(MorphError, match="cannot be 'porter'"):
        systems.choose_systems("paradigm,porter")
    monkeypatch.setitem(systems.PEERS, "snowball", systems.Peer("Snowball", None, "no-such-peer"))
    with pytest.raises(MorphError, match=r"spacy-morphmdl\[bench\]"):
        systems.choose_systems("snowball")
