"""The JDK that kernels run on, as tools/bin/find-jdk sees it."""

# The installer uses this too: Python 3.8 or later, with the standard library alone.
from __future__ import annotations

import os
import subprocess
from pathlib import Path
from typing import NamedTuple

from sparkbook_tools.setup.kernelspec import ROOT


class JdkError(Exception):
    """There is no JDK that Spark runs on. The message names the cure."""


class Jdk(NamedTuple):
    version: int
    build: str
    folder: Path

    @classmethod
    def parse(cls, line: str) -> Jdk:
        version, build, folder = line.rstrip("\n").split(" ", 2)
        return cls(int(version), build, Path(folder))


def find(**variables: str) -> Jdk:
    """The JDK in use, given these values for JAVA_HOME or SPARK_HOME in place of our own."""
    done = subprocess.run(
        [ROOT / "tools" / "bin" / "find-jdk"],
        env={**os.environ, **variables},
        capture_output=True,
        text=True,
        check=False,
    )
    if done.returncode != 0:
        raise JdkError(done.stderr.strip().split("Sparkbook: ", 1)[-1])
    return Jdk.parse(done.stdout)
