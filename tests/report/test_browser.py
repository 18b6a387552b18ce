"""The report in headless Chromium, used as a reader would use it."""

import shutil
from dataclasses import replace

import pytest
import spacy

from spacy_morphmdl import Morphology, Segmentation
from spacy_morphmdl.cli.models import load_morphology
from spacy_morphmdl.corpus.counts import Counts
from spacy_morphmdl.report.page import render_page
from spacy_morphmdl.training import learn
from spacy_morphmdl.words.forms import fold
from tests import planted, two_sided

pytestmark = pytest.mark.browser

VERB, NOUN = planted.VERBS[0], planted.NOUNS[0]


@pytest.fixture(scope="module")
def browser():
    from playwright.sync_api import sync_playwright

    chromium = shutil.which("chromium") or pytest.fail("Install Chromium, as `chromium` on PATH.")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium)


@pytest.fixture
def visit(browser, tmp_path):
    """Open a Morphology's report offline. Any script error or other request fails the test."""
    path, faults = tmp_path / "report.html", []
    page = browser.new_page(offline=True)
    page.on("pageerror", lambda error: faults.append(error))
    page.on("console", lambda message: faults.append(message.text))
    page.on("request", lambda request: request.url == path.as_uri() or faults.append(request.url))

    def open_report(morphology, width=1400):
        path.write_bytes(render_page(morphology, "model"))
        page.set_viewport_size({"width": width, "height": 800})
        page.goto(path.as_uri())
        return page

    yield open_report
    page.close()
    assert not faults


@pytest.fixture(scope="module")
def gold(model_dir):
    return load_morphology(model_dir)


def look_up(page, text):
    page.fill("#search", text)
    return page.locator("#word .morphs span").all_text_contents()


def wait_for_word(page, word):
    page.locator("#word .morphs").get_by_text(word, exact=True).wait_for()


def test_a_search_shows_the_analysis_and_the_family(visit, gold):
    page = visit(gold)
    assert look_up(page, f" {VERB.upper()}ung ") == [VERB, "ung"]
    assert planted.VERB_SIGNATURE in page.inner_text("#word dl").replace("\u200b", "")
    assert sorted(page.locator("#word td a").all_text_contents()) == gold.families[VERB]


def test_an_unseen_word_is_traced_to_a_known_stem_through_a_spelling_rule(visit):
    parts = {"love": ("love", ""), "loving": ("love", "ing"), "move": ("move", "")}
    page = visit(Morphology({word: Segmentation(*cut) for word, cut in parts.items()}))
    assert "love\u00a0→\u00a0loving" in page.inner_text("#rules")
    assert look_up(page, "Moving") == []
    assert "moving was not among the training words" in page.inner_text("#word")
    assert "move + ing" in page.inner_text("#word")
    look_up(page, "unmovedly")
    assert page.locator("#word a").all_text_contents() == ["move"]
    look_up(page, "ov")
    assert sorted(page.locator("#word a").all_text_contents()) == ["love", "loving", "move"]


@pytest.mark.parametrize("lang", ["tr", "de"])
def test_a_search_folds_as_the_model_does(visit, lang):
    typed = ["IŞIK", "İyi", "I\u0307ki", "Straße", "ΟΔΟΣ", "Cafe\u0301", "ﬁn", "L’eau", "мʼя"]
    typed += ["so\u00adft", "ᏣᎳᎩ", "ǰa", "𐐀𐐁"]
    folded = [fold(text, lang) for text in typed]
    page = visit(Morphology({word: Segmentation(word) for word in folded}, lang=lang))
    assert [look_up(page, text) for text in typed] == [[word] for word in folded]


def test_choosing_a_suffix_lights_up_its_transforms_on_both_maps(visit, gold):
    points = [point._replace(affix="im", label="NULL.im_im") for point in gold.points[:5]]
    morphology = replace(gold, points=[*points, *gold.points[5:]])
    page = visit(morphology)
    for suffix in ("im", "ung"):
        page.locator("#affix-list").get_by_role("button", name=suffix, exact=True).click()
        expected = sum(point.affix == suffix for point in morphology.points)
        for figure in page.locator("figure").all():
            assert figure.locator(".lit circle").count() == expected
            assert figure.locator(".unlit circle").count() == len(gold.points)
        assert page.locator("#affix b").text_content() == suffix


