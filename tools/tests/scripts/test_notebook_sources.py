"""The notebooks as committed."""

import re
import statistics
import textwrap
from itertools import pairwise
from urllib.parse import unquote
from xml.etree import ElementTree

import nbformat
import pytest
from course_checks import CAPSTONE, NAMES, faults_of, longest_silence
from lesson_text import tags_of
from nbformat.v4 import new_code_cell, new_notebook, new_output

from sparkbook_tools import solutions
from sparkbook_tools.reports import glossary
from sparkbook_tools.settings import KERNEL_NAME, NOTEBOOKS

STEPS = {
    "00b-how-a-model-learns": ("learn", 5),
    "01-hvac-pipeline": ("hvac", 6),
    "02-food-inspections": ("food", 11),
    "03-bike-sharing": ("bike", 15),
    "04-linear-models": ("linear", 11),
    "05-taxi-tips": ("taxi", 26),
    "06-score-new-data": ("score", 4),
    "07-tables-at-work": ("tables", 6),
    "08-your-own-table": ("own", 6),
    "09-from-notebook-to-job": ("job", 4),
    "10-finding-structure": ("structure", 6),
    "11-into-production": ("prod", 5),
    "12-explain-and-decide": ("decide", 6),
    "13-capstone": ("capstone", 3),
}
# The capstone is one open problem, with no parts.
IN_PARTS = [name for name in NAMES if name != CAPSTONE]
WALKTHROUGHS = [name for name in STEPS if "01" <= name < "06"]


def code_cells(name):
    notebook = nbformat.read(NOTEBOOKS / f"{name}.ipynb", 4)
    return [cell for cell in solutions.as_cells(notebook.cells) if cell.cell_type == "code"]


def markdown(name):
    cells = nbformat.read(NOTEBOOKS / f"{name}.ipynb", 4).cells
    return "\n\n".join(cell.source for cell in cells if cell.cell_type == "markdown")


def linked_terms(name):
    return {unquote(term) for term in re.findall(r"\(glossary\.md#([^)]+)\)", markdown(name))}


@pytest.mark.parametrize("path", sorted(NOTEBOOKS.glob("*.ipynb")), ids=lambda path: path.stem)
def test_is_valid_and_has_no_outputs(path):
    notebook = nbformat.read(path, 4)
    nbformat.validate(notebook)
    assert notebook.metadata.kernelspec.name == KERNEL_NAME
    assert [c.source for c in code_cells(path.stem) if c.outputs or c.execution_count] == []


@pytest.mark.parametrize("name", STEPS)
def test_has_every_step_in_order(name):
    prefix, count = STEPS[name]
    tags = [tag for cell in code_cells(name) for tag in cell.metadata.get("tags", [])]
    steps = [tag for tag in tags if tag.startswith("step:")]
    assert steps == sorted(steps)
    assert sorted(set(steps)) == [f"step:{prefix}-{n:02}" for n in range(1, count + 1)]


@pytest.mark.parametrize("name", [name for name in NAMES if name < "06"])
def test_reads_its_data_with_spark_alone(name):
    code = "\n".join(cell.source for cell in code_cells(name))
    assert "spark.read()" in code
    assert re.findall(r"(?<!spark)\.read(?:All)?\(", code) == []


@pytest.mark.parametrize("name", IN_PARTS)
def test_has_exercises_each_with_a_solution(name):
    parts = ("attempt", "solution")
    order = "".join(tag[0] for cell in code_cells(name) for tag in tags_of(cell) if tag in parts)
    least = 3 if name in WALKTHROUGHS else 2
    assert re.fullmatch(f"(as+){{{least},}}", order)


@pytest.mark.parametrize("name", NAMES)
def test_has_the_learner_build_something_from_an_empty_cell(name):
    built = [cell.source for cell in code_cells(name) if {"attempt", "build"} <= {*tags_of(cell)}]
    assert built
    assert max(len(source.splitlines()) for source in built) <= 8


@pytest.mark.parametrize("name", IN_PARTS)
def test_each_part_asks_a_question_and_ends_with_an_exercise_and_what_was_learned(name):
    _, *sections = re.split(r"^## ", markdown(name), flags=re.MULTILINE)
    parts = [section for section in sections if section.startswith("Part ")]
    assert len(parts) >= 2
    for number, part in enumerate(parts, 1):
        assert re.match(rf"Part {number}: .*\?\n", part)
        *_, exercise, learned = re.split(r"^### ", part, flags=re.MULTILINE)
        assert exercise.startswith("Exercise: ")
        assert re.fullmatch(r"What you learned\n\n(- .*\n){2,3}", learned.strip() + "\n")


