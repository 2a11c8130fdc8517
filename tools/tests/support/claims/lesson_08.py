"""What 08-your-own-table says of the published bike table."""

import re
from itertools import pairwise


def numbers(text):
    return [float(found.replace(",", "")) for found in re.findall(r"\d[\d,]*(?:\.\d+)?", text)]


def claims(lesson):
    yield f"The bike table has {lesson['own.rows']:,.0f} rows"
    profile = lesson.table("profile")
    kinds = [column["kind"] for column in profile]
    yield f"{kinds.count('number')} columns of numbers and one of dates", kinds.count("date") == 1
    yield "no cell is empty", all(column["filled"] == lesson["own.rows"] for column in profile)
    yield "so this is regression", "is regression" in lesson.text("task")
    train, test, sample = numbers(lesson.text("sample"))
    yield f"{train:,.0f} rows are for training and {test:,.0f} are held out"
    yield f"a sample of {sample:,.0f}"

    verdicts = {column["name"]: column for column in lesson.table("verdicts")}
    yield "instant is an id", verdicts["instant"]["setAsideBecause"] == "it is an id"
    yield "registered scores just under the limit", 0.94 < verdicts["registered"]["tells"] < 0.95
    yield f"casual scores only {verdicts['casual']['tells']:.1f}"
    kept = [name for name, column in verdicts.items() if column["setAsideBecause"] == "(kept)"]
    yield "the hour hr tells the most", max(kept, key=lambda n: verdicts[n]["tells"]) == "hr"
    as_numbers, as_categories, _ = numbers(lesson.text("assemble"))
    yield f"{as_numbers:.0f} numbers and {as_categories:.0f} categories"
    yield "its rows all weigh the same", "the same weight" in lesson.text("rare")

    means = {row["model"]: row for row in lesson.table("means")}
    forest, line, baseline = (means[n]["mean"] for n in ("forest", "linear model", "baseline"))
    yield "the forest wins", forest < min(line, baseline)
    yield (
        f"about {round(forest, -1):.0f} bikes, against about {round(line, -1):.0f} for the linear"
        f" model and {round(baseline, -1):.0f} for the baseline"
    )
    yield "It beats both in every fold", lesson.text("winner").count("3 of 3") == 2
    spread = max(means["forest"]["spread"], means["linear model"]["spread"])
    yield "its lead is far larger than the spread", line - forest > 3 * spread

    curve = lesson.table("growth")
    falls = all(a["validation"] > b["validation"] for a, b in pairwise(curve))
    yield "the validation error falls at every step", falls
    yield "stays above the training error", all(p["validation"] > p["training"] for p in curve)
    yield "so more rows should help", "more rows should help" in lesson.text("growth")

    rmse = lesson["own.test_rmse"]
    yield "under half of the baseline's", rmse < lesson["own.baseline_rmse"] / 2
    yield "lower than in the folds", rmse < forest
    _, _, busiest, _, highest, correlation = numbers(lesson.text("errors"))[:6]
    yield f"a correlation of {correlation:.1f}"
    yield "they do not reach up to the busiest hours", highest < busiest
    yield "by more than 80 bikes even in its worst fold", lesson["own.smallest_gap"] > 80
    (answer,) = lesson.table("solution-2")
    is_answered = answer["problem"] == "null" and answer["prediction"] != "null"
    yield "The model answers, and reports no problem", is_answered
