"""Cell code and faults on a real standalone cluster, on a port of its own.

The tests share one kernel, and come in this order, since the last ones break it.
"""

import os
import re
import signal
import socket
from pathlib import Path

import pytest
from added_jars import check_jars, make_jars
from cell_code_cases import CellCodeCases
from driver import kernel_with, make, wait_for
from lesson_cells import cells
from program_cases import ProgramCases
from real_data import DATA
from record_cases import RecordCases
from workbooks import check_a_workbook_is_read

EXECUTOR = "ProcessHandle.current().pid()"
EXECUTORS = "sc.sc().statusTracker().getExecutorInfos().length - 1"

# For each lesson: the steps that lead to its split, and a sum that differs for other rows.
SPLITS = {
    "01-hvac-pipeline": ("01|02|06", 'parts[0].selectExpr("sum(hash(*))").first().get(0)'),
    "02-food-inspections": ("01|02|05|06", 'parts[0].selectExpr("sum(id)").first().get(0)'),
    "05-taxi-tips": ("01|02|03|11", 'parts[0].selectExpr("sum(hash(*))").first().get(0)'),
    "03-bike-sharing": ("01|09", "parts[0].mapToDouble(Rentals::cnt).sum()"),
}


@pytest.fixture(scope="module")
def home(tmp_path_factory):
    return make_jars(tmp_path_factory.mktemp("cluster"))


@pytest.fixture(scope="module")
def kernel(cluster, home):
    folders = {"SPARK_CONF_DIR": home, "DATA": DATA, "IMPORTS": home / "imports"}
    with kernel_with(MASTER=cluster.url, LOG_LEVEL="info", **folders) as started:
        started.run(";")
        wait_for(lambda: int(started.run(EXECUTORS).text) >= 2)
        yield started


def test_up_is_ready_and_can_be_repeated(cluster):
    daemons = cluster.processes()
    assert (len(daemons), cluster.status()["aliveworkers"]) == (3, 2)
    assert make("cluster-up", CLUSTER_PORT=cluster.port).returncode == 0
    assert cluster.processes() == daemons


class TestOnExecutors(CellCodeCases):
    def test_tasks_run_in_other_processes(self, kernel):
        driver = kernel.run(EXECUTOR).text
        executors = kernel.run(
            f"spark.range(0, 20, 1, 20).javaRDD().map(x -> {EXECUTOR}).collect()"
        )
        assert driver not in re.findall(r"\d+", executors.text)

    def test_the_helper_jar_reaches_them(self, kernel):
        roc = 'Roc.of(spark.range(0, 4, 1, 2).selectExpr("id % 2 AS y", "id"), "y", "id").auc()'
        assert kernel.run(roc).text == "0.75"

    def test_they_read_a_workbook(self, kernel, tmp_path):
        check_a_workbook_is_read(kernel, tmp_path)

    def test_a_large_variable_is_sent_once_for_each_change(self, kernel):
        log = Path(kernel.run('System.getProperty("sparkbook.log")').text)
        kernel.run("var large = new byte[20_000_000]; var unread = new byte[20_000_000];")
        job = "spark.range(0, 16, 1, 16).javaRDD().map(x -> (int) large[0]).reduce(Integer::sum)"
        assert [kernel.run(job).text for _ in range(3)] == ["0"] * 3
        assert 1 <= log.read_text().count("Sending large") <= 2
        assert kernel.run(f"large[0] = 1; {job}").text == "16"
        assert 2 <= log.read_text().count("Sending large") <= 4
        assert "Sending unread" not in log.read_text()

    def test_a_shared_disk_is_used_as_it_is_whatever_the_size(self, kernel, tmp_path):
        species = ("setosa", "versicolor", "virginica")
        (tmp_path / "iris.data").write_text("".join(f"5,3,1,2,Iris-{s}\n" for s in species))
        rows = kernel.run(f"""
            System.setProperty("sparkbook.cluster_serve_mb", "0");
            String flowers = Catalog.IRIS.at(spark, "{tmp_path}/iris.data").path();
            spark.read().csv(flowers).write().parquet("{tmp_path}/copy");
            System.clearProperty("sparkbook.cluster_serve_mb");
            spark.read().parquet("{tmp_path}/copy").count()""")
        assert rows.text == "3"