@pytest.mark.parametrize("name", NAMES)
def test_the_learner_does_something_every_45_cells(name):
    cells = nbformat.read(NOTEBOOKS / f"{name}.ipynb", 4).cells
    places = [place for place, cell in enumerate(cells) if "attempt" in tags_of(cell)]
    assert max(b - a for a, b in pairwise([0, *places, len(cells)])) <= 45


def test_each_diagram_is_shown_with_alt_text_and_can_be_read_on_a_phone():
    shown = re.findall(r"!\[(.*?)\]\(pictures/(.*?)\)", "\n".join(map(markdown, NAMES)))
    files = sorted(NOTEBOOKS.glob("pictures/*"))
    assert sorted({name for _, name in shown}) == [file.name for file in files]
    assert len(files) >= 12
    assert min(len(alt.split()) for alt, _ in shown) >= 8
    for file in files:
        picture = ElementTree.parse(file).getroot()
        sizes = [float(part.get("font-size")) for part in picture.iter() if part.get("font-size")]
        assert min(sizes) * 340 / float(picture.get("viewBox").split()[2]) >= 11, file.name


@pytest.mark.parametrize("name", NAMES)
def test_ends_with_questions_whose_answers_fold_out(name):
    assert markdown(name).partition("## Questions")[2].count("<details>") >= 3


def test_one_rule_says_whether_a_difference_is_real():
    cells = [cell.source for name in NAMES for cell in code_cells(name)]
    (_,) = {source for source in cells if "void compare(" in source}
    assert [source for source in cells if re.search(r"stddev\(.*sqrt|wins \S+ of", source)] == [
        source for source in cells if "void compare(" in source
    ]


@pytest.mark.parametrize("name", NAMES)
def test_uses_the_words_of_the_field(name):
    private = r"\b(supple|dear(er|est)?|dealt|dice|[ia]ts lead|a lead|skip reading|only tells)\b"
    assert re.findall(private, markdown(name)) == []
    assert markdown(name).count("the real data") <= 4


@pytest.mark.parametrize("name", NAMES)
def test_no_cell_reaches_into_a_librarys_insides(name):
    code = "\n".join(cell.source for cell in code_cells(name))
    assert re.findall(r"org\.knowm|addSeries|getProtectionDomain|Pattern\.compile", code) == []


def test_the_methods_that_lesson_11_shows_are_the_projects():
    shown = re.findall(
        r"(?s)From `(\w+.java)`:\n\n```java\n(.*?)```", markdown("11-into-production")
    )
    assert len(shown) == 4
    for file, method in shown:
        source = (NOTEBOOKS / "job/src/main/java/com/example/tips" / file).read_text()
        assert textwrap.indent(method, "  ") in source


def test_the_courses_cells_are_short():
    shown = [cell for name in NAMES for cell in code_cells(name)]
    lengths = [len(cell.source.splitlines()) for cell in shown]
    assert statistics.median(lengths) <= 5
    assert max(lengths) <= 16


@pytest.mark.parametrize("name", IN_PARTS)
def test_names_the_real_data_that_it_describes(name):
    assert nbformat.read(NOTEBOOKS / f"{name}.ipynb", 4).metadata.sparkbook.describes


@pytest.mark.parametrize("name", NAMES)
def test_links_the_terms_that_it_explains(name):
    bold = {term.lower() for term in re.findall(r"\*\*([^*]+)\*\*", markdown(name))}
    terms = glossary.read(NOTEBOOKS)
    explained = {anchor for anchor, (term, _) in terms.items() if term.lower() in bold}
    assert explained <= linked_terms(name) <= terms.keys()


def test_each_term_of_the_glossary_is_used():
    assert set().union(*map(linked_terms, NAMES)) == glossary.read(NOTEBOOKS).keys()


@pytest.mark.parametrize(
    ("source", "output", "fault"),
    [
        ("x", new_output("error", ename="E", evalue="", traceback=[]), "has an error"),
        ("x", new_output("stream", text="26/01/01 10:00:00 WARN Utils: odd"), "has log noise"),
        ("x", new_output("stream", name="stderr", text="odd"), "has log noise"),
        (
            "x",
            new_output("display_data", {"text/plain": "[D@1b2c3d4e"}),
            "shows an object's address",
        ),
        ("Charts.pie()", new_output("display_data", {"text/plain": "a pie"}), "has no picture"),
    ],
)
def test_the_check_of_executed_notebooks_finds(source, output, fault):
    cell = new_code_cell(source, outputs=[output], execution_count=1)
    assert faults_of(new_notebook(cells=[cell])) == [f"cell 1 {fault}"]


def test_silent_cells_are_counted_in_runs():
    quiet, loud = new_code_cell("x"), new_code_cell("x", outputs=[new_output("stream", text="1")])
    assert longest_silence(new_notebook(cells=[quiet, loud, quiet, quiet, loud, quiet])) == 2
