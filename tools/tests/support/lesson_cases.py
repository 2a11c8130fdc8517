"""Each lesson runs whole once, on DATA or the built-in data: two in `make test`, the others after."""

import os
import sys
from dataclasses import dataclass
from pathlib import Path

import answers
from course_checks import CAPSTONE, NAMES, assert_clean, assert_holds_on_real_data, printed
from driver import environment
from lesson_text import Lesson, assert_exercises_tell_right_from_wrong
from ports import listeners_of
from real_data import DATA

from sparkbook_tools.settings import ROOT

QUICK = ["00-start-here", "01-hvac-pipeline"]
OTHERS = [name for name in NAMES if name not in QUICK]
REPORTS = ROOT / "build/test-reports/course"
MASTER = os.environ.get("SPARKBOOK_MASTER", "")
# Lesson 08 reads any text file through a typed copy.
COPIED = {"02-food-inspections", "05-taxi-tips", "07-tables-at-work", "08-your-own-table"}


@dataclass
class Run:
    home: Path
    listeners: set


def run_lessons(names, tmp_path_factory):
    """In a home with a space in its name, and with none of this checkout's downloads."""
    home = tmp_path_factory.mktemp("home") / "my course #1"
    (home / "build/data").mkdir(parents=True)
    (home / "build/data/packages").symlink_to(ROOT / "build/data/packages")
    env = environment(OUT=REPORTS, HOME=home, NB=",".join(names), DATA=DATA, MASTER=MASTER)
    return Run(home, listeners_of([sys.executable, answers.__file__], env=env))


def assert_only_loopback(run, kernels):
    assert {each for each in run.listeners if not each.is_on_loopback} == set()
    # A kernel has five ports for Jupyter, and Spark two more. With fewer, the watch was blind.
    assert len(run.listeners) >= 7 * kernels


class LessonCases:
    """A subclass gives each lesson's `name`, and its module the `run`."""

    def test_runs_clean(self, run, name):
        assert_clean(REPORTS, name)

    def test_exercises_tell_right_from_wrong(self, run, name):
        assert_exercises_tell_right_from_wrong(Lesson(REPORTS, name))

    def test_each_check_judges_other_answers_fairly(self, run, name):
        assert answers.misjudged(Lesson(REPORTS, name)) == []

    def test_names_no_folder_of_this_machine(self, run, name):
        page = (REPORTS / f"{name}.html").read_text()
        folders = (run.home.parent, ROOT, DATA and Path(DATA).resolve())
        assert [each for each in folders if each and f"{each}/" in page] == []

    def test_says_once_if_its_text_describes_other_data(self, run, name):
        # The built-in irises and cars, which are all that the first two lessons read, are real.
        notes = 0 if DATA or name.startswith("00") or name == CAPSTONE else 1
        page = (REPORTS / f"{name}.html").read_text()
        assert page.count("this report ran on other data") == notes

    if DATA:

        def test_meets_its_figures_and_says_what_they_show(self, run, name):
            assert_holds_on_real_data(REPORTS, name)

        def test_reads_clean_files_where_they_lie(self, run, name):
            assert ("Spark reads a checked copy" in printed(REPORTS, name)) == (name in COPIED)
