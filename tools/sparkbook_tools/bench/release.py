"""The course of an earlier release, built from the project's history and run by its own make."""

import subprocess
import tempfile
import time

from sparkbook_tools.bench import cases
from sparkbook_tools.settings import ROOT, UsageError

COMMIT = "88ea956"
FOLDER = cases.FOLDER / COMMIT


def set_up() -> None:
    """As `make bench` sets up today's course, with its class archive."""
    if not (FOLDER / "Makefile").exists():
        archive = subprocess.run(["git", "archive", COMMIT], cwd=ROOT, stdout=subprocess.PIPE)
        if archive.returncode:
            raise UsageError(f"This copy's history lacks {COMMIT}: run git fetch --unshallow.")
        FOLDER.mkdir(parents=True, exist_ok=True)
        subprocess.run(["tar", "-xf", "-"], input=archive.stdout, cwd=FOLDER, check=True)
    _make("class-archive", "kernel")


def course(data: str) -> float:
    started = time.monotonic()
    _make("report", DATA=data)
    return time.monotonic() - started


def _make(*goals: str, **settings: str) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        env = cases.environment(scratch, settings)
        # Or today's make would hand its own settings down.
        env.pop("MAKEFLAGS", None)
        if subprocess.call(["make", *goals], cwd=FOLDER, env=env, stdout=subprocess.DEVNULL):
            raise UsageError(f"make {' '.join(goals)} failed in {FOLDER}, as it says above.")
