"""Runs one notebook through nbconvert, and keeps what it had done if it fails."""

import os
import re
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import IO, Any

import nbformat
from nbclient.exceptions import CellExecutionError, CellTimeoutError, DeadKernelError
from nbconvert.preprocessors import ExecutePreprocessor
from nbformat import NotebookNode

from sparkbook_tools import settings, solutions
from sparkbook_tools.parameters.setting import inject
from sparkbook_tools.reports import progress
from sparkbook_tools.settings import KERNEL_NAME, UsageError

FIGURE_TYPE = "application/vnd.sparkbook.figure+json"
SOURCE_TYPE = "application/vnd.sparkbook.source+json"
VERDICT_TYPE = "application/vnd.sparkbook.verdict+json"


@dataclass(frozen=True)
class Run:
    """A notebook as executed, whole or up to its failure."""

    name: str
    notebook: NotebookNode
    seconds: float
    failure: str | None

    def outputs(self, mime_type: str) -> list[Any]:
        return [
            output.data[mime_type]
            for cell in self.notebook.cells
            for output in cell.get("outputs", [])
            if mime_type in output.get("data", {})
        ]

    def figures(self) -> dict[str, float | list[float]]:
        return {figure["name"]: figure["value"] for figure in self.outputs(FIGURE_TYPE)}


class _Executor(ExecutePreprocessor):
    """Times each cell, and remembers which one is running."""

    after_cell: Callable[[], object]
    place = "kernel start"
    running: NotebookNode | None = None
    console: IO[bytes]
    stop: "Stop"

    def start_new_kernel(self, **options: Any) -> None:
        # Parameters may be secrets, which a cell that lists its environment would show.
        env = {k: v for k, v in os.environ.items() if k not in ("MAKEFLAGS", "SPARKBOOK_PARAMS")}
        # The solutions pass every check, and the learner has passed none by that.
        env["SPARKBOOK_PROGRESS"] = os.devnull
        # Native libraries write warnings here. They matter only if the kernel dies.
        super().start_new_kernel(stdout=self.console, stderr=self.console, env=env, **options)

    def kill_kernel(self) -> None:
        process = getattr(getattr(self.km, "provisioner", None), "process", None)
        if process is not None:
            process.kill()

    def note_versions(self, execute_reply: dict[str, Any], **_: object) -> None:
        if versions := execute_reply["metadata"].get("sparkbook"):
            self.nb.metadata.setdefault("sparkbook", {})["versions"] = versions

    def preprocess_cell(self, cell: NotebookNode, resources: Any, index: int) -> Any:
        if cell.cell_type != "code":
            return cell, resources
        is_code = [other.cell_type == "code" for other in self.nb.cells]
        tags = cell.metadata.get("tags", [])
        steps = "".join(f" ({tag[5:]})" for tag in tags if tag.startswith("step:"))
        self.place = f"cell {sum(is_code[: index + 1])}/{sum(is_code)}{steps}"
        self.running = cell
        if self.stop.asked:
            raise InterruptedError
        started = time.monotonic()
        try:
            result = super().preprocess_cell(cell, resources, index)
        except BaseException:
            # A kernel that is still busy would not answer a polite request.
            self.shutdown_kernel = "immediate"
            raise
        finally:
            cell.metadata["sparkbook"] = {"seconds": round(time.monotonic() - started, 2)}
        self.after_cell()
        return result


def read(path: Path) -> NotebookNode:
    """The notebook with this run's parameters, and no outputs that could pass for this run's."""
    try:
        notebook: NotebookNode = nbformat.read(path, as_version=4)
    except (OSError, ValueError, AttributeError, nbformat.ValidationError) as error:
        raise UsageError(f"{path} cannot be read as a notebook: {error}") from error
    notebook.cells = solutions.as_cells(notebook.cells)
    for cell in notebook.cells:
        if cell.cell_type == "code":
            cell.outputs, cell.execution_count = [], None
            cell.metadata.pop("sparkbook", None)
    inject(notebook, path.stem)
    return notebook


class Stop:
    """Ends the notebooks that are running, from any thread."""

    def __init__(self) -> None:
        self.asked = False
        self.executors: list[_Executor] = []

    def now(self) -> None:
        self.asked = True
        for executor in self.executors:
            executor.kill_kernel()


def _as_tool(lesson: NotebookNode) -> None:
    """On a user's table, only the cells that run the library are left, and no code is shown."""
    title = nbformat.v4.new_markdown_cell("# Your own table\n\nModels have competed on your table.")
    lesson.cells = [title, *(c for c in lesson.cells if "tool" in c.metadata.get("tags", []))]
    own = lesson.metadata.setdefault("sparkbook", {})
    own.pop("describes", None)
    own["tool"] = "learn"


def execute(path: Path, timeout: int, stop: Stop | None = None) -> Run:
    notebook = read(path)
    if path.stem == settings.TABLE_LESSON and settings.get("INPUT"):
        _as_tool(notebook)
    elif settings.get("PRACTICE") == "off":
        notebook.cells = [c for c in notebook.cells if "practice" not in c.metadata.get("tags", [])]
    executor = _Executor(
        kernel_name=KERNEL_NAME,
        timeout=timeout,
        startup_timeout=120,
        iopub_timeout=20,
        raise_on_iopub_timeout=True,
        record_timing=False,
        force_raise_errors=path.parent == settings.NOTEBOOKS,
    )
    executor.stop = stop or Stop()
    executor.stop.executors.append(executor)
    executor.on_cell_executed = executor.note_versions
    started = time.monotonic()
    count = sum(cell.cell_type == "code" for cell in notebook.cells)
    with (
        tempfile.TemporaryFile() as executor.console,
        progress.cells(path.stem, count) as executor.after_cell,
    ):
        try:
            executor.preprocess(notebook, {"metadata": {"path": str(path.parent)}})
            failure = None
        except Exception as error:
            failure = f"{path.stem} failed at {executor.place}: {_record(error, executor)}"
        finally:
            executor.kill_kernel()
    return Run(path.stem, notebook, time.monotonic() - started, failure)


def _record(error: Exception, executor: _Executor) -> str:
    """Why the notebook stopped. The cell that was running gets to say so too."""
    cell = executor.running
    cause = "interrupted" if executor.stop.asked else _explain(error, cell, executor.timeout)
    if not executor.stop.asked and (cell is None or isinstance(error, DeadKernelError)):
        executor.console.seek(0)
        last_words = executor.console.read().decode(errors="replace").splitlines()[-12:]
        cause = "\n".join([cause, *last_words])
    if cell is not None and not isinstance(error, CellExecutionError):
        cell.outputs.append(
            nbformat.v4.new_output("error", ename="Stopped", evalue=cause, traceback=[cause])
        )
    return cause


def _explain(error: Exception, cell: NotebookNode | None, timeout: int | None) -> str:
    if isinstance(error, DeadKernelError):
        return "the kernel died"
    if isinstance(error, CellTimeoutError):
        if "IOPub" in str(error):
            return "its output was lost on the way from the kernel"
        return f"it ran for more than {timeout} s (raise TIMEOUT to allow more)"
    if isinstance(error, CellExecutionError) and cell is not None:
        errors = [output for output in cell.outputs if output.output_type == "error"]
        shown = "\n".join(line for output in errors for line in output.traceback).strip()
        return re.sub(r"\x1b\[[0-9;]*m", "", shown)
    return str(error)
