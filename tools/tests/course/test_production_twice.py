"""The cells of lesson 11 that open a port or write something, run twice on the built-in data."""

import re
import subprocess

import nbformat
import pytest
from driver import environment, started
from jupyter_client import KernelManager

from sparkbook_tools.settings import KERNEL_NAME, NOTEBOOKS

CELLS = {c.id: c.source for c in nbformat.read(NOTEBOOKS / "11-into-production.ipynb", 4).cells}


@pytest.fixture(scope="module")
def lesson(tmp_path_factory):
    env = environment(IMPORTS=tmp_path_factory.mktemp("imports"))
    with started(KernelManager(kernel_name=KERNEL_NAME), env=env, cwd=NOTEBOOKS) as kernel:
        once(kernel, "source trips first-months months")
        yield kernel


def once(kernel, names):
    return [kernel.run(CELLS[name]).text for name in names.split()][-1]


def twice(kernel, names):
    for name in names.split():
        shown = once(kernel, name)
        assert once(kernel, name) == shown, name


def listening(kernel):
    pid = kernel.run("ProcessHandle.current().pid()").text
    sockets = subprocess.check_output(["ss", "-Hltnp"], text=True).splitlines()
    return {line.split()[3] for line in sockets if f"pid={pid}," in line}


def test_the_database_needs_no_port_in_local_mode_and_one_when_it_is_served(lesson):
    sparks = listening(lesson)
    assert sparks
    twice(lesson, "driver login server database write")
    assert listening(lesson) == sparks

    for _ in range(2):
        once(lesson, "server")
        lesson.run('String served = "jdbc:h2:" + serve(database) + settings;')
    (port,) = listening(lesson) - sparks
    assert re.fullmatch(r"(127\.0\.0\.1|\[::ffff:127\.0\.0\.1]):\d+", port)
    same = 'spark.read().jdbc(served, "trips", login).count() == firstMonth.count()'
    assert lesson.run(same).text == "true"
    assert "Admin rights" in lesson.fail("""
        spark.read().jdbc(served, "(SELECT file_read('job/pom.xml')) file", login).first()""")
    assert "Wrong user name or password" in lesson.fail("""
        java.sql.DriverManager.getConnection(served.replace("/taxi", "/mem:new"), login)""")

    # As if H2 had been loaded before the lesson named the address.
    assert "Restart the kernel" in lesson.fail('address = "127.0.0.2"; serve(database)')
    assert listening(lesson) == sparks


def test_the_write_leaves_a_table_that_exists(lesson):
    once(lesson, "driver login server database")
    lesson.run("""embedded.createStatement().execute("CREATE TABLE trips AS SELECT 'mine' n");""")
    once(lesson, "write")
    assert lesson.run("stored.collectAsList().toString()").text == "[[mine]]"
    twice(lesson, "close")


def test_the_rollback_and_the_stream_give_what_they_gave_once(lesson):
    once(lesson, "tools build registry")
    # One round is enough to have a champion.
    lesson.run(CELLS["rounds"].replace("subList(1, 6)", "subList(5, 6)"))
    twice(lesson, "rerun broken")
    once(lesson, "harm")
    twice(lesson, "rollback")
    assert lesson.run("registry.inUse().get().equals(months.get(4))").text == "true"
    assert lesson.run("registry.history().size()").text == "4"

    twice(lesson, "deliver")
    once(lesson, "stream start catch-up")
    # Beside a file of eight days hence, every later delivery is old.
    lesson.run("""
        for (var file : files.globStatus(new org.apache.hadoop.fs.Path(inbox, "*/*.parquet"))) {
            files.setTimes(file.getPath(), System.currentTimeMillis() + 8 * 86_400_000L, -1);
        }""")
    twice(lesson, "first-run restart")
    counts = lesson.run("""
        spark.read().parquet(output).count() + " "
            + newTrips.filter("day(tpep_pickup_datetime) <= 21").count()""")
    scored, due = map(int, counts.text.split())
    assert scored == due > 0
