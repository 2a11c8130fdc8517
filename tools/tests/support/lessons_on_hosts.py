"""Runs lessons on separate hosts, and holds them to their figures."""

import os
from pathlib import Path

from course_checks import assert_clean, assert_published, run_course
from lesson_text import Lesson, broken_claims, claims_of
from published_figures import EXPECTED

DATA = os.environ.get("SPARKBOOK_DATA")


def assert_lesson_holds(reports, name):
    assert_clean(reports, name)
    if DATA:
        if name in EXPECTED:
            assert_published(reports, name)
        lesson = Lesson(reports, name)
        assert broken_claims(lesson, claims_of(lesson)) == []


def run_on(hosts, reports, folder, **settings):
    data = {"DATA": Path(DATA).absolute()} if DATA else {}
    return run_course(reports, MODELS=folder / "my models", **data, **hosts.settings(), **settings)
