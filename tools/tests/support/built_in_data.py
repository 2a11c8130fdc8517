"""Lessons on the built-in data. Each runs once: two in `make test`, and the others after it."""

from course_checks import NAMES, assert_clean
from lesson_text import Lesson, assert_exercises_tell_right_from_wrong

from sparkbook_tools.settings import ROOT

QUICK = ["00-start-here", "01-hvac-pipeline"]
OTHERS = [name for name in NAMES if name not in QUICK]
REPORTS = ROOT / "build/test-reports/defaults"


def new_home(tmp_path_factory):
    """So that the defaults are used even where the real data was downloaded, and with a space."""
    folder = tmp_path_factory.mktemp("home") / "my course #1"
    (folder / "build/data").mkdir(parents=True)
    (folder / "build/data/packages").symlink_to(ROOT / "build/data/packages")
    return folder


class LessonCases:
    """A subclass gives each lesson's `name`, and its module the `reports`."""

    def test_runs_clean(self, reports, name):
        assert_clean(reports, name)

    def test_exercises_tell_right_from_wrong(self, reports, name):
        assert_exercises_tell_right_from_wrong(Lesson(reports, name))

    def test_says_once_that_its_text_describes_other_data(self, reports, name):
        # The built-in irises and cars, which are all that the first two lessons read, are real.
        notes = 0 if name.startswith("00") else 1
        assert (reports / f"{name}.html").read_text().count(
            "this report ran on other data"
        ) == notes
