"""The check that holds a lesson's prose to its results can fail, in each of its ways."""

import json

import nbformat
import pytest
from lesson_text import Lesson, assert_exercises_tell_right_from_wrong, broken_claims
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output

from sparkbook_tools.reports.execute import VERDICT_TYPE


def lesson_of(folder, *cells):
    nbformat.write(new_notebook(cells=list(cells)), folder / "a.ipynb")
    (folder / "a.json").write_text(json.dumps({"wrong": 33}))
    return Lesson(folder, "a")


def verdict(tag, right):
    output = new_output("display_data", {VERDICT_TYPE: {"right": right}})
    return new_code_cell("check()", outputs=[output], metadata={"tags": [tag]})


def test_a_claim_must_be_said_and_be_true(tmp_path):
    text = "So 33 of 35 are\nwrong, the AUC is 0.97, and the [**forest**](glossary.md#Forest) wins."
    lesson = lesson_of(tmp_path, new_markdown_cell(text))
    sound = [f"{lesson['wrong']} of 35 are wrong", "AUC is 0.97", ("the forest wins", True)]
    assert broken_claims(lesson, sound) == []
    for claim in ["34 of 35", "3 of 35", "AUC is 0.9", "AUC is 0", ("the forest wins", False)]:
        assert len(broken_claims(lesson, [claim])) == 1


@pytest.mark.parametrize(("attempt", "solution"), [(True, True), (False, False)])
def test_an_exercises_check_must_tell_the_answers_apart(tmp_path, attempt, solution):
    assert_exercises_tell_right_from_wrong(
        lesson_of(tmp_path, verdict("attempt", False), verdict("solution", True))
    )
    blind = lesson_of(tmp_path, verdict("attempt", attempt), verdict("solution", solution))
    with pytest.raises(AssertionError):
        assert_exercises_tell_right_from_wrong(blind)
