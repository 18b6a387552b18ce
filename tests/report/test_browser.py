"""The report in a headless browser, used as a reader would use it."""

from dataclasses import replace

import pytest
import spacy

from spacy_morphmdl import Morphology, Segmentation
from spacy_morphmdl.corpus.counts import Counts
from spacy_morphmdl.training import learn
from spacy_morphmdl.words.forms import fold
from tests import planted, two_sided
from tests.report.actions import go_back, has_focus, look_up, wait_for_word

pytestmark = pytest.mark.browser

VERB, NOUN = planted.VERBS[0], planted.NOUNS[0]


def test_a_search_shows_the_analysis_and_the_family(visit, gold):
    page = visit(gold)
    assert look_up(page, f" {VERB.upper()}ung ") == [VERB, "ung"]
    assert planted.VERB_SIGNATURE in page.inner_text("#word dl")
    assert sorted(page.locator("#word td a").all_text_contents()) == gold.families[VERB]


@pytest.mark.parametrize("lang", ["tr", "de"])
def test_a_search_folds_as_the_model_does(visit, lang):
    typed = ["IŞIK", "İyi", "I\u0307ki", "Straße", "ΟΔΟΣ", "Cafe\u0301", "ﬁn", "L’eau", "мʼя"]
    typed += ["so\u00adft", "ᏣᎳᎩ", "ǰa", "𐐀𐐁"]
    folded = [fold(text, lang) for text in typed]
    page = visit(Morphology({word: Segmentation(word) for word in folded}, lang=lang))
    # The page writes a final sigma as a reader expects it.
    shown = [[word.replace("οδοσ", "οδος")] for word in folded]
    assert [look_up(page, text) for text in typed] == shown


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
    assert sorted(row.locator(".examples a").all_text_contents()) == sorted(planted.NOUNS)
    for noun in planted.NOUNS[:2]:
        row.get_by_text(noun, exact=True).click()
        wait_for_word(page, noun)
    go_back(page)
    wait_for_word(page, NOUN)


def test_the_page_opens_on_the_paradigms_and_the_order_of_the_affixes(visit):
    page = visit(two_sided.morphology())
    assert page.locator("h2").all_text_contents()[:2] == ["Paradigms", "Order of the affixes"]
    slots = page.locator(".positions :is(h3, .stem-slot)").all_text_contents()
    assert slots == ["Prefix 2", "Prefix 1", "stem", "Suffix 1", "Suffix 2"]
    assert "di + per + stem + kan + nya" in page.inner_text("#order")
    page.locator(".positions").get_by_text("kan", exact=True).click()
    wait_for_word(page, "dipertuliskannya")
    assert page.locator(".morphs .affix").all_text_contents() == ["di", "per", "kan", "nya"]


def test_a_search_finds_any_spelling_and_affixes_on_both_sides(visit):
    page = visit(two_sided.morphology())
    assert look_up(page, "وكتابها") == ["وَ", "كِتَابُ", "هَا"]
    assert look_up(page, "Елка\u0301ми") == ["ёлк", "ами"]
    look_up(page, "간다")
    assert page.locator(".morphs .mixed").all_text_contents() == ["간"]
    page.locator("#affix-list").get_by_role("button", name="di-", exact=True).click()
    assert page.locator("#affix a").all_text_contents() == ["dibacanya", "ditulisnya"]


def test_rare_positions_are_folded_away_and_rare_morphs_are_grey(visit, gold, word_model):
    rare = {
        f"d'{NOUN}": Segmentation(NOUN, "", ("d'", NOUN), "d'"),
        f"{VERB}es": Segmentation(VERB, "es", (VERB, "e", "s")),
    }
    page = visit(replace(gold, segmentations={**gold.segmentations, **rare}, word_model=word_model))
    assert page.locator(".positions h3:visible").all_text_contents() == ["Suffix 1"]
    chains = page.locator("#order td.label").all_text_contents()
    assert sorted(chains) == [f"stem + {x}" for x in ("ad", "ek", "im", "ots", "ung", "yl")]
    page.click("#order summary")
    page.click(".slot .more")
    assert page.locator(".slot .rare .affix:visible").all_text_contents() == ["e", "d'", "s"]


def test_enter_on_a_family_member_leaves_the_focus_on_it(visit, gold):
    page = visit(gold, address=f"#word={VERB}")
    member = page.locator("#word td a").filter(has_text=VERB + "ek")
    member.press("Enter")
    wait_for_word(page, VERB + "ek")
    assert has_focus(member)


@pytest.mark.parametrize(
    ("holder", "item"), [("#signatures tbody tr:first-child", ".examples a"), ("#word", "p a")]
)
def test_more_gives_the_focus_to_the_first_new_item(visit, gold, holder, item):
    holder = visit(gold, address=f"#word={VERB}").locator(holder)
    assert holder.locator(".more").count() == 1
    while holder.locator(".more").count():
        shown = holder.locator(item).count()
        holder.locator(".more").press("Enter")
        assert has_focus(holder.locator(item).nth(shown))


def test_more_gives_the_focus_to_a_new_row_that_has_no_link(visit, gold):
    page = visit(replace(gold, trace=[("step", 1, 100.0)] * 31))
    page.locator("#cost .more").press("Enter")
    assert has_focus(page.locator("#cost tbody tr").last)


def test_words_stay_text(visit):
    stems = ["</script><img src=x>", "__proto__", "constructor", "a&amp;b#%+", "<!--"]
    cuts = {stem + suffix: Segmentation(stem, suffix) for stem in stems for suffix in ("", "<i>")}
    page = visit(Morphology(cuts))
    for stem in stems:
        page.locator("#signatures").get_by_text(stem, exact=True).click()
        wait_for_word(page, stem)
        page.reload()
        wait_for_word(page, stem)
    page.locator("#signatures .opener").click()
    assert sorted(page.locator("dialog td").all_text_contents()) == sorted(cuts)
    assert page.locator("img, i").count() == 0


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
