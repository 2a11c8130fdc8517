"""`make test-releases`: what the users of a release have must go on working.

Each release has a file in this folder, named after its commit. It lists the documented classes, the
sums that the release's saved models predict, and for the first release the figures of its taxi
lesson on the real data.
"""

import csv
import json
import re
import shutil
import subprocess
import zipfile
from pathlib import Path

import nbformat
import pytest
from course_checks import faults_of, figures_of, run_course
from driver import environment, kernel_with, make
from second_release import FIXTURES, WAREHOUSE
from sql_cases import row

from sparkbook_tools.settings import ROOT, java

RELEASES = {
    path.stem: json.loads(path.read_text()) for path in sorted(Path(__file__).parent.glob("*.json"))
}
SHARED = ROOT.parent / "shared"
RUNTIME = ROOT / "build/runtime"
OUR_JAR = RUNTIME / "lib/sparkbook.jar"
TAXI = "05-taxi-tips"

PREDICT = """
    import org.apache.spark.ml.PipelineModel;
    import org.apache.spark.mllib.linalg.Vectors;
    import org.apache.spark.mllib.tree.model.*;
    double[] predictions(String name) {
        var saved = ModelStore.open(spark).find(name);
        var rows = Catalog.TAXI.locate(spark).readAll(saved.note().inputs())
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


def run(*command, **options):
    return subprocess.run(command, capture_output=True, text=True, check=False, **options)


@pytest.fixture(scope="module", params=RELEASES)
def commit(request):
    return request.param


@pytest.fixture(scope="module")
def sources(commit):
    """The release's files, from the project's history."""
    folder = ROOT / "build/releases" / commit
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True)
    if run("git", "cat-file", "-e", f"{commit}^{{commit}}", cwd=ROOT).returncode != 0:
        pytest.skip(f"this copy's history lacks release {commit}: run git fetch --unshallow")
    archive = subprocess.check_output(["git", "archive", commit], cwd=ROOT)
    subprocess.run(["tar", "-xf", "-"], input=archive, cwd=folder, check=True)
    return folder


@pytest.fixture(scope="module")
def released_jar(sources):
    goals = ["resources:resources", "compiler:compile", "jar:jar"]
    built = run("mvn", "--batch-mode", "--quiet", *goals, cwd=sources)
    assert built.returncode == 0, built.stdout
    return sources / "build/maven/sparkbook.jar"


def compare(commit, old, new):
    needed = [
        *RUNTIME.glob("spark/jars/*.jar"),
        RUNTIME / "lib/xchart.jar",
        RUNTIME / "lib/ijava.jar",
    ]
    class_path = ":".join(map(str, needed))
    return run(
        *(java(), "-cp", ROOT / "build/releases/japicmp/dependency/*", "japicmp.JApiCmp"),
        *("--old", old, "--new", new),
        # It looks up a superclass on the class path alone.
        *("--old-classpath", f"{old}:{class_path}", "--new-classpath", f"{new}:{class_path}"),
        *("--include", ";".join(RELEASES[commit]["classes"]), "--only-incompatible"),
        *("--error-on-binary-incompatibility", "--error-on-source-incompatibility"),
    )


def test_its_documented_classes_and_methods_remain(commit, released_jar):
    # japicmp passes over a name that it does not find.
    with zipfile.ZipFile(released_jar) as jar:
        listed = {f"{name.replace('.', '/')}.class" for name in RELEASES[commit]["classes"]}
        assert listed <= set(jar.namelist())
    done = compare(commit, released_jar, OUR_JAR)
    assert done.returncode == 0, done.stdout + done.stderr


def test_a_method_that_went_would_be_noticed(commit, released_jar, tmp_path):
    with zipfile.ZipFile(OUR_JAR) as ours, zipfile.ZipFile(tmp_path / "less.jar", "w") as less:
        for name in ours.namelist():
            less.writestr(name, ours.read(name).replace(b"truePositiveRates", b"truePositiveShare"))
    done = compare(commit, released_jar, tmp_path / "less.jar")
    assert done.returncode != 0
    assert "Roc.truePositiveRates():METHOD_REMOVED" in done.stderr


@pytest.mark.parametrize("kind", [".PHONY:", "SETTINGS :="])
def test_its_make_targets_and_settings_remain(sources, kind):
    def names(folder):
        env = {k: v for k, v in environment().items() if k not in ("MAKEFLAGS", "MFLAGS")}
        known = run("make", "--print-data-base", "--dry-run", "help", cwd=folder, env=env).stdout
        return set(re.search(rf"^{re.escape(kind)} (.+)", known, re.MULTILINE)[1].split())

    assert names(sources) <= names(ROOT)


def copy_of(folder, target):
    if not folder.is_dir():
        pytest.skip(f"there is no {folder}")
    shutil.copytree(folder, target)
    subprocess.run(["chmod", "-R", "u+w", target], check=True)
    return target


def scored(model, models, new_rows, folder):
    files = {"INPUT": new_rows, "OUTPUT": folder / "scored.csv", "OUT": folder / "out"}
    done = make("score", MODEL=model, MODELS=copy_of(models, folder / "my models"), **files)
    assert done.returncode == 0, done.stderr
    return list(csv.DictReader(files["OUTPUT"].read_text(encoding="utf-8").splitlines()))


def test_the_second_releases_taxi_model_predicts_the_same(tmp_path):
    promised = RELEASES["88ea956"]["predictions"]
    [(name, total)] = promised["sums"].items()
    rows = scored(name, SHARED / "releases/88ea956/models", SHARED / promised["input"], tmp_path)
    assert len(rows) == promised["rows"]
    assert sum(float(row["prediction"]) for row in rows) == pytest.approx(total, abs=1e-8)


def test_so_does_its_model_of_a_users_table(tmp_path):
    rows = scored("my-members", FIXTURES / "models", FIXTURES / "members-new.csv", tmp_path)
    assert (len(rows), [row["prediction"] for row in rows].count("yes")) == (40, 7)
    assert sum(float(row["probability_yes"]) for row in rows) == pytest.approx(
        13.158876431, abs=1e-8
    )


def test_its_warehouse_opens(tmp_path):
    copy_of(FIXTURES / "warehouse", tmp_path / "warehouse")
    with kernel_with(HOME=tmp_path) as kernel:
        assert {query: row(kernel, query) for query in WAREHOUSE} == WAREHOUSE


def test_the_first_releases_models_predict_the_same(tmp_path):
    promised = RELEASES["c86f115"]["predictions"]
    copy = copy_of(SHARED / "releases/c86f115/models", tmp_path / "my models")
    assert {path.name for path in copy.iterdir()} == promised["sums"].keys()
    with kernel_with(MODELS=copy, TAXI=SHARED / promised["input"]) as kernel:
        kernel.run(PREDICT)
        for name, total in promised["sums"].items():
            rows, found = kernel.run(f'countAndSum(predictions("{name}"))').text.split()
            assert (int(rows), float(found)) == (
                promised["rows"],
                pytest.approx(total, abs=1e-8),
            ), name


@pytest.mark.parametrize("commit", ["c86f115"], indirect=True)
def test_its_taxi_notebook_runs(commit, sources, tmp_path):
    has_data = (SHARED / "data").is_dir()
    models = tmp_path / "store" / "my models"
    notebook = sources / f"notebooks/{TAXI}.ipynb"
    out = run_course(
        tmp_path / "out", NB=notebook, MODELS=models, DATA=SHARED / "data" if has_data else ""
    )
    assert faults_of(nbformat.read(out / notebook.name, 4)) == []
    assert list(models.parent.iterdir()) == [models]
    figures, promised = figures_of(out, TAXI), RELEASES[commit]["taxi_figures"]
    assert figures.keys() == promised.keys()
    if has_data:
        assert figures == {name: pytest.approx(value, rel=1e-9) for name, value in promised.items()}
