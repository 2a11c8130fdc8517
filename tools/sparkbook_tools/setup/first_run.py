"""Offers the real data as make starts, and downloads it beside the rest of the set-up.

`offer` may ask the user, `start` never asks, and `wait` ends when the download has ended.
"""

import os
import select
import sys
import time

from sparkbook_tools.setup import download
from sparkbook_tools.setup.download import DownloadError, File, setting

ANSWER_SECONDS = 30
ANSWERS = {"": "yes", "y": "yes", "yes": "yes", "n": "no", "no": "no"}


def has_terminal() -> bool:
    """A job in the background has none, since reading would suspend it."""
    try:
        return os.isatty(2) and os.tcgetpgrp(0) == os.getpgrp()
    except OSError:
        return False


def ask(files: list[File]) -> str | None:
    """Gives yes or no, or None if no answer comes."""
    print(
        f"The lessons describe real data, which is a download of {download.size_and_source(files)}."
        "\nWithout it, most of them run on synthetic data.",
        file=sys.stderr,
    )
    deadline = time.monotonic() + ANSWER_SECONDS
    while (left := deadline - time.monotonic()) > 0:
        question = (
            f"Download it? Enter means yes, and {left:.0f} s of silence means not now. [Y/n] "
        )
        print(question, end="", file=sys.stderr, flush=True)
        line = os.read(0, 1024) if select.select([0], [], [], left)[0] else b""
        if not line:
            break
        if answer := ANSWERS.get(line.decode(errors="replace").strip().lower()):
            return answer
    print(file=sys.stderr)
    return None


def is_agreed(sets: dict[str, list[File]]) -> bool:
    """Asks, unless a setting names the data or the user has answered before."""
    if any(setting(name.upper()) for name in ("DATA", "INPUT", *sets)):
        return False
    remembered = download.home() / "build" / "download-answer"
    if remembered.exists():
        return remembered.read_text().strip() == "yes"
    answer = ask(download.lacking(sets))
    if answer:
        remembered.parent.mkdir(exist_ok=True)
        remembered.write_text(f"{answer}\n")
    if answer != "yes":
        print('Going on with synthetic data. "make data" downloads the real data.', file=sys.stderr)
    return answer == "yes"


def start(may_ask: bool) -> None:
    wish = setting("DOWNLOAD")
    if wish not in ("", "yes", "no"):
        raise DownloadError(f"DOWNLOAD is yes or no, not {wish}.")
    if wish == "no" or not (wish or (may_ask and has_terminal())):
        return
    sets = download.catalog()
    wanted = {name: files for name, files in sets.items() if download.lacking({name: files})}
    if wanted and (wish or is_agreed(sets)):
        # The child inherits the lock, so `wait` cannot come before it.
        with download.lock():
            if os.fork() == 0:
                download.fetch(wanted)


def main() -> int:
    try:
        if sys.argv[1] == "wait":
            download.lock().close()
        else:
            start(may_ask=sys.argv[1] == "offer")
    except (DownloadError, OSError) as error:
        print(f"Sparkbook: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    return 0


if __name__ == "__main__":
    sys.exit(main())
