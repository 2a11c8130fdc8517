"""Lesson 08 and `make score` on a synthetic table that is awkward in many ways at once."""

import csv
import random
from datetime import date, timedelta

import pytest
from course_checks import figures_of, printed
from lesson_text import Lesson
from own_table import OWN, learn_and_score, set_aside

ODD_NAME = "it's `a` \\ ${x} __THIS__'] --"
PLANS = {"basic": "-1", "plus": "stays", "gold": "Left, for good"}


def customers(count, seed):
    """The plan decides the class, but for one row in ten. One class is rare."""
    dice = random.Random(seed)
    for number in range(count):
        plan = dice.choices(list(PLANS), [46, 46, 8])[0]
        outcome = PLANS[plan if dice.random() < 0.9 else dice.choice(["basic", "plus"])]
        yield {
            "customer id": f"C{seed}-{number:04}",
            "plan.name": plan,
            "label": dice.choice(["true", "FALSE", ""]),
            "features": dice.choice([f"{dice.uniform(-9, 90):.2f}".replace(".", ","), "", "NA"]),
            "prediction": dice.randrange(5),
            ODD_NAME: dice.randrange(200),
            "joined": date(2020, 1, 1) + timedelta(dice.randrange(900)),
            "notes": f'said "hello; again"\non day {dice.randrange(9999)} of the year',
            "country": "NZ",
            "fax": "",
            "letter sent": f"letter {list(PLANS.values()).index(outcome)}",
            "what happened": {7: "", 57: "NA"}.get(number % 100, outcome),
        }


def write_csv(path, rows, names, **dialect):
    with path.open("w", newline="", encoding="utf-8-sig") as out:
        writer = csv.DictWriter(out, names, extrasaction="ignore", **dialect)
        writer.writeheader()
        writer.writerows(rows)


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    folder = tmp_path_factory.mktemp("own")
    rows, new = list(customers(400, 1)), list(customers(60, 2))
    write_csv(folder / "customers.csv", rows, list(rows[0]), delimiter=";")
    new[0]["plan.name"] = "never seen"
    new[1] = {"customer id": "blank"}
    new[2]["features"] = "seven"
    absent = ("what happened", "letter sent", "fax")
    write_csv(folder / "new.csv", new, [name for name in reversed(rows[0]) if name not in absent])
    return learn_and_score(folder, folder / "customers.csv", "what happened", folder / "new.csv")


def test_three_classes_in_an_awkward_csv_are_learned(run):
    folder, _ = run
    assert set_aside(folder) == {
        "customer id": "it is an id",
        "country": "it is constant",
        "fax": "it is empty",
        "letter sent": "it gives the label away",
    }
    said, figures = printed(folder, OWN), figures_of(folder, OWN)
    assert "8 rows have no label" in said
    assert "classification into 3 classes" in said
    assert 'The class "Left, for good" is rare' in said
    assert figures["own.rows"] == 400
    assert figures["own.baseline_balanced_accuracy"] < 0.4
    assert figures["own.test_balanced_accuracy"] > 0.8


def test_the_report_speaks_of_the_users_table_alone(run):
    folder, _ = run
    lesson = Lesson(folder, OWN)
    assert "bike" not in lesson.prose.lower()
    assert [cell.id for cell in lesson.cells if cell.cell_type == "code"] == ["learning"]
    assert lesson.text("learning").startswith("The answer\nThe best model for the column what")
    page = (folder / f"{OWN}.html").read_text()
    assert "this report ran on other data" not in page
    assert "withSettings" not in page


def test_a_file_with_no_label_is_scored_in_the_labels_own_values(run):
    _, rows = run
    assert [row["row"] for row in rows] == [str(n + 1) for n in range(60)]
    unseen, blank, unreadable, *usual = rows
    assert {unseen["prediction"], blank["prediction"]} <= set(PLANS.values())
    assert (unseen["unusual"], blank["unusual"]) == ("plan.name", "")
    assert (unreadable["problem"], unreadable["prediction"]) == ("features is not a number", "")
    assert sum(row["prediction"] == PLANS[row["plan.name"]] for row in usual) > 0.9 * len(usual)
    for row, given in zip(usual, list(customers(60, 2))[3:], strict=True):
        assert (row["customer id"], row["notes"]) == (given["customer id"], given["notes"])
        assert row["input_prediction"] == str(given["prediction"])
        assert row["prediction"] == max(
            PLANS.values(), key=lambda c: float(row[f"probability_{c}"])
        )
