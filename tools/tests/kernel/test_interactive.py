"""Errors, progress, interrupts and the session's magics."""

import pytest

SLOW_JOB = "sc.parallelize(List.of(1, 2), 2).map(x -> { Thread.sleep(%d); return x; }).count()"


def test_a_sql_error_gives_its_position(kernel):
    error = kernel.fail("%%sql\nSELECT id,\n  fare FROM range(3)")
    assert "`fare`" in error.splitlines()[0]
    assert "line 2 pos 2" in error
    assert "^^^" in kernel.fail("%%sql\nSELECT * FROM range(3) WHERE id > ) 1")


def test_a_failed_task_gives_the_users_exception_first(kernel):
    error = kernel.fail("""
        int check(int x) { throw new IllegalStateException("bad trip " + x); }
        sc.parallelize(List.of(4), 1).map(x -> check(x)).collect()
        """)
    assert error.splitlines()[:2] == ["IllegalStateException: bad trip 4", "    in check()"]
    assert len(error.splitlines()) < 6
    assert "org.apache.spark.scheduler.DAGScheduler" in kernel.run("%%trace").text


def test_side_by_side_overlaps_its_work_and_passes_on_its_error(kernel):
    met = kernel.run("""
        var meeting = new Phaser(3);
        sideBySide(List.of("a", "b", "c"), name -> name + meeting.arriveAndAwaitAdvance())
        """)
    assert met.text == "[a1, b1, c1]"
    error = kernel.fail('sideBySide(List.of("1", "two", "three"), Integer::valueOf)')
    assert error.splitlines()[0] == 'NumberFormatException: For input string: "two"'


def test_a_compiler_error_marks_the_code(kernel):
    assert "incompatible types" in kernel.fail('int wrong = "seven";')


def test_an_error_while_rendering_leaves_the_kernel_alive(kernel):
    endless = "new Object() { public String toString() { return toString(); } }"
    assert "StackOverflowError" in kernel.fail(endless)
    assert kernel.run("1 + 1").text == "2"


def test_progress_shows_and_is_cleared(kernel):
    result = kernel.run('System.out.println("before"); ' + SLOW_JOB % 2500, watched=True)
    assert "of 2 tasks" in result.html
    assert "Spark UI" in result.html
    kinds = [message["msg_type"] for message in result.messages]
    del result.messages[: kinds.index("clear_output")]
    assert result.text == "before\n2"


def test_a_batch_run_gets_no_progress(kernel):
    assert kernel.run(SLOW_JOB % 1500).text == "2"


@pytest.mark.parametrize(
    "cell",
    [
        SLOW_JOB % 600_000,
        "%%sql\nSELECT sum(hash(id)) FROM range(1000000000000000)",
        f"sideBySide(List.of(1, 2, 3, 4, 5, 6), n -> {SLOW_JOB % 600_000})",
    ],
)
def test_interrupt_cancels_the_jobs_and_keeps_the_session(kernel, cell):
    application = kernel.run("sc.sc().applicationId()").text
    request = kernel.send(cell, watched=True)
    kernel.collect(request, until=lambda result: "Spark job" in result.html)
    kernel.manager.interrupt_kernel()
    assert kernel.collect(request).error.startswith("Interrupted")
    # These tasks could not run if the cancelled ones still held the cores.
    assert kernel.run("spark.range(0, 9, 1, 8).count()").text == "9"
    assert kernel.run("sc.sc().applicationId()").text == application


def test_local_runs_its_cell(kernel):
    assert kernel.run("%%local\nint six = 6;\nsix * 7").text == "42"
