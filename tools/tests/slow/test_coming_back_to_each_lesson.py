"""Each lesson after a restart, with no solution, and with every cell run twice."""

import pytest
from coming_back import assert_a_learner_can_come_back
from course_checks import NAMES
from real_data import DATA


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    """Shared, since lesson 06 needs the models of lesson 05."""
    return tmp_path_factory.mktemp("learner")


@pytest.mark.parametrize("name", NAMES)
def test_a_learner_can_come_back(name, folder):
    assert_a_learner_can_come_back(name, folder, DATA=DATA)
