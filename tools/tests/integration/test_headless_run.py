"""`make report` on small notebooks of our own, and each way in which it can fail."""

import json
import signal

import nbformat
import pytest
from driver import has_content, is_running, make, start_report, wait_for, write_notebook

from sparkbook_tools.reports import execute

FIRST = 'figure("first", 41 + 1)'


def test_writes_the_report_the_notebook_and_the_figures(tmp_path):
    folder = tmp_path / "a folder's $name"
    folder.mkdir()
    notebook = write_notebook(folder / "mine.ipynb", FIRST, 'System.getenv("SPARKBOOK_MODELS")')
    done = make("report", NB=notebook, OUT=folder / "out", MODELS="kept here")
    assert done.returncode == 0, done.stderr
    (line,) = [line for line in done.stdout.splitlines() if line.startswith("mine")]
    assert line.endswith(f" s, {folder}/out/mine.html")
    assert json.loads((folder / "out/mine.json").read_text()) == {"first": 42}
    assert "<b>42</b>" in (folder / "out/mine.html").read_text()
    models = nbformat.read(folder / "out/mine.ipynb", 4).cells[1].outputs[0].data["text/plain"]
    assert models.startswith("/")
    assert models.endswith("/kept here")


@pytest.mark.parametrize(
    ("cell", "cause"),
    [
        ('throw new IOException("no luck");', "IOException: no luck"),
        (
            'new ProcessBuilder("sh", "-c", "kill -9 $PPID").start().waitFor();',
            "the kernel died",
        ),
    ],
)
def test_a_failure_names_its_cell_and_keeps_the_html(tmp_path, cell, cause):
    notebook = write_notebook(tmp_path / "mine.ipynb", FIRST, cell, 'figure("last", 1)')
    report = start_report(NB=notebook, OUT=tmp_path / "out")
    _, errors = report.communicate()
    assert report.returncode == 1
    assert f"mine failed at cell 2/3: {cause}" in errors
    html = (tmp_path / "out/mine.html").read_text()
    assert "<b>42</b>" in html
    assert cause in html
    assert json.loads((tmp_path / "out/mine.json").read_text()) == {"first": 42}


def hanging_notebook(folder):
    """A notebook whose second cell writes the kernel's process id and never ends."""
    pid = folder / "pid"
    cell = """java.nio.file.Files.writeString(new File("pid").toPath(), "" + ProcessHandle.current().pid());
        while (true) Thread.sleep(100);"""
    return write_notebook(folder / "mine.ipynb", FIRST, cell), pid


def test_a_time_out_ends_the_kernel(tmp_path, monkeypatch):
    notebook, pid = hanging_notebook(tmp_path)
    # Only the hanging cell is hurried: the first one waits for Spark.
    monkeypatch.setattr(
        execute._Executor,
        "_get_timeout",
        lambda self, cell: self.timeout if cell and "while" in cell.source else None,
    )
    run = execute.execute(notebook, timeout=5)
    assert "mine failed at cell 2/2: it ran for more than 5 s" in run.failure
    assert run.figures() == {"first": 42}
    assert not is_running(int(pid.read_text()))


def test_lost_output_fails_the_run(tmp_path, monkeypatch):
    deliver = execute._Executor.process_message

    def lose_the_end(self, message, cell, index):
        self.iopub_timeout = 1
        if message["content"].get("execution_state") != "idle":
            deliver(self, message, cell, index)

    monkeypatch.setattr(execute._Executor, "process_message", lose_the_end)
    run = execute.execute(write_notebook(tmp_path / "mine.ipynb", FIRST), timeout=600)
    assert "mine failed at cell 1/1: its output was lost" in run.failure


@pytest.mark.parametrize("ending", [signal.SIGINT, signal.SIGKILL])
def test_no_kernel_outlives_the_run(tmp_path, ending):
    notebook, pid = hanging_notebook(tmp_path)
    report = start_report(NB=notebook, OUT=tmp_path / "out")
    wait_for(lambda: has_content(pid))
    report.send_signal(ending)
    wait_for(lambda: not is_running(int(pid.read_text())))
    _, errors = report.communicate()
    assert report.returncode != 0
    if ending == signal.SIGINT:
        assert "mine failed at cell 2/2: interrupted" in errors
        assert "<b>42</b>" in (tmp_path / "out/mine.html").read_text()


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"NB": "99-absent"}, "NB=99-absent is neither a file nor one of"),
        ({"NB": __file__}, "cannot be read as a notebook"),
        ({"TIMEOUT": "soon"}, "TIMEOUT=soon is not a whole number"),
        ({"NB": "00-start-here", "SPARK_HOME": "/no/spark"}, "/no/spark has no jars folder"),
        ({"NB": "00-start-here", "JAVA_OPTIONS": "-Xmx1"}, "Too small maximum heap"),
        ({"OUT": "notebooks"}, "would replace"),
    ],
)
def test_a_wrong_setting_is_named(tmp_path, settings, message):
    done = make("report", **({"OUT": tmp_path} | settings))
    assert done.returncode != 0
    assert message in done.stderr
