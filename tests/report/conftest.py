"""Opens reports in a headless browser: Chromium, or Firefox with REPORT_BROWSER=firefox."""

import os
import shutil

import pytest

from spacy_morphmdl.cli.models import load_morphology
from spacy_morphmdl.report.page import render_page
from tests import two_sided


def installed(*names):
    path = next(filter(None, map(shutil.which, names)), None)
    return path or pytest.fail(f"Install the browser, as `{names[0]}` on PATH.")


@pytest.fixture(scope="session")
def downloads(tmp_path_factory):
    return tmp_path_factory.mktemp("downloads")


@pytest.fixture(scope="session")
def browser(downloads):
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        if os.environ.get("REPORT_BROWSER") == "firefox":
            # Playwright 1.60 drives Firefox ESR 153. Playwright 1.66 sends a command that it lacks.
            path = installed("firefox", "firefox-esr")
            yield playwright.firefox.launch(
                channel="moz-firefox", executable_path=path, downloads_path=downloads
            )
        else:
            yield playwright.chromium.launch(executable_path=installed("chromium"))


@pytest.fixture
def visit(browser, tmp_path):
    """Open a Morphology's report offline. Any script error or other request fails the test."""
    path, faults = tmp_path / "report.html", []
    own = (path.as_uri(), "blob:")
    page = browser.new_page(offline=True)
    page.set_default_timeout(10_000)
    page.on("pageerror", lambda error: faults.append(error))
    page.on("console", lambda message: faults.append(message.text))
    page.on("request", lambda request: request.url.startswith(own) or faults.append(request.url))

    def open_report(morphology, width=1400, address="", tokenizer=None):
        path.write_bytes(render_page(morphology, "model", tokenizer))
        page.set_viewport_size({"width": width, "height": 800})
        page.goto(path.as_uri() + address)
        return page

    yield open_report
    page.close()
    assert not faults


@pytest.fixture(scope="session")
def word_model():
    """Only a Morphology that has one keeps affixes on both sides of a stem."""
    return two_sided.morphology().word_model


@pytest.fixture(scope="session")
def gold(model_dir):
    return load_morphology(model_dir)
