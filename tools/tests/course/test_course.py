"""The longer notebooks on the built-in data, and what a reader then does with it."""

import csv
import json

import pytest
from built_in_data import OTHERS, REPORTS, LessonCases, new_home
from course_checks import figures_of, run_course
from driver import make

NEW_TRIPS = """\
Fare Amount;payment_type;VendorID;RatecodeID;passenger_count;trip_distance;lpep_pickup_datetime;lpep_dropoff_datetime
20,5;1;2;1;1;4,5;2024-05-01 10:00:00;2024-05-01 10:20:00
20,5;2;2;1;1;4,5;2024-05-01 10:00:00;2024-05-01 10:20:00
20,5;1;=1+1;1;9;4,5;2024-05-01 10:00:00;2024-05-01 10:20:00
dear;1;2;1;1;4,5;2024-05-01 10:00:00;2024-05-01 10:20:00
20,5;1;2;1;;4,5;2024-05-01 10:00:00;2024-05-01 10:20:00
"""


@pytest.fixture(scope="module")
def home(tmp_path_factory):
    return new_home(tmp_path_factory)


@pytest.fixture(scope="module")
def models(home):
    return home / "models"


@pytest.fixture(scope="module")
def reports(home):
    return run_course(REPORTS, HOME=home, NB=",".join(OTHERS))


@pytest.mark.parametrize("name", OTHERS)
class TestEachLesson(LessonCases):
    pass


@pytest.mark.usefixtures("reports")
def test_the_course_writes_nothing_beside_a_folder_with_a_space(home, models):
    assert list(home.parent.iterdir()) == [home]
    assert len(list(models.glob("taxi-forest-regressor/0001-*/data/_SUCCESS"))) == 1


def test_the_food_and_scoring_lessons_show_what_they_say(reports):
    food = figures_of(reports, "02-food-inspections")
    assert food["food.default_count"] > food["food.inspections"]
    score = figures_of(reports, "06-score-new-data")
    assert (score["score.rows"], score["score.plain_rows"]) == (8, 6)


def test_synthetic_data_is_called_synthetic_before_any_code(reports):
    page = (reports / "05-taxi-tips.html").read_text()
    assert page.index("synthetic taxi sample") < page.index("What do the trips look like?</")


def test_the_taxi_lesson_holds_on_synthetic_trips(reports):
    figures = figures_of(reports, "05-taxi-tips")
    assert figures["taxi.card_auc"] < 0.7 < 0.9 < figures["taxi.logistic_auc"]
    assert 0.3 < figures["taxi.linear_r2"] < figures["taxi.swept_r2"] < figures["taxi.boosted_r2"]
    for score in ("linear_r2", "forest_rmse", "forest_r2"):
        assert figures[f"taxi.loaded_{score}"] == pytest.approx(figures[f"taxi.{score}"], rel=1e-10)


@pytest.mark.usefixtures("reports")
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


@pytest.mark.usefixtures("reports")
def test_the_card_models_note_says_which_trips_it_was_tested_on(models):
    (note,) = models.glob("taxi-card-tip/*/sparkbook.json")
    parameters = json.loads(note.read_text())["parameters"]
    assert "fare_amount < 150" in parameters["filter"]
    assert parameters["label filter"] == "payment_type = 'CRD'"
    assert int(parameters["test rows"]) > 0


def test_figures_follow_the_data(tmp_path):
    readings = [f"6/21/13,0:00:01,66,{60 + n % 10},{n % 20},{n % 7},{n % 3}\n" for n in range(200)]
    header = "Date,Time,TargetTemp,ActualTemp,System,SystemAge,BuildingID\n"
    (tmp_path / "mine.csv").write_text(header + "".join(readings))
    run_course(tmp_path / "out", NB="01-hvac-pipeline", HVAC=tmp_path / "mine.csv")
    figures = figures_of(tmp_path / "out", "01-hvac-pipeline")
    assert (figures["hvac.rows"], figures["hvac.hot_rows"]) == (200, 60)
