"""What 00b-how-a-model-learns says of the cars."""

import re
from itertools import pairwise


def claims(lesson):
    yield from line(lesson)
    yield from curves(lesson)
    yield from classifier(lesson)


def line(lesson):
    yield f"With {sum(map(int, re.findall(r'[0-9]+', lesson.text('split'))))} real cars"
    slope = float(lesson.text("line").split()[3])
    yield "Every ten horsepower cost nearly 2 miles per gallon", -2 < 10 * slope < -1.7
    baseline, error = lesson["learn.baseline_rmse"], lesson["learn.line_rmse"]
    yield f"misses by {baseline:.1f} miles per gallon, and the line by {error:.1f}"
    yield f"bring the RMSE down to {lesson['learn.two_features_rmse']:.1f}"


def curves(lesson):
    fits = lesson.table("degrees")
    falls = all(a["training"] > b["training"] for a, b in pairwise(fits))
    yield "The training error falls at every step", falls
    straight, bent, *_, wild = fits
    yield "falls at first, and then turns", bent["test"] < straight["test"] < wild["test"]
    yield "The test error starts below it", straight["test"] < straight["training"]
    yield "Degree 9's test error is off the chart", wild["degree"] == 9 and wild["test"] > 8
    yield "a poor score in training and in the test alike", straight["training"] > bent["training"]
    lowest = float(re.search(r"= 9 .* lowest at \d+ \((.*?)\)", lesson.text("curves"))[1])
    yield "swings wildly", lowest < -100
    yield f"The folds choose degree {lesson.table('validated')[0]['degree']} with no help"
    yield f"it then scores {lesson['learn.validated_rmse']:.1f}"
    tried = lesson.table("penalty")
    costs = all(a["training"] < b["training"] for a, b in pairwise(tried))
    yield "Each penalty costs some fit", costs
    error = {row["regParam"]: row["test"] for row in tried}
    yield f"a strength of 1 takes the test error from {error[0]:.1f} to {error[1]:.1f}"
    yield "The strongest one underfits", min(tried[-1]["training"], error[1000]) > straight["test"]


def classifier(lesson):
    shares = [float(share) for share in re.findall(r"0\.\d+", lesson.text("frugal"))]
    yield "The share of frugal cars differs by region", max(shares) > 2 * min(shares)
    _, rarest = min(
        (int(n), name) for name, n in re.findall(r"(\w+)\| *(\d+)\|", lesson.text("frugal"))
    )
    features = {row["region"]: row["features"] for row in lesson.table("logistic")}
    yield f"The rarest, {rarest}, is all zeros", features[rarest] == "[90, 0, 0]"
    accuracy, baseline = lesson["learn.accuracy"], lesson["learn.baseline_accuracy"]
    yield f"right for {accuracy:.0%} of the cars, and the baseline for {baseline:.0%}"
    rates = [list(row.values())[1:] for row in lesson.table("thresholds")]
    yield "both rates rise", all(a[0] < b[0] and a[1] < b[1] for a, b in pairwise(rates))
    yield f"the AUC, is {lesson['learn.auc']:.2f}"
