"""The address, the title and the history follow what the page shows."""

import pytest

from tests import planted
from tests.report.actions import PHONE, go_back, has_focus, wait_for_word, wait_until

pytestmark = pytest.mark.browser

VERB, NOUN = planted.VERBS[0], planted.NOUNS[0]


def address_of(page):
    return page.evaluate("location.hash")


def type_word(page, word):
    page.locator("#search").select_text()
    page.keyboard.type(word)


def test_a_typed_word_is_one_entry_of_the_history_and_survives_a_reload(visit, gold):
    page = visit(gold, address=f"#word={VERB}")
    for word in (NOUN, NOUN + "im"):
        type_word(page, word)
        assert address_of(page) == f"#word={word}"
        page.keyboard.press("Enter")
    page.reload()
    for word in (NOUN + "im", NOUN):
        wait_for_word(page, word)
        assert (page.input_value("#search"), page.title()) == (
            word,
            f"{word} · Morphology of model",
        )
        go_back(page)
    wait_for_word(page, VERB)
    page.evaluate("history.forward()")
    wait_for_word(page, NOUN)


def test_back_returns_to_a_word_that_was_typed_without_enter(visit, gold):
    page = visit(gold)
    opening = page.input_value("#search")
    type_word(page, VERB)
    page.locator("#word td a").filter(has_text=VERB + "ek").click()
    for word in (VERB, opening):
        go_back(page)
        wait_for_word(page, word)


def test_an_edited_address_is_followed_and_a_broken_one_does_no_harm(visit, gold):
    page = visit(gold, address="#word=%E0%A4&signature=none&paradigm=__proto__&section=none")
    assert not page.locator("dialog").is_visible()
    page.evaluate(f"location.hash = 'word={NOUN}'")
    wait_for_word(page, NOUN)


def test_a_section_keeps_the_word_and_opens_from_a_shared_address(visit, gold):
    page = visit(gold, address=f"#word={NOUN}")
    page.locator("nav").get_by_text("Signatures").click()
    assert page.title() == f"Signatures · {NOUN} · Morphology of model"
    address = address_of(page)
    page.goto("about:blank")
    visit(gold, address=address)
    wait_for_word(page, NOUN)
    assert 0 <= page.locator("#signatures h2").bounding_box()["y"] < 400


@pytest.mark.parametrize("holder", ["#signatures .examples", "#word p"])
def test_on_a_phone_back_returns_to_the_link_that_was_tapped(visit, gold, holder):
    page = visit(gold, width=PHONE, address=f"#word={NOUN}")
    page.locator(f"{holder} .more").first.click()
    link = page.locator(f"{holder} a").nth(20)
    link.evaluate("link => link.scrollIntoView({ block: 'center' })")
    word, top = link.text_content(), link.bounding_box()["y"]
    link.click()
    wait_for_word(page, word)
    assert 0 <= page.locator("#search").bounding_box()["y"] < 400
    assert page.evaluate("document.activeElement.closest('#word') !== null")
    go_back(page)
    wait_for_word(page, NOUN)
    script = "top => Math.abs(document.activeElement.getBoundingClientRect().y - top) < 2"
    wait_until(page, script, top)
    assert has_focus(link)


def test_a_table_of_forms_is_in_the_address_and_back_returns_to_it(visit, gold):
    page = visit(gold, address=f"#word={NOUN}")
    opener, dialog = page.locator("#signatures .opener").first, page.locator("dialog")
    opener.click()
    assert address_of(page).removeprefix(f"#word={NOUN}&signature=") in planted.VERBS
    page.reload()
    assert planted.VERB_SIGNATURE in dialog.locator("h2").text_content()
    dialog.locator(".more").click()
    form = dialog.locator("td a").last
    word = form.text_content()
    form.click()
    wait_for_word(page, word)
    assert not dialog.is_visible()
    go_back(page)
    assert has_focus(form)
    go_back(page)
    assert not dialog.is_visible()
    opener.press("Enter")
    page.keyboard.press("Escape")
    wait_until(page, "hash => location.hash === hash", f"#word={NOUN}")
    assert has_focus(opener)
