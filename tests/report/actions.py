"""What a reader does and sees on the page."""

PHONE = 360


def look_up(page, text):
    """Type a word, and return the morphs on its card."""
    page.fill("#search", text)
    return page.locator("#word .morphs span").all_text_contents()


def wait_for_word(page, word):
    script = "word => document.querySelector('#word .morphs')?.textContent === word"
    wait_until(page, script, word)


def wait_until(page, script, argument=None):
    """As `page.wait_for_function`, whose eval the page's security policy forbids."""
    for _ in range(200):
        if page.evaluate(script, argument):
            return
        page.wait_for_timeout(25)
    raise AssertionError(f"Never true of {argument}: {script}")


def go_back(page):
    page.evaluate(
        "new Promise(done => { addEventListener('popstate', () => done()); history.back(); })"
    )


def has_focus(locator):
    return locator.evaluate("element => element === document.activeElement")


def lefts(locator):
    return [element.bounding_box()["x"] for element in locator.all()]
