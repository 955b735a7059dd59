"""Real Chromium for the tests. Import both fixtures into the test module that needs them.

Without Chromium such a test skips, or fails if MILKRUN_REQUIRE_BROWSER=1.
"""

import os
import shutil
from urllib.parse import urlsplit

import pytest

_NAMES = ("chromium", "chromium-browser", "google-chrome")
_FLAGS = [
    "--disable-gpu",
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost",
]


def find_chromium():
    return next(filter(None, map(shutil.which, _NAMES)), None)


def launch_chromium(playwright):
    """A browser that can resolve no host but this one."""
    return playwright.chromium.launch(executable_path=find_chromium(), args=_FLAGS)


@pytest.fixture(scope="module")
def browser():
    if find_chromium() is None:
        give_up = pytest.fail if os.environ.get("MILKRUN_REQUIRE_BROWSER") == "1" else pytest.skip
        give_up(f"needs Chromium on PATH, as one of: {', '.join(_NAMES)}")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield launch_chromium(playwright)


@pytest.fixture
def page(browser):
    """`page.errors` lists console errors, and `page.blocked` the requests beyond loopback."""
    context = browser.new_context(viewport={"width": 1366, "height": 900})
    page = context.new_page()
    page.errors, page.blocked = [], []
    page.set_default_timeout(60_000)
    page.on("pageerror", lambda error: page.errors.append(str(error)))
    page.on("console", lambda line: line.type == "error" and page.errors.append(line.text))

    def block(route):
        page.blocked.append(route.request.url)
        route.abort()

    context.route(lambda url: urlsplit(url).hostname not in (None, "127.0.0.1", "localhost"), block)
    yield page
    context.close()
