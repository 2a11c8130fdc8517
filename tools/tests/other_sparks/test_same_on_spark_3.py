"""What other suites try on the bundled Spark holds on 3.3.1 and 3.5 too."""

import pytest
from added_jars import check_jars, make_jars
from driver import kernel_with
from folder_cases import AWKWARD, LOAD, LOADED, SAVE
from launcher_cases import LauncherCases
from sparks import SPARK_33, SPARK_35
from sql_cases import SqlCases
from table_cases import TableCases


@pytest.fixture(scope="class", params=[SPARK_33, SPARK_35], ids=["3.3.1", "3.5"])
def spark(request):
    return request.param


class TestLauncher(LauncherCases):
    pass


class TestSql(SqlCases):
    @pytest.fixture(scope="class")
    @classmethod
    def kernel(cls, spark, tmp_path_factory):
        with kernel_with(SPARK_HOME=spark, HOME=tmp_path_factory.mktemp("home")) as kernel:
            yield kernel


class TestTables(TableCases):
    @pytest.fixture(scope="class")
    @classmethod
    def table_settings(cls, spark):
        return {"SPARK_HOME": spark}


def test_added_jars(tmp_path):
    home = make_jars(tmp_path)
    with kernel_with(SPARK_CONF_DIR=home, SPARK_HOME=SPARK_33) as kernel:
        check_jars(kernel, home)


@pytest.mark.parametrize("name", [AWKWARD, "10:30"])
def test_models_on_spark_331(tmp_path, name):
    with kernel_with(SPARK_HOME=SPARK_33, MODELS=tmp_path / name) as kernel:
        kernel.run(SAVE)
        assert kernel.run(LOAD).text == LOADED
    assert [path.name for path in tmp_path.iterdir()] == [name]


def test_models_on_hdfs(yarn):
    with kernel_with(MODELS=f"hdfs:///store/{AWKWARD}", **yarn) as kernel:
        kernel.run(SAVE)
        assert kernel.run(LOAD).text == LOADED
        beside = kernel.run("""
            var files = org.apache.hadoop.fs.FileSystem.get(sc.hadoopConfiguration());
            Arrays.stream(files.listStatus(new org.apache.hadoop.fs.Path("/store")))
                .map(each -> each.getPath().getName()).toList().toString()""")
        assert beside.text == f"[{AWKWARD}]"
