"""Sparkbook in folders whose names mean something to a URI or a shell, under an ASCII locale."""

import shutil
import subprocess

import pytest
from checkouts import results_in
from driver import environment
from folder_cases import LOAD, LOADED, SAVE

from sparkbook_tools.settings import ROOT

TABLE = (
    """spark.range(5).write().mode("overwrite").saveAsTable("five"); spark.table("five").count()"""
)
LOG = """
    Optional.of("for the log").ifPresent(org.slf4j.LoggerFactory.getLogger("library")::warn);
    java.nio.file.Files.readString(new File(System.getProperty("sparkbook.log")).toPath()).contains("for the log")
    """


def test_a_notebook_runs_there(checkout):
    assert results_in(checkout, SAVE, LOAD, TABLE, LOG)[1:] == [LOADED, "5", "true"]
    assert (checkout / "warehouse/five").is_dir()


@pytest.mark.parametrize("character", ":,[]{}*?\\")
def test_what_spark_cannot_take_is_refused_at_the_start(tmp_path, character):
    root = tmp_path / f"a{character}b"
    shutil.copytree(ROOT / "tools/bin", root / "tools/bin")
    for command, home in [
        (root / "tools/bin/check-prerequisites", ROOT),
        (root / "tools/bin/sparkbook-java", ROOT),
        (ROOT / "tools/bin/sparkbook-java", root),
    ]:
        done = subprocess.run(
            [command, "Absent"],
            env=environment(HOME=home),
            capture_output=True,
            text=True,
            check=False,
        )
        assert done.returncode == 1
        assert len(done.stderr.splitlines()) == 1
        assert f"{root}, for the '{character}' in its path" in done.stderr
