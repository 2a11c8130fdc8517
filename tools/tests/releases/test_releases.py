"""`make test-releases`: the models and tables that each release stored give what they gave then."""

import shutil
import subprocess

import pytest
import scorer
from driver import kernel_with
from real_data import beside_data
from sql_cases import row
from stored_by_releases import FIXTURES, WAREHOUSE

PREDICT = """
    import org.apache.spark.ml.PipelineModel;
    import org.apache.spark.mllib.linalg.Vectors;
    import org.apache.spark.mllib.tree.model.*;
    double[] predictions(String folder, String file) {
        var saved = ModelStore.open(spark).find(folder);
        var rows = Catalog.TAXI.at(spark, file).readAll(saved.note().inputs())
            .filter("problem IS NULL").drop("problem").na().drop();
        if (saved.modelClass().equals(PipelineModel.class.getName())) {
            return PipelineModel.load(saved.path()).transform(rows).select("prediction")
                .collectAsList().stream().mapToDouble(row -> row.getDouble(0)).toArray();
        }
        var trees = saved.modelClass().equals(RandomForestModel.class.getName())
            ? RandomForestModel.load(sc.sc(), saved.path())
            : GradientBoostedTreesModel.load(sc.sc(), saved.path());
        return PipelineModel.load(saved.featureStepsPath()).transform(rows).select("features")
            .collectAsList().stream().mapToDouble(row -> trees.predict(Vectors.fromML(row.getAs(0)))).toArray();
    }
    String countAndSum(double[] values) { return values.length + " " + Arrays.stream(values).sum(); }
    """


def copy_of(folder, target):
    shutil.copytree(folder, target)
    subprocess.run(["chmod", "-R", "u+w", target], check=True)
    return target


@pytest.fixture(scope="module")
def kernel(tmp_path_factory):
    home = tmp_path_factory.mktemp("home")
    copy_of(FIXTURES / "88ea956/warehouse", home / "warehouse")
    with kernel_with(HOME=home) as started:
        started.run(PREDICT)
        yield started


def scored(kernel, models, name, file, folder):
    """The rows that the tool behind `make score` writes."""
    scorer.choose(kernel, models=copy_of(models, folder / "my models"))
    return scorer.score(kernel, name, file, folder / "scored.csv").rows


def total(rows, column):
    return pytest.approx(sum(float(row[column]) for row in rows), abs=1e-8)


def test_the_warehouse_of_88ea956_opens(kernel):
    assert {query: row(kernel, query) for query in WAREHOUSE} == WAREHOUSE


@pytest.mark.parametrize(
    ("release", "members", "chances"), [("88ea956", 7, 13.158876431), ("b33d8c2", 14, 14.192479977)]
)
def test_a_model_of_a_users_table_predicts_the_same(kernel, tmp_path, release, members, chances):
    models, new = FIXTURES / release / "models", FIXTURES / "88ea956/members-new.csv"
    rows = scored(kernel, models, "my-members", new, tmp_path)
    assert (len(rows), [row["prediction"] for row in rows].count("yes")) == (40, members)
    assert total(rows, "probability_yes") == chances


@pytest.mark.parametrize("release", ["88ea956", "b33d8c2"])
def test_the_model_of_card_tips_predicts_the_same(kernel, tmp_path, release):
    models = beside_data("releases") / release / "models"
    trips = beside_data("other-files") / "taxi-2025.parquet"
    rows = scored(kernel, models, "taxi-card-tip", trips, tmp_path)
    assert (len(rows), total(rows, "prediction")) == (5000, 16935.569973065)


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("taxi-logistic", 3355),
        ("taxi-boosted-classifier", 3353),
        ("taxi-linear", 9188.848634157),
        ("taxi-forest-regressor", 10008.46701722),
    ],
)
def test_the_models_of_c86f115_predict_the_same(kernel, tmp_path, name, expected):
    model = copy_of(
        beside_data("releases") / "c86f115/models" / name, tmp_path / "my models" / name
    )
    trips = beside_data("other-files") / "taxi-2025.parquet"
    rows, found = kernel.run(f'countAndSum(predictions("{model}", "{trips}"))').text.split()
    assert (int(rows), float(found)) == (3817, pytest.approx(expected, abs=1e-8))
