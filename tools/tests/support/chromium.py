"""Headless Chromium, for the tests of the reports and of JupyterLab."""

import shutil
from contextlib import contextmanager

from playwright.sync_api import sync_playwright

COMMANDS = ("chromium", "chromium-browser", "google-chrome")


@contextmanager
def chromium():
    found = next(filter(None, map(shutil.which, COMMANDS)), None)
    assert found, f"None of {COMMANDS} is on the PATH: apt install chromium."
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=found)


def watch(page, own_prefix):
    """A list that gathers the page's errors, dialogs and outside requests, which are blocked."""
    faults = []

    def block(route):
        faults.append(f"request for {route.request.url}")
        route.abort()

    page.route(lambda url: not url.startswith((own_prefix, "data:", "blob:")), block)
    page.on("pageerror", lambda error: faults.append(f"script error: {error}"))
    page.on("console", lambda line: line.type == "error" and faults.append(f"console: {line.text}"))
    page.on("dialog", lambda dialog: (faults.append(f"dialog: {dialog.message}"), dialog.dismiss()))
    return faults


def marks(output):
    """What each mark of a switched chart says when pointed at."""
    return output.locator("svg title").all_text_contents()
