"""Each missing prerequisite gets one line. The JDKs here are stand-in scripts."""

import shutil
import subprocess

import pytest
from stand_ins import stand_in_jdk

from sparkbook_tools.settings import ROOT


def check(tmp_path, version="17", javac=True, fonts=True, missing=None):
    tools = stand_in_jdk(tmp_path, version, javac, otherwise=f"exit {int(not fonts)}") / "bin"
    for name in {"bash", "sed", "dirname", "cat", "cksum", "mkdir"}:
        (tools / name).symlink_to(shutil.which(name))
    for name in ("mvn", "python3"):
        (tools / name).symlink_to(shutil.which("true"))
    if missing:
        (tools / missing).unlink()
    # A copy, since the script remembers a good JDK in the build folder beside it.
    script = tmp_path / "tools/bin/check-prerequisites"
    shutil.copytree(ROOT / "tools/bin", script.parent)
    return subprocess.run(
        [script], env={"PATH": str(tools)}, capture_output=True, text=True, check=False
    )


@pytest.mark.parametrize("version", ["17", "21", "25"])
def test_passes_in_silence(tmp_path, version):
    done = check(tmp_path, version)
    assert (done.returncode, done.stdout + done.stderr) == (0, "")


@pytest.mark.parametrize(
    ("fault", "message"),
    [
        ({"missing": "java"}, "java does not run: install JDK 17"),
        ({"version": "11"}, "is Java 11, which Spark does not support: install JDK 17, 21 or 25"),
        ({"version": "24"}, "is Java 24, which Spark does not support"),
        ({"javac": False}, "is a JRE, without javac: install JDK 17"),
        ({"fonts": False}, "no font to draw charts with: apt install"),
        ({"missing": "mvn"}, "install Maven"),
        ({"missing": "python3"}, "python3 is missing"),
    ],
)
def test_names_the_cure(tmp_path, fault, message):
    done = check(tmp_path, **fault)
    assert done.returncode == 1
    assert len(done.stderr.splitlines()) == 1
    assert message in done.stderr


def test_conda_asks_conda_forge_alone():
    channels = (
        (ROOT / "environment.yml").read_text().split("channels:")[1].split("dependencies:")[0]
    )
    assert channels.split() == ["-", "conda-forge", "-", "nodefaults"]
