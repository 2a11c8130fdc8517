"""What the taxi lesson says of the 2015 trips."""

import re
import statistics

import pytest


def claims(lesson):
    for part in (looking, classifying, regressing, tuning, leak, deploying, summing_up, exercises):
        yield from part(lesson)


def found(lesson, cell, pattern):
    """The numbers that a pattern's one group matches in a cell's output."""
    numbers = [float(text.replace(",", "")) for text in re.findall(pattern, lesson.text(cell))]
    assert numbers, f"{cell} shows nothing like {pattern}"
    return numbers


def column(lesson, cell, name):
    return [row[name] for row in lesson.table(cell)]


def by_payment(lesson, cell):
    rows = {row["payment_type"]: row for row in lesson.table(cell)}
    return rows["CRD"], rows["CSH"]


def width(values):
    return max(values) - min(values)


def is_chance(lesson, cell):
    return lesson.compared(cell).verdict == "chance"


def looking(lesson):
    yield f"removes {1 - lesson['taxi.clean_rows'] / lesson['taxi.rows']:.1%} of the rows"
    only_rates = re.search(r"kept as null: rate_code \d+\.", lesson.text("c007a"))
    yield "rate_code, the only column with empty cells", bool(only_rates)
    yield f"{found(lesson, 'c019', r'1: ([0-9.]+)%')[0]:.0f}% had one passenger"
    by_fare = lesson.table("c017")
    line = statistics.correlation(*(column(lesson, "c017", name) for name in ("fare", "mean_tip")))
    yield "almost in a straight line", line > 0.98
    commonest = max(by_fare, key=lambda row: row["trips"])["fare"]
    yield f"The commonest fares lie between {commonest} and {commonest + 5} dollars"
    dear, cheap, _, no_tip = found(lesson, "bars", r"at \w+ \(([\d.]+)\)")
    yield "The fares are alike, but cash has a mean tip of 0", dear < 1.25 * cheap and no_tip == 0
    (low,) = found(lesson, "c023", r"bins, from ([\d.]+)")
    (high,) = found(lesson, "c023", r"([\d.]+), holds")
    yield f"between about {low:.0f} and {high:.0f} dollars"
    yield "a thin tail runs past 20", found(lesson, "c023", r"([\d.]+); the fullest")[0] > 20
    medians = found(lesson, "c025", r"median ([\d.]+)")
    yield "the median tip is about 2 dollars", all(abs(median - 2) < 0.1 for median in medians)
    (correlation,) = found(lesson, "c027", r"correlation is (\d\.\d+)")
    yield f"Their correlation is about {correlation:.1f}"
    most, least = found(lesson, "solve-hours", r"\(([\d.]+)\)")
    yield f"between {least:.0%} and {most:.0%} at every hour"
    bins = {row["TrafficTimeBins"]: row["count"] for row in lesson.table("bin-counts")}
    yield "falls in one of the four bins", bins.keys() == {"AMRush", "Afternoon", "Night", "PMRush"}
    yield "the night has the most", max(bins, key=bins.get) == "Night"
    marked = re.findall(r"\w+", lesson.text("c046"))
    yield "marks seven features", marked[4:] == ["pickup_hour", "weekday", "passenger_count"]


def classifying(lesson):
    auc = lesson["taxi.logistic_auc"]
    yield f"is right {lesson['taxi.baseline_accuracy']:.0%} of the time"
    yield f"It is {auc:.2f}, which is remarkably high"
    weighted = set(column(lesson, "logistic-weights", "feature"))
    yield "every weight to zero but those for paying", weighted == {"payment_CRD", "payment_CSH"}
    yield "the same as before saving", abs(lesson["taxi.loaded_logistic_auc"] - auc) < 1e-9
    yield (
        "The ROC curve is two",
        abs(found(lesson, "logistic-roc", r"AUC ([\d.]+)")[0] - auc) < 1e-4,
    )
    forest, baseline = lesson["taxi.forest_f1"], lesson["taxi.baseline_f1"]
    yield f"F1 is {forest:.2f} against the baseline's {baseline:.2f}"
    yield "its AUC is less than 0.01 above", 0 < lesson["taxi.forest_auc"] - auc < 0.01
    yield f"is wrong {lesson['taxi.boosted_error']:.1%} of the time"
    yield "Its recall is over 0.99", lesson["taxi.boosted_recall"] > 0.99
    yield f"its precision is {lesson['taxi.boosted_precision']:.2f}"
    area, boosted = lesson["taxi.boosted_area_under_pr"], lesson["taxi.boosted_auc"]
    yield f"that area is {area:.2f} and the AUC is {boosted:.2f}"
    yield "hardly ahead of the logistic model", 0 < boosted - auc < 0.01


