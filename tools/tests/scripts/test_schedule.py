import pytest

from sparkbook_tools import settings
from sparkbook_tools.reports import report, schedule
from sparkbook_tools.settings import NOTEBOOKS

COURSE = sorted(NOTEBOOKS.glob("*.ipynb"))


def test_the_first_lesson_goes_first_and_scoring_follows_the_lesson_that_saves_its_model():
    chains = [[path.stem for path in chain] for chain in schedule.chains(COURSE, 2)]
    assert chains[:2] == [["00-start-here"], ["05-taxi-tips", "06-score-new-data"]]
    assert sorted(name for chain in chains for name in chain) == [path.stem for path in COURSE]


def test_one_at_a_time_keeps_the_course_order():
    assert schedule.chains(COURSE, 1) == [COURSE]


@pytest.mark.parametrize(("jobs", "expected"), [("", 1), ("5", 5)])
def test_a_cluster_gets_one_notebook_at_a_time_unless_told(monkeypatch, jobs, expected):
    monkeypatch.setenv("SPARKBOOK_MASTER", "yarn")
    monkeypatch.setenv("SPARKBOOK_JOBS", jobs)
    assert schedule.at_once() == expected


@pytest.mark.parametrize(("label", "reader"), [("", "06"), ("left", "08")])
def test_in_a_run_of_all_lessons_only_one_of_the_two_gets_the_input(monkeypatch, label, reader):
    monkeypatch.setenv("SPARKBOOK_LABEL", label)
    monkeypatch.delenv("SPARKBOOK_NB", raising=False)
    both = [path.stem for path in COURSE if "INPUT" in path.read_text()]
    assert len(both) == 2
    assert [name[:2] for name in both if "INPUT" not in settings.not_meant_for(name)] == [reader]


@pytest.mark.parametrize(
    ("file", "label", "lessons", "is_scored"),
    [
        ("", "", "", False),
        ("a.csv", "", "", True),
        ("a.csv", "left", "", False),
        ("a.csv", "left", "06-score-new-data", True),
    ],
)
def test_an_input_for_the_scoring_lesson_goes_to_the_tool(
    monkeypatch, file, label, lessons, is_scored
):
    for name, value in {"INPUT": file, "LABEL": label, "NB": lessons}.items():
        monkeypatch.setenv(f"SPARKBOOK_{name}", value)
    names = [path.stem for path in report.with_scorer(report.chosen_notebooks())]
    assert ("score" in names, "06-score-new-data" in names) == (is_scored, not is_scored)
