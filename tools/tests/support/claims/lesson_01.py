"""What 01-hvac-pipeline says of the real data."""

import re


def claims(lesson):
    yield from readings(lesson)
    yield from scores(lesson)
    yield from exercises(lesson)


def readings(lesson):
    rows, hot = lesson["hvac.rows"], lesson["hvac.hot_rows"]
    yield f"The file has {rows:,.0f} readings"
    yield f"{hot:,.0f} are hot. That is {hot / rows:.0%}"
    least, *_, most = lesson.table("ranges")
    coldest = min(least["TargetTemp"], least["ActualTemp"])
    hottest = max(most["TargetTemp"], most["ActualTemp"])
    yield f"run from {coldest} to {hottest} degrees"
    yield "all its temperatures have two digits", coldest >= 10 and hottest <= 99
    yield f"numbered from {least['System']} to {most['System']}"
    yield f"aged from {least['SystemAge']} to {most['SystemAge']}"
    yield "The count is 0, so the two ways agree on every row", lesson.text("labelled") == "0"
    _, _, target, actual, system, age, _ = lesson.text("first-row").split()[-1].split(",")
    yield f"is {actual} degrees against a target of {target}, from system {system} aged {age}"
    first = lesson.table("first-row")[0]
    yield f'the text "{first["SystemInfo"]}" and the label {first["label"]}'


def scores(lesson):
    chances = lesson["hvac.probability_hot"]
    yield "all six lie between 0.49 and 0.55", all(0.49 < chance < 0.55 for chance in chances)
    first = lesson.table("answers")[0]
    yield (
        f"ours is {chances[0]:.4f}, and so our prediction is {first['prediction']}",
        first["SystemInfo"] == "20 25" and chances[0] < 0.5,
    )
    one, other = lesson.table("swapped")
    yield "The two get the same vector", one["features"] == other["features"]
    accuracy, baseline = lesson["hvac.accuracy"], lesson["hvac.baseline_accuracy"]
    yield f"the model is right {accuracy:.1%} of the time and the baseline {baseline:.1%}"
    yield "no better than the baseline", accuracy <= baseline
    train, test = lesson["hvac.train_auc"], lesson["hvac.test_auc"]
    yield f"is {train:.2f} in training and {test:.2f} in the test"
    yield "The training curve lies a little higher", 0 < train - test < 0.1
    yield "The difference may be chance", lesson.compared("luck").verdict == "chance"
    yield "the correlation is within 0.02 of 0", abs(lesson["hvac.age_correlation"]) < 0.02


def exercises(lesson):
    def aucs(cell_id):
        shown = re.search(r"AUC (\S+) in training and (\S+)", lesson.text(cell_id))
        return float(shown[1]), float(shown[2]), lesson.compared(cell_id).verdict

    train, test, _ = aucs("solve-one-word")
    yield f"the AUC is {train:.2f} in training, and {test:.2f} in the test"
    combinations = int(
        re.search(r"wanted ([\d,]+), one", lesson.text("try-one-word"))[1].replace(",", "")
    )
    yield "Most words now occur only once or twice", lesson["hvac.rows"] < 1.5 * combinations
    _, test, verdict = aucs("solve-planted")
    yield f"AUC is {test:.2f}, and the gain over the baseline is real", verdict == "better"
