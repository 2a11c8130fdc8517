"""HDInsight's Spark, 3.3.1: with a Hive metastore in embedded Derby, with Delta, and one lesson."""

import shutil

import pytest
from cell_code_cases import CellCodeCases
from course_checks import assert_clean, assert_published, run_course
from driver import environment, started
from jupyter_client import KernelManager
from manual_pages import DOCS, excused_cells
from second_release import FIXTURES, WAREHOUSE
from sparks import DELTA, SPARK_33
from table_cases import count, rows, save

from sparkbook_tools.settings import KERNEL_NAME, ROOT

HIVE_SITE = """<configuration>
  <property><name>javax.jdo.option.ConnectionURL</name>
    <value>jdbc:derby:;databaseName={0}/metastore;create=true</value></property>
  <property><name>hive.metastore.schema.verification</name><value>false</value></property>
  <property><name>datanucleus.schema.autoCreateAll</name><value>true</value></property>
  <property><name>hive.exec.scratchdir</name><value>{0}/scratch</value></property>
</configuration>"""
IN_MEMORY = '%%configure -f\n{"conf": {"spark.sql.catalogImplementation": "in-memory"}}'


def kernel_in(folder, *defaults, **settings):
    """Derby writes its log into the working folder."""
    (folder / "conf").mkdir(exist_ok=True)
    (folder / "conf/spark-defaults.conf").write_text("\n".join(defaults) + "\n")
    env = environment(SPARK_HOME=SPARK_33, SPARK_CONF_DIR=folder / "conf", HOME=folder, **settings)
    return started(KernelManager(kernel_name=KERNEL_NAME), cwd=folder, env=env)


def with_metastore(folder):
    (folder / "conf").mkdir()
    (folder / "conf/hive-site.xml").write_text(HIVE_SITE.format(folder))
    return folder


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    """A cluster whose Hive holds tables. Its warehouse also has those that release 88ea956 saved."""
    folder = with_metastore(tmp_path_factory.mktemp("cluster"))
    shutil.copytree(FIXTURES / "warehouse", folder / "hive")
    defaults = [f"spark.sql.warehouse.dir {folder}/hive", "spark.sql.catalogImplementation hive"]
    with kernel_in(folder, *defaults) as administrator:
        administrator.run("""%%sql
            CREATE TABLE hvac STORED AS TEXTFILE AS SELECT id FROM range(5);
            CREATE DATABASE trade;
            CREATE TABLE trade.orders STORED AS ORC AS SELECT id FROM range(7)""")
    return folder


class TestWithHive(CellCodeCases):
    @pytest.fixture(scope="class")
    @classmethod
    def kernel(cls, site):
        with kernel_in(site, f"spark.sql.warehouse.dir {site}/hive") as started:
            started.first_cell = started.run("spark.version()")
            yield started

    def test_the_clusters_tables_are_there_and_stay(self, kernel, site):
        assert kernel.first_cell.text.endswith("3.3.1")
        assert rows(kernel, "SHOW TABLES") == ["default | hvac | false"]
        assert "already exists" in kernel.fail('spark.range(1).write().saveAsTable("hvac");')
        kernel.run("%%sql\nCREATE DATABASE IF NOT EXISTS trade")
        assert (count(kernel, "hvac"), count(kernel, "trade.orders")) == (5, 7)
        assert not (site / "hive/set-aside").exists()

    def test_the_releases_tables_open_and_leave_hives_alone(self, kernel, site):
        assert "set spark.sql.catalogImplementation to in-memory" in kernel.first_cell.text
        kernel.run(IN_MEMORY)
        assert rows(kernel, "SELECT count(*) FROM big_sales") == ["9"]
        assert "already exists" in kernel.fail('spark.range(1).write().saveAsTable("hvac");')
        kernel.run("%%sql\nCREATE DATABASE IF NOT EXISTS trade; DROP DATABASE trade CASCADE")
        kernel.run("%%configure -f\n{}")
        assert (count(kernel, "hvac"), count(kernel, "trade.orders")) == (5, 7)

    def test_they_move_over_as_the_manual_says(self, kernel):
        for cell in excused_cells(DOCS / "hdinsight.md"):
            kernel.run(cell)
        assert kernel.run('spark.conf().get("spark.sql.catalogImplementation")').text == "hive"
        assert {query: rows(kernel, query)[0] for query in WAREHOUSE} == WAREHOUSE


def test_hives_own_class_loader_finds_the_served_file_system(tmp_path):
    folder = with_metastore(tmp_path)
    defaults = [
        f"spark.sql.warehouse.dir {folder}/hive",
        f"spark.sql.hive.metastore.jars {SPARK_33}/jars/*",
        "spark.executorEnv.SPARK_SCALA_VERSION 2.12",
    ]
    # Spark's own cluster of one worker, whose executor is another process.
    cluster = {"MASTER": "local-cluster[1,1,1024]", "SPARK_SCALA_VERSION": "2.12"}
    with kernel_in(folder, *defaults, **cluster) as kernel:
        served = kernel.run('sc.hadoopConfiguration().get("fs.file.impl")')
        assert served.text.endswith("ClusterFileSystem")
        kernel.run("%%sql\nCREATE TABLE t STORED AS TEXTFILE AS SELECT id FROM range(3)")
        assert count(kernel, "t") == 3


def test_saved_tables_and_deltas_stay_side_by_side(tmp_path):
    with kernel_in(tmp_path) as kernel:
        save(kernel, "plain", 3)
        kernel.run(f"""%%configure -f
            {{"jars": ["{DELTA}/*.jar"], "conf": {{
              "spark.sql.extensions": "io.delta.sql.DeltaSparkSessionExtension",
              "spark.sql.catalog.spark_catalog": "org.apache.spark.sql.delta.catalog.DeltaCatalog",
              "spark.databricks.delta.snapshotPartitions": 1}}}}""")
        assert count(kernel, "plain") == 3
        save(kernel, "plain", 4, "overwrite")
        kernel.run('spark.range(6).write().format("delta").saveAsTable("lake"); spark.stop();')
        kernel.run("%%sql\nDELETE FROM lake WHERE id = 0")
        assert (count(kernel, "plain"), count(kernel, "lake")) == (4, 5)


def test_a_lesson(tmp_path):
    name, data = "01-hvac-pipeline", ROOT.parent / "shared/data"
    settings = {"SPARK_HOME": SPARK_33, "DATA": data if data.is_dir() else ""}
    reports = run_course(tmp_path / "reports", NB=name, MODELS=tmp_path / "models", **settings)
    assert_clean(reports, name)
    if data.is_dir():
        assert_published(reports, name)
