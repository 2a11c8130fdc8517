"""Search, copy, the dark theme and the cue for scrolling: from file://, at a phone's width."""

import re
import shutil
from urllib.parse import quote

import pytest
from chromium import chromium, least_contrast, watch
from nbformat.v4 import new_code_cell, new_markdown_cell, new_output
from playwright.sync_api import expect
from written_reports import write_reports

FIRST, SECOND, OWN = "00-start-here", "01-hvac-pipeline", "mine #1"
MARKUP = "</script><!--<script><img src=absent onerror=alert(1)>"
WIDE = f'var both = new VectorAssembler(); // {"wide " * 40}\n\tboth.set("<é> & co", 12);'
SQL = "%%sql -n 3\nSELECT 1"
FOLDED = "<details><summary>Which ibex?</summary>\n\nThe gnu.\n\n</details>"
FILLER = "Filler.\n\n" * 40


def shows(source, html):
    return new_code_cell(source, outputs=[new_output("display_data", {"text/html": html})])


def table(columns):
    rows = f"<thead><tr>{'<th>name</th>' * columns}</tr></thead><tr>{'<td>1</td>' * columns}</tr>"
    box = f'<div style="overflow:auto"><table>{rows}</table></div>'
    return f'<div class="sparkbook-table">{box}</div>'


NOTEBOOKS = {
    FIRST: [
        new_markdown_cell("# First\n## Part 1: Tables?\nZebras graze, and $x^2$ grows."),
        new_markdown_cell("![Folds](pictures/folds.svg)\n\n```\nmvn package\n```"),
        shows(WIDE, table(30)),
        shows(SQL, table(1)),
        shows("own()", '<p style="color:#222">Own HTML</p>'),
    ],
    SECOND: [
        new_markdown_cell(f"# Second\n## Part 1: Models?\n{FILLER}### Zebra\nZebras overfit."),
        new_code_cell("rows.where(new StringIndexer())"),
        new_markdown_cell(f"## exports\n{FILLER}Giraffes browse.\n\n{FILLER}{FOLDED}"),
        new_code_cell("search.setNumFolds(3).setMaxDepth(2)"),
        new_code_cell("okapi()", metadata={"tags": ["solution"]}),
    ],
    OWN: [new_markdown_cell(f"# `{MARKUP}`\n## `{MARKUP}`\n`{MARKUP} __proto__` 预测小费")],
}


@pytest.fixture(scope="module")
def browser():
    with chromium() as started:
        yield started


@pytest.fixture(scope="module")
def book(tmp_path_factory):
    folder = tmp_path_factory.mktemp("book")
    write_reports(folder, NOTEBOOKS)
    return folder


@pytest.fixture(scope="module")
def tab(browser, tmp_path_factory):
    """One tab for all tests, since opening one takes longer than a test."""
    with browser.new_page(viewport={"width": 360, "height": 700}) as page:
        yield page, watch(page, tmp_path_factory.getbasetemp().as_uri())


@pytest.fixture
def visit(tab, book):
    page, faults = tab

    def go(name, scheme="light", folder=book):
        page.emulate_media(media="screen", color_scheme=scheme)
        page.goto((folder / f"{name}.html").as_uri())
        return page

    faults.clear()
    yield go
    assert faults == []


def search(page, words):
    page.keyboard.press("/")
    page.get_by_role("searchbox").fill(words)
    return page.locator("dialog li b").all_inner_texts()


def test_the_search_finds_prose_headings_code_and_terms(visit):
    page = visit("index")
    expected = {
        "zebra": ["Zebra", "Part 1: Tables?"],
        "zebra grazing": ["Part 1: Tables?"],
        "what is a zebr": ["Zebra", "Part 1: Tables?"],
        "VectorAssembler": ["Part 1: Tables?"],
        "VectorAsembler": ["Part 1: Tables?"],
        "both assembler": ["Part 1: Tables?"],
        "StringIndexer.": ["Zebra"],
        "umFol": ["exports"],
        "ibex": ["exports"],
        "gnu": [],
        "okapi": [],
        "zebra unicorn": [],
        "*:^~ +": [],
        "__proto__": [MARKUP],
        "小费": [MARKUP],
    }
    assert {words: search(page, words) for words in expected} == expected
    assert "Zebra" in search(page, "where")
    assert search(page, "accumulator")[0] == "Accumulator"
    page.keyboard.press("Enter")
    expect(page.locator("#term-Accumulator")).to_be_in_viewport()


