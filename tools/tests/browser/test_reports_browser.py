"""The reports in Chromium: those of the course, and one of hostile values with its charts."""

import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import unquote, urldefrag, urlparse

import pytest
from bs4 import BeautifulSoup
from chromium import chromium, course_reports, marks, watch
from driver import start_report, write_notebook

from sparkbook_tools.reports import stages, summary

SCRIPT = "<script>alert(1)</script>"
IMAGE = '"><img src=absent onerror=alert(2)>'
KINDS = ("Pie", "Line", "Area", "Bar", "Scatter")
TABLES = {
    "hostile": f"""SELECT * FROM VALUES ('{SCRIPT}', 1), ('$5 & $6', 2), ('__proto__', 5)
        AS t(`{IMAGE}`, `{SCRIPT}`)""",
    "groups": """SELECT * FROM VALUES ('a', 1, -1), ('a', 5, 2), ('null', 4, 3), (null, 2, 4),
        ('b', null, 5) AS t(name, n, signed)""",
    "long": "SELECT id, id * id AS square FROM range(30)",
    "extremes": """SELECT * FROM VALUES (date'2020-03-01', 1e300, 0, 7, double('NaN')),
        (date'2020-01-01', -1e-300, 0, 7, null), (null, double('inf'), 0, 7, null)
        AS t(day, huge, zero, same, absent)""",
    "words": "SELECT * FROM VALUES ('a'), ('b')",
}


@pytest.fixture(scope="module")
def browser():
    with chromium() as started:
        yield started


@pytest.fixture(scope="module")
def hostile(tmp_path_factory):
    """The folder of a real run's report."""
    folder = tmp_path_factory.mktemp("hostile")
    cells = [f"%%sql -n 20\n{query}" for query in TABLES.values()]
    java = f'figure("{SCRIPT}", 1); System.out.println("{SCRIPT}"); "{SCRIPT}"'
    notebook = write_notebook(folder / "<i> #1 & 100%.ipynb", *cells, java)
    run = start_report(NB=notebook, OUT=folder / "a folder")
    _, errors = run.communicate()
    assert run.returncode == 0, errors
    return folder / "a folder"


def address_of(folder):
    return next(path for path in folder.glob("*.html") if path.stem != "index").as_uri()


@pytest.fixture
def page(browser, hostile):
    with browser.new_page() as page:
        faults = watch(page, hostile.as_uri())
        page.goto(address_of(hostile))
        yield page
        assert faults == []


def table(page, name):
    return page.locator(".sparkbook-table").nth(list(TABLES).index(name))


def switch(output, kind, **choices):
    output.get_by_role("button", name=kind).click()
    for name, choice in choices.items():
        output.get_by_label(name, exact=True).select_option(label=choice)
    return marks(output)


def faults_in(browser, folder, address):
    """What is wrong with the pages of a folder, when they are opened at an address."""
    paths = sorted(folder.glob("*.html"))
    ids = {
        path.name: {tag["id"] for tag in BeautifulSoup(path.read_text(), "html.parser")(id=True)}
        for path in paths
    }
    found = []
    for path in paths:
        with browser.new_page(viewport={"width": 375, "height": 700}) as page:
            faults = watch(page, address)
            page.goto(f"{address}/{path.as_uri().rpartition('/')[2]}")
            for link in page.eval_on_selector_all("a[href]", "all => all.map(a => a.href)"):
                target, fragment = urldefrag(link)
                if urlparse(link).netloc == urlparse(address).netloc:
                    anchors = ids.get(unquote(target.removeprefix(f"{address}/")))
                    if anchors is None or (fragment and unquote(fragment) not in anchors):
                        faults.append(f"broken link {link}")
            page.evaluate("document.querySelectorAll('details').forEach(d => d.open = true)")
            page.eval_on_selector_all(".sparkbook-switch button", "all => all.map(b => b.click())")
            if page.evaluate("document.documentElement.scrollWidth > innerWidth"):
                faults.append("wider than a phone")
            if page.evaluate("[...document.images].some(image => !image.naturalWidth)"):
                faults.append("broken picture")
            if page.locator(".unread-formula").count():
                faults.append("unread formula")
            found += [f"{path.name}: {fault}" for fault in faults]
    return found


@pytest.fixture
def course():
    return course_reports()


def test_every_report_of_the_course_is_sound(browser, course):
    assert faults_in(browser, course, course.as_uri()) == []


