"""Opens the course in JupyterLab."""

import os
import sys

from sparkbook_tools import settings


def main() -> None:
    settings.anchor_locations()
    options = ["--ip=127.0.0.1", f"--ServerApp.root_dir={settings.NOTEBOOKS}", *sys.argv[1:]]
    os.execv(sys.executable, [sys.executable, "-m", "jupyterlab", *options])


if __name__ == "__main__":
    main()
