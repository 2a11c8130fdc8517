"""The learner's own copies of the lessons, through updates of the course."""

import json
import subprocess

import pytest
from nbformat.v4 import new_code_cell, new_notebook

from sparkbook_tools.notebook_source import normalised
from sparkbook_tools.own_copies import update

NAME = "00-a.ipynb"


def lesson(code):
    return normalised(json.dumps(new_notebook(cells=[new_code_cell(code, id="a")])))


def answered(code):
    return json.dumps(
        new_notebook(cells=[new_code_cell(code, id="a", execution_count=1)]), indent=1
    )


def git(folder, *words):
    person = ["-c", "user.name=Test", "-c", "user.email=test@example.com"]
    return subprocess.run(["git", *person, *words], cwd=folder, capture_output=True, check=False)


@pytest.fixture
def course(tmp_path):
    course = tmp_path / "notebooks"
    for name, text in {NAME: lesson("1"), "job/A.java": "1", "checks/B.java": "1"}.items():
        (course / name).parent.mkdir(exist_ok=True, parents=True)
        (course / name).write_text(text)
    return course


@pytest.fixture
def mine(tmp_path):
    return tmp_path / "mine"


def commit(course):
    for words in (["init"], ["add", "notebooks"], ["commit", "-m", "A release"]):
        assert git(course.parent, *words).returncode == 0


def held(folder):
    return {str(p.relative_to(folder)): p.read_text() for p in folder.rglob("[!.]*.*")}


def test_an_untouched_copy_follows_the_course_and_a_deleted_one_comes_back(course, mine):
    assert update(course, mine) == []
    (course / NAME).write_text(lesson("2"))
    (mine / "job/A.java").unlink()
    assert update(course, mine) == []
    assert held(mine) == {NAME: lesson("2"), "job/A.java": "1"}


def test_a_changed_copy_stays_and_each_update_comes_beside_it_once(course, mine):
    update(course, mine)
    (mine / NAME).write_text("mine")
    (mine / "job/A.java").write_text("mine")
    assert update(course, mine) == []
    for version in "23":
        (course / NAME).write_text(lesson(version))
        (course / "job/A.java").write_text(version)
        assert [line.split("/mine/")[-1] for line in update(course, mine)] == [
            "00-a-updated.ipynb.",
            "updated/job/A.java.",
        ]
        assert update(course, mine) == []
    (mine / "00-a-updated.ipynb").write_text("mine too")
    (course / NAME).write_text(lesson("4"))
    update(course, mine)
    assert held(mine) == {
        NAME: "mine",
        "00-a-updated.ipynb": "mine too",
        "00-a-updated-2.ipynb": lesson("4"),
        "job/A.java": "mine",
        "updated/job/A.java": "3",
    }


@pytest.mark.parametrize(("has_git", "work"), [(True, lesson("42")), (False, answered("42"))])
def test_answers_in_the_sources_carry_over_and_outlive_an_update(course, mine, has_git, work):
    if has_git:
        commit(course)
    (course / NAME).write_text(work)
    assert "is now in" in update(course, mine)[0]
    assert update(course, mine) == []
    assert (course / NAME).read_text() == work
    (course / NAME).write_text(lesson("2"))
    if has_git:
        commit(course)
    assert "so it stays" in update(course, mine)[0]
    assert (held(mine)[NAME], held(mine)["00-a-updated.ipynb"]) == (work, lesson("2"))


def test_a_lesson_that_a_stash_has_filled_with_markers_is_taken_as_it_was_saved(course, mine):
    commit(course)
    (course / NAME).write_text(answered("42"))
    git(course, "stash")
    (course / NAME).write_text(lesson("2"))
    commit(course)
    git(course, "stash", "pop")
    assert "<<<<<<<" in (course / NAME).read_text()
    cure = update(course, mine)[1].partition(": ")[2]
    assert held(mine)[NAME] == answered("42")
    subprocess.run(cure, shell=True, cwd=course.parent, check=True)
    assert (course / NAME).read_text() == lesson("2")
