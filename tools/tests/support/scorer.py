"""The tool behind `make score`, run again and again in one kernel."""

import csv
import json
from dataclasses import dataclass

import nbformat

from sparkbook_tools.reports.execute import FIGURE_TYPE
from sparkbook_tools.settings import SCORER

(CELL,) = [cell for cell in nbformat.read(SCORER, 4).cells if cell.cell_type == "code"]


@dataclass
class Outcome:
    lines: list
    figures: dict
    said: str

    @property
    def rows(self):
        return list(csv.DictReader(self.lines))


def choose(kernel, **settings):
    for name, value in settings.items():
        kernel.run(f'System.setProperty("sparkbook.{name}", {json.dumps(str(value))});')


def score(kernel, model, file, output):
    choose(kernel, model=model, input=file, output=output)
    result = kernel.run(CELL.source)
    figures = {figure["name"]: figure["value"] for figure in result.data(FIGURE_TYPE)}
    return Outcome(output.read_text(encoding="utf-8").splitlines(), figures, result.text)
