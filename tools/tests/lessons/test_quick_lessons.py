"""Two whole lessons through nbconvert, on the built-in data."""

import pytest
from built_in_data import QUICK, REPORTS, LessonCases, new_home
from course_checks import run_course


@pytest.fixture(scope="module")
def reports(tmp_path_factory):
    return run_course(REPORTS, HOME=new_home(tmp_path_factory), NB=",".join(QUICK))


@pytest.mark.parametrize("name", QUICK)
class TestEachLesson(LessonCases):
    pass
