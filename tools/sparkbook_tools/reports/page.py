"""Turns an executed notebook into its HTML report, and the reports of a folder into its index."""

from copy import deepcopy
from pathlib import Path
from typing import Any

from bs4 import BeautifulSoup
from nbconvert import HTMLExporter
from nbformat import NotebookNode
from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import get_lexer_by_name

from sparkbook_tools.reports import (
    assets,
    front_page,
    glossary,
    links,
    outline,
    prose,
    stages,
    summary,
    times,
)
from sparkbook_tools.reports.execute import VERDICT_TYPE, Run

_MAGIC_LANGUAGES = {"%%sql": "sql", "%%configure": "json"}


def render(run: Run, notebook_folder: Path) -> str:
    """The report, still without links to the others: see `links.connect`."""

    def markdown(source: str, attachments: Any = None) -> str:
        return prose.to_html(source, attachments, str(notebook_folder))

    exporter = HTMLExporter(
        template_name="report",
        extra_template_basedirs=[str(assets.TEMPLATES)],
        filters={
            "prose": markdown,
            "code": _code,
            "duration": times.duration,
            "formula": prose.formula,
        },
    )
    # Java prints a line at a time, and each would get a box of its own.
    exporter.register_preprocessor("nbconvert.preprocessors.CoalesceStreamsPreprocessor", True)
    # An export has no run of its own, and shows the learner's answers with their verdicts.
    notebook = _for_readers(run.notebook) if run.seconds else run.notebook
    report = summary.of(run)
    resources = {
        "metadata": {"name": run.name},
        "report": report,
        "stage": stages.of(run.name),
        "number": stages.number(run.name),
        "style": assets.style("report.css"),
        "solutions": _solutions(notebook),
    }
    html, _ = exporter.from_notebook_node(notebook, resources)
    page = BeautifulSoup(html, "html.parser")
    glossary.embed(page, notebook_folder)
    links.detach(page)
    links.add_contents(page)
    _add_outline_and_scripts(page, outline.of(page, report.title))
    _put_title_first(page)
    # Each table brings the switcher's script, and the last copy serves them all.
    for script in page.select(".sparkbook-table script")[:-1]:
        script.decompose()
    return str(page)


def index(course: list[summary.Summary], to_come: list[str]) -> str:
    return front_page.render(course, to_come)


def _add_outline_and_scripts(page: BeautifulSoup, found: outline.Outline) -> None:
    """The outline goes last, where no cell's own HTML can pass for it."""
    if place := page.find("span", id="sparkbook-reading"):
        place.string = times.reading(found.minutes)
    script = assets.script("copy.js", "contents.js", "print.js", "neighbours.js")
    ending = f"{outline.as_html(found)}<script>{script}</script>"
    (page.body or page).append(BeautifulSoup(ending, "html.parser"))


def _put_title_first(page: BeautifulSoup) -> None:
    """The notebook's own heading takes the place of the template's, above the note on data."""
    own = page.select_one(".prose h1")
    stand_in = page.select("header h1")[0]
    if own and own.get_text() == stand_in.get_text():
        stand_in.replace_with(own.extract())


def _for_readers(executed: NotebookNode) -> NotebookNode:
    """Without the exercises' checks and their verdicts, since nobody can answer in a report."""
    notebook = deepcopy(executed)

    def has(cell: NotebookNode, tag: str) -> bool:
        failed = any(output.output_type == "error" for output in cell.get("outputs", []))
        return tag in cell.metadata.get("tags", []) and not failed

    notebook.cells = [cell for cell in notebook.cells if not has(cell, "check")]
    for cell in notebook.cells:
        if cell.cell_type == "code" and (has(cell, "attempt") or has(cell, "solution")):
            cell.outputs = [o for o in cell.outputs if VERDICT_TYPE not in o.get("data", {})]
    return notebook


def _solutions(notebook: NotebookNode) -> list[bool]:
    """Whether each cell is part of a solution, with a False for the place past either end."""
    return ["solution" in cell.metadata.get("tags", []) for cell in notebook.cells] + [False]


def _code(source: str) -> str:
    magics = (name for magic, name in _MAGIC_LANGUAGES.items() if source.startswith(magic))
    lexer = get_lexer_by_name(next(magics, "java"))
    formatter = HtmlFormatter(nowrap=True)
    if not source.startswith("%%"):
        return str(highlight(source, lexer, formatter)).rstrip()
    magic, _, body = source.partition("\n")
    head = highlight(magic, get_lexer_by_name("text"), formatter)
    return f'<span class="nd">{head}</span>{highlight(body, lexer, formatter).rstrip()}'
