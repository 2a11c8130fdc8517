"""`make report`: runs the notebooks and writes each one's HTML, executed copy and figures."""

import json
import signal
import sys
from datetime import datetime, timezone
from pathlib import Path

import nbformat

from sparkbook_tools import links, page, redact, settings, summary
from sparkbook_tools.execute import Run, execute
from sparkbook_tools.settings import UsageError

DEFAULT_TIMEOUT_SECONDS = 1800


def chosen_notebooks() -> list[Path]:
    course = sorted(settings.NOTEBOOKS.glob("*.ipynb"))
    choice = settings.get("NB")
    if choice is None:
        return course
    if Path(choice).expanduser().is_file():
        return [Path(choice).expanduser().resolve()]
    named = [path for path in course if choice in (path.stem, path.name)]
    if not named:
        names = ", ".join(path.stem for path in course)
        raise UsageError(f"NB={choice} is neither a file nor one of {names}.")
    return named


def report_folder(notebooks: list[Path]) -> Path:
    folder = Path(settings.get("OUT") or settings.ROOT / "build" / "reports").expanduser().resolve()
    for path in notebooks:
        if path.parent == folder:
            raise UsageError(f"The executed copy would replace {path}: choose another OUT.")
        if path.stem.lower() == "index":
            raise UsageError(f"The report of {path} would replace the index: rename the notebook.")
    index = folder / "index.html"
    if index.is_file() and page.SIGNATURE.encode() not in index.read_bytes():
        raise UsageError(f"{index} is not Sparkbook's and would be replaced: choose another OUT.")
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise UsageError(f"OUT={folder} cannot be made: {error.strerror}.") from error
    return folder


def write(run: Run, folder: Path, notebook_folder: Path) -> None:
    summary.record(run, f"{datetime.now(timezone.utc):%Y-%m-%d %H:%M} UTC")
    nbformat.write(run.notebook, folder / f"{run.name}.ipynb")
    figures = json.dumps(run.figures(), indent=2)
    (folder / f"{run.name}.json").write_text(figures + "\n", encoding="utf-8")
    (folder / f"{run.name}.html").write_text(page.render(run, notebook_folder), encoding="utf-8")


def write_index(folder: Path) -> None:
    """List every report in the folder, and link each to the others."""
    course = summary.in_folder(folder)
    for report in course:
        path = folder / f"{report.name}.html"
        linked = links.connect(path.read_text(encoding="utf-8"), report.name, course)
        path.write_text(linked, encoding="utf-8")
    (folder / "index.html").write_text(page.index(course), encoding="utf-8")


def run_one(path: Path, timeout: int, is_alone: bool) -> Run:
    try:
        return redact.without_secrets(execute(path, timeout))
    except UsageError as error:
        if is_alone:
            raise
        return Run(path.stem, nbformat.v4.new_notebook(), 0, str(error))


def run_all(notebooks: list[Path]) -> int:
    """Run each notebook, whether or not the one before failed, and return an exit status."""
    timeout = settings.whole_number("TIMEOUT", DEFAULT_TIMEOUT_SECONDS)
    folder = report_folder(notebooks)
    settings.anchor_locations()
    runs = []
    try:
        for path in notebooks:
            run = run_one(path, timeout, is_alone=len(notebooks) == 1)
            runs.append(run)
            write(run, folder, path.parent)
            outcome = f"{'failed after' if run.failure else 'done in'} {run.seconds:.0f} s"
            print(f"{run.name}: {outcome}, {folder / run.name}.html", flush=True)
            if run.interrupted:
                break
    finally:
        if runs:
            write_index(folder)
            print(f"All reports: {folder / 'index.html'}", flush=True)
    failures = [run.failure for run in runs if run.failure]
    for failure in failures:
        print(f"Sparkbook: {failure}", file=sys.stderr)
    return 1 if failures else 0


def main() -> int:
    for ending in (signal.SIGTERM, signal.SIGHUP):
        signal.signal(ending, signal.default_int_handler)
    try:
        return run_all(chosen_notebooks())
    except UsageError as error:
        print(f"Sparkbook: {error}", file=sys.stderr)
        return 2


if __name__ == "__main__":
    sys.exit(main())
