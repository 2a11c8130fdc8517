"""Opens JupyterLab at the learner's own copy of a lesson, or at the file that NB names."""

import os
import sys
from pathlib import Path
from urllib.parse import quote

from sparkbook_tools import own_copies, settings
from sparkbook_tools.reports.report import chosen_notebooks

FOLDER = "my-lessons"


def main() -> None:
    home = Path(settings.get("HOME") or settings.ROOT).resolve()
    try:
        notebook = chosen_notebooks()[0]
        if not Path(settings.get("NB") or "").expanduser().is_file():
            for line in own_copies.update(settings.NOTEBOOKS, home / FOLDER):
                print(f"Sparkbook: {line}", flush=True)
            notebook = home / FOLDER / notebook.name
    except (settings.UsageError, OSError) as error:
        sys.exit(f"Sparkbook: {error}")
    settings.anchor_locations()
    # From the top of the project, so that a lesson's links to docs/ can be followed.
    root = home if notebook.is_relative_to(home) else notebook.parent
    options = [
        "--ip=127.0.0.1",
        # Root is the usual user of a container, and make cannot pass this flag on.
        "--allow-root",
        f"--ServerApp.root_dir={root}",
        f"--LabApp.default_url=/lab/tree/{quote(str(notebook.relative_to(root)))}",
    ]
    os.execv(sys.executable, [sys.executable, "-m", "jupyterlab", *options, *sys.argv[1:]])


if __name__ == "__main__":
    main()
