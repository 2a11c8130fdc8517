"""Starts and stops Spark's own standalone master and two workers, on loopback."""

import argparse
import contextlib
import json
import os
import signal
import socket
import subprocess
import sys
import time
import urllib.request
from pathlib import Path
from typing import Any

from sparkbook_tools import settings
from sparkbook_tools.settings import ROOT, UsageError
from sparkbook_tools.setup import jdk

HOST = "127.0.0.1"
WORKERS = 2
START_SECONDS = 120
STOP_SECONDS = 15


class Cluster:
    def __init__(self, port: int, spark_home: Path | None = None) -> None:
        self.port = port
        self.url = f"spark://{HOST}:{port}"
        self.folder = ROOT / "build" / "cluster" / str(port)
        self._spark = spark_home or ROOT / "build" / "runtime" / "spark"
        self._state = self.folder / "processes.json"
        # On each command line, so that a process id that was reused is never taken for ours.
        self._mark = f"-Dsparkbook.cluster={port}"

    def up(self) -> None:
        """Return once the master has both workers. A cluster on another JDK is started anew."""
        build = jdk.find(SPARK_HOME=str(self._spark)).build
        is_whole = len(self.processes()) == 1 + WORKERS
        if is_whole and json.loads(self._state.read_text()).get("jdk") == build:
            return
        self.down()
        if _answers(self.port):
            raise UsageError(f"Port {self.port} is in use: free it, or set CLUSTER_PORT.")
        self.folder.mkdir(parents=True, exist_ok=True)
        ui_port = free_port()
        self._state.write_text(json.dumps({"ui": ui_port, "jdk": build, "pids": []}))
        try:
            master = ["--port", str(self.port), "--webui-port", str(ui_port)]
            started = [self._start("master", "master.Master", master)]
            self._await(started, workers=0)
            started += [self.add_worker(f"worker-{n + 1}") for n in range(WORKERS)]
            self._await(started, workers=WORKERS)
        except BaseException:
            self.down()
            raise

    def add_worker(self, name: str) -> "subprocess.Popen[bytes]":
        cores = max(1, (os.cpu_count() or 1) // WORKERS)
        size = ["--cores", str(cores), "--memory", "4g"]
        places = ["--webui-port", "0", "--work-dir", str(self.folder / name)]
        return self._start(name, "worker.Worker", [*size, *places, self.url])

    def down(self) -> None:
        # Each daemon leads a process group, which holds its executors too.
        groups = self.processes()
        for ending in (signal.SIGTERM, signal.SIGKILL):
            for group in groups:
                with contextlib.suppress(ProcessLookupError, PermissionError):
                    os.killpg(group, ending)
            deadline = time.monotonic() + STOP_SECONDS
            while self.processes() and time.monotonic() < deadline:
                time.sleep(0.2)
        self._state.unlink(missing_ok=True)

    def processes(self) -> list[int]:
        """The ids of the daemons that are still running."""
        if not self._state.exists():
            return []
        pids: list[int] = json.loads(self._state.read_text())["pids"]
        return [pid for pid in pids if self._mark in _command_of(pid).split()]

    def status(self) -> dict[str, Any]:
        """What the master's own page says."""
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        with direct.open(f"{self.ui}/json/", timeout=10) as reply:
            status: dict[str, Any] = json.load(reply)
        return status

    @property
    def ui(self) -> str:
        return f"http://{HOST}:{json.loads(self._state.read_text())['ui']}"

    def _start(self, name: str, daemon: str, arguments: list[str]) -> "subprocess.Popen[bytes]":
        scala = "2.12" if any(self._spark.glob("jars/spark-core_2.12-*")) else "2.13"
        command = [
            settings.java(),
            f"@{ROOT / 'tools/bin/jvm.options'}",
            *("-Xmx512m", self._mark),
            "-Dspark.master.rest.enabled=false",
            *("-cp", f"{self._spark}/jars/*"),
            *(f"org.apache.spark.deploy.{daemon}", "--host", HOST, *arguments),
        ]
        own = {"SPARK_HOME": str(self._spark), "SPARK_SCALA_VERSION": scala, "SPARK_LOCAL_IP": HOST}
        # Executors inherit this. Like the kernel, they share this machine's few cores.
        if "JAVA_TOOL_OPTIONS" not in os.environ and settings.get("TUNING") != "off":
            lines = (ROOT / "tools/bin/compiler.options").read_text().splitlines()
            own["JAVA_TOOL_OPTIONS"] = " ".join(line for line in lines if line.startswith("-"))
        with (self.folder / f"{name}.log").open("wb") as log:
            process = subprocess.Popen(
                command,
                env=os.environ | own,
                cwd=self.folder,
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=log,
                start_new_session=True,
            )
        state = json.loads(self._state.read_text())
        state["pids"].append(process.pid)
        self._state.write_text(json.dumps(state))
        return process

    def _await(self, started: "list[subprocess.Popen[bytes]]", workers: int) -> None:
        deadline = time.monotonic() + START_SECONDS
        while time.monotonic() < deadline and all(each.poll() is None for each in started):
            with contextlib.suppress(OSError, ValueError):
                if self.status()["aliveworkers"] >= workers:
                    return
            time.sleep(0.3)
        raise UsageError(f"The cluster did not start: see the logs in {self.folder}.")


def free_port() -> int:
    with socket.create_server((HOST, 0)) as server:
        return int(server.getsockname()[1])


def _answers(port: int) -> bool:
    with socket.socket() as probe:
        return probe.connect_ex((HOST, port)) == 0


def _command_of(pid: int) -> str:
    ps = ["ps", "-ww", "-o", "args=", "-p", str(pid)]
    return subprocess.run(ps, capture_output=True, text=True, check=False).stdout


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("action", choices=["up", "down"])
    action = parser.parse_args().action
    spark_home = os.environ.get("SPARK_HOME")
    try:
        port = settings.whole_number("CLUSTER_PORT", 7077)
        cluster = Cluster(port, Path(spark_home).absolute() if spark_home else None)
        if action == "up":
            cluster.up()
            print(f"The cluster is ready: use MASTER={cluster.url}. Its page is {cluster.ui}.")
        else:
            cluster.down()
            print(f"The cluster at {cluster.url} is stopped.")
    except (UsageError, jdk.JdkError) as error:
        print(f"Sparkbook: {error}", file=sys.stderr)
        return 2
    return 0


if __name__ == "__main__":
    sys.exit(main())
