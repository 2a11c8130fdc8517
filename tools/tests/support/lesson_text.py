"""A lesson's prose beside what its cells showed, so that tests can hold the one to the other."""

import importlib
import json
import re
from collections import namedtuple
from functools import cached_property

import nbformat
from bs4 import BeautifulSoup

from sparkbook_tools.reports import prose
from sparkbook_tools.reports.execute import VERDICT_TYPE


def tags_of(cell):
    return cell.metadata.get("tags", [])


def squeeze(text):
    return " ".join(text.split())


Comparison = namedtuple("Comparison", "gain verdict")


class Lesson:
    """An executed lesson. `lesson["taxi.rows"]` is one of its figures."""

    def __init__(self, folder, name):
        self.name = name
        self.cells = nbformat.read(folder / f"{name}.ipynb", 4).cells
        self.figures = json.loads((folder / f"{name}.json").read_text())

    def __getitem__(self, figure):
        return self.figures[figure]

    @cached_property
    def prose(self):
        """The text as a reader sees it, without Markdown's marks."""
        pages = (prose.to_html(c.source) for c in self.cells if c.cell_type == "markdown")
        return squeeze(BeautifulSoup(" ".join(pages), "html.parser").get_text())

    def outputs(self, cell_id):
        (cell,) = [cell for cell in self.cells if cell.id == cell_id]
        return cell.outputs

    def text(self, cell_id):
        """All that a cell printed or showed. A chart is its alt text."""
        shown = self.outputs(cell_id)
        return "\n".join(o.get("text") or o.get("data", {}).get("text/plain", "") for o in shown)

    def compared(self, cell_id, place=0):
        """A line that `compare` printed: the mean gain, and "better", "worse" or "chance"."""
        lines = re.findall(r"([+-]\S+) ± \S+, (real|may be chance)", self.text(cell_id))
        gain, verdict = float(lines[place][0]), lines[place][1]
        return Comparison(
            gain, "chance" if verdict != "real" else "better" if gain > 0 else "worse"
        )

    def table(self, cell_id, place=0):
        """The rows of one of a cell's tables, as dictionaries, with numbers as numbers."""
        pages = (o.get("data", {}).get("text/html", "") for o in self.outputs(cell_id))
        table = BeautifulSoup("".join(pages), "html.parser").select("table:has(thead)")[place]
        names = [head.get_text() for head in table.select("thead th")]
        return [
            dict(zip(names, (_value(cell.get_text()) for cell in row.select("td")), strict=True))
            for row in table.select("tbody tr")
        ]


def _value(text):
    if re.fullmatch(r"-?\d+", text):
        return int(text)
    return float(text) if re.fullmatch(r"-?\d+\.\d+(E-?\d+)?", text) else text


def broken_claims(lesson, claims):
    """Each claim is words of the prose: made from the results, or paired with whether they hold."""
    broken = []
    for claim in claims:
        words, holds = (claim, True) if isinstance(claim, str) else claim
        # The words may start a sentence.
        first, rest = (re.escape(part) for part in (squeeze(words)[0], squeeze(words)[1:]))
        if not re.search(rf"(?<![\w.])(?i:{first}){rest}(?![.,]?\d)", lesson.prose):
            broken.append(f"The lesson does not say: {words}")
        elif not holds:
            broken.append(f"The results do not bear out: {words}")
    return broken


def claims_of(lesson):
    """From claims/lesson_NN.py."""
    number = lesson.name.partition("-")[0]
    return list(importlib.import_module(f"claims.lesson_{number}").claims(lesson))


def verdicts(lesson):
    """For each exercise, the verdicts on its starting answer and on its solution."""
    exercises = []
    for cell in lesson.cells:
        shown = [output.get("data", {}) for output in cell.get("outputs", [])]
        found = [data[VERDICT_TYPE]["right"] for data in shown if VERDICT_TYPE in data]
        if "attempt" in tags_of(cell):
            exercises.append((found, []))
        elif "solution" in tags_of(cell):
            exercises[-1][1].extend(found)
    return exercises


def assert_exercises_tell_right_from_wrong(lesson):
    found = verdicts(lesson)
    assert found
    assert found == [([False], [True])] * len(found)
