"""Drives a real kernel, and the headless run, as Jupyter and make do."""

import os
import subprocess
import sys
import time
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from textwrap import dedent

import nbformat
from jupyter_client import KernelManager

from sparkbook_tools.settings import KERNEL_NAME, ROOT


def environment(**settings):
    """This process's environment, with these settings in place of the user's own."""
    kept = {k: v for k, v in os.environ.items() if not k.startswith("SPARKBOOK_")}
    for name in ("SPARK_HOME", "SPARK_CONF_DIR", "HADOOP_CONF_DIR"):
        kept.pop(name, None)
    plain = ("SPARK_", "HADOOP_", "YARN_", "TZ", "IJAVA_")
    own = {k if k.startswith(plain) else f"SPARKBOOK_{k}": str(v) for k, v in settings.items()}
    return kept | {"SPARKBOOK_HOME": str(ROOT), "SPARKBOOK_PROGRESS": os.devnull} | own


@dataclass
class Result:
    messages: list = field(default_factory=list)

    def of_type(self, *kinds):
        return [m["content"] for m in self.messages if m["msg_type"] in kinds]

    def data(self, mime_type):
        shown = self.of_type("display_data", "execute_result")
        return [c["data"][mime_type] for c in shown if mime_type in c["data"]]

    @property
    def text(self):
        printed = "".join(c["text"] for c in self.of_type("stream"))
        return (printed + "\n".join(self.data("text/plain"))).strip()

    @property
    def html(self):
        return "\n".join(self.data("text/html"))

    @property
    def error(self):
        return "\n".join(line for c in self.of_type("error") for line in c["traceback"])


@dataclass
class Completion:
    matches: list
    cells: list


class Kernel:
    def __init__(self, manager, client):
        self.manager, self.client = manager, client

    def send(self, code, watched=False):
        return self.client.execute(dedent(code), allow_stdin=watched, stop_on_error=False)

    def collect(self, request, until=lambda result: False, timeout=180):
        """The messages for a request, up to its end or until a condition holds."""
        result = Result()
        while not until(result):
            message = self.client.get_iopub_msg(timeout=timeout)
            if message["parent_header"].get("msg_id") == request:
                if message["content"].get("execution_state") == "idle":
                    break
                result.messages.append(message)
        return result

    def run(self, code, watched=False):
        result = self.collect(self.send(code, watched))
        assert not result.error, result.error
        return result

    def fail(self, code):
        result = self.collect(self.send(code))
        assert result.error, f"No error, but: {result.text}"
        return result.error

    def complete(self, marked):
        """Presses Tab at the bar in a cell."""
        code = marked.replace("|", "", 1)
        reply = self._ask(self.client.complete(code, marked.index("|")))
        before, after = code[: reply["cursor_start"]], code[reply["cursor_end"] :]
        return Completion(reply["matches"], [before + each + after for each in reply["matches"]])

    def inspect(self, marked, mime_type="text/plain"):
        """Presses Shift-Tab at the bar in a cell."""
        reply = self._ask(self.client.inspect(marked.replace("|", "", 1), marked.index("|")))
        return (reply.get("data") or {}).get(mime_type, "")

    def _ask(self, request):
        while (reply := self.client.get_shell_msg(timeout=120))["parent_header"][
            "msg_id"
        ] != request:
            pass
        assert reply["content"]["status"] == "ok", reply["content"]
        return reply["content"]


@contextmanager
def kernel_with(**settings):
    with started(KernelManager(kernel_name=KERNEL_NAME), env=environment(**settings)) as kernel:
        yield kernel


def kernel_alone(**settings):
    """A kernel with no course on its class path."""
    return kernel_with(JAR=ROOT / "build/test-jars/sparkbook-kernel.jar", **settings)


@contextmanager
def started(manager, **options):
    manager.start_kernel(**options)
    client = manager.client()
    try:
        client.start_channels()
        client.wait_for_ready(timeout=120)
        yield Kernel(manager, client)
    finally:
        client.stop_channels()
        manager.shutdown_kernel()


def write_notebook(path, *cells):
    code = [nbformat.v4.new_code_cell(dedent(cell)) for cell in cells]
    nbformat.write(nbformat.v4.new_notebook(cells=code), path)
    return path


def start_report(**settings):
    return subprocess.Popen(
        [sys.executable, "-m", "sparkbook_tools.reports.report"],
        env=environment(**settings),
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
    )


def make(*arguments, **settings):
    """Runs make in the checkout, with settings on its command line."""
    words = [f"{name}={value}" for name, value in settings.items()]
    env = {k: v for k, v in environment().items() if k not in ("MAKEFLAGS", "MFLAGS")}
    return subprocess.run(
        ["make", *arguments, *words], cwd=ROOT, env=env, capture_output=True, text=True, check=False
    )


def is_running(pid):
    state = subprocess.run(
        ["ps", "-o", "stat=", "-p", str(pid)], capture_output=True, text=True, check=False
    ).stdout.strip()
    return bool(state) and not state.startswith("Z")


def wait_for(condition, seconds=90):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline, "The condition never came true"
        time.sleep(0.2)


def has_content(path: Path):
    return path.exists() and path.stat().st_size > 0
