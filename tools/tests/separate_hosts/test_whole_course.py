"""`make test-hosts`: every lesson on hosts with no common disk."""

import pytest
from course_checks import NAMES
from lessons_on_hosts import assert_lesson_holds, run_on

from sparkbook_tools.settings import ROOT


class TestWholeCourse:
    @pytest.fixture(scope="class")
    @classmethod
    def reports(cls, hosts, tmp_path_factory):
        return run_on(hosts, ROOT / "build/test-reports/hosts", tmp_path_factory.mktemp("course"))

    @pytest.mark.parametrize("name", NAMES)
    def test_meets_its_figures(self, reports, name):
        assert_lesson_holds(reports, name)
