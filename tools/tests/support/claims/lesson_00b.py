"""What 00b-how-a-model-learns says of the cars."""

import math
import re
from itertools import pairwise


def claims(lesson):
    yield from line(lesson)
    yield from curves(lesson)
    yield from classifier(lesson)
    yield from differences(lesson)


def line(lesson):
    yield f"With {sum(map(int, re.findall(r'[0-9]+', lesson.text('split'))))} real cars"
    slope = float(lesson.text("line").split()[3])
    yield f"Every ten horsepower cost about {-10 * slope:.1f} miles per gallon"
    baseline, error = lesson["learn.baseline_rmse"], lesson["learn.line_rmse"]
    yield f"misses by {baseline:.1f} miles per gallon, and the line by {error:.1f}"
    yield f"bring the RMSE down to {lesson['learn.two_features_rmse']:.1f}"


def curves(lesson):
    fits = lesson.table("degrees")
    seen, unseen = ([row[name] for row in fits] for name in ("trainingRmse", "validationRmse"))
    yield "The training error falls at every step", all(0.8 * a > b for a, b in pairwise(seen))
    yield "falls at first, and then rises", unseen[0] > unseen[1] < unseen[2] < unseen[3]
    yield "a poor score on training and validation rows alike", min(seen[0], unseen[0]) > unseen[1]
    yield "Degree 9 bends towards single cars", seen[-1] < unseen[-1] / 4
    yield f"make {math.comb(3 + 5, 3) - 1} features at degree 5"
    folds = {row["degree"]: row["rmse"] for row in lesson.table("validated")}
    yield f"The folds choose degree {min(folds, key=folds.get)}"
    yield "degree 5 overfits badly", folds[5] > 2 * folds[1]
    none, mild, strong = lesson.table("penalty")
    yield (
        f"A strength of {mild['regParam']} fits the training cars a little worse, but takes the"
        f" validation error from {none['validationRmse']:.1f} to {mild['validationRmse']:.1f}",
        none["trainingRmse"] < mild["trainingRmse"],
    )
    yield "The strongest penalty underfits", strong["trainingRmse"] > folds[1]
    tuned = lesson.table("solve-tuner")[0]
    yield (
        f"degree 5 scores {tuned['rmse']:.1f} over the folds, where degree 1 scored {folds[1]:.1f}",
        tuned["rmse"] < folds[1],
    )
    yield f"its best penalty, which is {tuned['regParam']}"


def differences(lesson):
    straight, penalised = (lesson.compared("verdicts", place).verdict for place in (0, 1))
    yield "Degree 2 really is better than degree 1", straight == "better"
    yield "the penalised degree 5 may be chance", penalised == "chance"
    gain, verdict = lesson.compared("solve-gain")
    gap = lesson["learn.accuracy"] - lesson["learn.baseline_accuracy"]
    yield (
        "the difference of the two accuracies, and it is real",
        abs(gain - gap) < 1e-4 and verdict == "better",
    )


def classifier(lesson):
    shares = [float(share) for share in re.findall(r"0\.\d+", lesson.text("frugal"))]
    yield "The share of frugal cars differs by region", max(shares) > 2 * min(shares)
    _, rarest = min(
        (int(n), name) for name, n in re.findall(r"(\w+)\| *(\d+)\|", lesson.text("frugal"))
    )
    features = {row["region"]: row["features"] for row in lesson.table("logistic")}
    yield f"The rarest, {rarest}, is all zeros", features[rarest] == "[90, 0, 0]"
    accuracy, baseline = lesson["learn.accuracy"], lesson["learn.baseline_accuracy"]
    yield f"right for {accuracy:.0%} of the test cars, and the baseline for {baseline:.0%}"
    yield f"over all cars, the baseline is right for {lesson['learn.not_frugal']:.0%}"
    rates = [list(row.values())[1:] for row in lesson.table("thresholds")]
    yield "both rates rise", all(a[0] < b[0] and a[1] < b[1] for a, b in pairwise(rates))
    yield f"the AUC, is {lesson['learn.auc']:.2f}"