class TestRecordsOnExecutors(RecordCases):
    pass


def training_parts(kernel):
    found = {}
    for name, (steps, fingerprint) in SPLITS.items():
        for code in cells(name, steps):
            kernel.run(code)
        found[name] = float(kernel.run(fingerprint).text)
    return found


def test_seeded_splits_are_the_same_on_any_master(kernel, home):
    with kernel_with(DATA=DATA, IMPORTS=home / "imports", MASTER="local[1]") as local:
        on_one_core = training_parts(local)
        local.run("""spark.stop();
            org.apache.spark.sql.SparkSession.builder().master("local[5]").getOrCreate();""")
        assert local.run("sc.defaultParallelism()").text == "5"
        assert training_parts(local) == on_one_core
    assert all(on_one_core.values())
    assert training_parts(kernel) == on_one_core


class TestFaults:
    def test_a_cluster_with_no_free_cores_says_so(self, kernel, cluster):
        with kernel_with(MASTER=cluster.url, CLUSTER_WAIT=20) as second:
            assert "no free cores" in second.fail("spark.range(9).count()")

    def test_a_killed_executor_changes_no_result(self, kernel, tmp_path):
        kernel.run(f"""
            int factor = 3; boolean pause = false;
            long slowly(long x) throws Exception {{
                var victim = new File("{tmp_path}/victim");
                if (pause && x == 30 && victim.mkdir()) {{
                    new File(victim, "" + {EXECUTOR}).createNewFile();
                    Thread.sleep(600_000);
                }}
                return x * factor;
            }}""")
        job = """spark.range(0, 40, 1, 8).javaRDD().mapToPair(x -> new scala.Tuple2<>(x % 4, slowly(x)))
            .reduceByKey(Long::sum).sortByKey().collect().toString()"""
        calm = kernel.run(job).text
        request = kernel.send(f"pause = true; {job}")
        wait_for(lambda: list(tmp_path.glob("victim/*")))
        os.kill(int(next(tmp_path.glob("victim/*")).name), signal.SIGKILL)
        assert kernel.collect(request).text == calm == "[(0,540), (1,570), (2,600), (3,630)]"

    def test_an_executor_that_joins_late_gets_classes_and_values(self, kernel, cluster):
        wait_for(lambda: kernel.run(EXECUTORS).text == "2")
        kernel.run("record Late(int k) implements Serializable {}\nint k = 1;")
        kernel.run("k = 8;")
        cluster.add_worker("late")
        wait_for(lambda: kernel.run(EXECUTORS).text == "3")
        # One task for each core, each long enough that no core can take two.
        seen = kernel.run(f"""
            spark.range(0, sc.defaultParallelism(), 1, sc.defaultParallelism()).javaRDD()
                .map(x -> {{ Thread.sleep(5000); return new Late(k).k() + " in " + {EXECUTOR}; }})
                .distinct().collect().toString()""")
        assert re.findall(r"(\d+) in", seen.text) == ["8"] * 3


class TestProgramsOnExecutors:
    """Each new session costs new executors, so `make test-slow` has the other cases."""

    test_a_task_cannot_end_its_executor = ProgramCases.test_a_task_cannot_end_its_executor
    test_a_cells_own_session_takes_over = ProgramCases.test_a_cells_own_session_takes_over


def test_added_jars_reach_executors_in_other_processes(kernel, home):
    check_jars(kernel, home)


def test_a_killed_kernel_frees_its_executors(kernel, cluster):
    assert cluster.status()["coresused"] > 0
    os.kill(int(kernel.run(EXECUTOR).text), signal.SIGKILL)
    wait_for(lambda: cluster.status()["coresused"] == 0)


@pytest.mark.parametrize(
    ("master", "message"),
    [("spark://127.0.0.1:{port}", "cannot be reached"), ("yarn", "set SPARK_HOME")],
)
def test_a_master_that_cannot_be_used_says_so(master, message):
    # Bound but not listening, so that the port is ours and refuses connections.
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        with kernel_with(MASTER=master.format(port=closed.getsockname()[1])) as kernel:
            assert message in kernel.fail("1 + 1")