def test_the_keyboard_leads_from_a_report_to_a_section_of_another_and_back(visit):
    page = visit(FIRST)
    assert search(page, "overfit zebras") == []
    page.keyboard.press("ArrowDown")
    page.keyboard.press("Enter")
    expect(page.locator("dialog li mark")).to_have_text(["Zebra", "Zebras", "overfit"])
    assert page.locator("dialog").evaluate("box => box.scrollWidth <= box.clientWidth")
    page.keyboard.press("ArrowDown")
    page.keyboard.press("Enter")
    expect(page).to_have_url(re.compile(rf"{SECOND}.html\?mark=.*#Zebra$"))
    expect(page.locator("#Zebra")).to_be_in_viewport()
    bar = page.locator(".top-bar").bounding_box()
    assert page.locator("#Zebra").bounding_box()["y"] >= bar["y"] + bar["height"]
    page.go_back()
    expect(page.locator("dialog li b")).to_have_text(["Zebra"])
    page.keyboard.press("Escape")
    expect(page.locator("dialog")).to_be_hidden()


@pytest.mark.parametrize("start", ["index", SECOND])
@pytest.mark.parametrize(
    ("words", "marked"),
    [("giraffe", "Giraffes"), ("NumFolds", "setNumFolds"), ("maxDepth", "setMaxDepth")],
)
def test_a_result_opens_at_its_words(visit, start, words, marked):
    page = visit(start)
    search(page, words)
    page.locator("dialog li a", has_text="exports").click()
    expect(page.locator("main mark")).to_have_text([marked])
    expect(page.locator("main mark")).to_be_in_viewport()


def test_a_phone_has_a_way_back_to_the_contents(visit):
    page = visit(SECOND)
    back = page.get_by_role("link", name="↑ Contents")
    expect(back).to_be_hidden()
    # Not the End key, whose animation would go on after the click.
    page.evaluate("scrollTo({top: document.body.scrollHeight, behavior: 'instant'})")
    back.click()
    expect(page.locator("#sparkbook-contents li").first).to_be_in_viewport()


def test_the_index_gives_the_time_to_read_and_the_way_to_the_lab(visit):
    head = visit("index").locator("header").inner_text()
    assert re.search(r"3 notebooks · about \d+ min to read · none failed", head)
    assert "make lab" in head


def test_a_report_links_only_to_the_pages_that_are_beside_it(visit, tab, book, tmp_path):
    shutil.copy(book / f"{SECOND}.html", tmp_path)
    shutil.copy(book / f"{FIRST}.html", tmp_path)
    links = visit(SECOND, folder=tmp_path).locator("a[href]:not([href^='#'])")
    expect(links).to_have_count(2)
    assert {link.get_attribute("href") for link in links.all()} == {f"{FIRST}.html"}
    forget_missing_files(tab)


def forget_missing_files(tab):
    tab[1][:] = [fault for fault in tab[1] if "ERR_FILE_NOT_FOUND" not in fault]


def test_a_report_that_is_mailed_alone_searches_itself(visit, tab, book, tmp_path):
    shutil.copy(book / f"{SECOND}.html", tmp_path)
    page = visit(SECOND, folder=tmp_path)
    page.get_by_role("button", name="Search").click()
    page.keyboard.type("indexer")
    page.keyboard.press("Enter")
    expect(page.locator("dialog")).to_be_hidden()
    expect(page.locator("main mark")).to_be_in_viewport()
    page.locator("#Zebra").evaluate("heading => heading.scrollIntoView()")
    expect(page.locator("[aria-current]")).to_have_text("Zebra")
    forget_missing_files(tab)