def regressing(lesson):
    yield f"the baseline's RMSE is {lesson['taxi.baseline_rmse']:.2f} dollars"
    left = set(column(lesson, "linear-weights", "feature"))
    expected = {"payment_CRD", "payment_CSH", "trip_distance", "fare_amount"}
    yield "leaves the payment type, the distance and the fare", left == expected
    weights = {row["feature"]: row["weight"] for row in lesson.table("linear-weights")}
    yield f"each dollar of fare adds {100 * weights['fare_amount']:.0f} cents"
    (iterations,) = found(lesson, "c073", r"took (\d+) iterations")
    yield f"used all {iterations:.0f} iterations that we allowed"
    (low,) = found(lesson, "c075", r"bins, from (-?[\d.]+)")
    (high,) = found(lesson, "c075", r"(-?[\d.]+), holds")
    yield "crowd around zero", low < 0 < high
    linear = lesson["taxi.linear_r2"]
    for r2 in (linear, lesson["taxi.linear_train_r2"]):
        yield f"R² is {r2:.2f} on the training and the test rows alike"
    loaded = found(lesson, "c079", r"(-?\d\.\d{8,})")
    yield (
        "The loaded model's weights and R² are the same",
        abs(lesson["taxi.loaded_linear_r2"] - linear) < 1e-9
        and sorted(loaded) == pytest.approx(sorted(weights.values()), abs=1e-5),
    )
    _, cash = by_payment(lesson, "c081")
    yield "from below zero to over 10 dollars", cash["lowest"] < 0 and cash["highest"] > 10
    yield "about half as steep", 0.4 < found(lesson, "c083", r"y = ([\d.]+) x")[0] < 0.6
    yield f"R² rises from {linear:.2f} to {lesson['taxi.boosted_r2']:.2f}"


def tuning(lesson):
    linear, swept, boosted = (lesson[f"taxi.{name}_r2"] for name in ("linear", "swept", "boosted"))
    yield f"lifts the test R² from {linear:.2f} to {swept:.2f}"
    yield "about a fifth of the gap", 0.17 < (swept - linear) / (boosted - linear) < 0.23
    errors = column(lesson, "linear-sweep", "rmse")
    yield f"all {len(errors)} lie within 2 cents", width(errors) < 0.02
    aucs = column(lesson, "forest-sweep", "areaUnderROC")
    yield "all eight round to 0.97", [round(auc, 2) for auc in aucs] == [0.97] * 8
    yield "the AUCs by less than 0.005", width(aucs) < 0.005
    change = lesson["taxi.cross_validated_f1"] - lesson["taxi.forest_f1"]
    yield "the same F1 as the untuned one", abs(change) < 0.0005
    means = column(lesson, "c099", "mean_rmse")
    yield "The best three settings are within a cent", width(means[:3]) < 0.01
    yield "differ by less than 3 cents", max(width(means), width(errors)) < 0.03
    rmse, r2 = lesson["taxi.forest_rmse"], lesson["taxi.forest_r2"]
    yield f"the forest's RMSE is {rmse:.2f} dollars"
    yield "less than half the baseline's", rmse < lesson["taxi.baseline_rmse"] / 2
    yield f"R² of {r2:.2f} is the best so far", r2 > max(linear, swept, boosted)
    moved = abs(lesson["taxi.loaded_forest_rmse"] - rmse) + abs(
        lesson["taxi.loaded_forest_r2"] - r2
    )
    yield "Both figures match", moved < 1e-9


