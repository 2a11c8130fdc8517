"""Opens the course in JupyterLab: its first notebook, or the one that NB names."""

import os
import sys
from urllib.parse import quote

from sparkbook_tools import settings
from sparkbook_tools.reports.report import chosen_notebooks


def main() -> None:
    try:
        notebook = chosen_notebooks()[0]
    except settings.UsageError as error:
        sys.exit(f"Sparkbook: {error}")
    settings.anchor_locations()
    # From the top of the project, so that a lesson's links to docs/ can be followed.
    root = settings.ROOT if notebook.is_relative_to(settings.ROOT) else notebook.parent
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
