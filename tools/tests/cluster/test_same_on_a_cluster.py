"""What other suites try in local mode holds on a standalone cluster too."""

import pytest
from added_jars import check_jars, make_jars
from checkouts import make_in, results_in
from driver import kernel_with
from folder_cases import LOAD, LOADED, SAVE
from lesson_cells import cells
from spark_programs import SameAsSparkCases, submit
from stock_ijava import check_documented_cells

from sparkbook_tools.cluster import free_port
from sparkbook_tools.settings import ROOT

REAL_DATA = ROOT.parent / "shared/data"

# For each lesson: the steps that lead to its split, and a sum that differs for other rows.
SPLITS = {
    "01-hvac-pipeline": ("01|02|06", 'parts[0].selectExpr("sum(hash(*))").first().get(0)'),
    "02-food-inspections": ("01|02|05|06", 'parts[0].selectExpr("sum(id)").first().get(0)'),
    "05-taxi-tips": ("01|02|03|11", 'parts[0].selectExpr("sum(hash(*))").first().get(0)'),
    "03-bike-sharing": ("01|09", "parts[0].mapToDouble(Rentals::cnt).sum()"),
}


def training_parts(**settings):
    with kernel_with(DATA=REAL_DATA if REAL_DATA.is_dir() else "", **settings) as kernel:
        found = {}
        for name, (steps, fingerprint) in SPLITS.items():
            for code in cells(name, steps):
                kernel.run(code)
            found[name] = float(kernel.run(fingerprint).text)
        return found


def test_seeded_splits_are_the_same_on_any_master(cluster, tmp_path):
    one, *others = (
        training_parts(MASTER=master, IMPORTS=tmp_path / str(number))
        for number, master in enumerate(["local[1]", "local[5]", cluster.url])
    )
    assert all(one.values())
    assert others == [one, one]


def test_a_cluster_runs_there(checkout):
    port = free_port()
    make_in(checkout, "cluster-up", CLUSTER_PORT=port)
    try:
        assert results_in(checkout, SAVE, LOAD, MASTER=f"spark://127.0.0.1:{port}")[1] == LOADED
    finally:
        make_in(checkout, "cluster-down", CLUSTER_PORT=port)


def test_added_jars_reach_executors_in_other_processes(cluster, tmp_path):
    home = make_jars(tmp_path)
    with kernel_with(SPARK_CONF_DIR=home, MASTER=cluster.url) as kernel:
        check_jars(kernel, home)


def test_the_small_jar_in_a_stock_ijava(cluster, tmp_path):
    check_documented_cells(tmp_path, cluster.url)


class TestAgainstSparkSubmit(SameAsSparkCases):
    @pytest.fixture(scope="class")
    @classmethod
    def submitted(cls, cluster, tmp_path_factory):
        return submit(tmp_path_factory.mktemp("submitted"), cluster.url)

    @pytest.fixture(scope="class")
    @classmethod
    def fresh_kernel(cls, cluster, tmp_path_factory):
        with kernel_with(HOME=tmp_path_factory.mktemp("home"), MASTER=cluster.url) as kernel:
            yield kernel
