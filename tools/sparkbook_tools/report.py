"""`make report`: runs the notebooks and writes each one's HTML, executed copy and figures."""

import json
import signal
import sys
from pathlib import Path

import nbformat

from sparkbook_tools import page, settings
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
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise UsageError(f"OUT={folder} cannot be made: {error.strerror}.") from error
    return folder


def write(run: Run, folder: Path) -> None:
    nbformat.write(run.notebook, folder / f"{run.name}.ipynb")
    figures = json.dumps(run.figures(), indent=2)
    (folder / f"{run.name}.json").write_text(figures + "\n", encoding="utf-8")
    (folder / f"{run.name}.html").write_text(page.render(run), encoding="utf-8")


def run_all(notebooks: list[Path]) -> int:
    """Run each notebook, whether or not the one before failed, and return an exit status."""
    timeout = settings.whole_number("TIMEOUT", DEFAULT_TIMEOUT_SECONDS)
    folder = report_folder(notebooks)
    settings.anchor_locations()
    runs = []
    for path in notebooks:
        run = execute(path, timeout)
        runs.append(run)
        write(run, folder)
        outcome = "failed after" if run.failure else "done in"
        print(f"{run.name}: {outcome} {run.seconds:.0f} s, {folder / run.name}.html", flush=True)
        if run.interrupted:
            break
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
