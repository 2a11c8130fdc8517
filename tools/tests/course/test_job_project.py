"""The JUnit tests of notebooks/job for what lesson 11 teaches. Lesson 09 runs the others."""

import shutil
import subprocess
from xml.etree import ElementTree

from driver import environment

from sparkbook_tools.settings import NOTEBOOKS


def test_the_gate_the_streams_restart_and_the_service_pass_their_tests(tmp_path):
    project = tmp_path / "job"
    shutil.copytree(NOTEBOOKS / "job", project, ignore=shutil.ignore_patterns("target"))
    done = subprocess.run(
        ["mvn", "--batch-mode", "--quiet", "test", "-Dtest=!TipPipelineTest"],
        cwd=project,
        env=environment() | {"JAVA_TOOL_OPTIONS": "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC"},
        capture_output=True,
        text=True,
        check=False,
    )
    assert done.returncode == 0, done.stdout[-8000:] + done.stderr[-2000:]
    suites = [ElementTree.parse(f).getroot() for f in project.glob("target/surefire-reports/*.xml")]
    ran = {s.get("name").rpartition(".")[2]: s.get("skipped") for s in suites}
    assert ran == {"ProductionTest": "0", "TipServiceTest": "0"}
