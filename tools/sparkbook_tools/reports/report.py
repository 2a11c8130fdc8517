"""`make report`: runs the notebooks and writes each one's HTML, executed copy and figures."""

import json
import signal
import sys
import threading
from collections.abc import Container
from concurrent.futures import ThreadPoolExecutor
from datetime import datetime, timezone
from pathlib import Path

import nbformat

from sparkbook_tools import settings
from sparkbook_tools.parameters.redaction import without_secrets
from sparkbook_tools.reports import links, page, schedule, summary
from sparkbook_tools.reports.execute import Run, Stop, execute, read
from sparkbook_tools.reports.progress import say
from sparkbook_tools.settings import UsageError

DEFAULT_TIMEOUT_SECONDS = 1800


def chosen_notebooks() -> list[Path]:
    course = sorted(settings.NOTEBOOKS.glob("*.ipynb"))
    choice = settings.get("NB")
    if choice is None:
        return course
    if Path(choice).expanduser().is_file():
        return [Path(choice).expanduser().resolve()]
    chosen = {name.strip().removesuffix(".ipynb") for name in choice.split(",")}
    named = [path for path in course if path.stem in chosen]
    if len(named) < len(chosen):
        names = ", ".join(path.stem for path in course)
        raise UsageError(f"NB={choice} is neither a file nor one of {names}.")
    return named


def with_scorer(notebooks: list[Path]) -> list[Path]:
    """An INPUT that is meant for the scoring lesson goes to the tool behind `make score`."""
    if not settings.get("INPUT") or settings.not_meant_for(settings.SCORING_LESSON):
        return notebooks
    lesson = settings.NOTEBOOKS / f"{settings.SCORING_LESSON}.ipynb"
    return [settings.SCORER if path == lesson else path for path in notebooks]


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
    # Users' scripts read the scoring report under the name that it had in past releases.
    if other := summary.other_name(run.notebook):
        for kind in ("ipynb", "json", "html"):
            (folder / f"{other}.{kind}").write_bytes((folder / f"{run.name}.{kind}").read_bytes())


def write_index(folder: Path, to_come: list[str], to_link: Container[str] | None = None) -> None:
    """List every report in the folder, and link these reports, or all, to the others."""
    course = summary.in_folder(folder)
    for report in course:
        if to_link is None or report.name in to_link:
            path = folder / f"{report.name}.html"
            linked = links.connect(path.read_text(encoding="utf-8"), report.name, course)
            path.write_text(linked, encoding="utf-8")
    (folder / "index.html").write_text(page.index(course, to_come), encoding="utf-8")


def say_what_next(folder: Path, runs: list[Run]) -> None:
    say(f"Open {folder / 'index.html'} for all the reports.")
    if len(runs) > 1 and not any(run.failure for run in runs):
        say("Next, 'make lab' opens the course in JupyterLab, where you can change and run it.")


def run_one(path: Path, timeout: int, stop: Stop, is_alone: bool) -> Run:
    try:
        return without_secrets(execute(path, timeout, stop))
    except UsageError as error:
        if is_alone:
            raise
        return Run(path.stem, nbformat.v4.new_notebook(), 0, str(error))


def run_all(notebooks: list[Path], stop: Stop) -> int:
    """Run each notebook, whether or not another failed, and return an exit status."""
    timeout = settings.whole_number("TIMEOUT", DEFAULT_TIMEOUT_SECONDS)
    workers = schedule.at_once()
    if settings.get("PARAMS"):
        # A wrong parameter stops the run before it has replaced any report.
        for path in notebooks:
            read(path)
    folder = report_folder(notebooks)
    settings.anchor_locations()
    runs: list[Run] = []
    writing = threading.Lock()

    def run_chain(chain: list[Path]) -> None:
        for path in chain:
            if stop.asked:
                return
            run = run_one(path, timeout, stop, is_alone=len(notebooks) == 1)
            with writing:
                runs.append(run)
                write(run, folder, path.parent)
                outcome = f"{'failed after' if run.failure else 'done in'} {run.seconds:.0f} s"
                say(f"{run.name}: {outcome}, {folder / run.name}.html")
                to_come = sorted({each.stem for each in notebooks} - {each.name for each in runs})
                if to_come:
                    write_index(folder, to_come, to_link=[run.name])
                    if len(runs) == 1:
                        say(f"You can read it now. {folder / 'index.html'} lists what is to come.")

    try:
        with ThreadPoolExecutor(workers) as pool:
            list(pool.map(run_chain, schedule.chains(notebooks, workers)))
    finally:
        if runs:
            write_index(folder, [])
            say_what_next(folder, runs)
    failures = [run.failure for run in runs if run.failure]
    for failure in failures:
        print(f"Sparkbook: {failure}", file=sys.stderr)
    return 1 if failures or stop.asked else 0


def main() -> int:
    stop = Stop()
    for ending in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
        signal.signal(ending, lambda *_: stop.now())
    try:
        return run_all(with_scorer(chosen_notebooks()), stop)
    except UsageError as error:
        print(f"Sparkbook: {error}", file=sys.stderr)
        return 2


if __name__ == "__main__":
    sys.exit(main())
