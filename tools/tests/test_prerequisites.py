"""Each missing prerequisite gets one line. The JDKs here are stand-in scripts."""

import shutil
import subprocess

import pytest

from sparkbook_tools.settings import ROOT


def check(tmp_path, version="17", javac=True, fonts=True, missing=None):
    tools = tmp_path / "bin"
    tools.mkdir()
    for name in {"bash", "sed", "dirname", "cat", "mkdir"}:
        (tools / name).symlink_to(shutil.which(name))
    scripts = {
        "java": f"""case $1 in -Xshow*) echo "    java.home = {tmp_path}"
            echo "    java.specification.version = {version}";; *) exit {int(not fonts)};; esac""",
        "mvn": "",
        "python3": "",
    } | ({"javac": ""} if javac else {})
    for name in scripts.keys() - {missing}:
        (tools / name).write_text(f"#!/bin/sh\n{scripts[name]}\n")
        (tools / name).chmod(0o755)
    # A copy, since the script remembers a good JDK in the build folder beside it.
    script = tmp_path / "tools/bin/check-prerequisites"
    shutil.copytree(ROOT / "tools/bin", script.parent)
    return subprocess.run(
        [script], env={"PATH": str(tools)}, capture_output=True, text=True, check=False
    )


def test_passes_in_silence(tmp_path):
    done = check(tmp_path)
    assert (done.returncode, done.stdout + done.stderr) == (0, "")


@pytest.mark.parametrize(
    ("fault", "message"),
    [
        ({"missing": "java"}, "java does not run: install JDK 17"),
        ({"version": "11"}, "is Java 11, not 17: install JDK 17"),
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
