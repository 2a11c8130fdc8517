"""What 12-explain-and-decide says of the real data."""

import re


def claims(lesson):
    for part in (folds, explanations, probabilities, decisions, forecast):
        yield from part(lesson)


def extremes(lesson, cell):
    """The name and the value of a chart's highest point, and of its lowest."""
    found = re.findall(r"(?:highest|lowest) at (.*?) \((.*?)\)", lesson.text(cell))
    return [(name, float(value)) for name, value in found[:2]]


def folds(lesson):
    yield f"That leaves {lesson['decide.rows']:,.0f} inspections"
    failure, risk = lesson.table("two-labels")
    yield "AUC of {randomFolds:.2f} and grouped folds only {groupedFolds:.2f}".format(**risk)
    aucs = (failure["randomFolds"], failure["groupedFolds"])
    yield "both are near the 0.5 of guessing", all(abs(auc - 0.5) < 0.03 for auc in aucs)
    for auc in (lesson["decide.nested_auc"], max(lesson["decide.search_aucs"])):
        yield f"best score are both {auc:.2f}"


def explanations(lesson):
    yield f"Its AUC is {lesson['decide.auc']:.2f}"
    yield f"give {lesson['decide.built_in_noise']:.0%} of the credit to noise"
    falls = {row["column"]: row["fall"] for row in lesson.table("importances")}
    visit = falls.pop("visit")
    yield "visit matters most by far", visit > 3 * max(falls.values())
    yield "noise is near 0", abs(falls["noise"]) < 0.01
    (most, high), (least, low) = extremes(lesson, "dependence")
    yield (
        f"expects {high:.0%} to fail at a visit for a {most.lower()}, and only {low:.0%} at a"
        f" {least.lower()}"
    )
    yield f"Its kind of {extremes(lesson, 'reasons')[0][0]} adds the most"
    (_, high), (_, low) = extremes(lesson, "solve-months")
    yield "moves by less than 0.03 over the year", high - low < 0.03


def probabilities(lesson):
    plain, _, weighted = lesson.table("brier")
    yield (
        f"from {plain['mean_chance']:.2f} to {weighted['mean_chance']:.2f}, although"
        f" {plain['failed']:.0%} of the visits fail"
    )
    curve = re.search(r"Weighted: (.*?)Repaired", lesson.text("calibration"))[1]
    points = re.findall(r"([\d.]+)% at ([\d.]+)%", curve)
    gaps = [float(said) - float(seen) for seen, said in points]
    yield "The weighted curve lies far below the diagonal", min(gaps) > 0 and max(gaps) > 20
    curve = re.search(r"Plain: (.*?)Weighted", lesson.text("calibration"))[1]
    points = re.findall(r"([\d.]+)% at ([\d.]+)% \((\d+) rows", curve)
    gaps = [abs(float(seen) - float(said)) for seen, said, rows in points if int(rows) > 100]
    yield "The plain curve stays close to it wherever there are many rows", max(gaps) < 5
    before, after = (lesson.compared("compared", place).verdict for place in (0, 1))
    yield "The weights really make the probabilities worse", before == "better"
    yield "After the repair, the difference may be chance", after == "chance"
    (undone,) = lesson.table("solve-odds")
    yield "now within 0.02", abs(undone["mean_chance"] - undone["failed"]) < 0.02


def decisions(lesson):
    costs = {row["threshold"]: row["avg(cost)"] for row in lesson.table("costs")}
    least = min(costs.values())
    yield "low and nearly flat from about 0.25 to 0.35", max(costs[0.25], costs[0.3]) < least + 2
    half, chosen = lesson["decide.cost_at_half"], lesson["decide.cost_at_threshold"]
    yield f"cost {half:.0f} dollars a visit at Spark's default of 0.5, and {chosen:.0f} at"
    yield "the direction that the costs predict", chosen < half
    yield "the saving may be chance", lesson.compared("test-costs").verdict == "chance"
    yield f"finds {lesson.table('gains')[0]['by the model']:.0%} of the failures"
    kinds = {row["business"]: row for row in lesson.table("subgroups")}
    stores, restaurants = kinds["Grocery Store"], kinds["Restaurant"]
    yield f"{stores['recall']:.0%} of the failing grocery stores, but only {restaurants['recall']:.0%}"
    ratio = stores["false_positive_rate"] / restaurants["false_positive_rate"]
    yield "about twice as likely to be flagged", round(ratio) == 2
    (routine,) = lesson.table("selection")
    yield (
        "It expects {mean_chance:.0%} to fail where {failed:.0%} do, and the gap is real".format(
            **routine
        ),
        lesson.compared("selection").verdict == "better",
    )


def forecast(lesson):
    wins = [row["model_rmse"] < row["baseline_rmse"] for row in lesson.table("backtest")]
    yield "is lower in all three periods", wins == [True] * 3
    yield "The gain is real. Here", lesson.compared("by-week").verdict == "better"
    real, predicted = re.findall(r"highest at (\d+)", lesson.text("week"))
    yield "The forecast follows the shape of each day", real == predicted
