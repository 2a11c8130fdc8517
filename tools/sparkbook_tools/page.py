"""Turns an executed notebook into its HTML report."""

from pathlib import Path

from nbconvert import HTMLExporter

from sparkbook_tools.execute import SOURCE_TYPE, Run

TEMPLATES = Path(__file__).with_name("templates")


def render(run: Run) -> str:
    exporter = HTMLExporter(template_name="report", extra_template_basedirs=[str(TEMPLATES)])
    resources = {
        "metadata": {"name": run.name},
        "failure": run.failure,
        "sources": run.outputs(SOURCE_TYPE),
    }
    html, _ = exporter.from_notebook_node(run.notebook, resources)
    return html
