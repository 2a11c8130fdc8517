"""`make test-figures DATA=...`: the published figures, and scoring with the saved models."""

import os
import re

import pytest
import scorer
from course_checks import NAMES, assert_clean, assert_published, figures_of, printed, run_course
from driver import kernel_with, make
from lesson_text import Lesson, assert_exercises_tell_right_from_wrong, broken_claims, claims_of
from published_figures import EXPECTED
from real_data import DATA, OTHER_FILES, needs_other_files

from sparkbook_tools.settings import ROOT


@pytest.fixture(scope="module")
def models(tmp_path_factory):
    return tmp_path_factory.mktemp("models")


@pytest.fixture(scope="module")
def reports(models):
    master = os.environ.get("SPARKBOOK_MASTER", "")
    return run_course(ROOT / "build/reports", DATA=DATA, MODELS=models, MASTER=master)


@pytest.mark.parametrize("name", NAMES)
def test_runs_clean(reports, name):
    assert_clean(reports, name)


@pytest.mark.parametrize("name", EXPECTED)
def test_meets_the_published_figures(reports, name):
    assert_published(reports, name)


@pytest.mark.parametrize("name", NAMES)
def test_says_what_its_results_show(reports, name):
    lesson = Lesson(reports, name)
    claims = claims_of(lesson)
    assert claims
    assert broken_claims(lesson, claims) == []
    assert "this report ran on other data" not in (reports / f"{name}.html").read_text()


@pytest.mark.parametrize("name", NAMES)
def test_exercises_tell_right_from_wrong(reports, name):
    assert_exercises_tell_right_from_wrong(Lesson(reports, name))


def test_clean_files_are_read_where_they_lie(reports):
    copied = {name for name in NAMES if "Spark reads a checked copy" in printed(reports, name)}
    # Lesson 08 reads any text file through a typed copy.
    assert copied == {
        "02-food-inspections",
        "05-taxi-tips",
        "07-tables-at-work",
        "08-your-own-table",
    }


def test_default_options_tear_the_inspections(reports):
    figures = figures_of(reports, "02-food-inspections")
    assert figures["food.default_count"] > figures["food.inspections"]


def test_notes_that_say_nil_count_as_empty(reports):
    assert "kept as null: violations 1,228," in printed(reports, "02-food-inspections")


@needs_other_files
@pytest.mark.usefixtures("reports")
def test_another_kernel_scores_the_2025_file(models, tmp_path):
    files = {"INPUT": OTHER_FILES / "taxi-2025.parquet", "OUTPUT": tmp_path / "scored.csv"}
    done = make("score", MODELS=models, OUT=tmp_path, **files)
    assert done.returncode == 0, done.stderr
    rows = [line.split(",")[0] for line in files["OUTPUT"].read_text().splitlines()[1:]]
    assert rows == [str(n + 1) for n in range(5000)]


@needs_other_files
@pytest.mark.usefixtures("reports")
def test_the_card_model_finds_drift_in_2025_and_none_in_2015(models, tmp_path):
    with kernel_with(MODELS=models, DATA=DATA) as kernel:
        scorer.define(kernel)
        recent = OTHER_FILES / "taxi-2025.parquet"
        done = scorer.score(kernel, "taxi-card-tip", recent, tmp_path / "scored.csv")
        shares = kernel.run("""
            var trips = Catalog.TAXI.locate(spark);
            var months = Scoring.numbered(trips.readAll(StructType.fromDDL("pickup_datetime STRING")))
                .selectExpr("`row`", "substring(pickup_datetime, 1, 7) AS sample");
            var alike = Scored.of(saved, trips.path()).labelled().filter("isAlike");
            var dealt = alike.withColumn("sample", expr("(row_number() OVER (ORDER BY hash(`row`)) - 1) div 200"));
            double tested = Double.parseDouble(Scorer.parameters(saved).get("test rows"));
            share(ofNumbers(alike.join(months, "row")), saved.note().figures(), tested)
                + " " + share(ofNumbers(dealt), saved.note().figures(), tested)""")
    assert len(done.rows) == 5000
    assert sum(bool(row["prediction"]) for row in done.rows) > 0.99 * 5000
    assert re.search(r"rmse is .* which suggests drift", done.said)
    by_month, by_200 = map(float, shares.text.split()[-2:])
    assert (by_month, by_200 < 0.05) == (0, True)
