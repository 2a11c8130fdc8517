"""What 08-your-own-table says of the bike table."""

import re
from itertools import pairwise


def numbers(text):
    return [float(found.replace(",", "")) for found in re.findall(r"\d[\d,]*(?:\.\d+)?", text)]


def claims(lesson):
    yield f"The bike table has {lesson['own.rows']:,.0f} rows"
    profile = lesson.table("profile")
    yield f"it has {len(profile)} columns"
    yield "no cell is empty", all(column["filled"] == 1 for column in profile)
    yield "so this is regression", "is regression" in lesson.text("classes")
    train, test, sample = numbers(lesson.text("sample"))
    yield f"{train:,.0f} rows are for training and {test:,.0f} are held out"
    yield f"a sample of {sample:,.0f}"

    verdicts = {column["name"]: column for column in lesson.table("verdicts")}
    yield "instant is an id", verdicts["instant"]["setAsideBecause"] == "it is an id"
    yield "registered scores just under the limit", 0.94 < verdicts["registered"]["tells"] < 0.95
    yield f"casual scores only {verdicts['casual']['tells']:.1f}"
    kept = [name for name, column in verdicts.items() if column["setAsideBecause"] == "(kept)"]
    yield "the hour hr tells the most", max(kept, key=lambda n: verdicts[n]["tells"]) == "hr"
    as_numbers, as_codes, *_ = numbers(lesson.text("parse"))
    yield f"{as_numbers:.0f} numbers, {as_codes:.0f} of them codes"

    ranking = lesson.table("means")
    means = {row["model"]: row["mean"] for row in ranking}
    line = min(mean for name, mean in means.items() if name.startswith("linear"))
    first, second, *_ = ranking
    yield "boosting to depth 6 wins", first["model"] == "boosted (depth 6)"
    yield (
        f"about {round(first['mean'], -1):.0f} bikes, against about"
        f" {round(means['forest'], -1):.0f} for the forest, {round(line, -1):.0f} for the better"
        f" line and {round(means['baseline'], -1):.0f} for the baseline"
    )
    spread = max(first["spread"], second["spread"])
    yield "Its lead is larger than the spread", second["mean"] - first["mean"] > spread
    yield "boosting to depth 3 loses to the forest", means["boosted (depth 3)"] > means["forest"]

    curve = lesson.table("curve")
    falls = all(a["validation"] > b["validation"] for a, b in pairwise(curve))
    yield "the validation error falls at every step", falls
    yield "stays above the training error", all(p["validation"] > p["training"] for p in curve)

    rmse = lesson["own.test_rmse"]
    yield f"the RMSE is about {rmse:.0f}"
    yield "a quarter of the baseline's", round(lesson["own.baseline_rmse"] / rmse) == 4
    yield "better than in the folds", rmse < first["mean"]
    yield f"a correlation of {numbers(lesson.text('errors'))[-1]:.2f}"
    gap = min(row["gap"] for row in lesson.table("solution-1"))
    yield "by more than 80 bikes even in its worst fold", gap > 80
    yield "many times the spread of either", gap > 5 * max(row["spread"] for row in ranking)
    (answer,) = lesson.table("solution-2")
    yield "The model answers all the same", answer["prediction"] != "null"
