"""When the class archive is made. test_jdks.py and test_tuning.py show that kernels use it."""

import sys

import pytest

from sparkbook_tools.setup import class_archive


@pytest.fixture
def run(tmp_path, monkeypatch):
    """Runs the command on an empty folder, and gives how often it went into the background."""
    started = []
    monkeypatch.setattr(class_archive, "FOLDER", tmp_path)
    monkeypatch.setattr(class_archive, "STORED", tmp_path / "stored.jar")
    monkeypatch.setattr(class_archive, "start_in_background", lambda: started.append(True))
    monkeypatch.setattr(class_archive, "store_copies", lambda jar: jar.touch())
    monkeypatch.setattr(class_archive, "list_classes", lambda scratch: scratch)
    monkeypatch.setattr(class_archive, "dump", lambda classes, archive: archive.write_text("whole"))

    def command(when):
        monkeypatch.setattr(sys, "argv", ["class_archive", when])
        class_archive.main()
        return len(started)

    return command


def test_a_first_report_does_without_and_a_second_starts_it(run, tmp_path):
    assert [run("if-run-again") for _ in range(2)] == [0, 1]
    assert list(tmp_path.glob("*.jsa")) == []


def test_even_a_first_report_has_the_uncompressed_classes(run, tmp_path):
    run("if-run-again")
    assert [path.name for path in tmp_path.rglob("*.jar")] == ["stored.jar"]


def test_the_lab_starts_it_until_it_is_there(run):
    assert [run(when) for when in ("meanwhile", "now", "meanwhile")] == [1, 1, 1]


def test_what_a_kill_left_is_cleared_away(run, tmp_path):
    (tmp_path / "unfinished-abc").mkdir()
    (tmp_path / "unfinished-abc/half.jsa").write_text("half")
    run("now")
    assert [path.read_text() for path in tmp_path.rglob("*.jsa")] == ["whole"]
