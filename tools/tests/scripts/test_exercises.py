"""The exercises as committed: what a learner sees of them, and what depends on them."""

import csv
import itertools
import re

import nbformat
import pytest
from answers import answers, check_in
from course_checks import NAMES
from lesson_text import tags_of

from sparkbook_tools import solutions
from sparkbook_tools.settings import NOTEBOOKS

MADE = r"(?:var|double|int|long|boolean|class|record|[A-Z]\w*(?:<.*?>)?)(?:\[\])? (\w+)(?= =|\(|, | \{|\))"


def cells_of(name):
    return nbformat.read(NOTEBOOKS / f"{name}.ipynb", 4).cells


def exercises_in(name):
    part, title = "1", None
    for cell in cells_of(name):
        part = (re.findall(r"(?m)^## Part (\d+)", cell.source) or [part])[-1]
        title = (re.findall(r"(?m)^### Exercise: (.*)", cell.source) or [title])[-1]
        if "attempt" in tags_of(cell):
            yield [check_in(cell), name, part, title]


def leaning_on_exercises(cells):
    """The names that a plain cell reads, and that an attempt or a solution was the last to set."""
    theirs, found = set(), set()
    for cell in (cell for cell in cells if cell.cell_type == "code"):
        code = re.sub(r'(?s)""".*?"""|"[^"\n]*"|//[^\n]*', "", cell.source)
        at_top = {*re.findall(f"(?m)^{MADE}", code), *re.findall(r"import .*\.(\w+);", code)}
        if {"attempt", "solution"} & {*tags_of(cell)}:
            theirs |= at_top
        else:
            local = re.findall(MADE, code) + re.findall(r"(\w+)(?=(?:, \w+)*\)? ->)", code)
            found |= theirs & {*re.findall(r"(?<![.\w:])\w+", code)} - at_top - {*local}
            theirs -= at_top
    return found


@pytest.mark.parametrize("name", NAMES)
def test_a_solution_is_folded_text_and_an_attempt_stops_no_run(name):
    cells = cells_of(name)
    attempts = [place for place, cell in enumerate(cells) if "attempt" in tags_of(cell)]
    assert [p - 1 for p, cell in enumerate(cells) if "solution" in tags_of(cell)] == attempts
    for place in attempts:
        attempt, solution = cells[place : place + 2]
        assert "raises-exception" in tags_of(attempt)
        assert solution.cell_type == "markdown"
        assert re.fullmatch(
            r"(?s)<details><summary>Solution</summary>\n\n.*</details>", solution.source
        )
        assert solution.source.count("details>") == 2
        assert check_in(solution) == check_in(attempt)
    assert [
        cell.id for cell in cells if "jupyter" in cell.metadata or "check" in tags_of(cell)
    ] == []


@pytest.mark.parametrize("name", NAMES)
def test_no_later_cell_depends_on_an_exercise(name):
    assert leaning_on_exercises(solutions.as_cells(cells_of(name))) == set()


def test_a_cell_that_depends_on_an_exercise_is_found():
    new = nbformat.v4.new_code_cell
    solution = new("var tree = 1;\nint depth(int x) {}", metadata={"tags": ["solution"]})
    later = new("var rows = depth(2);\nrows.map(tree -> tree)")
    assert leaning_on_exercises([solution, later]) == {"depth"}


def test_the_list_of_exercises_is_that_of_the_lessons_and_each_has_further_answers():
    _, *listed = csv.reader(
        (NOTEBOOKS / "checks/exercises.tsv").read_text().splitlines(), "excel-tab"
    )
    assert listed == [each for name in NAMES for each in exercises_in(name)]
    assert list(answers()) == [check for check, *_ in listed]
    assert all(
        {is_right for _, is_right, _ in each} == {True, False} for each in answers().values()
    )


def test_each_lesson_ends_with_a_link_to_the_next():
    for name, following in itertools.pairwise(NAMES):
        title = cells_of(following)[0].source.splitlines()[0].removeprefix("# ")
        assert cells_of(name)[-1].source.endswith(f"[{title}]({following}.ipynb).")
