"""The HDInsight script action in a scratch prefix. The JDK archive wraps this machine's JDK."""

import json
import os
import shutil
import subprocess
import sys
import tarfile

import pytest
from driver import make, write_notebook

from sparkbook_tools.settings import ROOT

pytestmark = pytest.mark.install

SCRIPT = ROOT / "tools/hdinsight/install-sparkbook.sh"


def write_script(path, body):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(f"#!/bin/sh\n{body}\n")
    path.chmod(0o755)


def snapshot(folder):
    """Each file's time of change. The kernel spec and the wrapper are written every time."""
    files = (
        path for path in folder.rglob("*") if path.is_file() and "__pycache__" not in path.parts
    )
    return {
        path: path.stat().st_mtime_ns
        for path in files
        if path.name not in ("kernel.json", "sparkbook-jupyter")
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
    write_script(tmp_path / "path/hdfs", f'echo "file:{tmp_path}/storage"')
    (tmp_path / "home").mkdir()
    env = {name: value for name, value in os.environ.items() if name.startswith("PIP_")}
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


def test_a_head_node_gets_a_working_kernel_and_a_second_run_changes_nothing(node, tmp_path):
    assert make("dist").returncode == 0
    prefix, spark = tmp_path / "opt", tmp_path / "spark"
    write_script(spark / "conf/spark-env.sh", "JAVA_HOME=/the/old/jdk\nFROM_SPARK_ENV=yes")
    (spark / "jars").symlink_to(ROOT / "build/runtime/spark/jars")
    command = [SCRIPT, "--prefix", prefix, "--jdk", tmp_path / "jdk.tar.gz", "--role", "head"]
    command += ["--archive", next(ROOT.glob("build/dist/*.tar.gz")), "--python", sys.executable]
    command += ["--spark-home", spark, "--hadoop-conf", spark / "conf"]
    first = node(*command)
    assert first.returncode == 0, first.stderr
    installed = snapshot(prefix)
    assert node(*command).returncode == 0
    assert snapshot(prefix) == installed
    assert list((tmp_path / "home").iterdir()) == []

    cell = """Catalog.IRIS.locate(spark).location() + " " + System.getenv("FROM_SPARK_ENV")
        + " " + System.getenv("SPARKBOOK_CLUSTER_JAVA_HOME")"""
    notebook = write_notebook(tmp_path / "mine.ipynb", cell)
    convert = [
        "nbconvert",
        "--execute",
        "--inplace",
        "--ExecutePreprocessor.kernel_name=ijava-spark",
    ]
    done = node(prefix / "bin/sparkbook-jupyter", *convert, notebook, SPARKBOOK_MASTER="local[1]")
    assert done.returncode == 0, done.stderr
    shown = "".join(
        json.loads(notebook.read_text())["cells"][0]["outputs"][0]["data"]["text/plain"]
    )
    assert shown.startswith(f"file:{tmp_path}/storage/user/")
    assert shown.endswith(f"/sparkbook/data/iris yes {prefix}/jdk")
    assert (tmp_path / "home/sparkbook/notebooks/00-start-here.ipynb").is_file()
    assert (tmp_path / "home/sparkbook/notebooks/job/pom.xml").is_file()
