"""HDInsight's Spark, 3.3.1, with a Hive metastore: tables, cell code and a lesson's cells."""

import shutil

import pytest
from cell_code_cases import CellCodeCases
from lesson_cells import figures_from
from manual_pages import DOCS, excused_cells
from published_figures import EXPECTED
from real_data import DATA
from spark_33 import kernel_in, with_metastore
from stored_by_releases import FIXTURES, WAREHOUSE
from table_cases import count, rows
from workbooks import check_a_workbook_is_read

from sparkbook_tools.settings import ROOT

IN_MEMORY = '%%configure -f\n{"conf": {"spark.sql.catalogImplementation": "in-memory"}}'


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    """A cluster whose Hive holds tables. Its warehouse also has those that release 88ea956 saved."""
    folder = with_metastore(tmp_path_factory.mktemp("cluster"))
    shutil.copytree(FIXTURES / "88ea956/warehouse", folder / "hive")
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
        with kernel_in(site, f"spark.sql.warehouse.dir {site}/hive", DATA=DATA) as started:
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

    def test_a_workbook_is_read(self, kernel, tmp_path):
        check_a_workbook_is_read(kernel, tmp_path)

    def test_a_table_is_learned_and_scored(self, kernel, tmp_path):
        files = ROOT / "lib/course/src/test/resources/faults/scoring"
        shown = kernel.run(f"""
            System.setProperty("sparkbook.models", "{tmp_path}");
            Learning.of(spark, Catalog.table(spark, "{files}/shop.csv")).label("spend").run();
            Scoring.of(spark, "{files}/bool-10.csv", "{tmp_path}/out.csv").model("my-shop").run()""")
        kernel.run('System.clearProperty("sparkbook.models");')
        assert "3 of 3 records have a prediction of spend" in shown.text
        assert "No row has a new category" in shown.text

    def test_a_lessons_cells_read_fit_and_draw(self, kernel):
        name = "01-hvac-pipeline"
        figures = figures_from(kernel, name, "01|02|03|05")
        assert EXPECTED[name].keys() <= figures.keys()
        if DATA:
            assert {key: figures[key] for key in EXPECTED[name]} == EXPECTED[name]
        assert kernel.run('Roc.of(model.transform(training), "label", "probability")').data(
            "image/png"
        )