def test_reading_a_lesson_leaves_time_for_the_exercises_in_its_sittings(course):
    outlines = [each.outline for each in summary.in_folder(course) if stages.number(each.name)]
    assert outlines
    # The capstone is a short brief, with no parts.
    *outlines, capstone = outlines
    assert not capstone.parts
    assert all(5 <= each.minutes / len(each.parts) <= 25 for each in outlines)


def test_reports_work_from_a_folder_of_a_web_server(browser, hostile):
    handler = partial(SimpleHTTPRequestHandler, directory=hostile.parent)
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        address = f"http://127.0.0.1:{server.server_port}/a%20folder"
        faults = faults_in(browser, hostile, address)
        server.shutdown()
    assert faults == []


def test_the_check_of_pages_finds_faults(browser, tmp_path):
    (tmp_path / "a.html").write_text(
        '<a href="b.html"></a><a href="#gone"></a><img src="../outside.png"><script>oops()</script>'
    )
    found = "\n".join(faults_in(browser, tmp_path, tmp_path.as_uri()))
    for fault in ("b.html", "#gone", "request for", "script error", "broken picture"):
        assert fault in found


def test_hostile_values_show_as_text(page, hostile):
    output = table(page, "hostile")
    assert output.locator("th").all_inner_texts() == [IMAGE, SCRIPT]
    assert output.locator("td").first.inner_text() == SCRIPT
    for kind in KINDS:
        assert switch(output, kind) == [f"{SCRIPT}: 1", "$5 & $6: 2", "__proto__: 5"]
    assert page.locator(".jp-OutputArea").last.inner_text().count(SCRIPT) == 3
    page.get_by_role("link", name="Sparkbook").first.click()
    assert page.locator("h3").inner_text() == "<i> #1 & 100%"
    assert page.locator("dt").inner_text() == SCRIPT


@pytest.mark.parametrize(
    ("aggregate", "expected"),
    [
        ("none", ["a: 1", "a: 5", "null: 4", "null: 2"]),
        ("sum", ["a: 6", "null: 4", "null: 2"]),
        ("mean", ["a: 3", "null: 4", "null: 2"]),
        ("min", ["a: 1", "null: 4", "null: 2"]),
        ("max", ["a: 5", "null: 4", "null: 2"]),
        ("count", ["a: 2", "null: 1", "null: 1"]),
    ],
)
def test_rows_are_aggregated(page, aggregate, expected):
    output = table(page, "groups")
    assert switch(output, "Bar", aggregate=aggregate) == expected
    assert output.get_by_role("status").inner_text().endswith("1 of 5 rows.")


def test_groups_of_numbers_are_in_order(page):
    drawn = switch(table(page, "groups"), "Bar", x="n", y="signed", aggregate="sum")
    assert drawn == ["1: -1", "2: 4", "4: 3", "5: 2", "null: 5"]


def test_bars_stand_on_zero_and_a_pie_refuses_negatives(page):
    output = table(page, "groups")
    switch(output, "Bar", y="signed", aggregate="none")
    down, up = (bar.bounding_box() for bar in output.locator("rect").all()[:2])
    assert up["height"] == pytest.approx(2 * down["height"], abs=0.1)
    assert up["y"] + up["height"] == pytest.approx(down["y"], abs=0.1)
    assert switch(output, "Pie") == []
    assert "not negative" in output.get_by_role("status").inner_text()


def test_a_chart_of_the_first_rows_says_so_and_the_table_comes_back(page):
    output = table(page, "long")
    assert switch(output, "Pie")[-1] == f"(13 others): {sum(n * n for n in range(13))}"
    assert output.get_by_role("status").inner_text() == "Drawn from the first 20 rows only."
    assert not output.locator("table").is_visible()
    assert switch(output, "Table") == []
    assert output.locator("table").is_visible()


def test_extreme_values_draw_or_are_refused(page):
    output = table(page, "extremes")
    assert switch(output, "Line") == ["2020-01-01: -1e-300", "2020-03-01: 1e+300"]
    for kind in KINDS:
        for column in ("huge", "zero", "same", "absent"):
            switch(output, kind, x=column, y=column)
            drawing = output.locator(".sparkbook-view").inner_html()
            assert "NaN" not in drawing
            assert "<svg" in drawing or output.get_by_role("status").inner_text()


def test_buttons_need_numbers_and_a_script(browser, page, hostile):
    assert table(page, "words").get_by_role("button").count() == 0
    with browser.new_page(java_script_enabled=False) as plain:
        plain.goto(address_of(hostile))
        assert table(plain, "long").locator("table").is_visible()
        assert plain.get_by_role("button").count() == 0
