import pytest
import spacy

from spacy_morphmdl import Morphology, Segmentation
from tests.cli.test_spreadsheets import cells

# Each word's count and stem. The second model renames lov, parts news from new, and adds a word.
OLD = {"love": (30, "lov"), "loved": (10, "lov"), "new": (40, "new"), "news": (15, "new")}
NEW = OLD | {"love": (30, "love"), "loved": (12, "love"), "news": (14, "news"), "a": (103, "a")}
SUMMARY = """The stem differs for 3 of 5 words: 2 renamed, 1 regrouped.
Tokens affected: 28.5% (21.0% renamed, 7.5% regrouped).
"""


@pytest.fixture(scope="module")
def saved(tmp_path_factory):
    nlp = spacy.blank("xx")
    component = nlp.add_pipe("morph_mdl", config={"learner": None})

    def save(words, **options):
        parts = {word: Segmentation(stem) for word, (_, stem) in words.items()}
        counts = {word: count for word, (count, _) in words.items()}
        component.learned = Morphology(parts, counts=counts, **options)
        nlp.to_disk(folder := tmp_path_factory.mktemp("model"))
        return folder

    return save


def test_a_worked_example_in_each_layout(morphmdl, saved):
    old, new = saved(OLD), saved(NEW)
    table = """\
word   count  old  new   change
love      30  lov  love  renamed
news      15  new  news  regrouped
loved     12  lov  love  renamed
"""
    rows = [line.split() for line in table.splitlines()]
    assert morphmdl("diff", old, new) == (0, f"{table}\n{SUMMARY}", "")
    tsv = "".join("\t".join(row) + "\n" for row in rows[:2])
    assert morphmdl("diff", old, new, "--tsv", "--top", 1) == (0, tsv, SUMMARY)
    assert cells(morphmdl("diff", old, new, "--csv").out) == rows


def test_joined_families_are_regrouped_and_overrides_are_compared(morphmdl, saved):
    overrides = {"love": "new", "loved": "new", "1990s": "1990"}
    result = morphmdl("diff", saved(OLD), saved(OLD, overrides=overrides, lang="en"), "--csv")
    assert cells(result.out)[1:] == [
        ["love", "30", "lov", "new", "regrouped"],
        ["loved", "10", "lov", "new", "regrouped"],
        ["'1990s", "0", "'1990s", "'1990", "renamed"],
    ]
    assert "the language 'xx'" in result.err


def test_equal_models_and_a_missing_one(morphmdl, saved, tmp_path):
    model = saved(OLD)
    assert morphmdl("diff", model, model).out.startswith("All 4 words keep their stems")
    result = morphmdl("diff", model, tmp_path / "none")
    assert (result.status, result.out, "none is missing" in result.err) == (1, "", True)
