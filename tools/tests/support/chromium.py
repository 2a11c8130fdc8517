"""Headless Chromium, for the tests of the reports and of JupyterLab."""

import os
import shutil
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import sync_playwright

from sparkbook_tools.settings import ROOT

COMMANDS = ("chromium", "chromium-browser", "google-chrome")
# The least ratio between the brightness of any text and of what lies behind it, as WCAG defines it.
CONTRAST = """top => {
  const light = colour => colour.match(/[\\d.]+/g).slice(0, 3).map(part => part / 255)
    .map(part => part <= .04045 ? part / 12.92 : ((part + .055) / 1.055) ** 2.4)
    .reduce((sum, part, place) => sum + part * [.2126, .7152, .0722][place], .05);
  const ground = tag => {
    const colour = getComputedStyle(tag).backgroundColor;
    return colour.startsWith("rgba") ? ground(tag.parentElement) : colour;
  };
  const hasText = tag => [...tag.childNodes].some(node => node.nodeType == 3 && node.data.trim());
  return Math.min(...[...top.querySelectorAll(":not(script)")].filter(hasText).map(tag => {
    const ratio = light(getComputedStyle(tag).color) / light(ground(tag));
    return Math.max(ratio, 1 / ratio);
  }));
}"""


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


def least_contrast(element):
    return element.evaluate(CONTRAST)


def course_reports():
    folder = Path(os.environ.get("SPARKBOOK_OUT") or ROOT / "build/reports").expanduser().resolve()
    assert len(list(folder.glob("*.html"))) > 1, f"{folder} holds no reports: run make first."
    return folder
