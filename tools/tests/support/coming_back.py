"""A learner who comes back to a lesson with a new kernel, and runs its cells as JupyterLab would."""

import re
from contextlib import contextmanager
from itertools import takewhile

import nbformat
from driver import environment, started
from jupyter_client import KernelManager
from lesson_text import tags_of

from sparkbook_tools.settings import KERNEL_NAME, NOTEBOOKS

CURE = "Run > Run All Above Selected Cell"


@contextmanager
def opened(name, **settings):
    path = NOTEBOOKS / f"{name}.ipynb"
    env = environment(**settings) | {"JPY_SESSION_NAME": str(path)}
    with started(KernelManager(kernel_name=KERNEL_NAME), env=env, cwd=NOTEBOOKS) as kernel:
        yield kernel, nbformat.read(path, 4).cells


def later_parts(cells):
    """The code of each part but the first, up to its first exercise. The last part comes first."""
    starts = [place for place, cell in enumerate(cells) if re.search("(?m)^## Part", cell.source)]
    for start in reversed(starts[1:]):
        part = takewhile(lambda cell: "solution" not in tags_of(cell), cells[start:])
        yield [cell.source for cell in part if cell.cell_type == "code"]


def assert_each_part_says_how_to_go_on(kernel, cells):
    """Its first cell that lacks something does. Some begin with cells that lack nothing."""
    for part in later_parts(cells):
        results = (kernel.collect(kernel.send(code)) for code in part)
        said = next((r.error or r.text for r in results if r.error or CURE in r.text), CURE)
        assert CURE in said, said
        assert "Add: import" not in said


def assert_each_cell_runs_twice(kernel, cells):
    for cell in cells:
        if cell.cell_type == "code":
            for _ in range(2):
                assert not kernel.run(cell.source).text.startswith("Right"), cell.id


def assert_a_learner_can_come_back(name, folder, **settings):
    settings |= {"MODELS": folder / "models", "IMPORTS": folder / "imports"}
    with opened(name, **settings) as (kernel, cells):
        assert_each_part_says_how_to_go_on(kernel, cells)
        assert_each_cell_runs_twice(kernel, cells)
    # Lesson 08 keeps each run of Learning, for its last exercise to compare.
    again = folder.glob("models/*/0002-*")
    assert {version.parent.name for version in again} <= {"my-bike-hires"}
