"""A learner's first minutes in real JupyterLab, in its dark theme."""

import shutil
from urllib.error import HTTPError
from urllib.request import ProxyHandler, build_opener

import nbformat
import pytest
from chromium import marks, watch
from driver import wait_for, write_notebook
from lab import CONNECTED, lab_page, lab_server
from playwright.sync_api import expect

from sparkbook_tools.settings import NOTEBOOKS

# Each job runs until the test makes its file, so that no step depends on the machine's speed.
JOB = """sc.parallelize(List.of(1, 2), 2)
    .map(x -> { while (!new File("%s").exists()) Thread.sleep(50); return x; }).count()"""
CELLS = {
    "table": "%%sql -o squares\nSELECT id, id * id AS square FROM range(1, 4)",
    "chart": 'Charts.bar(squares, "id", "square")',
    "job": 'System.out.println("before");\n' + JOB % "finish",
    "endless": JOB % "never",
    "after": 'figure("rows", squares.count())',
    "typed": "",
}


@pytest.fixture
def server(tmp_path):
    path = write_notebook(tmp_path / "my lesson.ipynb", *CELLS.values())
    notebook = nbformat.read(path, 4)
    notebook.metadata.kernelspec = {"name": "ijava-spark", "display_name": "Java (Spark)"}
    notebook.cells.append(nbformat.v4.new_markdown_cell("![Folds](pictures/folds.svg)"))
    shutil.copytree(NOTEBOOKS / "pictures", tmp_path / "pictures")
    nbformat.write(notebook, path)
    with lab_server(tmp_path, NB=path) as started:
        yield started


@pytest.fixture
def page(server):
    with lab_page() as opened:
        yield opened


def run(page, name):
    cell = page.locator(".jp-CodeCell").nth(list(CELLS).index(name))
    cell.locator(".cm-content").click()
    page.keyboard.press("Control+Enter")
    return cell.locator(".jp-OutputArea")


def test_a_lesson_in_the_lab(server, page, tmp_path):
    faults = watch(page, server["url"])
    page.goto(f"{server['url']}?token={server['token']}")
    expect(page.locator(".jp-StatusBar-Widget")).to_contain_text(CONNECTED)
    assert server["hostname"] == "127.0.0.1"
    with pytest.raises(HTTPError, match="403"):
        build_opener(ProxyHandler({})).open(f"{server['url']}api/contents")

    diagram = page.get_by_alt_text("Folds")
    wait_for(lambda: diagram.evaluate("image => image.naturalWidth") == 420)

    table = run(page, "table")
    expect(table.locator("td")).to_have_text(["1", "1", "2", "4", "3", "9"])
    for kind, shape in (("Pie", "path"), ("Bar", "rect")):
        table.get_by_role("button", name=kind).click()
        expect(table.locator(f"svg {shape}:has(title)")).to_have_count(3)
        assert marks(table) == ["1: 1", "2: 4", "3: 9"]
    expect(table.locator("table")).to_be_hidden()
    expect(table.locator("svg text").first).to_have_css("fill", "rgb(255, 255, 255)")

    picture = run(page, "chart").locator("img")
    expect(picture).to_be_visible()
    assert picture.evaluate("image => image.decode().then(() => image.naturalWidth)") > 0

    job = run(page, "job")
    expect(job.locator("progress")).to_be_visible()
    expect(job.get_by_role("link", name="Spark UI")).to_be_visible()
    (tmp_path / "finish").touch()
    expect(job.locator("pre")).to_have_text(["before", "2"])

    endless = run(page, "endless")
    expect(endless).to_contain_text("0 of 2 tasks")
    page.locator("[data-command='notebook:interrupt-kernel']").click()
    expect(endless).to_contain_text("Interrupted")
    expect(run(page, "after")).to_contain_text("rows = 3")

    page.locator("[data-command='docmanager:save']").click()
    saved = tmp_path / "my lesson.ipynb"
    # Playwright lets the page's requests through only while it is being called.
    wait_for(lambda: page.wait_for_timeout(100) or "rows = 3" in saved.read_text())
    cells = [cell for cell in nbformat.read(saved, 4).cells if cell.cell_type == "code"]
    outputs = [[each.output_type for each in cell.outputs] for cell in cells]
    assert outputs[2:4] == [["stream", "execute_result"], ["error"]]
    assert "sparkbook-progress" not in saved.read_text()

    # Or the browser would ask whether to leave the page.
    expect(page.locator(".lm-TabBar-tab.jp-mod-dirty")).to_have_count(0)
    page.reload()
    table.get_by_role("button", name="Line").click()
    assert marks(table) == ["1: 1", "2: 4", "3: 9"]

    expect(run(page, "chart").locator("img")).to_be_visible()
    typed = page.locator(".jp-CodeCell .cm-content").last
    typed.click()
    page.keyboard.type('squares.selectExpr("1 + squ')
    page.keyboard.press("Tab")
    page.locator(".jp-Completer-item[data-value='square']").click()
    expect(typed).to_have_text('squares.selectExpr("1 + square')
    page.keyboard.type('");\nnew LogisticRegression().setMaxIter(')
    page.keyboard.press("Shift+Tab")
    expect(page.locator(".jp-Tooltip")).to_contain_text("maximum number of iterations (>= 0)")
    assert [fault for fault in faults if not fault.startswith("console")] == []
