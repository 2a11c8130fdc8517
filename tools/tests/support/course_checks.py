"""What must hold of the reports of a run, on any data and any master."""

import json
import re
import subprocess
import sys

import nbformat
from driver import environment
from lesson_text import Lesson, broken_claims, claims_of, tags_of
from published_figures import EXPECTED

from sparkbook_tools.reports.execute import SOURCE_TYPE
from sparkbook_tools.settings import NOTEBOOKS

NAMES = sorted(path.stem for path in NOTEBOOKS.glob("*.ipynb"))
CAPSTONE = "13-capstone"
REPORT = [sys.executable, "-m", "sparkbook_tools.reports.report"]
LOG_NOISE = re.compile(r"\b(WARN|INFO|ERROR|WARNING|SLF4J)\b[ :]|^\s+at \w+\.\w+", re.MULTILINE)
OBJECT_DUMP = re.compile(r"[\w$;\[]@[0-9a-f]{6,8}\b")


def run_course(folder, **settings):
    """Runs the notebooks as `make report` does, and returns the folder of reports."""
    subprocess.run(REPORT, env=environment(OUT=folder, **settings), check=True)
    return folder


def faults_of(notebook):
    """Errors, log lines, toString() dumps and missing pictures in an executed notebook."""
    faults = []
    code = [cell for cell in notebook.cells if cell.cell_type == "code"]
    for number, cell in enumerate(code, 1):
        shown = [output.get("data", {}) for output in cell.outputs]
        text = "\n".join(
            [o.get("text", "") for o in cell.outputs] + [d.get("text/plain", "") for d in shown]
        )
        found = {
            "was not run": cell.execution_count is None,
            "has an error": any(output.output_type == "error" for output in cell.outputs),
            "has log noise": LOG_NOISE.search(text)
            or any(o.get("name") == "stderr" for o in cell.outputs),
            "shows an object's address": OBJECT_DUMP.search(text),
            "has no picture": "Charts." in cell.source and not any("image/png" in d for d in shown),
        }
        faults += [f"cell {number} {fault}" for fault, present in found.items() if present]
    return faults


def longest_silence(notebook):
    """The most code cells in a row that show nothing. A report leaves out a check."""
    code = [c for c in notebook.cells if c.cell_type == "code" and "check" not in tags_of(c)]
    return max(map(len, "".join(" " if cell.outputs else "x" for cell in code).split(" ")))


def figures_of(folder, name):
    return json.loads((folder / f"{name}.json").read_text())


def printed(folder, name):
    """All that a notebook's cells showed, as text."""
    cells = nbformat.read(folder / f"{name}.ipynb", 4).cells
    outputs = [output for cell in cells for output in cell.get("outputs", [])]
    return "\n".join(o.get("text") or o.get("data", {}).get("text/plain", "") for o in outputs)


def assert_clean(folder, name):
    notebook = nbformat.read(folder / f"{name}.ipynb", 4)
    assert faults_of(notebook) == []
    assert longest_silence(notebook) <= 3
    assert EXPECTED.get(name, {}).keys() <= figures_of(folder, name).keys()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    # The capstone makes up its own table.
    names_data = any(SOURCE_TYPE in output.get("data", {}) for output in outputs)
    assert names_data == (name != CAPSTONE)


def assert_published(folder, name):
    figures = figures_of(folder, name)
    assert {key: figures.get(key) for key in EXPECTED[name]} == EXPECTED[name]


def assert_holds_on_real_data(folder, name):
    if name in EXPECTED:
        assert_published(folder, name)
    lesson = Lesson(folder, name)
    claims = claims_of(lesson)
    assert claims
    assert broken_claims(lesson, claims) == []
