"""Copies between the user's folder and the storage, without losing either side's changes.

A record holds each file's checksum as of its last copy. It tells a change made here from one
made on another node or cluster.
"""

import fcntl
import json
import logging
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

from sparkbook_tools import own_copies
from sparkbook_tools.hdinsight import files
from sparkbook_tools.hdinsight.storage import FOLDER, Storage

log = logging.getLogger(__name__)


def add_lessons(release: Path, home: Path) -> None:
    for line in own_copies.update(release / "notebooks", home / "notebooks"):
        log.warning("%s", line)


@dataclass(frozen=True)
class Copies:
    release: Path
    home: Path
    storage: Storage

    def restore(self) -> None:
        """Brings back what is new on the storage."""
        with self._turn() as (record, scratch):
            stored = self.storage.fetch(scratch)
            names = [name for name, _ in files.find(stored)]
            # A file that has gone from the storage is then copied again.
            for name in record.keys() - names:
                del record[name]
            for name in names:
                if files.is_behind_link(self.home, name):
                    log.warning("%s is behind a link here, so it stays on the storage.", name)
                    continue
                theirs, ours = files.digest(stored / name), files.digest(self.home / name)
                if theirs is None:
                    continue
                last = record.get(name)
                # `add_lessons` has put the course's own file here, or nobody has touched it.
                is_released = ours is not None and ours == self._as_released(name)
                is_older = ours == last != theirs
                if ours and is_older:
                    # Two nodes that saved in the same moment leave this as the only copy.
                    files.copy(self.home / name, self.home / "build/replaced" / _mark(name, ours))
                # Any other file was changed or deleted here, and is left to `save`.
                if is_released or is_older or ours == theirs or (ours is None and theirs != last):
                    if ours != theirs:
                        files.copy(stored / name, self.home / name)
                    record[name] = theirs

    def save(self) -> list[str]:
        """Copies what has changed here. Returns a line for each file that cannot be copied."""
        with self._turn() as (record, scratch):
            refusals, changed = [], []
            for name, status in files.find(self.home):
                if reason := files.obstacle(self.home, name, status.st_size):
                    refusals.append(f"{name!r} is not copied to {self.storage.uri}: {reason}.")
                elif files.digest(self.home / name) != (
                    record.get(name) or self._as_released(name)
                ):
                    # Copied first, so that the record is of what was sent, whatever is saved next.
                    files.copy(self.home / name, scratch / FOLDER / name)
                    changed.append(name)
            if changed:
                self._send(changed, record, scratch)
            return refusals

    def _send(self, names: list[str], record: dict[str, str], scratch: Path) -> None:
        outgoing = scratch / FOLDER
        stored = self.storage.fetch(scratch, only=names[0] if len(names) == 1 else None)
        for name in names:
            theirs = files.digest(stored / name)
            if theirs and theirs not in (record.get(name), files.digest(outgoing / name)):
                other = _mark(name, theirs)
                if not (self.home / other).exists():
                    files.copy(stored / name, self.home / other)
                    files.copy(stored / name, outgoing / other)
                log.warning("%s was also changed elsewhere. That version is now %s.", name, other)
        self.storage.put(scratch)
        for name, _ in files.find(outgoing):
            record[name] = files.digest(outgoing / name) or ""

    def _as_released(self, name: str) -> str | None:
        """Untouched lessons are not copied, so that a new cluster gets its own release's."""
        return files.digest(self.release / name) if name.startswith("notebooks/") else None

    @contextmanager
    def _turn(self) -> Iterator[tuple[dict[str, str], Path]]:
        """The record and a scratch folder, for one of this user's Jupyters at a time."""
        folder = self.home / "build/copies"
        folder.mkdir(parents=True, exist_ok=True)
        file = folder / "record.json"
        with (folder / "lock").open("w") as lock, TemporaryDirectory(dir=folder) as scratch:
            fcntl.flock(lock, fcntl.LOCK_EX)
            try:
                records = json.loads(file.read_text())
            except (FileNotFoundError, ValueError):
                records = {}  # Without a record, both versions of a file are kept.
            yield records.setdefault(self.storage.uri, {}), Path(scratch)
            draft = file.with_suffix(".new")
            draft.write_text(json.dumps(records))
            draft.replace(file)


def _mark(name: str, digest: str) -> str:
    """The name for another version of a file."""
    path = Path(name)
    return str(path.with_name(f"{path.stem}.other-{digest[:8]}{path.suffix}"))
