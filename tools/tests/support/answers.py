"""Further answers to the exercises. As a program, it is `make report` with those tried too."""

import re
import sys
from pathlib import Path

from nbformat.v4 import new_code_cell

from sparkbook_tools.reports import execute, report

HELPERS = """
ML.Pipeline aPipe(ML.PipelineStage... stages) { return new ML.Pipeline().setStages(stages); }
ML.PipelineStage aJoin(String output, String... inputs) {
    return new ML.feature.VectorAssembler().setInputCols(inputs).setOutputCol(output);
}
<T> ML.param.ParamMap[] aGrid(ML.param.Param<T> param, T... values) {
    return Stream.of(values).map(it -> new ML.param.ParamMap().put(param, it)).toArray(ML.param.ParamMap[]::new);
}
java.util.function.Function<String, Dataset<Row>> aCaller(ML.PipelineStage learner, double threshold, String more)
        throws Exception {
    java.util.function.Function<String, Dataset<Row>> read = path -> spark.read().option("header", true)
        .option("inferSchema", true).csv(path)
        .withColumn("distance_km", org.apache.spark.sql.functions.expr("nvl(try_cast(distance_km AS DOUBLE), 14)"));
    var formula = new ML.feature.RFormula().setHandleInvalid("keep")
        .setFormula("missed ~ days_ahead + channel + deposit + distance_km + earlier_misses" + more);
    var model = aPipe(formula, learner).fit(read.apply(Lesson13.export(spark)));
    var chance = ML.functions.vector_to_array(new org.apache.spark.sql.Column("probability"), "float64").getItem(1);
    return path -> model.transform(read.apply(path)).filter(chance.gt(threshold));
}"""
# Their first argument cannot be a lone null.
NO_NULL = ("Lesson08.checkThreshold", "Lesson09.checkTipper")


def answers():
    """For each check, cells of Java and the words that their verdicts must start with and hold."""
    text = Path(__file__).with_suffix(".txt").read_text().replace("\n    ", " ")
    found = {}
    for block in text.strip().split("\n\n")[1:]:
        call, *lines = block.split("\n")
        check = call.partition("(")[0]
        found[check] = [
            _answer(call, line) for line in lines + ["-  | null"] * (check not in NO_NULL)
        ]
    return found


def _answer(call, line):
    words, code = ("", line[2:]) if line[0] == "+" else line[2:].split(" | ", 1)
    before, _, answer = code.rpartition(";;")
    return f"{{ {before}; {call.replace('%s', answer)}; }}", line[0] == "+", words


def check_in(cell):
    return re.search(r"Lesson\w+\.check\w+", cell.source)[0]


def _hidden(java, **metadata):
    """A report leaves out a cell with this tag."""
    java = re.sub(r"\bML\.", "org.apache.spark.ml.", java)
    return new_code_cell(java, metadata={"tags": ["check"], **metadata})


def _with_answers(notebook):
    cells, known = [_hidden(HELPERS)], answers()
    for cell in notebook.cells:
        cells.append(cell)
        if "attempt" in cell.metadata.get("tags", []):
            cells += [_hidden(java, wanted=wanted) for java, *wanted in known[check_in(cell)]]
    notebook.cells = cells
    return notebook


def misjudged(lesson):
    """The answers that got another verdict than they should."""
    tried = [cell for cell in lesson.cells if "wanted" in cell.metadata]
    assert tried
    faults = []
    for cell in tried:
        is_right, words = cell.metadata.wanted
        verdict = lesson.text(cell.id).splitlines()
        start = "Right" if is_right else "Not yet"
        if not any(line.startswith(start) and words in line for line in verdict):
            faults.append(f"{cell.source}\ngot {verdict}")
    return faults


if __name__ == "__main__":
    read = execute.read
    execute.read = lambda path: _with_answers(read(path))
    sys.exit(report.main())
