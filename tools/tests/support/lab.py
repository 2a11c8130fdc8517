"""What `make lab` starts, in the dark theme, with Jupyter's own files out of the user's home."""

import json
import re
import subprocess
import sys
from contextlib import contextmanager, suppress

from chromium import chromium
from driver import environment, has_content, wait_for
from playwright.sync_api import expect

PREFERENCES = {
    "apputils-extension/themes": {"theme": "JupyterLab Dark"},
    "apputils-extension/notification": {"fetchNews": "false", "checkForUpdates": False},
}
# JupyterLab may not know the kernel's state until a cell has run.
CONNECTED = re.compile(r"Java \(Spark\) \| (Idle|Unknown)")
PATIENCE = 120_000


@contextmanager
def lab_server(folder, **settings):
    for plugin, values in PREFERENCES.items():
        file = folder / f"config/lab/user-settings/@jupyterlab/{plugin}.jupyterlab-settings"
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_text(json.dumps(values))
    folders = {f"JUPYTER_{n.upper()}_DIR": str(folder / n) for n in ("config", "data", "runtime")}
    command = [sys.executable, "-m", "sparkbook_tools.lab", "--no-browser", "--port=0"]
    with subprocess.Popen(command, env=environment(**settings) | folders) as process:
        try:
            record = folder / f"runtime/jpserver-{process.pid}.json"
            wait_for(lambda: has_content(record) or process.poll() is not None)
            yield json.loads(record.read_text())
        finally:
            process.terminate()
            # Stopped during a request, Jupyter can wait for ever on an idle thread of its own.
            with suppress(subprocess.TimeoutExpired):
                process.wait(30)
            process.kill()


@contextmanager
def lab_page():
    with chromium() as browser:
        page = browser.new_page(viewport={"width": 1200, "height": 1400})
        page.set_default_timeout(PATIENCE)
        expect.set_options(timeout=PATIENCE)
        yield page
