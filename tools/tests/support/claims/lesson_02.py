"""What 02-food-inspections says of the real data."""

import re


def claims(lesson):
    yield from inspections(lesson)
    yield from scores(lesson)
    yield from words(lesson)
    yield from exercises(lesson)


def inspections(lesson):
    total, labelled = lesson["food.inspections"], lesson["food.labelled"]
    yield f"counts {lesson['food.default_count']:,.0f} rows where there are {total:,.0f}"
    yield "the count agrees with the account", f"Kept {total:,.0f} rows" in lesson.text("source")
    yield f"{lesson.text('line-breaks')} have one"
    results = {row["results"] for row in lesson.table("results")}
    yield f"have {len(results)}, among them No Entry", {"No Entry", "Not Ready"} <= results
    failed = float(re.search(r"Fail: ([\d.]+)%", lesson.text("result-pie"))[1]) / 100
    yield f"{labelled / total - failed:.0%} passed, with or without conditions, and {failed:.0%}"
    yield f"{labelled:,.0f} have a label, and the other {total - labelled:,.0f}"
    _, *by_risk = lesson.table("solve-risk")
    worst = max(by_risk, key=lambda row: row["failed"])
    yield f"of low risk fail most often, at {worst['failed']:.0%}", "Low" in worst["risk"]
    yield "The null is a single inspection", "risk 1," in lesson.text("source")
    _, empty = lesson.table("empty")
    yield f"{empty['failures']} of the {empty['inspections']} inspections without notes failed"


def scores(lesson):
    one = lesson.text("one-prediction")
    yield "passed, and the model says so too", "results: Pass" in one and "prediction: 1" in one
    accuracy, baseline = lesson["food.accuracy"], lesson["food.baseline_accuracy"]
    yield f"It is {accuracy:.0%}"
    yield f"the baseline scores {baseline:.0%}"
    yield f"the {100 * (accuracy - baseline):.0f} points above that"
    yield f"misses {lesson['food.false_negative_rate']:.0%} of the failures"
    yield f"only {lesson['food.false_positive_rate']:.0%} of the passes"
    yield "over 80% of kitchens fail", (0.160 - (1 - 8087 / 9315)) / (0.160 - 0.126) > 0.8
    passes, fails = (lesson[f"food.wrong_among_predicted_{it}"] for it in ("passes", "failures"))
    yield f"Divided that way, ours are {passes:.0%} and {fails:.0%}"
    _, _, missed, false_alarms = (row["inspections"] for row in lesson.table("outcomes"))
    yield "Most of the mistakes lie in the row of the real failures", missed > false_alarms
    yield f"with an AUC of {lesson['food.auc']:.2f}"
    turned = float(re.search(r"AUC ([\d.]+)\)", lesson.text("roc"))[1])
    yield "The ROC's area is the same either way round", abs(turned - lesson["food.auc"]) < 1e-4
    (tie,) = lesson.table("ties")
    yield (
        f"The {tie['no_notes']} test inspections without notes all tie",
        tie["no_notes"] == tie["inspections"],
    )
    yield f"the area under the curve is {lesson['food.area_under_pr']:.2f}"
    yield f"where the baseline has {lesson['food.baseline_precision']:.2f}"
    yield f"the AUC falls from {lesson['food.auc']:.2f} to {lesson['food.forecast_auc']:.2f}"


def words(lesson):
    auc = lesson["food.words_auc"]
    yield f"an AUC of {auc:.2f}, so its weights"
    chart = lesson.text("weight-chart")
    highest, lowest = re.search(r"highest at (\w+).*lowest at (\w+)", chart).groups()
    yield f'towards Fail comes from "{lowest}"'
    yield f'towards Pass comes from "{highest}"'
    old, new = lesson.table("era-words")
    yield f"{old['inspections']:,} labelled inspections under the old rules"
    yield f"and {new['inspections']:,} under the new"
    yield f"{old['says_serious']:.0%} of the old inspections and in {new['says_serious']:.0%}"
    yield f"goes from {old['says_priority']:.0%} to {new['says_priority']:.0%}"
    before, both = map(float, re.findall(r"(\d\.\d+) from", lesson.text("era-trials")))
    yield f"still has an AUC of {before:.2f}"
    is_real = lesson.compared("era-trials").verdict == "better"
    yield f"raises that to {both:.2f}, and the gain is real", is_real


def exercises(lesson):
    at = {row["threshold"]: row for row in lesson.table("solve-recall")}
    yield f"recall from {at[0.5]['recall']:.0%} to {at[0.1]['recall']:.0%}"
    yield f"precision from {at[0.5]['precision']:.0%} to {at[0.1]['precision']:.0%}"
    yield f"only from {lesson['food.words_auc']:.2f} to {lesson['food.censored_auc']:.2f}"
