"""A learner's own copy of a lesson in real JupyterLab: exercises, a restart, tables and exports."""

import json

import nbformat
import pytest
from chromium import least_contrast, watch
from lab import CONNECTED, lab_page, lab_server
from nbformat.v4 import new_code_cell
from playwright.sync_api import expect

from sparkbook_tools import own_copies
from sparkbook_tools.settings import NOTEBOOKS, ROOT

LESSON = "00-start-here"
COLUMNS = ", ".join(f"id % {n} AS n{n}" for n in range(2, 41))
OWN = {
    "wide": f"%%sql -n 40\nSELECT repeat('long text ', 30) AS note, {COLUMNS} FROM range(50)",
    "typo": "flower.count()",
}


@pytest.fixture(scope="module")
def home(tmp_path_factory):
    home = tmp_path_factory.mktemp("desk")
    (home / "build/data").mkdir(parents=True)
    (home / "build/data/packages").symlink_to(ROOT / "build/data/packages")
    own_copies.update(NOTEBOOKS, home / "my-lessons")
    path = home / f"my-lessons/{LESSON}.ipynb"
    notebook = nbformat.read(path, 4)
    (attempt,) = [cell for cell in notebook.cells if cell.id == "try-widest"]
    attempt.source = attempt.source.replace("null;", 'flowers.select("absent");')
    notebook.cells += map(new_code_cell, OWN.values())
    nbformat.write(notebook, path)
    # Or only the cells on the screen would be in the page.
    settings = home / "config/lab/user-settings/@jupyterlab/notebook-extension"
    settings.mkdir(parents=True)
    (settings / "tracker.jupyterlab-settings").write_text(json.dumps({"windowingMode": "none"}))
    return home


@pytest.fixture(scope="module")
def page(home):
    with lab_server(home, HOME=home) as server, lab_page() as page:
        watch(page, server["url"])
        page.goto(f"{server['url']}?token={server['token']}")
        expect(page.locator(".jp-StatusBar-Widget")).to_contain_text(CONNECTED)
        yield page


def cell_with(page, code):
    return page.locator(".jp-CodeCell", has=page.locator(".cm-content", has_text=code)).first


def run(page, code):
    cell = cell_with(page, code)
    cell.locator(".cm-content").click()
    page.keyboard.press("Control+Enter")
    return cell.locator(".jp-OutputArea")


def choose(page, menu, *items):
    page.locator(".lm-MenuBar-item", has_text=menu).click()
    for item in items:
        page.locator(".lm-Menu").last.get_by_text(item, exact=True).click()


@pytest.fixture(scope="module")
def lesson(page):
    """After a learner has begun at the second part, and has done as its first cell says."""
    first = run(page, "flowers.randomSplit")
    expect(first).to_contain_text("flowers comes from an earlier cell")
    choose(page, "Run", "Run All Above Selected Cell")
    expect(cell_with(page, "checkWidest").locator(".jp-OutputArea")).to_contain_text("absent")
    expect(run(page, "flowers.randomSplit")).to_contain_text("to train on")
    return page


def test_a_solution_neither_shows_nor_runs_until_it_is_asked_for(lesson):
    solution = lesson.locator("details", has_text="sepal_length + sepal_width")
    cell_with(lesson, "flowers.randomSplit").locator(".cm-content").click()
    choose(lesson, "Run", "Run Selected Cell and All Below")
    expect(cell_with(lesson, "flower.count").locator(".jp-OutputArea")).to_contain_text("flowers?")
    cell_with(lesson, "checkSepals").locator(".cm-content").click()
    for _ in range(3):
        lesson.keyboard.press("Shift+Enter")
    expect(cell_with(lesson, "checkSepals")).to_contain_text("Not yet: Found the features")
    expect(lesson.locator(".jp-StatusBar-Widget")).to_contain_text("Idle")
    shown = lesson.locator(".jp-Notebook").inner_text()
    assert [it for it in ("Right:", "sepal_length + ", "The sepals score") if it in shown] == []
    solution.locator("summary").click()
    expect(solution.locator("pre")).to_be_visible()


def test_a_compilers_error_is_legible_in_the_dark(lesson):
    error = run(lesson, "flower.count")
    expect(error).to_contain_text("Did you mean flowers?")
    assert least_contrast(error) >= 4.5
    expect(error.locator(".ansi-underline")).to_have_text("flower")


def test_a_wide_table_can_be_read_and_sorted(lesson):
    output = run(lesson, "long text")
    expect(output).to_contain_text("For more, use show(rows, 100) or %%sql -n 100.")
    assert output.locator("tbody tr").first.bounding_box()["height"] < 80
    box = output.locator("div:has(> table)")
    box.scroll_into_view_if_needed()
    box.evaluate("box => box.scrollTop = 500")
    assert output.locator("thead").bounding_box()["y"] == pytest.approx(
        box.bounding_box()["y"], abs=2
    )
    column = output.locator("tbody td:nth-child(12)")
    as_it_came = [n % 12 for n in range(40)]
    for order in (sorted(as_it_came), sorted(as_it_came, reverse=True), as_it_came):
        output.locator("thead th").nth(11).click()
        expect(column).to_have_text([str(n) for n in order])


@pytest.mark.parametrize("format_", ["Sparkbook", "HTML"])
def test_an_export_is_a_readable_page_with_its_pictures(lesson, tmp_path, format_):
    expect(run(lesson, "long text").locator("table")).to_be_visible()
    with lesson.expect_download() as download:
        choose(lesson, "File", "Save and Export Notebook As", format_)
        if format_ == "HTML":
            lesson.locator(".jp-Dialog .jp-mod-accept").click()
    download.value.save_as(tmp_path / "export.html")
    with lesson.context.browser.new_page() as page:
        watch(page, tmp_path.as_uri())
        page.goto((tmp_path / "export.html").as_uri())
        text = page.locator("body").inner_text()
        assert [
            it for it in ("<h1", "<p>", "<th", "<img", "script>", "COLOURS") if it in text
        ] == []
        assert "Start here" in page.locator("h1").inner_text()
        pictures = page.evaluate(
            "[...document.images].map(it => [it.src.slice(0, 14), it.naturalWidth])"
        )
        assert {kind for kind, _ in pictures} == {"data:image/png", "data:image/svg"}
        assert all(width for _, width in pictures)
        assert page.locator("a[href='index.html']").count() == 0
