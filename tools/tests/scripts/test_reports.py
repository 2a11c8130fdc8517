"""Reports and their index, from notebooks whose outputs are written here, with no kernel."""

import json

import pytest
from bs4 import BeautifulSoup
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output
from written_reports import Publisher

from sparkbook_tools.reports import prose, report
from sparkbook_tools.reports.execute import FIGURE_TYPE, SOURCE_TYPE, VERDICT_TYPE


def shows(mime_type, value, **metadata):
    output = new_output("display_data", {mime_type: value, "text/plain": "shown"})
    return new_code_cell("show()", outputs=[output], metadata=metadata)


def figure(name, value):
    return shows(FIGURE_TYPE, {"name": name, "value": value})


@pytest.fixture
def publish(tmp_path, monkeypatch):
    return Publisher(tmp_path, monkeypatch)


@pytest.fixture
def page(tmp_path):
    return lambda name: BeautifulSoup((tmp_path / f"out/{name}.html").read_text(), "html.parser")


def texts(page, selector):
    return [" ".join(each.get_text().split()) for each in page.select(selector)]


def addresses(page, selector):
    return [link.get("href") for link in page.select(selector)]


def test_a_report_has_its_parts(publish, page):
    source = {"description": "Made up.", "credit": "See https://example.org/a.", "synthetic": True}
    cells = [
        new_markdown_cell("# Title\n## One\n### Deep `x`\n## One"),
        new_code_cell("var x = 1;", metadata={"sparkbook": {"seconds": 2.04}}),
        new_code_cell("%%sql -n 3\nSELECT 1"),
        shows(SOURCE_TYPE, source),
    ]
    versions = {"sparkbook": {"versions": {"Spark": "4.3.0"}}}
    publish(a=new_notebook(cells=cells, metadata=versions))
    a = page("a")
    assert texts(a, "h1") == ["Title"]
    assert addresses(a, "#sparkbook-contents li a") == ["#One", "#Deep-x", "#One-"]
    assert texts(a, ".highlight :is(.kd, .k)") == ["var", "SELECT"]
    assert texts(a, ".time") == ["2.0 s"]
    assert "1 min 15 s" in texts(a, "header .status")[0]
    assert texts(a, "header .data") == ["Synthetic data: Made up."]
    assert addresses(a, "footer a") == ["https://example.org/a"]
    assert texts(a, "footer p")[-1] == "Spark 4.3.0"


def test_each_solution_folds_with_its_explanation(publish, page):
    tag = {"tags": ["solution"]}
    solution = [new_code_cell("answer", metadata=tag), new_markdown_cell("Why.", metadata=tag)]
    publish(a=[*solution, new_markdown_cell("Next."), new_code_cell("last", metadata=tag)])
    assert texts(page("a"), "details:not([open])") == ["Solution answer Why.", "Solution last"]


def test_an_answer_folds_under_its_question(publish, page):
    publish(
        a=[new_markdown_cell("<details><summary>Why?</summary>\n\n*So.*\n\n</details>\n\nNext.")]
    )
    assert texts(page("a"), "details:not([open])") == ["Why? So."]


def test_an_exercise_shows_without_its_check(publish, page):
    check = new_code_cell("void judge() {}", metadata={"tags": ["check"]})
    publish(a=[check, shows(VERDICT_TYPE, {"right": False}, tags=["attempt"])])
    assert texts(page("a"), "main > :not(.attempt)") == ["show()"]


@pytest.mark.parametrize(
    ("described", "published", "notes"),
    [(["taxi"], True, 0), (["taxi"], False, 1), (["taxi", "hvac"], True, 1), (None, False, 0)],
)
def test_a_report_on_other_data_says_so_once(publish, page, described, published, notes):
    source = {"name": "taxi", "description": "Trips.", "credit": "", "published": published}
    cells = [shows(SOURCE_TYPE, source), shows(SOURCE_TYPE, source)]
    publish(a=new_notebook(cells=cells, metadata={"sparkbook": {"describes": described}}))
    assert page("a").get_text().count("The text describes the real data") == notes


@pytest.mark.parametrize("synthetic", [True, False])
def test_the_note_on_synthetic_data_says_how_to_go_on(publish, page, synthetic):
    source = {"name": "taxi", "description": "Trips.", "credit": "", "synthetic": synthetic}
    metadata = {"sparkbook": {"describes": ["taxi"]}}
    publish(a=new_notebook(cells=[shows(SOURCE_TYPE, source)], metadata=metadata))
    assert ("run make again" in texts(page("a"), ".other-data")[0]) == synthetic


def test_a_report_carries_the_terms_that_it_links(publish, page, tmp_path):
    terms = "# Glossary\n\n## Fold\n\nOne `part`.\n\n## Unused\n\nNo.\n\n## Test set\n\nHeld out.\n"
    (tmp_path / "glossary.md").write_text(terms)
    links = "[rows](glossary.md#Test-set) [folds](glossary.md#Fold) [gone](glossary.md#Gone)"
    publish(a=[new_markdown_cell(links)])
    a = page("a")
    assert addresses(a, "main p a") == ["#term-Test-set", "#term-Fold", None]
    assert a.select("a.term")[1]["title"] == "One part."
    assert texts(a, ".glossary :is(dt, dd)") == ["Fold", "One part.", "Test set", "Held out."]
    assert texts(a, "#term-Fold") == ["Fold"]


