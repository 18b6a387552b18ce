"""The Hunspell files as text. test_engines.py has the engines read them."""

import os
from pathlib import Path

import pytest

from spacy_morphmdl import MorphError
from spacy_morphmdl.search.dictionaries import dictionary
from spacy_morphmdl.search.hunspell import hunspell_files, rules_between, write_hunspell
from tests import planted, two_sided
from tests.search.languages import planted_case, trained


def lines_of(morphology):
    files = hunspell_files(morphology, dictionary(morphology))
    return {line for text in files.values() for line in text.splitlines()}


@pytest.mark.parametrize(
    ("stem", "word", "prefix", "rules"),
    [
        ("love", "loving", "", (("", ""), ("e", "ing"))),
        ("haus", "häuser", "", (("", ""), ("aus", "äuser"))),
        ("baca", "dibacanya", "di", (("", "di"), ("", "nya"))),
        ("tulis", "menulis", "men", (("t", "men"), ("", ""))),
        ("하", "했다", "", (("", ""), ("하", "했다"))),
    ],
)
def test_the_rules_make_the_word_of_its_stem(stem, word, prefix, rules):
    assert rules_between(stem, word, prefix) == rules


def test_a_common_change_is_for_all_stems_and_a_rare_one_for_its_own():
    lines = lines_of(planted_case()[0])
    assert {"SFX 2 e ing/1,3 .", "SFX 6 y ies/1,3 .", "PFX 1 0 un ."} < lines
    assert {"fade/1,2", "dry/1,2", "fly/1,2,6", "1970/1,2"} < lines


def test_a_chain_of_suffixes_is_also_its_two_halves():
    assert {"SFX 2 0 imden/1,3 .", "SFX 2 0 im/1,3 .", "SFX 3 0 den ."} < lines_of(
        planted_case()[0]
    )


def test_a_stem_that_changes_inside_is_listed_in_both_spellings():
    lines = lines_of(planted_case()[0])
    assert [line for line in lines if "/1,2 st:" in line] == ["pued/1,2 st:pod"]


def test_a_short_stem_with_one_word_takes_only_the_commonest_suffixes():
    assert {"mil/1,4", "kol/1,2", "SFX 4 0 ler ."} < lines_of(planted_case()[0])


def test_a_word_that_no_rule_gives_is_listed_with_its_stem():
    assert {"fenetres st:fenêtre", "ICONV e\u0302 ê"} < lines_of(trained("fr", "fenêtre+s"))
    assert {"menulis st:tulis", "ICONV ё е"} < lines_of(two_sided.morphology())


def test_the_command_writes_two_files_and_replaces_only_its_own(morphmdl, model_dir, tmp_path):
    new, name = planted.UNSEEN_STEMS[0], tmp_path / "stems.v1"
    arguments = ("export", model_dir, "--to", "hunspell", "--output", name, "--vocabulary", "-")
    for text in ("le", f"{new}ung"):
        assert morphmdl(*arguments, stdin=text)[:2] == (0, "")
    count, *entries = (tmp_path / "stems.v1.dic").read_text("utf-8").splitlines()
    assert (int(count), f"{new}/1,2" in entries) == (len(entries), True)

    (tmp_path / "stems.v1.aff").write_text("SET UTF-8\n")
    result = morphmdl(*arguments, stdin="le")
    assert (result.status, "left as it is" in result.err) == (1, True)
    assert (tmp_path / "stems.v1.aff").read_text() == "SET UTF-8\n"


@pytest.mark.parametrize("fault", [OSError, KeyboardInterrupt])
@pytest.mark.parametrize("earlier", [{}, {"stems.aff": "old rules", "stems.dic": "old stems"}])
def test_a_failed_export_leaves_both_files_as_they_were(tmp_path, monkeypatch, earlier, fault):
    def replace(path, target):
        if target.suffix == ".dic":
            raise fault
        os.replace(path, target)

    for name, text in earlier.items():
        (tmp_path / name).write_text(text)
    monkeypatch.setattr(Path, "replace", replace)
    with pytest.raises(MorphError if fault is OSError else fault):
        write_hunspell(trained("en", "walk walk+ed"), {"walked": "walk"}, tmp_path / "stems")
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == earlier
