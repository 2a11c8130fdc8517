"""What 08-your-own-table says of the real data."""

import json
import re
from itertools import pairwise


def claims(lesson):
    yield from columns(lesson)
    yield from comparison(lesson)
    yield from winner(lesson)
    yield from library(lesson)


def columns(lesson):
    profile = {row["column"]: row for row in lesson.table("profile")}
    ids, kinds = profile["id"]["different"], profile["facility_type"]
    yield (
        f"id has {ids:,} different values, one for each row",
        f"Kept {ids:,} rows" in lesson.text("source"),
    )
    yield f"has only {kinds['different']}, so it is a category, and it has {kinds['gaps']} gaps"
    yield f"latitude is a number with {profile['latitude']['gaps']} gaps"
    yield f"its {profile['zip']['different']} values only name districts"
    (labelled,) = lesson.table("labelled")
    rows = labelled["inspections"]
    yield f"Of the {rows:,} labelled inspections, {labelled['failed']:.0%} failed"
    yield f"belong to only {labelled['licences']:,} licences"
    shares = [part["count"] / rows for part in lesson.table("split")]
    yield "Each part has about a quarter", all(abs(share - 0.25) < 0.02 for share in shares)
    silent, cited = lesson.table("hindsight")
    yield f"a citation, {cited['failed']:.0%} failed, against {silent['failed']:.0%} elsewhere"
    places = max(profile[name]["different"] for name in ("city", "state"))
    yield "city and state hardly vary", places < 10
    inputs = lesson.table("usable")[0].keys() - {"id", "outcome", "label", "fold"}
    yield "Seven input columns remain", len(inputs) == 7
    yield f"scatters {lesson.text('solve-licences').split()[-1]} licences"


def comparison(lesson):
    baseline, *means = json.loads(lesson.text("validated"))
    yield f"All the models are far above the baseline's {baseline}", min(means) > baseline + 0.15
    yield f"The forest has the best mean AUC, {means[2]:.2f}", means[2] == max(means)
    verdicts = [lesson.compared("ranking", place).verdict for place in range(5)]
    yield "better than those of both logistic regressions", verdicts[:2] == ["better"] * 2
    yield "Its gain over the deeper boosting may be chance", verdicts[3] == "chance"

    curve = lesson.table("curve")
    scores = [point["validation"] for point in curve]
    yield (
        f"rises at every step, from {scores[0]:.2f} to {scores[-1]:.2f}",
        all(a < b for a, b in pairwise(scores)),
    )
    yield "The training AUC stays above it", all(p["training"] > p["validation"] for p in curve)
    ahead = sorted(row["gain"] > 0 for row in lesson.table("solve-leads"))
    yield "wins two folds and loses one", ahead == [False, True, True]


def winner(lesson):
    auc = lesson["own.food_auc"]
    yield (
        f"The test AUC is {auc:.2f}, which happens to be above the folds' mean",
        auc > max(json.loads(lesson.text("validated"))),
    )
    (overall,) = lesson.table("chances")
    mean, failed = overall["mean_chance"], overall["failed"]
    yield f"failure is {mean:.2f}, and the share that failed is {failed:.2f}"
    groups = re.findall(r"([\d.]+)% at ([\d.]+)% \((\d+) rows", lesson.text("chances"))
    gaps = [abs(float(seen) - float(said)) for seen, said, rows in groups if int(rows) >= 100]
    yield "its large groups, on the left, lie near the diagonal", len(gaps) >= 3 and max(gaps) < 5
    yield "the model is roughly calibrated", abs(mean - failed) < 0.02

    counts = re.findall(r"([\d,]+) of ([\d,]+) right", lesson.text("errors"))
    (cleared, passes), (caught, failures) = ([int(n.replace(",", "")) for n in c] for c in counts)
    yield f"catches only {caught} of the {failures} failures"
    alarms = caught + passes - cleared
    yield "few kitchens get a probability above one half", alarms < 0.1 * (passes + failures)
    low, *_, high = lesson.table("thresholds")
    yield (
        f"from {high['threshold']} to {low['threshold']} raises the recall from"
        f" {high['recall']:.0%} to {low['recall']:.0%}, and cuts the precision from"
        f" {high['precision']:.0%} to {low['precision']:.0%}"
    )
    others, flagged = lesson.table("solve-threshold")
    yield f"The folds give a threshold of {flagged['threshold']:.2f}"
    yield f"{flagged['failed']:.0%} failed, against {others['failed']:.0%} of the others"


def library(lesson):
    contest, verdicts = (lesson.table("learning", place) for place in (0, 1))
    first, second, *others = contest
    rmse, baseline = lesson["own.test_rmse"], lesson["own.baseline_rmse"]
    yield (
        f"boosted trees have an RMSE of about {rmse:.0f}, against {baseline:.0f}",
        "for the column cnt is boosted" in lesson.text("learning"),
    )
    loss = float(re.search(r"highest at hr \(([\d.]+)", lesson.text("learning"))[1])
    yield "The hour hr matters most by far", loss > 3 * rmse
    # The forest has all the features, and boosting more than a few rounds.
    is_fair = first["model"] == "boosted (depth 6, 80 rounds)" and second["fold 1"] < 59
    is_close = second["model"] == "forest" and second["fold 1"] < 1.1 * first["fold 1"]
    yield "Boosting is a little ahead of the forest", is_fair and is_close
    line = min(row["fold 1"] for row in others if row["model"].startswith("linear"))
    yield "The linear models are far behind", line > 2 * second["fold 1"]
    by_name = {row["name"]: row for row in verdicts}
    yield "instant is an id", by_name["instant"]["set aside because"] == "it is an id"
    yield f"casual has only {by_name['casual']['strength']:.1f}"
    lowest = float(re.search(r"prediction from (\S+)", lesson.text("learning"))[1])
    yield "No count is negative, so no prediction is", lowest >= 0
    (run,) = lesson.table("solve-gain")
    yield "saves about three quarters", round(4 * run["gain"]) == 3
