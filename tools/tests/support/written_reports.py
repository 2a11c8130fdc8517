"""Reports of notebooks whose outputs a test writes itself, so that no kernel is needed."""

from nbformat.v4 import new_notebook

from sparkbook_tools.reports import redact, report
from sparkbook_tools.reports.execute import Run
from sparkbook_tools.settings import NOTEBOOKS


def write_reports(folder, notebooks, to_come=(), failure=None):
    for name, cells in notebooks.items():
        run = Run(name, new_notebook(cells=cells), 1.0, failure)
        report.write(redact.without_secrets(run), folder, NOTEBOOKS)
    report.write_index(folder, list(to_come))
