"""A driver and two workers on hosts of their own: network namespaces with no common disk."""

import ctypes
import json
import os
import shutil
import signal
import subprocess
import sys
import urllib.request
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from driver import wait_for

from sparkbook_tools.settings import ROOT
from sparkbook_tools.setup import jdk

ADDRESSES = {"driver": "10.77.0.10", "worker1": "10.77.0.11", "worker2": "10.77.0.12"}
MASTER = f"spark://{ADDRESSES['worker1']}:7077"
CLONE_NEWNET = 0x40000000

AUTHENTICATION = {"spark.authenticate": "true", "spark.authenticate.secret": "only-for-this-test"}

# A root of its own in memory, with the system's programs, Spark and the JDK, all read-only.
OWN_DISK = """
set -e
root=$1 jars=$2 jdk=$3
shift 3
mount -t tmpfs none "$root"
lend() { mkdir -p "$root$2" && mount --bind -o ro "$1" "$root$2"; }
for folder in /bin /etc /lib /lib64 /usr; do [ ! -e $folder ] || lend $folder $folder; done
lend "$jars" /opt/spark/jars
lend "$jdk" /opt/jdk
for folder in /dev /proc /sys; do mkdir "$root$folder" && mount --rbind $folder "$root$folder"; done
mkdir "$root/tmp" "$root/root"
exec chroot "$root" "$@"
"""


def ip(*words):
    subprocess.run(["ip", *words], check=True, capture_output=True)


def why_unavailable():
    """Why no hosts can be made here, or None."""
    if sys.platform != "linux" or not all(map(shutil.which, ["ip", "unshare", "chroot"])):
        return "network namespaces need Linux, with iproute2 and util-linux"
    trial = (
        "ip link add name br0 type bridge && ip link add name v0 type veth && mount -t tmpfs x /tmp"
    )
    done = subprocess.run(
        ["unshare", "--net", "--mount", "sh", "-c", trial],
        capture_output=True,
        text=True,
        check=False,
    )
    return f"namespaces cannot be made here: {done.stderr.strip()}" if done.returncode else None


class Hosts:
    """The master runs on worker1's network. Nothing outside these namespaces is changed."""

    def __init__(self, folder):
        self.folder = folder
        self.spark_home = Path(os.environ.get("SPARK_HOME", ROOT / "build/runtime/spark"))

    @contextmanager
    def running(self):
        """While this lasts, the calling thread and what it starts are on the driver's network."""
        with ExitStack() as undo:
            self._wire(undo)
            undo.enter_context(self._on("driver"))
            self._start(undo, "worker1", "master.Master", "--port", "7077", "--webui-port", "8080")
            wait_for(lambda: self.status() is not None, 180)
            for worker in ("worker1", "worker2"):
                self._start(undo, worker, "worker.Worker", "-c", "1", "-m", "4g", MASTER)
            wait_for(lambda: self.status()["aliveworkers"] == 2, 180)
            yield self

    def settings(self, **spark):
        """What an administrator gives the driver: its address, and a spark-defaults.conf."""
        conf = self.folder / f"conf-{len(list(self.folder.glob('conf-*')))}"
        conf.mkdir()
        lines = (f"{name} {value}\n" for name, value in (AUTHENTICATION | spark).items())
        (conf / "spark-defaults.conf").write_text("".join(lines))
        own = {"SPARK_HOME": self.spark_home} if "SPARK_HOME" in os.environ else {}
        return {
            "MASTER": MASTER,
            "SPARK_CONF_DIR": conf,
            "SPARK_LOCAL_IP": ADDRESSES["driver"],
        } | own

    def status(self):
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        page = f"http://{ADDRESSES['worker1']}:8080/json/"
        with suppress(OSError, ValueError), direct.open(page, timeout=10) as reply:
            return json.load(reply)
        return None

    def set_link(self, host, state):
        """Down, the host's packets vanish, and nobody is told."""
        ip("-n", self._name("switch"), "link", "set", host, state)

    def _name(self, host):
        return f"sparkbook-{os.getpid()}-{host}"

    def _wire(self, undo):
        for host in ("switch", *ADDRESSES):
            ip("netns", "add", self._name(host))
            undo.callback(ip, "netns", "delete", self._name(host))
        switch = ("-n", self._name("switch"), "link")
        ip(*switch, "add", "name", "br0", "up", "type", "bridge")
        for host, address in ADDRESSES.items():
            own = self._name(host)
            ip(*switch, "add", "name", host, "type", "veth", "peer", "name", "eth0", "netns", own)
            ip(*switch, "set", host, "master", "br0", "up")
            ip("-n", own, "address", "add", f"{address}/24", "dev", "eth0")
            for device in ("lo", "eth0"):
                ip("-n", own, "link", "set", device, "up")

    @contextmanager
    def _on(self, host):
        def enter(namespace):
            if ctypes.CDLL(None, use_errno=True).setns(namespace.fileno(), CLONE_NEWNET):
                raise OSError(ctypes.get_errno(), "setns")

        paths = Path("/proc/thread-self/ns/net"), Path("/run/netns", self._name(host))
        with paths[0].open() as home, paths[1].open() as away:
            enter(away)
            try:
                yield
            finally:
                enter(home)

    def _start(self, undo, host, daemon, *arguments):
        name = f"{host}-{daemon.split('.')[0]}"
        (root := self.folder / name).mkdir()
        jars = self.spark_home / "jars"
        java = [
            *(
                "/opt/jdk/bin/java",
                "-Xmx512m",
                "-cp",
                "/opt/spark/jars/*",
                *options_in("jvm.options"),
            ),
            *(f"-D{setting}={value}" for setting, value in AUTHENTICATION.items()),
            *("-Dspark.master.rest.enabled=false", f"org.apache.spark.deploy.{daemon}"),
            *("--host", ADDRESSES[host], *arguments),
        ]
        own_disk = ["sh", "-c", OWN_DISK, "sh", root, jars, jdk.find().folder]
        environment = {
            "PATH": os.environ["PATH"],
            "LC_ALL": "C.UTF-8",
            "JAVA_HOME": "/opt/jdk",
            "SPARK_HOME": "/opt/spark",
            "SPARK_SCALA_VERSION": "2.12" if any(jars.glob("spark-core_2.12-*")) else "2.13",
            "SPARK_LOCAL_IP": ADDRESSES[host],
            # All the hosts share this machine's few cores.
            "JAVA_TOOL_OPTIONS": " ".join(options_in("compiler.options")),
        }
        with (self.folder / f"{name}.log").open("wb") as log:
            process = subprocess.Popen(
                ["ip", "netns", "exec", self._name(host), "unshare", "--mount", *own_disk, *java],
                env=environment,
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=log,
                start_new_session=True,
            )
        undo.callback(process.wait)
        # Its process group holds its executors too.
        undo.callback(os.killpg, process.pid, signal.SIGKILL)


def options_in(file):
    lines = (ROOT / "tools/bin" / file).read_text().splitlines()
    return [line for line in lines if line.startswith("-")]
