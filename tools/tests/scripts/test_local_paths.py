"""A lesson's report names no folder of the machine, however a setting spells the folder."""

import tempfile

import pytest
from nbformat.v4 import new_code_cell, new_notebook, new_output

from sparkbook_tools.reports import local_paths
from sparkbook_tools.reports.execute import Run


def shown(text, name="07-tables-at-work"):
    cell = new_code_cell(outputs=[new_output("stream", text=text)])
    run = local_paths.hidden(Run(name, new_notebook(cells=[cell]), 1, None))
    return run.notebook.cells[0].outputs[0].text


@pytest.mark.parametrize(
    ("setting", "printed"),
    [
        ("/srv/ann/data", "file:/srv/ann/data/a.csv"),
        ("/srv/ann/course/../data", "file:/srv/ann/data/a.csv"),
        ("/srv/ann/course/../data", "/srv/ann/course/../data/a.csv"),
        ("/srv/ann lee/data", "file:///srv/ann%20lee/data/a.csv"),
    ],
)
def test_the_folder_above_the_data_is_hidden(monkeypatch, setting, printed):
    monkeypatch.setenv("SPARKBOOK_DATA", setting)
    assert shown(f"Location: [{printed}]") == "Location: […/data/a.csv]"


def test_a_link_hides_the_folder_that_it_leads_to(monkeypatch, tmp_path):
    (tmp_path / "link").symlink_to("/srv/ann")
    monkeypatch.setattr(tempfile, "tempdir", "/elsewhere")
    monkeypatch.setenv("SPARKBOOK_DATA", str(tmp_path / "link/data"))
    assert shown("/srv/ann/data/a.csv") == "…/data/a.csv"


def test_data_at_the_root_hides_nothing(monkeypatch):
    monkeypatch.setenv("SPARKBOOK_DATA", "/srv/../data")
    assert shown("/data/a.csv // half") == "/data/a.csv // half"


def test_the_readers_own_notebook_keeps_its_paths(monkeypatch):
    monkeypatch.setenv("SPARKBOOK_DATA", "/srv/ann/data")
    assert shown("/srv/ann/data/a.csv", name="mine") == "/srv/ann/data/a.csv"