@pytest.mark.parametrize("name", ["index", OWN])
def test_markup_stays_text_in_the_results(visit, name):
    page = visit(name)
    assert search(page, MARKUP) == [MARKUP, MARKUP]
    assert page.locator("dialog :is(img, script)").count() == 0
    page.locator("dialog li a", has_text="proto").click()
    expect(page.locator("h2:target")).to_have_text(MARKUP)
    page.goto(f"{re.split('[?#]', page.url)[0]}?q={quote(MARKUP)}")
    expect(page.get_by_role("searchbox")).to_have_value(MARKUP)


def test_the_index_runs_no_script_but_its_own(visit, tab):
    page = visit("index")
    with page.expect_console_message(lambda line: "Content Security Policy" in line.text):
        page.evaluate("""document.body.append(
            Object.assign(document.createElement("script"), {textContent: "window.ran = true"}))""")
    assert page.evaluate("window.ran") is None
    tab[1].clear()


@pytest.mark.parametrize("has_clipboard", [True, False])
def test_a_cell_is_copied_as_it_was_typed(visit, has_clipboard):
    page = visit(FIRST)
    if not has_clipboard:
        page.evaluate("delete Navigator.prototype.clipboard")
    page.evaluate("document.body.append(document.createElement('textarea'))")
    for place, source in enumerate(["mvn package", WIDE, SQL]):
        button = page.locator(".copy").nth(place)
        button.press("Enter")
        expect(button).to_have_text("Copied")
        page.locator("textarea").clear()
        page.locator("textarea").press("ControlOrMeta+V")
        expect(page.locator("textarea")).to_have_value(source)


WHITE = "rgb(255, 255, 255)"


@pytest.mark.parametrize("name", ["index", FIRST])
def test_the_theme_follows_the_system_and_all_text_is_legible(visit, name):
    page = visit(name)
    search(page, "zebra")
    for media, scheme, paper in (
        ("screen", "light", WHITE),
        ("screen", "dark", "rgb(21, 25, 30)"),
        ("print", "dark", WHITE),
    ):
        page.emulate_media(media=media, color_scheme=scheme)
        expect(page.locator("body")).to_have_css("background-color", paper)
        assert least_contrast(page.locator("body")) >= 4.5


def test_a_picture_keeps_a_light_ground_in_the_dark(visit):
    expect(visit(FIRST, "dark").get_by_alt_text("Folds")).to_have_css("background-color", WHITE)


def shaded_edges(page, box):
    """Whether the left and the right edge of a box differ from how they look with no cue."""

    def edges():
        box.scroll_into_view_if_needed()
        place = box.bounding_box()
        strip = {"y": place["y"] + place["height"] - 12, "width": 4, "height": 4}
        sides = (place["x"] + 2, place["x"] + place["width"] - 6)
        return [page.screenshot(clip=strip | {"x": x}) for x in sides]

    shown = edges()
    box.evaluate("box => box.style.backgroundImage = 'none'")
    plain = edges()
    box.evaluate("box => box.style.backgroundImage = ''")
    return [one != other for one, other in zip(shown, plain, strict=True)]


@pytest.mark.parametrize(
    ("selector", "scheme"), [(".code pre", "light"), (".sparkbook-table > div", "dark")]
)
def test_an_edge_is_shaded_where_there_is_more(visit, selector, scheme):
    page = visit(FIRST, scheme)
    wide, narrow = page.locator(selector).all()[:2]
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")
    assert shaded_edges(page, narrow) == [False, False]
    assert shaded_edges(page, wide) == [False, True]
    wide.evaluate("box => box.scrollLeft = box.scrollWidth")
    assert shaded_edges(page, wide) == [True, False]


def test_the_book_reads_without_scripts(browser, book):
    with browser.new_page(java_script_enabled=False) as page:
        page.goto((book / "index.html").as_uri())
        assert page.get_by_role("button").count() == 0
        page.get_by_role("link", name="Tables?").click()
        expect(page.locator("h2:target")).to_have_text("Part 1: Tables?")
        expect(page.locator(".code").first).to_contain_text("VectorAssembler")
        assert page.get_by_role("button").count() == 0
