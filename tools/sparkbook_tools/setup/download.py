"""`make data`: downloads the files of data/files.tsv into data/, and checks each."""

# Runs before anything is installed, and on a cluster: Python 3.8, and the standard library alone.
from __future__ import annotations

import csv
import fcntl
import os
import re
import ssl
import sys
import threading
import time
import urllib.request
from email.utils import mktime_tz, parsedate_tz
from hashlib import sha256
from http.client import HTTPException
from pathlib import Path
from typing import IO, NamedTuple
from urllib.error import HTTPError, URLError
from urllib.parse import quote, urlsplit

from sparkbook_tools.setup.kernelspec import ROOT
from sparkbook_tools.setup.proxies import ThroughProxy

CATALOG = ROOT / "data" / "files.tsv"
SILENT_SECONDS = 20
# For a server that asks for patience: the tries for one file, and all the waits for one set.
TRIES = 5
PATIENCE_SECONDS = 120
_MIRROR = re.compile(r"https?://[^\s/@?#]+(/[^\s?#]*)?")


class DownloadError(Exception):
    """A fault that the user can mend."""


class File(NamedTuple):
    path: Path
    size: int
    checksum: str
    url: str

    def matches(self, content: bytes) -> bool:
        return len(content) == self.size and sha256(content).hexdigest() == self.checksum


def setting(name: str) -> str:
    return os.environ.get(f"SPARKBOOK_{name}", "").strip()


def home() -> Path:
    return Path(setting("HOME") or ROOT)


def catalog() -> dict[str, list[File]]:
    """The files of each data set, at their public addresses or at the mirror's."""
    mirror = setting("DATA_MIRROR").rstrip("/")
    if mirror and not _MIRROR.fullmatch(mirror):
        raise DownloadError(
            "DATA_MIRROR must be an address such as http://HOST:PORT/FOLDER, with no password."
        )
    sets: dict[str, list[File]] = {}
    with CATALOG.open(encoding="utf-8") as lines:
        for row in csv.DictReader(lines, delimiter="\t"):
            name = f"{row['set']}/{row['file']}"
            url = f"{mirror}/{quote(name)}" if mirror else row["url"]
            file = File(home() / "data" / name, int(row["bytes"]), row["sha256"], url)
            sets.setdefault(row["set"], []).append(file)
    return sets


def lacking(sets: dict[str, list[File]]) -> list[File]:
    return [file for files in sets.values() for file in files if not file.path.exists()]


def size_and_source(files: list[File]) -> str:
    hosts = " and ".join(sorted({urlsplit(file.url).netloc for file in files}))
    return f"{max(0.1, sum(file.size for file in files) / 1e6):.1f} MB from {hosts}"


def lock() -> IO[str]:
    """Waits for any other download into this folder. The lock lasts until its file is closed."""
    (home() / "build").mkdir(parents=True, exist_ok=True)
    held = (home() / "build" / "download.lock").open("w")
    fcntl.flock(held, fcntl.LOCK_EX)
    return held


def fetch(sets: dict[str, list[File]]) -> bool:
    """Fetches the sets side by side, each by itself, and says whether all are now whole."""
    if files := lacking(sets):
        _say(sys.stdout, f"Downloading the real data: {size_and_source(files)}")
    whole: list[str] = []

    def fetch_one(name: str) -> None:
        try:
            _fetch_set(name, sets[name])
            whole.append(name)
        except (DownloadError, OSError, HTTPException, ValueError) as error:
            still = ", so lessons use the built-in set" if lacking({name: sets[name]}) else ""
            _say(sys.stderr, f"Sparkbook: no download of {name}{still}: {_cause(error)}.")

    # Daemons, so that Ctrl-C need not wait for them.
    threads = [threading.Thread(target=fetch_one, args=[name], daemon=True) for name in sets]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    if whole:
        _say(sys.stdout, f"The real data is in {home() / 'data'}: {', '.join(sorted(whole))}")
    return len(whole) == len(sets)


def _fetch_set(name: str, files: list[File]) -> None:
    waits: list[float] = []
    for file in files:
        if file.path.exists():
            if not file.matches(file.path.read_bytes()):
                raise DownloadError(f"{file.path} differs from the real file, so move it away")
            continue
        content = _get_patiently(name, file, waits)
        if not file.matches(content):
            raise DownloadError(f"{file.url} does not have the size and checksum in the catalog")
        # Lessons take a set as whole once its files have their names, and pass over hidden ones.
        draft = file.path.with_name(f".{file.path.name}.part")
        draft.parent.mkdir(parents=True, exist_ok=True)
        draft.write_bytes(content)
        draft.replace(file.path)


def _get_patiently(name: str, file: File, waits: list[float]) -> bytes:
    """Waits as a busy server asks. `waits` are those that the set has had so far."""
    tries = 1
    while True:
        try:
            return _get(file)
        except HTTPError as error:
            error.close()
            answer = f"{file.url} answered {error.code}"
            if error.code not in (429, 503) or tries == TRIES:
                raise DownloadError(answer) from error
            waits.append(_seconds(error.headers.get("Retry-After", "").strip(), 2**tries))
            if sum(waits) > PATIENCE_SECONDS:
                raise DownloadError(f"{answer}, and asks to wait {waits[-1]:.0f} s") from error
        _say(sys.stdout, f"The server is busy, so the download of {name} waits {waits[-1]:.0f} s")
        time.sleep(waits[-1])
        tries += 1


def _seconds(retry_after: str, otherwise: float) -> float:
    """The header holds either seconds or a date."""
    if retry_after.isdecimal():
        return float(retry_after)
    date = parsedate_tz(retry_after)
    return otherwise if date is None else max(1, mktime_tz(date) - time.time())


def _get(file: File) -> bytes:
    # Where a company's proxy signs for every site, pip is told so by one of these.
    authorities = os.environ.get("PIP_CERT") or os.environ.get("REQUESTS_CA_BUNDLE") or None
    opener = urllib.request.build_opener(
        urllib.request.ProxyHandler({}),
        ThroughProxy(),
        urllib.request.HTTPSHandler(context=ssl.create_default_context(cafile=authorities)),
    )
    try:
        with opener.open(file.url, timeout=SILENT_SECONDS) as response:
            content: bytes = response.read(file.size + 1)
            return content
    except HTTPError:
        raise
    except (OSError, HTTPException) as error:
        host = urlsplit(file.url).netloc
        raise DownloadError(f"{host} cannot be reached ({_cause(error)})") from error


def _cause(error: Exception) -> str:
    cause = error.reason if isinstance(error, URLError) else error
    return " ".join(str(cause).split()) or type(cause).__name__


def _say(stream: IO[str], line: str) -> None:
    """In one write, since Maven, pip and the other sets share the terminal."""
    stream.write(f"{line}\n")
    stream.flush()


def main() -> int:
    try:
        sets = catalog()
        with lock():
            return 0 if fetch(sets) else 1
    except (DownloadError, OSError) as error:
        print(f"Sparkbook: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130


if __name__ == "__main__":
    sys.exit(main())
