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
def visit(browser, tmp_path, request):
    """Open a Morphology's report offline. Any script error or other request fails the test.

    An indirect parameter gives more options for the browser's context.
    """
    path, faults = tmp_path / "report.html", []
    own = (path.as_uri(), "blob:")
    context = browser.new_context(offline=True, **getattr(request, "param", {}))
    page = context.new_page()
    page.set_default_timeout(10_000)
    page.on("pageerror", lambda error: faults.append(error))
    page.on("console", lambda message: faults.append(message.text))
    page.on("request", lambda sent: sent.url.startswith(own) or faults.append(sent.url))

    def open_report(morphology, width=1400, address="", tokenizer=None, **identity):
        identity = {"name": "model", "fingerprint": "0"} | identity
        path.write_bytes(render_page(morphology, tokenizer=tokenizer, **identity))
        page.set_viewport_size({"width": width, "height": 800})
        page.goto(path.as_uri() + address)
        return page

    yield open_report
    context.close()
    assert not faults


@pytest.fixture
def download(browser, downloads):
    """Press the download button in an element, and return the file's name and text."""

    def in_chromium(holder):
        with holder.page.expect_download() as saved:
            holder.get_by_role("button", name="Download CSV").click()
        return saved.value.suggested_filename, saved.value.path().read_bytes().decode()

    def in_firefox(holder):
        """Playwright is not told of these downloads, so this watches the folder."""
        holder.get_by_role("button", name="Download CSV").click()
        for _ in range(200):
            for path in downloads.glob("*.csv"):
                if text := path.read_bytes().decode():
                    path.unlink()
                    return path.name, text
            holder.page.wait_for_timeout(50)
        pytest.fail("Nothing was downloaded.")

    return in_firefox if browser.browser_type.name == "firefox" else in_chromium


@pytest.fixture(scope="session")
def word_model():
    """Only a Morphology that has one keeps affixes on both sides of a stem."""
    return two_sided.morphology().word_model


@pytest.fixture(scope="session")
def gold(model_dir):
    return load_morphology(model_dir)
