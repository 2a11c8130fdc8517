"""The tool behind `make score`, run again and again in one kernel."""

import csv
import json
from dataclasses import dataclass

import nbformat

from sparkbook_tools.reports.execute import FIGURE_TYPE
from sparkbook_tools.settings import SCORER

CELLS = [cell for cell in nbformat.read(SCORER, 4).cells if cell.cell_type == "code"]
FIRST_STEP = [cell.id for cell in CELLS].index("read")

# Of rows with `sample`, `actual` and `prediction`: the share of samples in which a score drifts.
ALARMS = """
    double share(Stream<Map<String, Estimate>> samples, Map<String, Double> noted, double testRows) {
        return samples.mapToInt(now -> noted.keySet().stream().filter(name -> !name.startsWith("baseline"))
            .anyMatch(name -> now.get(name).drifts(name, noted.get(name), testRows)) ? 1 : 0).average().orElseThrow();
    }
    Stream<Map<String, Estimate>> ofNumbers(Dataset<Row> rows) {
        return Estimate.sums(rows.groupBy("sample")).collectAsList().stream().map(Estimate::ofNumbers);
    }
    Stream<Map<String, Estimate>> ofClasses(Dataset<Row> rows) {
        return Estimate.hits(rows.groupBy("sample", "actual")).collectAsList().stream()
            .collect(Collectors.groupingBy(row -> row.get(0))).values().stream().map(Estimate::ofClasses);
    }"""


@dataclass
class Outcome:
    lines: list
    figures: dict
    said: str

    @property
    def rows(self):
        return list(csv.DictReader(self.lines))


def define(kernel):
    for cell in CELLS[:FIRST_STEP]:
        kernel.run(cell.source)
    kernel.run(ALARMS)


def choose(kernel, **settings):
    for name, value in settings.items():
        kernel.run(f'System.setProperty("sparkbook.{name}", {json.dumps(str(value))});')


def score(kernel, model, file, output, code=None):
    """Runs the tool's steps, or else the code that is to run them."""
    choose(kernel, model=model, input=file, output=output)
    result = kernel.run(code or "\n".join(cell.source for cell in CELLS[FIRST_STEP:]))
    figures = {figure["name"]: figure["value"] for figure in result.data(FIGURE_TYPE)}
    return Outcome(output.read_text(encoding="utf-8").splitlines(), figures, result.text)