def leak(lesson):
    card, cash = by_payment(lesson, "c105")
    yield f"Of the card trips, {card['share_tipped']:.0%} have a tip"
    yield f"none of the {cash['trips']:,} cash trips has", cash["tipped_trips"] == 0
    card, cash = by_payment(lesson, "chances")
    yield f"cash a chance of {cash['predicted']:.2f} where the truth is {cash['observed']:g}"
    yield f"cards {card['predicted']:.2f} where the truth is {card['observed']:.2f}"
    yield f"the AUC falls to {lesson['taxi.card_auc']:.2f}"
    (untipped,) = found(lesson, "card-auc", r"([\d,]+) none")
    yield f"only {untipped:.0f} test trips without a tip"
    yield "The gain may be chance, so this forest", is_chance(lesson, "card-compared")
    yield f"R² is still {lesson['taxi.card_r2']:.2f}"
    yield f"come to {lesson['taxi.rule_share']:.0%} of the fares"
    yield f"that one number gives an R² of {lesson['taxi.rule_r2']:.2f}"
    yield "may be chance. After all our sweeps", is_chance(lesson, "thirds")


def deploying(lesson):
    yield "may be chance. We take the linear model", is_chance(lesson, "contest")
    linear, mean = lesson["taxi.card_tip_rmse"], lesson["taxi.card_baseline_rmse"]
    rule = lesson["taxi.card_rule_rmse"]
    yield f"RMSE is {linear:.2f} dollars, against {mean:.2f} for the mean card tip and {rule:.2f}"
    yield (
        "its gain over the rule is real, but it is only about a cent",
        lesson.compared("card-test").verdict == "better" and round(rule - linear, 2) == 0.01,
    )
    *ordinary, refund = column(lesson, "odd", "prediction")
    yield "the same tip to within 2 cents", width(ordinary) < 0.02
    yield "the refund gets less than 50 cents", 0 <= refund < 0.5


def summing_up(lesson):
    tables = (lesson.table(cell) for cell in ("all-regressors", "c113"))
    whole, card = ({row["model"]: row for row in rows} for rows in tables)
    aucs = found(lesson, "c109", r"AUC ([\d.]+)")[:4]
    yield "with AUCs within 0.01", width(aucs) < 0.01
    guess = whole["Baseline: commonest answer"]["auc"]
    yield "every classifier is far above its baseline", min(aucs) > guess + 0.4
    f1s = {name: round(row["f1"], 3) for name, row in whole.items() if isinstance(row["f1"], float)}
    yield "none has a better F1, to three decimals", max(f1s.values()) == f1s["Logistic regression"]
    f1 = card["Random forest"]["f1"]
    yield f"the forest's F1 of {f1:.2f} looks fine"
    yield "the baseline has the same", f1 == card["Baseline: commonest answer"]["f1"]
    importance = {name: rest for name, *rest in map(dict.values, lesson.table("c115"))}
    yield "the payment type has over 0.99", importance["paymentIndex"][0] > 0.99
    first, second, *_ = sorted(importance, key=lambda name: -importance[name][1])
    yield "the fare comes first", first == "fare_amount"
    hour, noise = importance["pickup_hour"][1], lesson["taxi.noise_importance"]
    yield (
        f"The hour seems to be second, with {hour:.2f}, but the random number gets {noise:.2f}",
        second == "pickup_hour" and noise >= hour,
    )


def exercises(lesson):
    one, swept, boosted = (lesson[f"taxi.{n}_r2"] for n in ("interaction", "swept", "boosted"))
    yield f"this one feature gives an R² of {one:.2f}"
    yield "One good feature was worth more than this whole sweep", one > swept
    yield "a single interaction accounts for all that the trees gained", one >= boosted
    gaps = [abs(row["predicted"] - row["observed"]) for row in by_payment(lesson, "ex3-solution-3")]
    yield (
        "the strong penalty was the cause. Both probabilities are now within 0.01 of the truth",
        max(gaps) < 0.01,
    )
    moved = abs(lesson["taxi.mild_auc"] - lesson["taxi.logistic_auc"])
    yield "the AUC has moved by less than 0.01", moved < 0.01
