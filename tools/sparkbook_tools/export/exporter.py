"""`nbconvert --to sparkbook`, which JupyterLab lists under Save and Export Notebook As."""

from pathlib import Path
from typing import Any

from nbconvert.exporters import Exporter
from nbformat import NotebookNode


class ReportExporter(Exporter):
    """A notebook, with the outputs that it has, as a report in one file."""

    export_from_notebook = "Sparkbook report"
    output_mimetype = "text/html"

    def _file_extension_default(self) -> str:
        return ".html"

    def from_notebook_node(  # type: ignore[override]
        self, nb: NotebookNode, resources: Any = None, **options: Any
    ) -> tuple[str, dict[str, Any]]:
        # Not at the top, since nbconvert loads every exporter whenever it lists them.
        from sparkbook_tools import solutions
        from sparkbook_tools.reports import links, local_paths, page, redact
        from sparkbook_tools.reports.execute import Run

        notebook, resources = super().from_notebook_node(nb, resources, **options)
        notebook.cells = solutions.as_cells(notebook.cells)
        about = resources["metadata"]
        run = local_paths.hidden(redact.without_secrets(Run(about["name"], notebook, 0, None)))
        return links.alone(page.render(run, Path(about.get("path", "")))), resources
