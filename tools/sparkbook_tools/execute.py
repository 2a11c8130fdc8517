"""Runs one notebook through nbconvert, and keeps what it had done if it fails."""

import re
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import IO, Any

import nbformat
from nbclient.exceptions import CellExecutionError, CellTimeoutError, DeadKernelError
from nbconvert.preprocessors import ExecutePreprocessor
from nbformat import NotebookNode

from sparkbook_tools.settings import KERNEL_NAME, UsageError

FIGURE_TYPE = "application/vnd.sparkbook.figure+json"
SOURCE_TYPE = "application/vnd.sparkbook.source+json"


@dataclass(frozen=True)
class Run:
    """A notebook as executed, whole or up to its failure."""

    name: str
    notebook: NotebookNode
    seconds: float
    failure: str | None
    interrupted: bool = False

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
    """Prints a line for each cell, and remembers which one is running."""

    notebook_name = ""
    place = "kernel start"
    running: NotebookNode | None = None
    console: IO[bytes]

    def start_new_kernel(self, **options: Any) -> None:
        # Native libraries write warnings here. They matter only if the kernel dies.
        super().start_new_kernel(stdout=self.console, stderr=self.console, **options)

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
        started = time.monotonic()
        try:
            result = super().preprocess_cell(cell, resources, index)
        except BaseException:
            # A kernel that is still busy would not answer a polite request.
            self.shutdown_kernel = "immediate"
            raise
        finally:
            cell.metadata["sparkbook"] = {"seconds": round(time.monotonic() - started, 2)}
        seconds = cell.metadata["sparkbook"]["seconds"]
        print(f"{self.notebook_name}: {self.place} {seconds:.1f} s", flush=True)
        return result


def read(path: Path) -> NotebookNode:
    """The notebook without outputs, so that an earlier run's cannot pass for this one's."""
    try:
        notebook: NotebookNode = nbformat.read(path, as_version=4)
    except (OSError, ValueError, AttributeError, nbformat.ValidationError) as error:
        raise UsageError(f"{path} cannot be read as a notebook: {error}") from error
    for cell in notebook.cells:
        if cell.cell_type == "code":
            cell.outputs, cell.execution_count = [], None
            cell.metadata.pop("sparkbook", None)
    return notebook


def execute(path: Path, timeout: int) -> Run:
    with tempfile.TemporaryFile() as console:
        return _execute(path, timeout, console)


def _execute(path: Path, timeout: int, console: IO[bytes]) -> Run:
    notebook = read(path)
    executor = _Executor(
        kernel_name=KERNEL_NAME,
        timeout=timeout,
        startup_timeout=120,
        iopub_timeout=20,
        raise_on_iopub_timeout=True,
        record_timing=False,
    )
    executor.notebook_name, executor.console = path.stem, console
    executor.on_cell_executed = executor.note_versions
    started = time.monotonic()
    try:
        executor.preprocess(notebook, {"metadata": {"path": str(path.parent)}})
    except (Exception, KeyboardInterrupt) as error:
        cause = _explain(error, executor.running, timeout)
        if executor.running is None or isinstance(error, DeadKernelError):
            console.seek(0)
            cause = "\n".join([cause, *console.read().decode(errors="replace").splitlines()[-12:]])
        if executor.running is not None and not isinstance(error, CellExecutionError):
            executor.running.outputs.append(
                nbformat.v4.new_output("error", ename="Stopped", evalue=cause, traceback=[cause])
            )
        _kill_kernel(executor)
        failure = f"{path.stem} failed at {executor.place}: {cause}"
        interrupted = isinstance(error, KeyboardInterrupt)
        return Run(path.stem, notebook, time.monotonic() - started, failure, interrupted)
    return Run(path.stem, notebook, time.monotonic() - started, None)


def _kill_kernel(executor: _Executor) -> None:
    """nbconvert leaves the kernel behind when it is interrupted while starting or stopping it."""
    process = getattr(getattr(executor.km, "provisioner", None), "process", None)
    if process is not None and process.poll() is None:
        process.kill()
        process.wait()


def _explain(error: BaseException, cell: NotebookNode | None, timeout: int) -> str:
    if isinstance(error, KeyboardInterrupt):
        return "interrupted"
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