def test_every_stem_of_a_signature_can_be_reached_and_back_returns(visit, gold):
    page = visit(gold)
    row = page.locator("#signatures tbody tr").nth(1)
    while row.locator(".more").count():
        row.locator(".more").click()
    assert sorted(row.locator("a").all_text_contents()) == sorted(planted.NOUNS)
    for noun in planted.NOUNS[:2]:
        row.get_by_text(noun, exact=True).click()
        wait_for_word(page, noun)
    page.go_back()
    wait_for_word(page, NOUN)


def test_the_page_opens_on_the_paradigms_and_the_order_of_the_affixes(visit):
    page = visit(two_sided.morphology())
    assert page.locator("h2").all_text_contents()[:2] == ["Paradigms", "Order of the affixes"]
    slots = page.locator(".positions :is(th:first-child, .stem-slot)").all_text_contents()
    assert slots == ["Prefix 2", "Prefix 1", "stem", "Suffix 1", "Suffix 2"]
    assert "di + per + stem + kan + nya" in page.inner_text("#order")
    page.locator(".positions").get_by_text("kan", exact=True).click()
    wait_for_word(page, "per")
    assert page.locator(".morphs .affix").all_text_contents() == ["di", "per", "kan", "nya"]


def test_a_search_finds_any_spelling_and_affixes_on_both_sides(visit):
    page = visit(two_sided.morphology())
    assert look_up(page, "وكتابها") == ["وَ", "كِتَابُ", "هَا"]
    assert look_up(page, "Елка\u0301ми") == ["ёлк", "ами"]
    look_up(page, "간다")
    assert page.locator(".morphs .mixed").all_text_contents() == ["간"]
    for unseen, reading in {"menulisnya": "men + tulis + nya", "갔다": "가 + \u11bb다"}.items():
        look_up(page, unseen)
        assert reading in page.inner_text("#word")
    page.locator("#affix-list").get_by_role("button", name="di-", exact=True).click()
    assert page.locator("#affix a").all_text_contents() == ["dibacanya", "ditulisnya"]


def test_words_stay_text(visit):
    stems = ["</script><img src=x>", "__proto__", "constructor", "a&amp;b#%+", "<!--"]
    cuts = {stem + suffix: Segmentation(stem, suffix) for stem in stems for suffix in ("", "<i>")}
    page = visit(Morphology(cuts))
    for stem in stems:
        page.locator("#signatures").get_by_text(stem, exact=True).click()
        wait_for_word(page, stem)
    assert page.locator("img, i").count() == 0


def test_a_right_to_left_prefix_stands_on_the_right_and_lists_keep_their_order(visit):
    cuts = {prefix + stem: Segmentation(stem, prefix) for stem in ("בית", "ספר") for prefix in "בה"}
    page = visit(Morphology(cuts, side="prefix", lang="he"))

    def lefts(selector):
        return [element.bounding_box()["x"] for element in page.locator(selector).all()]

    assert look_up(page, "הספר") == ["ה", "ספר"]
    prefix, stem = lefts("#word .morphs span")
    assert prefix > stem
    first, second = lefts("#signatures .label bdi")
    assert first < second


def test_a_long_signature_fits_a_phone(visit, gold):
    suffixes = [a + "lerimizdekilerden" * 3 + b for a in "abcdefghij" for b in "klmnopqrst"]
    cuts = {
        stem + suffix: Segmentation(stem, suffix) for stem in ("ev", "el") for suffix in suffixes
    }
    page = visit(replace(gold, segmentations={**gold.segmentations, **cuts}), width=360)
    look_up(page, "ev" + suffixes[0])
    assert page.evaluate("document.documentElement.scrollWidth") == 360


@pytest.mark.parametrize(
    "name", ["paradigm", "goldsmith", "recursive", "sequential", "directed", "sed"]
)
def test_every_learner_has_a_page_from_a_word_list(visit, name):
    learner = spacy.registry.get("misc", f"spacy_morphmdl.{name}.v1")()
    morphology = learn(Counts.from_words(planted.word_counts(), "xx"), learner)
    page = visit(morphology)
    assert look_up(page, VERB + "ek") == list(morphology.analyze(VERB + "ek").morphs)
    assert "no word maps" in page.inner_text("#affixes")
    assert page.locator("#order a").count() > 0
    assert ("shared description length" in page.inner_text("#cost")) == (not morphology.cost)
    assert page.locator("#templates").count() == bool(morphology.templates)
