"""`make test-other-sparks`: Spark 3.5, Spark 3.3.1 on YARN and HDFS, and wasb:// on Azurite."""

import socket
import subprocess
from pathlib import Path

import pytest
from cell_code_cases import CellCodeCases
from course_checks import (
    NAMES,
    assert_clean,
    assert_holds_on_real_data,
    assert_published,
    run_course,
)
from driver import kernel_with, make, wait_for
from published_figures import EXPECTED
from real_data import DATA
from sparks import OTHER, SPARK_33, SPARK_35

from sparkbook_tools.settings import ROOT

# Azurite's documented key, the same in every copy of the emulator.
EMULATOR_KEY = (
    "Eby8vdM02xNOcqFlqUwJPLlmEtlCDXJ1OUzFT50uSRZ6IFsuFq2UVErCz4I6tq/K1SZFPTOtr/KBHBeksoGMGw=="
)


def check_course(label, **settings):
    reports = run_course(ROOT / "build/test-reports" / label, **settings)
    for name in NAMES:
        assert_clean(reports, name)
    for name in EXPECTED if DATA else ():
        assert_published(reports, name)
    for name in ("12-explain-and-decide", "13-capstone") if DATA else ():
        assert_holds_on_real_data(reports, name)


def upload(to, **settings):
    done = make("upload", TO=to, DATA=DATA, **settings)
    assert done.returncode == 0, done.stderr


def test_the_course_on_spark_35(tmp_path):
    check_course("spark-3.5", SPARK_HOME=SPARK_35, MASTER="local[3]", DATA=DATA, MODELS=tmp_path)


@pytest.fixture(scope="class")
def kernel(yarn):
    with kernel_with(**yarn) as started:
        yield started


class TestOnYarn(CellCodeCases):
    def test_is_spark_331_in_client_mode(self, kernel):
        facts = 'spark.version() + " " + sc.master() + " " + sc.sc().deployMode()'
        assert kernel.run(facts).text == "3.3.1 yarn client"

    def test_sql_parameters_work_without_sparks_own(self, kernel):
        kernel.run("""long least = 7; String odd = "x' OR '1' = '1";""")
        result = kernel.run("%%sql\nSELECT id, :odd AS odd FROM range(9) WHERE id > :least")
        assert result.text.splitlines()[1] == "8 | x' OR '1' = '1"


def test_the_course_on_yarn_and_hdfs(yarn):
    upload("hdfs:///sparkbook/data", **(yarn | {"MASTER": "local[1]"}))
    check_course("yarn", DATA="hdfs:///sparkbook/data", MODELS="hdfs:///sparkbook/models", **yarn)


@pytest.fixture
def azurite(tmp_path):
    # Hadoop's emulator mode has this address built in, so it must not be someone else's.
    with socket.create_server(("127.0.0.1", 10000)):
        pass
    command = [OTHER / "azurite/node_modules/.bin/azurite-blob", "--blobHost", "127.0.0.1"]
    command += ["--inMemoryPersistence", "--disableTelemetry", "--loose"]
    log = tmp_path / "azurite.log"
    with log.open("wb") as out, subprocess.Popen(command, cwd=tmp_path, stdout=out) as server:
        try:
            wait_for(lambda: "successfully listens" in log.read_text())
            yield
        finally:
            server.terminate()


@pytest.mark.usefixtures("azurite")
def test_wasb_on_azurite(tmp_path):
    (tmp_path / "spark-defaults.conf").write_text(
        f"spark.driver.extraClassPath {OTHER}/hadoop/azure/*\n"
        "spark.hadoop.fs.azure.storage.emulator.account.name devstoreaccount1\n"
        f"spark.hadoop.fs.azure.account.key.devstoreaccount1 {EMULATOR_KEY}\n"
    )
    spark = {"SPARK_HOME": SPARK_33, "SPARK_CONF_DIR": tmp_path}
    store = "wasb://course@devstoreaccount1"
    upload(f"{store}/data", **spark)
    with kernel_with(
        DATA=f"{store}/data", MODELS=f"{store}/models", LOG_LEVEL="info", **spark
    ) as kernel:
        assert (
            kernel.run("var iris = Catalog.IRIS.locate(spark); iris.read().rows().count()").text
            == "150"
        )
        copy = f"""System.setProperty("sparkbook.imports", "{store}/imports");
            spark.read().parquet(Catalog.TAXI.locate(spark).path()).count()
                == Catalog.TAXI.locate(spark).read().kept()"""
        assert kernel.run(copy).text == "true"
        loaded = kernel.run("""
            import org.apache.spark.ml.*;
            var indexer = new org.apache.spark.ml.feature.StringIndexer().setInputCol("species").setOutputCol("code");
            var flowers = iris.read().rows();
            var models = ModelStore.open(spark);
            models.save("iris", new Pipeline().setStages(new PipelineStage[] {indexer}).fit(flowers),
                Note.of(iris, flowers.schema(), "species"));
            PipelineModel.load(models.find("iris").path()).transform(flowers).select("code").distinct().count()""")
        assert loaded.text == "3"
        info = kernel.run("%%info")
        log = Path(kernel.run('System.getProperty("sparkbook.log")').text).read_text()
    assert "account.key.devstoreaccount1" in info.text
    assert EMULATOR_KEY not in info.text + info.html + log
