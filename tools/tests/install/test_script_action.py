"""The HDInsight script action in a scratch prefix. The JDK archive wraps this machine's JDK."""

import hashlib
import json
import os
import re
import shutil
import subprocess
import sys
import tarfile
import threading
from functools import partial
from http.server import HTTPServer, SimpleHTTPRequestHandler

import pytest

from sparkbook_tools.hdinsight import files
from sparkbook_tools.hdinsight.copies import Copies
from sparkbook_tools.hdinsight.storage import Storage
from sparkbook_tools.settings import ROOT

SCRIPT = ROOT / "tools/sparkbook_tools/hdinsight/install-sparkbook.sh"


def write_script(path, body):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(f"#!/bin/sh\n{body}\n")
    path.chmod(0o755)


def snapshot(folder):
    """Each file's time of change. What registers the kernel is written every time."""
    paths = (
        path for path in folder.rglob("*") if path.is_file() and "__pycache__" not in path.parts
    )
    return {
        path: path.stat().st_mtime_ns
        for path in paths
        if not re.search(
            "kernel.json|sparkbook-(jupyter|export)|site-packages/sparkbook_tools", str(path)
        )
    }


@pytest.fixture
def node(tmp_path):
    """Runs a command on a stand-in node, which has a home of its own."""
    jdk = os.environ.get("JAVA_HOME")
    for tool in ("java", "javac"):
        real = f"{jdk}/bin/{tool}" if jdk else shutil.which(tool)
        write_script(tmp_path / "jdk/bin" / tool, f'exec "{real}" "$@"')
    with tarfile.open(tmp_path / "jdk.tar.gz", "w:gz") as archive:
        archive.add(tmp_path / "jdk", "jdk")
    # `hdfs dfs` is Hadoop's own shell, and the storage is a local folder.
    jars = ROOT / "build/runtime/spark/jars"
    needed = (jar for name in ("hadoop-client", "slf4j-api") for jar in jars.glob(f"{name}*"))
    (tmp_path / "core-site.xml").write_text("<configuration/>")
    classpath = ":".join(map(str, [tmp_path, *needed]))
    write_script(
        tmp_path / "path/hdfs",
        f"""[ "$1" = dfs ] || exec echo "file:{tmp_path}/storage"
        shift
        exec "{tmp_path}/jdk/bin/java" -XX:TieredStopAtLevel=1 -cp "{classpath}" \\
          org.apache.hadoop.fs.FsShell "$@" """,
    )
    (tmp_path / "home").mkdir()
    env = {name: value for name, value in os.environ.items() if name.startswith("PIP_")}
    env["PIP_COMPILE"] = "no"
    env |= {"PATH": f"{tmp_path}/path:{os.environ['PATH']}", "HOME": str(tmp_path / "home")}

    def run(*command, **variables):
        return subprocess.run(
            command, cwd=tmp_path, env=env | variables, capture_output=True, text=True, check=False
        )

    yield run
    shutil.rmtree(tmp_path / "opt", ignore_errors=True)


def test_a_worker_gets_only_the_jdk_and_a_wrong_one_is_refused(node, tmp_path):
    options = ["--prefix", tmp_path / "opt", "--jdk", tmp_path / "jdk.tar.gz", "--role", "worker"]
    assert "does not have the checksum" in node(SCRIPT, *options, "--jdk-sha256", "0" * 64).stderr
    assert list((tmp_path / "opt").iterdir()) == []
    assert node(SCRIPT, *options).returncode == 0
    assert [path.name for path in (tmp_path / "opt").iterdir()] == ["jdk"]


@pytest.fixture
def web(tmp_path):
    """The address of a server for the test's folder."""
    handler = partial(SimpleHTTPRequestHandler, directory=tmp_path)
    with HTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever).start()
        yield f"http://127.0.0.1:{server.server_port}"
        server.shutdown()


def test_a_download_is_checked_and_its_key_is_not_shown(node, web, tmp_path):
    checksum = hashlib.sha256((tmp_path / "jdk.tar.gz").read_bytes()).hexdigest()
    command = [SCRIPT, "--prefix", tmp_path / "opt", "--role", "worker"]
    command += ["--jdk", f"{web}/jdk.tar.gz?sig=private", "--jdk-sha256"]
    assert "is no SHA-256 checksum" in node(*command, "abc").stderr
    assert node(*command, "0" * 64).stderr.endswith(f"{web}/jdk.tar.gz has {checksum}.\n")
    assert list((tmp_path / "opt").iterdir()) == []
    assert node(*command, checksum.upper()).returncode == 0


