"""What the index, and a report's head and foot, say of a run."""

import re
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any
from urllib.parse import quote

import nbformat
from bs4 import BeautifulSoup
from nbformat import NotebookNode

from sparkbook_tools.reports import outline, prose, stages
from sparkbook_tools.reports.execute import SOURCE_TYPE, Run
from sparkbook_tools.reports.outline import Outline

UNREADABLE = (OSError, ValueError, KeyError, TypeError, AttributeError, nbformat.ValidationError)


@dataclass(frozen=True)
class Summary:
    name: str
    title: str
    opening: str
    picture: str | None
    picture_text: str
    headlines: list[tuple[str, str]]
    sources: list[dict[str, Any]]
    is_on_other_data: bool
    versions: dict[str, str]
    seconds: float
    finished: str
    failure: str | None
    outline: Outline = field(default_factory=lambda: Outline([], 0))

    @property
    def address(self) -> str:
        return f"{quote(self.name)}.html"


def record(run: Run, finished: str) -> None:
    """Keep the outcome in the executed copy, from which a later run's index reads it."""
    outcome = {"seconds": round(run.seconds, 1), "finished": finished, "failure": run.failure}
    run.notebook.metadata.setdefault("sparkbook", {})
    run.notebook.metadata["sparkbook"]["run"] = outcome


def of(run: Run) -> Summary:
    own = run.notebook.metadata.get("sparkbook", {})
    title, opening = _title_and_opening(run.notebook)
    chart = _cover(run.notebook)
    return Summary(
        name=run.name,
        title=title or run.name,
        opening=opening,
        picture=chart.get("image/png"),
        picture_text=chart.get("text/plain", ""),
        headlines=_headlines(run.figures(), own.get("headlines")),
        sources=list({each["description"]: each for each in run.outputs(SOURCE_TYPE)}.values()),
        is_on_other_data=_is_on_other_data(run, own.get("describes")),
        versions=own.get("versions", {}),
        seconds=run.seconds,
        finished=own.get("run", {}).get("finished", ""),
        failure=run.failure,
    )


def in_folder(folder: Path) -> list[Summary]:
    """The reports that this and earlier runs have left: the lessons, then the others, by name."""
    found = []
    for path in sorted(folder.glob("*.ipynb")):
        try:
            notebook = nbformat.read(path, as_version=4)
            outcome = notebook.metadata["sparkbook"]["run"]
            sections = outline.read(path.with_suffix(".html").read_text(encoding="utf-8"))
            report = of(Run(path.stem, notebook, outcome["seconds"], outcome["failure"]))
        except UNREADABLE:
            continue  # Not a run of ours.
        found.append(replace(report, outline=sections))
    return sorted(found, key=lambda report: stages.number(report.name) is None)


def title_of(path: Path) -> str:
    """The title of a notebook that has not run, or nothing if it cannot be read."""
    try:
        return _title_and_opening(nbformat.read(path, as_version=4))[0]
    except UNREADABLE:
        return ""


def _is_on_other_data(run: Run, described: Any) -> bool:
    """Whether the text describes a published data set that this run did not have."""
    published = [each["name"] for each in run.outputs(SOURCE_TYPE) if each.get("published")]
    return isinstance(described, list) and any(name not in published for name in described)


def _title_and_opening(notebook: NotebookNode) -> tuple[str, str]:
    first = next((cell for cell in notebook.cells if cell.cell_type == "markdown"), None)
    if first is None:
        return "", ""
    text = BeautifulSoup(prose.to_html(first.source, first.get("attachments")), "html.parser")
    opening = text.p.get_text() if text.p else ""
    if opening.endswith(":") or text.p in text.select("p:has(+ ul, + ol)"):
        # A last sentence that leads into a list or a listing makes no sense alone.
        opening = re.sub(r"(?<=[.?!])\s+[^.?!]+$", "", opening)
    return text.h1.get_text() if text.h1 else "", opening


def _cover(notebook: NotebookNode) -> dict[str, str]:
    """The first picture of the cell tagged `cover`, or else of the notebook."""
    cells = sorted(notebook.cells, key=lambda cell: "cover" not in cell.metadata.get("tags", []))
    shown = (output.get("data", {}) for cell in cells for output in cell.get("outputs", []))
    return next((data for data in shown if "image/png" in data), {})


def _headlines(figures: dict[str, Any], chosen: Any) -> list[tuple[str, str]]:
    """The figures that the notebook names and labels, or else its first and its last two."""
    numbers = {name: value for name, value in figures.items() if not isinstance(value, list)}
    if isinstance(chosen, list):
        named = [each for each in chosen if isinstance(each, dict) and "figure" in each]
        named = [each for each in named if each.get("unless") not in list(numbers)]
        labels = {each["figure"]: str(each.get("label", each["figure"])) for each in named}
    else:
        names = list(numbers)
        labels = {name: name.replace("_", " ").split(".", 1)[-1] for name in names[:1] + names[-2:]}
    return [(label, _number(numbers[name])) for name, label in labels.items() if name in numbers]


def _number(value: float) -> str:
    return f"{value:,.0f}" if 1000 <= abs(value) < 1e15 else f"{value:.4g}"
