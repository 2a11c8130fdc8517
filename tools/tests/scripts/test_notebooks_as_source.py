"""Formatting a lesson, showing it in git, and linting its cells."""

import json
import subprocess

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output

from sparkbook_tools import notebook_source
from sparkbook_tools.settings import ROOT


def test_a_notebook_that_has_run_is_refused_until_it_is_formatted(tmp_path):
    cell = new_code_cell(
        "int a;  \n\n", execution_count=3, outputs=[new_output("stream", text="x")]
    )
    cell.metadata = {"tags": ["check"], "scrolled": True}
    path = tmp_path / "a.ipynb"
    nbformat.write(new_notebook(cells=[cell], metadata={"sparkbook": {"after": "b"}}), path)
    with pytest.raises(SystemExit, match="run make format"):
        notebook_source.main("check", path)
    notebook_source.main("format", path)
    notebook_source.main("check", path)
    nbformat.validate(nbformat.read(path, 4))
    text = notebook_source.as_text(json.loads(path.read_text()))
    assert text == '{"after": "b"}\n\n--- code check\nint a;'


def test_unused_imports_and_unnamed_deprecations_are_found(tmp_path):
    cells = [
        new_code_cell("import java.time.Year; import java.time.Month; import java.text.*;"),
        new_code_cell("import static java.lang.Math.*; // Month"),
        new_code_cell("%%sql -o rows\nSELECT 1"),
        new_markdown_cell("`getYear` is deprecated.\n\n`registerTempTable` is old."),
        new_code_cell(
            'var day = new Date(); abs(day.getYear()); rows.registerTempTable("" + Year.now());'
        ),
    ]
    nbformat.write(new_notebook(cells=cells), tmp_path / "a.ipynb")
    command = [ROOT / "tools/lint/lint-cells", "a.ipynb"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=False)
    deprecated, *unused = done.stderr.splitlines()
    assert done.returncode == 1
    assert deprecated.startswith("a.ipynb, cell 4: registerTempTable(")
    assert unused == [f"a.ipynb, cell 0: unused import java.{x}" for x in ("time.Month", "text.*")]
