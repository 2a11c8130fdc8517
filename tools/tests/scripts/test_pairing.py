"""Notebooks as .java files, with the real jupytext and nbconvert."""

import shutil

import nbformat
from nbconvert import ScriptExporter
from pairing import pair_with_auto, sync_from_scripts
from parameter_cases import write_with_parameters

from sparkbook_tools.notebook_source import normalised
from sparkbook_tools.settings import NOTEBOOKS

LESSONS = sorted(NOTEBOOKS.glob("*.ipynb"))
MAGICS = (
    "%%sql\nSELECT 1 -- one\n\nUNION SELECT 2",
    "%%sql -o rows -q\nSELECT '// %%'",
    "// Above the magic.\n%%sql\nSELECT 1",
    '%%configure -f\n{"name": "x"}',
    "%%bash\necho $HOME",
    "%%time\nint a = 7 % 2;",
    "%jars a.jar\n// %jars b.jar\n!ls\nlong n = %time spark.range(1).count()",
    'var text = """\n    %env A\n    """;',
)


def test_each_lesson_and_each_kind_of_magic_comes_back_from_its_pair(tmp_path):
    for lesson in LESSONS:
        shutil.copy(lesson, tmp_path)
    write_with_parameters(tmp_path / "magics.ipynb", "int rows = 1;", *MAGICS)
    before = {path: path.read_text(encoding="utf-8") for path in tmp_path.glob("*.ipynb")}
    assert len(before) > 13
    pair_with_auto(*before)
    # An edit shows that the cells do come from the script.
    for path in before:
        with path.with_suffix(".java").open("a") as script:
            script.write("\n// %%\nint added;\n")
    sync_from_scripts(*before)
    for path, text in before.items():
        paired = nbformat.read(path, 4)
        assert paired.cells.pop().source == "int added;"
        assert normalised(nbformat.writes(paired)) == normalised(text), path.name


def test_nbconvert_writes_each_lesson_as_java():
    exporter = ScriptExporter()
    for lesson in LESSONS:
        script, resources = exporter.from_filename(str(lesson))
        assert resources["output_extension"] == ".java"
        assert "spark." in script
