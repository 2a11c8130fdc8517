"""`make report`: runs the notebooks and writes each one's HTML, executed copy and figures."""

import re
import signal
import sys
import threading
from collections.abc import Container
from concurrent.futures import ThreadPoolExecutor
from datetime import datetime, timezone
from functools import partial
from pathlib import Path

import nbformat

from sparkbook_tools import settings
from sparkbook_tools.reports import (
    links,
    local_paths,
    out_folder,
    page,
    privacy,
    redact,
    schedule,
    summary,
)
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


def check_input(notebooks: list[Path]) -> None:
    """An INPUT that nothing reads would leave the user with reports on other data."""
    if not settings.get("INPUT"):
        return
    # Among all lessons, it takes a LABEL to tell a table to learn from from a file to score.
    is_meant = settings.get("NB") or settings.get("LABEL")
    if not (is_meant and any(map(_reads_input, notebooks))):
        raise UsageError(
            "No chosen notebook takes INPUT. To score the file, run make score with INPUT and"
            f" OUTPUT. To learn from it, run make NB={settings.TABLE_LESSON} with INPUT and LABEL."
        )


def _reads_input(path: Path) -> bool:
    code = "\n".join(cell.source for cell in read(path).cells if cell.cell_type == "code")
    return path == settings.SCORER or bool(re.search(r'"INPUT"|SPARKBOOK_INPUT', code))


def write(run: Run, source: Path, folder: Path) -> Run:
    """Write a run's three files, and return it as they show it."""
    shown = privacy.sources_of(run.notebook, source, folder)
    run = local_paths.hidden(redact.without_secrets(run))
    summary.record(run, f"{datetime.now(timezone.utc):%Y-%m-%d %H:%M} UTC")
    out_folder.write_report(run, page.render(run, source.parent), source, folder, shown)
    return run


def write_index(folder: Path, to_come: list[str], to_link: Container[str] | None = None) -> None:
    """List every report in the folder, and link these reports, or all, to the others."""
    course = summary.in_folder(folder)
    pages = {report.name: folder / f"{report.name}.html" for report in course}
    for name, path in pages.items():
        if to_link is None or name in to_link:
            # A link shows its report's title.
            others = [each for each in course if privacy.may_show(path, pages[each.name])]
            out_folder.change_page(path, partial(links.connect, name=name, course=others))
    shown = [path.with_suffix(kind) for path in pages.values() for kind in (".html", ".ipynb")]
    out_folder.write_index(page.index(course, to_come), folder, shown)


def say_what_next(folder: Path, runs: list[Run]) -> None:
    say(f"Open {folder / 'index.html'} for all the reports.")
    if len(runs) > 1 and not any(run.failure for run in runs):
        say("Next, 'make lab' opens the course in JupyterLab, where you can change and run it.")


def run_one(path: Path, timeout: int, stop: Stop, is_alone: bool) -> Run:
    try:
        return execute(path, timeout, stop)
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
    check_input(notebooks)
    folder = out_folder.prepare(notebooks)
    settings.anchor_locations()
    runs: list[Run] = []
    writing = threading.Lock()

    def run_chain(chain: list[Path]) -> None:
        for path in chain:
            if stop.asked:
                return
            run = run_one(path, timeout, stop, is_alone=len(notebooks) == 1)
            with writing:
                runs.append(write(run, path, folder))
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
    if failures or stop.asked:
        return 1
    if notebooks == [settings.SCORER]:
        say(redact.message(f"The predictions are in {settings.get('OUTPUT')}"))
    return 0


def main() -> int:
    stop = Stop()
    for ending in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
        signal.signal(ending, lambda *_: stop.now())
    try:
        return run_all(chosen_notebooks(), stop)
    except UsageError as error:
        print(f"Sparkbook: {redact.message(str(error))}", file=sys.stderr)
        return 2


if __name__ == "__main__":
    sys.exit(main())
