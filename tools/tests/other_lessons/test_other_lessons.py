"""The lessons that `make test` leaves out, and what a reader then does with their models."""

import csv
import json
import re

import pytest
import scorer
from course_checks import figures_of, printed
from driver import kernel_with, make
from lesson_cases import OTHERS, REPORTS, LessonCases, assert_only_loopback, run_lessons
from real_data import DATA, beside_data

NEW_TRIPS = """\
Fare Amount;payment_type;VendorID;RatecodeID;passenger_count;trip_distance;lpep_pickup_datetime;lpep_dropoff_datetime
20,5;1;2;1;1;4,5;2024-05-01 10:00:00;2024-05-01 10:20:00
20,5;2;2;1;1;4,5;2024-05-01 10:00:00;2024-05-01 10:20:00
20,5;1;=1+1;1;9;4,5;2024-05-01 10:00:00;2024-05-01 10:20:00
dear;1;2;1;1;4,5;2024-05-01 10:00:00;2024-05-01 10:20:00
20,5;1;2;1;;4,5;2024-05-01 10:00:00;2024-05-01 10:20:00
"""


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    return run_lessons(OTHERS, tmp_path_factory)


@pytest.fixture(scope="module")
def models(run):
    return run.home / "models"


@pytest.mark.parametrize("name", OTHERS)
class TestEachLesson(LessonCases):
    pass


def test_nothing_listens_beyond_loopback(run):
    assert_only_loopback(run, len(OTHERS))


def test_the_course_writes_nothing_beside_a_folder_with_a_space(run, models):
    assert list(run.home.parent.iterdir()) == [run.home]
    assert len(list(models.glob("taxi-forest-regressor/0001-*/data/_SUCCESS"))) == 1


def test_the_food_and_scoring_lessons_show_what_they_say(run):
    food = figures_of(REPORTS, "02-food-inspections")
    assert food["food.default_count"] > food["food.inspections"]
    score = figures_of(REPORTS, "06-score-new-data")
    assert (score["score.rows"], score["score.plain_rows"]) == (8, 6)


def test_make_score_answers_every_row_of_a_file_with_no_label(models, tmp_path):
    (tmp_path / "new trips.csv").write_text(NEW_TRIPS)
    files = {"INPUT": tmp_path / "new trips.csv", "OUTPUT": tmp_path / "scored.csv"}
    done = make("score", MODEL="taxi-boosted-classifier", MODELS=models, OUT=tmp_path, **files)
    assert done.returncode == 0, done.stderr
    rows = list(csv.DictReader(files["OUTPUT"].read_text().splitlines()))
    assert [row["row"] for row in rows] == ["1", "2", "3", "4", "5"]
    assert [bool(row["prediction"]) for row in rows] == [True, True, True, False, False]
    assert float(rows[0]["prediction"]) > float(rows[1]["prediction"])
    assert rows[2]["vendor_id"] == "'=1+1"
    assert "fare_amount" in rows[3]["problem"]
    assert rows[4]["problem"] == "passenger_count is empty"
    assert figures_of(tmp_path, "score")["score.predicted_rows"] == 3


def test_the_card_models_note_says_which_trips_it_was_tested_on(models):
    (note,) = models.glob("taxi-card-tip/*/sparkbook.json")
    parameters = json.loads(note.read_text())["parameters"]
    assert "fare_amount < 150" in parameters["filter"]
    assert parameters["label filter"] == "payment_type = 'CRD'"
    assert int(parameters["test rows"]) > 0


class TestOnSyntheticData:
    __test__ = not DATA

    def test_synthetic_data_is_called_synthetic_before_any_code(self, run):
        page = (REPORTS / "05-taxi-tips.html").read_text()
        assert page.index("synthetic taxi sample") < page.index("What do the trips look like?</")

    def test_the_taxi_lesson_holds_on_synthetic_trips(self, run):
        figures = figures_of(REPORTS, "05-taxi-tips")
        assert figures["taxi.card_auc"] < 0.7 < 0.9 < figures["taxi.logistic_auc"]
        assert (
            0.3 < figures["taxi.linear_r2"] < figures["taxi.swept_r2"] < figures["taxi.boosted_r2"]
        )
        for score in ("linear_r2", "forest_rmse", "forest_r2"):
            assert figures[f"taxi.loaded_{score}"] == pytest.approx(
                figures[f"taxi.{score}"], rel=1e-10
            )


class TestOnRealData:
    __test__ = bool(DATA)

    def test_notes_that_say_nil_count_as_empty(self, run):
        assert "kept as null: violations 1,228," in printed(REPORTS, "02-food-inspections")

    def test_the_card_model_finds_drift_in_2025_and_in_lower_tips_and_none_in_2015(
        self, models, tmp_path
    ):
        recent = beside_data("other-files") / "taxi-2025.parquet"
        with kernel_with(MODELS=models, DATA=DATA) as kernel:
            done = scorer.score(kernel, "taxi-card-tip", recent, tmp_path / "scored.csv")
            alarms = kernel.run(f"""
                import static org.apache.spark.sql.functions.*;
                var trips = spark.read().parquet(Catalog.TAXI.locate(spark).path());
                int alarms(int month, double tips) {{
                    String file = "{tmp_path}/" + month + "-" + tips;
                    trips.filter("month(tpep_pickup_datetime) = " + month)
                        .withColumn("tip_amount", col("tip_amount").multiply(tips)).write().parquet(file);
                    var scoring = Scoring.of(spark, file, file + ".csv").model("taxi-card-tip");
                    return scoring.run().figures().get("score.drifting_scores").intValue();
                }}
                int inAYear = IntStream.rangeClosed(1, 12).map(month -> alarms(month, 1)).sum();
                inAYear + " " + alarms(6, 0.8) + " " + alarms(12, 0.7)""")
        assert [row["row"] for row in done.rows] == [str(n + 1) for n in range(5000)]
        assert sum(bool(row["prediction"]) for row in done.rows) > 0.99 * 5000
        assert re.search(r"rmse is .* which suggests drift", done.said)
        assert [int(count) > 0 for count in alarms.text.split()] == [False, True, True]