@pytest.mark.parametrize(
    ("source", "selector", "text"),
    [
        (r"$\frac{\alpha}{2}$", "math[display=inline] mfrac", "\N{GREEK SMALL LETTER ALPHA}2"),
        ("$$a < b$$", "math[display=block]", "a<b"),
        (r"$\text{<b>&}$", "mtext", "<b>&"),
        (r"\begin{matrix}1&2\end{matrix}", "mtr", "12"),
        (r"$x^$", "code", "x^"),
        (r"\$5 to \$6, `$a$`", "p", "$5 to $6, $a$"),
        ("![lost](attachment:a.png)", "p", "lost"),
    ],
)
def test_formulas_and_what_only_looks_like_one(source, selector, text):
    assert texts(BeautifulSoup(prose.to_html(source), "html.parser"), selector) == [text]


def test_links_follow_the_reports_that_exist(publish, page, tmp_path):
    text = "[b](b%20c.ipynb#Part) [manual](../docs/data.md) ![far](https://example.org/p.png)"
    publish(a=[new_markdown_cell(text)])
    assert addresses(page("a"), "main a") == [None, None, "https://example.org/p.png"]
    assert texts(page("a"), "main a")[1] == "manual (docs/data.md)"
    assert not page("a").select("img")

    publish(**{"b c": [new_markdown_cell("# Second")]})
    assert addresses(page("a"), "main a")[0] == "b%20c.html#Part"
    assert addresses(page("a"), "a[rel=next]") == ["b%20c.html"] * 2
    assert addresses(page("b c"), "a[rel=prev]") == ["a.html"] * 2
    assert texts(page("index"), "h3") == ["a", "Second"]

    (tmp_path / "out/b c.html").unlink()
    publish(**{"0": []})
    assert addresses(page("a"), "main a")[0] is None
    assert addresses(page("a"), "a[rel=next]") == [None] * 2
    assert texts(page("index"), "h3") == ["0", "a"]


def test_failures_show_and_the_others_still_run(publish, page):
    failed = new_notebook(metadata={"failure": "a failed: <no luck>"})
    assert publish(a=failed, b="not a notebook", c=[]) == 1
    assert texts(page("index"), "article .status b") == ["Failed", "Failed", "Ran"]
    alerts = texts(page("index"), "[role=alert]")
    assert alerts[0] == "a failed: <no luck>"
    assert "cannot be read as a notebook" in alerts[1]
    assert publish(a=[], b=[]) == 0
    assert not page("index").select(".failed")


def test_the_headlines_and_the_picture(publish, page, tmp_path):
    figures = {"a.all_rows": 146106, "a.x": 1, "a.auc": 0.591046, "a.r2": 0.5, "a.list": [1, 2]}
    cells = [*(figure(*each) for each in figures.items()), shows("image/png", "AAAA")]
    shown = {"figure": "a.x", "label": "An x", "unless": "absent"}
    chosen = {"headlines": [shown, {"figure": "absent"}, {"figure": "a.x", "unless": "a.x"}]}
    cover = shows("image/png", "BBBB", tags=["cover"])
    publish(a=cells, b=new_notebook(cells=[*cells, cover], metadata={"sparkbook": chosen}))
    a, b = page("index").select("article")
    assert texts(a, "dt, dd") == ["all rows", "146,106", "auc", "0.591", "r2", "0.5"]
    assert texts(b, "dt, dd") == ["An x", "1"]
    assert [card.img["src"][-4:] for card in (a, b)] == ["AAAA", "BBBB"]
    assert json.loads((tmp_path / "out/a.json").read_text()) == figures


def test_a_starting_answer_is_not_passed_off_as_right(publish, page):
    publish(a=[new_code_cell("given"), new_code_cell("guess", metadata={"tags": ["attempt"]})])
    (warning,) = texts(page("a"), "p.attempt")
    assert "not right yet" in warning


def test_the_index_is_there_after_the_first_report_and_says_what_is_to_come(
    publish, page, monkeypatch
):
    pretend, seen = report.execute, []

    def look_first(path, timeout, stop):
        if path.stem != "a":
            seen.append(
                (
                    addresses(page("index"), "h3 a"),
                    texts(page("index"), ".to-come")[0].split(".")[0],
                )
            )
        return pretend(path, timeout, stop)

    monkeypatch.setattr(report, "execute", look_first)
    monkeypatch.setenv("SPARKBOOK_JOBS", "1")
    publish(a=[], b=[], c=[])
    assert seen == [
        (["a.html"], "Still running or waiting: b, c"),
        (["a.html", "b.html"], "Still running or waiting: c"),
    ]
    assert texts(page("index"), ".to-come") == []


def test_the_scoring_report_has_no_code(publish, page):
    cells = [new_markdown_cell("# Scoring report"), figure("score.rows", 8)]
    publish(score=new_notebook(cells=cells, metadata={"sparkbook": {"tool": "score"}}))
    assert (texts(page("score"), "h1"), page("score").select(".code")) == (["Scoring report"], [])
