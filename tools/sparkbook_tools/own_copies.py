"""Keeps a learner's copies of the lessons up to date, and never replaces one that has changed."""

import json
import subprocess
from itertools import count
from pathlib import Path
from tempfile import TemporaryDirectory

from sparkbook_tools.hdinsight import files
from sparkbook_tools.notebook_source import normalised

# The checksum of each file of the course, as it was when it was last copied.
RECORD = ".course.json"


def update(course: Path, folder: Path) -> list[str]:
    """Brings the folder up to date, and returns what the learner should know."""
    record_file = folder / RECORD
    record = json.loads(record_file.read_text()) if record_file.exists() else {}
    edited = _edited(course)
    news = []
    for name, _ in files.find(course):
        source, copy = course / name, folder / name
        if name.startswith("checks/") or files.is_behind_link(folder, name):
            continue
        new, last = files.digest(source), record.get(name)
        if name in edited or _has_been_run(source):
            # With no record, this copy counts as changed for good.
            if not copy.exists():
                _carry_over(source, copy, is_in_conflict=edited.get(name) == "UU")
                record.pop(name, None)
                news.append(f"Your work in {source} is now in {copy}. Go on with that one.")
                if name in edited:
                    news.append(f"To let git update the original: git restore -SW '{source}'")
            continue
        if files.digest(copy) in (None, last):
            if files.digest(copy) != new:
                files.copy(source, copy)
        elif new not in (last, files.digest(copy)):
            beside = _free_place(folder, name, last)
            files.copy(source, beside)
            news.append(f"You have changed {copy}, so it stays. The course's new one is {beside}.")
        record[name] = new
    with TemporaryDirectory() as scratch:
        Path(scratch, RECORD).write_text(json.dumps(record, indent=1))
        files.copy(Path(scratch, RECORD), record_file)
    return news


def _free_place(folder: Path, name: str, last: str | None) -> Path:
    """A lesson needs its pictures beside it, whereas a second class would spoil the Java project."""
    for number in count(1):
        mark = "updated" if number == 1 else f"updated-{number}"
        is_lesson = name.endswith(".ipynb")
        place = folder / (f"{name[:-6]}-{mark}.ipynb" if is_lesson else f"{mark}/{name}")
        if files.digest(place) in (None, last):
            break
    return place


def _has_been_run(file: Path) -> bool:
    if file.suffix != ".ipynb":
        return False
    try:
        text = file.read_text(encoding="utf-8")
        return text != normalised(text)
    except (ValueError, LookupError):
        return True


def _edited(course: Path) -> dict[str, str]:
    """The state of each file that differs from git's. An unpacked archive has none."""
    if not (course.parent / ".git").exists():
        return {}
    status = _git(course, "status", "--porcelain", "-z", "--no-renames", "-uno", ".").decode()
    return {line[3:].partition("/")[2]: line[:2] for line in status.split("\0") if line}


def _carry_over(source: Path, copy: Path, is_in_conflict: bool) -> None:
    files.copy(source, copy)
    if is_in_conflict:
        # What git stash pop could not merge: the file as it was saved, with no markers.
        copy.write_bytes(_git(source.parent, "show", f":3:./{source.name}"))


def _git(folder: Path, *arguments: str) -> bytes:
    return subprocess.run(["git", *arguments], cwd=folder, capture_output=True, check=False).stdout
