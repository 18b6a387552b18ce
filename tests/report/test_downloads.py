"""Tables leave the page whole, as the CSV that the commands write."""

import csv
import io
from dataclasses import replace

import pytest

from spacy_morphmdl import Morphology, Segmentation
from spacy_morphmdl.formats.rows import csv_lines
from tests import planted, two_sided
from tests.report.actions import has_focus, look_up

pytestmark = pytest.mark.browser


def rows_of(saved):
    _, text = saved
    return list(csv.reader(io.StringIO(text.removeprefix("\ufeff"))))


def as_the_commands_write(rows):
    return "".join(line + "\n" for line in csv_lines(rows))


def test_the_signatures_are_whole_in_the_file_and_on_the_clipboard(visit, download, gold):
    # More signatures, and more affixes in one, than the page shows at first.
    cuts = {f"x{n}-{m}": Segmentation(f"x{n}", f"-{m}") for n in range(1, 16) for m in range(n)}
    morphology = replace(gold, segmentations={**gold.segmentations, **cuts})
    rows = [("Rank", "Signature", "Stems", "Words", "Best attested first")]
    for rank, (label, _, stems, _) in enumerate(morphology.signatures, 1):
        words = sum(len(morphology.families[stem]) for stem in stems)
        examples = morphology.examples.best_first(label, stems)
        rows.append((rank, label, len(stems), words, " ".join(examples)))
    page, expected = visit(morphology), as_the_commands_write(rows)
    section = page.locator("#signatures")
    assert download(section) == ("model-signatures.csv", expected)
    assert "\u200b" not in section.text_content()

    section.get_by_role("button", name="Copy").click()
    section.get_by_text(f"Copied {len(rows) - 1} rows.").wait_for()
    page.evaluate("document.body.append(document.createElement('textarea'))")
    page.press("textarea", "ControlOrMeta+v")
    assert page.input_value("textarea") == expected.removeprefix("\ufeff")


def test_a_browser_that_will_not_copy_is_named_as_the_cause(visit, gold):
    page = visit(gold)
    page.evaluate("delete Navigator.prototype.clipboard")
    page.locator("#word").get_by_role("button", name="Copy").click()
    assert "Download the file instead" in page.inner_text("#word")


def test_a_family_is_guarded_against_formulas_as_on_the_command_line(visit, download):
    texts = [
        "=1+1",
        "+a",
        "-ed",
        "@x",
        "＝a",
        "'s",
        "007",
        "(1)",
        "٣a",
        "#ref",
        "#",
        "true",
        "falsey",
    ]
    texts += [
        "mar-1",
        "mart 12",
        "mayıs/3",
        "a,b",
        'a"b',
        "a\nb",
        " a",
        "\x85a",
        "e\u0301",
        "_1",
        "ⅷ",
    ]
    cuts = {text: Segmentation("stem", "", (text,)) for text in [*texts, "stem"]}
    page = visit(Morphology(cuts), address="#word=stem")
    rows = [("Family", "Count", "Prefix", "Stem", "Suffix", "Morphs")]
    rows += [(text, 1, "", "stem", "", text) for text in sorted(cuts)]
    saved = download(page.locator("#word"))
    assert saved == ("model-family-stem.csv", as_the_commands_write(rows))


def test_every_table_can_be_downloaded_with_a_cell_under_each_heading(visit, download):
    page = visit(replace(two_sided.morphology(), paradigms={"baca": "di-"}, trace=[("a", 1, 9.5)]))
    groups = page.locator(".csv:visible").all()
    assert len(groups) == page.locator("table").count() + 1  # The positions are lists.
    files = dict(download(group) for group in groups)
    assert len(files) == len(groups)
    for text in files.values():
        head, *rows = csv.reader(io.StringIO(text))
        assert {len(row) for row in rows} == {len(head)}
    assert 'Prefix,1,di,2,"dibacanya ditulisnya"\n' in files["model-positions.csv"]
    assert '"di + stem + nya",2,' in files["model-chains.csv"]
    assert files["model-search.csv"] == "\ufeffStep,Moves,Change,Bits\na,1,,9.5\n"


def test_a_paradigm_opens_as_its_stems_against_their_affixes(visit, download):
    page = visit(replace(two_sided.morphology(), paradigms={"baca": "di-", "tulis": "di-"}))
    page.click("#paradigms .opener")
    expected = [
        ["Stem", "di-.nya", "NULL", "men-", "diper-.kannya"],
        ["baca", "dibacanya", "baca", "", ""],
        ["tulis", "ditulisnya", "", "menulis", "dipertuliskannya"],
    ]
    shown = [row.locator("th, td").all_text_contents() for row in page.locator("dialog tr").all()]
    assert shown == rows_of(download(page.locator("dialog")))
    assert sorted(zip(*shown)) == sorted(zip(*expected))
    assert shown[0][1] == "di-.nya"


def test_a_large_table_of_forms_grows_both_ways_and_downloads_whole(visit, download):
    stems, suffixes = planted.NOUNS[:30], planted.ADJECTIVES[:12]
    page = visit(Morphology({a + b: Segmentation(a, b) for a in stems for b in suffixes}))
    look_up(page, stems[0] + suffixes[0])
    page.click("#word .opener")
    expected = [[a, *(a + b for b in sorted(suffixes))] for a in sorted(stems)]
    page.get_by_text("+2 more affixes").press("Enter")
    assert has_focus(page.locator("dialog thead th").nth(11))
    page.get_by_text("+5 more stems").click()
    cells = page.locator("dialog tbody :is(th, td)").all_text_contents()
    assert cells == [cell for row in expected for cell in row]
    page.reload()
    assert rows_of(download(page.locator("dialog"))) == [["Stem", *sorted(suffixes)], *expected]


def test_a_table_of_forms_opens_without_columns_that_its_first_stems_leave_empty(visit):
    stems, last = planted.NOUNS[:30], "zzz"
    cuts = {a + b: Segmentation(a, b) for a in stems for b in ("", "s")}
    cuts |= {last + b: Segmentation(last, b) for b in ("", "ar")}
    counts = {word: 9 for word in cuts if not word.startswith(last)}
    paradigms = dict.fromkeys([*stems, last], "NULL.s")
    page = visit(Morphology(cuts, counts=counts, paradigms=paradigms))
    page.click("#paradigms .opener")
    headings = page.locator("dialog thead th")
    assert headings.all_text_contents() == ["Stem", "NULL", "s"]
    page.get_by_text("+1 more affixes").click()
    assert headings.all_text_contents() == ["Stem", "NULL", "s", "ar"]
