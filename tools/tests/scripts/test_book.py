"""The reports as one book: the index's path, reading times, and what the search is given."""

import json

import pytest
from bs4 import BeautifulSoup
from nbformat.v4 import new_code_cell, new_markdown_cell, new_output
from written_reports import write_reports

from sparkbook_tools.reports import assets, times
from sparkbook_tools.settings import UsageError

HVAC = "01-hvac-pipeline"


def page(folder, name="index"):
    return BeautifulSoup((folder / f"{name}.html").read_text(), "html.parser")


def texts(page, selector):
    return [" ".join(each.get_text().split()) for each in page.select(selector)]


def searched(folder, name="index"):
    return json.loads(page(folder, name).select("#sparkbook-outline")[-1].string)["sections"]


def test_the_index_shows_the_whole_path_and_then_other_notebooks(tmp_path):
    lesson = [new_markdown_cell("# Hot\n## Part 1: Why 100%?\n### Aside\n## Part 2: How?\n## Quiz")]
    write_reports(tmp_path, {"02-food-inspections": []}, failure="No luck")
    write_reports(tmp_path, {HVAC: lesson, "01-mine": []}, to_come=["05-taxi-tips", "later"])
    index = page(tmp_path)
    assert {stage.h2.text: texts(stage, ".number") for stage in index.select(".stage")} == {
        "Foundations": ["00", "00b"],
        "The five walkthroughs": ["01", "02", "03", "04", "05"],
        "At work": ["06", "07", "08", "09", "10", "11"],
        "Decisions": ["12", "13"],
    }
    hvac, food, bike, _, taxi = index.select("#stage-2 article")
    assert [(link.text, link["href"]) for link in hvac.select(".parts a")] == [
        ("Why 100%?", f"{HVAC}.html#Part-1%3A-Why-100%25%3F"),
        ("How?", f"{HVAC}.html#Part-2%3A-How%3F"),
    ]
    assert texts(food, "[role=alert]") == ["No luck"]
    assert texts(bike, "code") == ["make NB=03-bike-sharing"]
    assert taxi.h3.text.startswith("Taxi tips")
    assert (texts(taxi, "p"), taxi.a) == (["Still to come."], None)
    assert texts(index, "#others h3") == ["01-mine", "later"]
    assert page(tmp_path, HVAC).select_one("a[rel=next]")["href"] == "02-food-inspections.html"


def test_a_folder_without_lessons_shows_no_course(tmp_path):
    write_reports(tmp_path, {"mine": [new_markdown_cell("Why? So. You will learn to\n\n- fit")]})
    assert texts(page(tmp_path), "h1, h2, h3") == ["Your reports", "Notebooks", "mine"]
    assert texts(page(tmp_path), ".opening") == ["Why? So."]


def test_the_reading_time_follows_the_words_the_code_and_the_outputs(tmp_path):
    outputs = [new_output("display_data", {"text/plain": "shown"}) for _ in range(6)]
    cells = [new_markdown_cell("word " * 720), new_code_cell("go();\n" * 30, outputs=outputs)]
    write_reports(tmp_path, {HVAC: cells})
    assert texts(page(tmp_path), ".reading") == ["about 7 min to read"]
    assert texts(page(tmp_path, HVAC), ".eyebrow") == [
        "Lesson 01 · The five walkthroughs · about 7 min to read"
    ]
    assert [times.reading(each) for each in (60, 95)] == [
        "about 1 h to read",
        "about 1 h 35 min to read",
    ]


def test_the_search_gets_no_secret_no_check_and_no_output(tmp_path):
    cells = [
        new_markdown_cell("## Sign in\nWith hunter2hunter2, it is\n### Next"),
        new_code_cell('conf.set("my.password", "hunter2hunter2");'),
        new_code_cell("judge()", metadata={"tags": ["check"]}),
        new_code_cell("show()", outputs=[new_output("stream", text="a private row")]),
    ]
    write_reports(tmp_path, {"mine": cells, "other": []})
    for name in ("index", "mine"):
        _, first, second = searched(tmp_path, name)[:3]
        assert "hunter2" not in (tmp_path / f"{name}.html").read_text()
        assert "(redacted)" in first["text"]
        assert second["code"].startswith('conf.set("my.password"')
        assert (second["within"], second["text"]) == ("Sign in", "")
        assert "judge" not in second["code"]
    assert "a private row" not in (tmp_path / "index.html").read_text()
    assert "Sign in" not in (tmp_path / "other.html").read_text()


def test_a_term_is_in_the_search_once(tmp_path):
    write_reports(tmp_path, {HVAC: [new_markdown_cell("[it](glossary.md#Accuracy)")]})
    for name in ("index", HVAC):
        (term,) = [each for each in searched(tmp_path, name) if each["title"] == "Accuracy"]
        assert page(tmp_path, name).find(id=term["anchor"]).text == "Accuracy"


def test_the_search_library_comes_with_its_licence_or_is_asked_for(tmp_path, monkeypatch):
    assert "Permission is hereby granted" in assets.script()
    monkeypatch.setattr(assets, "SEARCH_LIBRARY", tmp_path / "absent.jar")
    assets._search_library.cache_clear()
    with pytest.raises(UsageError, match="run make kernel"):
        assets.script()
