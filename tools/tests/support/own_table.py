"""`make NB=08-your-own-table` on a user's table, and then `make score` with its model."""

import csv

import nbformat
from course_checks import faults_of
from driver import make
from lesson_text import Lesson

OWN = "08-your-own-table"


def learn_and_score(folder, table, label, new, **choices):
    common = {"MODEL": "mine", "MODELS": folder / "models", "OUT": folder}
    done = make("report", NB=OWN, INPUT=table, LABEL=label, **common, **choices)
    assert done.returncode == 0, done.stderr
    assert faults_of(nbformat.read(folder / f"{OWN}.ipynb", 4)) == []
    done = make("score", INPUT=new, OUTPUT=folder / "scored.csv", **common)
    assert done.returncode == 0, done.stderr
    with (folder / "scored.csv").open(newline="") as scored:
        return folder, list(csv.DictReader(scored))


def set_aside(folder):
    rows = Lesson(folder, OWN).table("learning", -1)
    return {r["name"]: why for r in rows if (why := r["set aside because"]) != "(kept)"}
