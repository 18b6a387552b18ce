"""The page fits a phone, and runs in the direction of its language."""

from dataclasses import replace
from itertools import pairwise

import pytest

from spacy_morphmdl import Morphology, Segmentation
from tests import planted
from tests.report.actions import PHONE, lefts, look_up

pytestmark = pytest.mark.browser


def test_a_right_to_left_language_runs_that_way_throughout(visit, word_model):
    cuts = {
        prefix + stem + "ים": Segmentation(stem, prefix, (prefix, stem, "ים"), "ים")
        for stem in ("בית", "ספר")
        for prefix in "בה"
    }
    page = visit(Morphology(cuts, side="prefix", lang="he", word_model=word_model))
    assert look_up(page, "הספרים") == ["ה", "ספר", "ים"]
    page.click("#signatures .opener")
    rows = (".morphs span", ".positions > *", "#order tbody tr:first-child .label bdi")
    rows += ("#signatures .label bdi", "#signatures .examples a", "dialog thead th")
    for selector in rows:
        first, *rest = places = lefts(page.locator(selector))
        assert first > rest[0] and places == sorted(places, reverse=True), selector


def with_eight_positions(word_model, after):
    before = ("wa", "li", "po", "mu")
    prefix, suffix = "".join(before), "".join(after)
    stems = [noun + verb for noun in planted.NOUNS for verb in planted.VERBS[:21]]
    cuts = {
        prefix + s + suffix: Segmentation(s, suffix, (*before, s, *after), prefix) for s in stems
    }
    return Morphology(cuts, word_model=word_model)


@pytest.mark.parametrize("width", [PHONE, 900, 1120, 1280])
def test_every_usual_position_and_its_count_is_in_view(visit, word_model, width):
    suffixes = ("ler", "imiz", "dekilerden" * 3, "mi")
    page = visit(with_eight_positions(word_model, suffixes), width=width)
    assert page.locator(".slot small").all_text_contents() == ["1,050"] * 8
    frame = page.locator("#order").bounding_box()
    for slot in page.locator(".positions > *").all():
        box = slot.bounding_box()
        assert frame["x"] <= box["x"] and box["x"] + box["width"] <= frame["x"] + frame["width"] + 1
        assert slot.evaluate("slot => slot.scrollWidth <= slot.clientWidth")


def test_a_long_signature_fits_a_phone(visit, gold):
    suffixes = [a + "lerimizdekilerden" * 3 + b for a in "abcdefghij" for b in "klmnopqrst"]
    cuts = {stem + end: Segmentation(stem, end) for stem in ("ev", "el") for end in suffixes}
    page = visit(replace(gold, segmentations={**gold.segmentations, **cuts}), width=PHONE)
    look_up(page, "ev" + suffixes[0])
    page.click("#word .opener")
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE
    close = page.get_by_role("button", name="Close").bounding_box()
    assert close["x"] + close["width"] <= PHONE and close["y"] >= 0


def test_on_a_phone_links_are_easy_to_tap_and_numbers_stand_apart(visit, gold):
    long_words = ("lerimizdekilerden" * 3, "lerimizdekilerde" * 3)
    page = visit(replace(gold, questions=[long_words, ("le", "lo")]), width=PHONE)
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE
    page.locator(".choices").get_by_text("No").click()
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE
    heights = "all => all.map(each => each.getBoundingClientRect().height)"
    assert min(page.locator(":is(a, button):visible").evaluate_all(heights)) >= 43.5
    text_boxes = """cells => cells.map(cell => {
        const range = new Range();
        range.selectNodeContents(cell);
        return range.getBoundingClientRect().toJSON();
    })"""
    numbers = page.locator("#signatures tbody tr").first.locator(".number:visible")
    [(stems, words)] = pairwise(numbers.evaluate_all(text_boxes))
    assert words["left"] - stems["right"] >= 20


@pytest.mark.parametrize("width", [1120, 1280])
def test_crowded_positions_keep_each_morph_on_one_line(visit, word_model, width):
    page = visit(with_eight_positions(word_model, ("ler", "imiz", "deki", "mi")), width=width)
    lines = "morphs => morphs.map(morph => morph.getClientRects().length)"
    assert page.locator(".slot bdi[lang]").evaluate_all(lines) == [1] * 8


def test_on_a_phone_no_line_of_a_list_begins_with_a_comma(visit):
    page = visit(Morphology({noun + "s": Segmentation(noun, "s") for noun in planted.NOUNS}))
    count_strays = """links => links.filter(link => {
        const comma = new Range();
        comma.selectNode(link.nextSibling ?? link);
        return comma.getClientRects()[0].top >= link.getBoundingClientRect().bottom;
    }).length"""
    for width in range(PHONE, PHONE + 60, 2):
        page.set_viewport_size({"width": width, "height": 800})
        assert page.locator("#affix .list a").evaluate_all(count_strays) == 0, width