def test_the_default_jdk_is_checked(node, tmp_path):
    # In place of curl, so that nothing leaves this machine.
    write_script(
        tmp_path / "path/curl", 'until [ "$1" = --output ]; do shift; done; cp jdk.tar.gz "$2"'
    )
    done = node(SCRIPT, "--prefix", tmp_path / "opt", "--role", "worker")
    assert "The JDK archive does not have the checksum" in done.stderr
    assert list((tmp_path / "opt").iterdir()) == []


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["--archive", "jdk.tar.gz", "--archive-sha256", "0" * 64], "does not have the checksum"),
        (["--archive", "jdk.tar.gz"], "another archive than"),
        (["--archive", "jdk/bin/java"], "could not be unpacked"),
    ],
)
def test_a_wrong_archive_leaves_nothing_installed(node, tmp_path, options, cause):
    command = [SCRIPT, "--prefix", tmp_path / "opt", "--role", "head", "--jdk", "jdk.tar.gz"]
    done = node(*command, "--spark-home", ROOT / "build/runtime/spark", *options)
    assert done.returncode == 1
    assert cause in done.stderr
    assert list((tmp_path / "opt").iterdir()) == []


def test_a_python_that_the_script_did_not_make_is_left_alone(node, tmp_path):
    write_script(tmp_path / "opt/python/mine", "")
    command = [SCRIPT, "--prefix", tmp_path / "opt", "--role", "head", "--jdk", "jdk.tar.gz"]
    done = node(*command, "--spark-home", ROOT / "build/runtime/spark", "--archive", "unused")
    assert "a folder that this script did not make" in done.stderr
    assert [path.name for path in (tmp_path / "opt").rglob("*")] == ["python", "mine"]


def test_the_script_is_ascii_with_lf_as_hdinsight_needs():
    assert SCRIPT.read_bytes().isascii()
    assert b"\r" not in SCRIPT.read_bytes()


def test_awkward_names_go_through_hadoops_own_shell(node, tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", f"{tmp_path}/path:{os.environ['PATH']}")
    storage = Storage(f"file:{tmp_path}/my storage")
    old, new = (Copies(ROOT, tmp_path / home, storage) for home in ("old home", "new home"))
    names = ["my work/é 1.ipynb", "my work/-a [1] {b} 100% #*.ipynb"]
    (old.home / "my work").mkdir(parents=True)
    for changed, text in ((names, "first"), (names[:1], "second")):
        for name in changed:
            (old.home / name).write_text(text)
        old.save()
    new.restore()
    found = {name: (new.home / name).read_text() for name, _ in files.find(new.home)}
    assert found == {names[0]: "second", names[1]: "first"}
    assert (tmp_path / "my storage/home").stat().st_mode & 0o777 == 0o700


def test_a_head_node_gets_jupyter_with_the_kernel_and_a_second_run_changes_nothing(
    node, archive, tmp_path
):
    prefix, spark = tmp_path / "opt", tmp_path / "spark"
    write_script(spark / "conf/spark-env.sh", "JAVA_HOME=/the/old/jdk\nFROM_SPARK_ENV=yes")
    (spark / "jars").symlink_to(ROOT / "build/runtime/spark/jars")
    command = [SCRIPT, "--prefix", prefix, "--jdk", tmp_path / "jdk.tar.gz", "--role", "head"]
    command += ["--archive", archive, "--python", sys.executable]
    command += ["--spark-home", spark, "--hadoop-conf", spark / "conf"]
    first = node(*command)
    assert first.returncode == 0, first.stderr
    installed = snapshot(prefix)
    assert node(*command).returncode == 0
    assert snapshot(prefix) == installed
    assert list((tmp_path / "home").iterdir()) == []

    # In place of a kernel, which test_install.py starts from the same archive.
    write_script(
        tmp_path / "path/jupyter-probe",
        """echo "$SPARKBOOK_DATA $FROM_SPARK_ENV $JAVA_HOME" >"$SPARKBOOK_HOME/mine.txt"
        jupyter lab --version >&2 && jupyter kernelspec list --json""",
    )
    done = node(prefix / "bin/sparkbook-jupyter", "probe", SPARKBOOK_MASTER="local[1]")
    assert done.returncode == 0, done.stderr
    spec = json.loads(done.stdout)["kernelspecs"]["ijava-spark"]["spec"]
    assert spec["argv"][0] == str(next(prefix.glob("release-*/tools/install/start-kernel")))
    assert spec["env"]["JAVA_HOME"] == spec["env"]["SPARKBOOK_CLUSTER_JAVA_HOME"] == f"{prefix}/jdk"
    assert spec["env"]["SPARK_HOME"] == str(spark)
    [stored] = tmp_path.glob("storage/user/*/sparkbook")
    assert (stored / "home/mine.txt").read_text() == f"file:{stored}/data yes {prefix}/jdk\n"
    assert list(stored.glob("data/iris/*"))
    assert (tmp_path / "home/sparkbook/notebooks/00-start-here.ipynb").is_file()
    assert (tmp_path / "home/sparkbook/notebooks/job/pom.xml").is_file()
