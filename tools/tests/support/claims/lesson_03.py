"""What the bike lesson's prose says of the real data."""

import re


def numbers(text):
    return [float(n.replace(",", "")) for n in re.findall(r"-?\d[\d,]*(?:\.\d+)?", text)]


def by(key, rows):
    return {row[key]: row for row in rows}


def signed(value):
    return f"{value:.2f}".replace("-", "\N{MINUS SIGN}")


def claims(lesson):
    for part in (summaries, correlations, clusters, trees, contests, forecast, exercises):
        yield from part(lesson)


def summaries(lesson):
    rows = lesson["bike.rows"]
    yield f"has {rows:,} hours"
    _, average, deviation, _, least = numbers(lesson.text("stats"))
    yield "No row has a count of zero", least > 0
    yield f"the mean is {average:.0f} bikes an hour and the standard deviation {deviation:.0f}"
    column = by("column", lesson.table("summary"))
    yield f"{column['cnt']['variance']:,.0f} for cnt and {column['temp']['variance']:.3f} for temp"
    yield f"{rows - column['hum']['nonZeros']} hours have a humidity of zero"
    shown = [numbers(line) for line in lesson.text("summary-figures").splitlines()]
    yield (
        "They agree with the original's, apart from rounding",
        all(abs(line[i] - line[i + 6]) < 0.001 for line in shown for i in range(6)),
    )

    months = lesson.table("month-means")
    means, variances = ([row["cnt"] for row in months[start::2]] for start in (0, 1))
    published = [0.006, 0.029, 0.015, 38.238, 2144.761, 2363.968]
    january = zip(list(months[1].values())[2:], published, strict=True)
    yield "we summarise each month", all(abs(a - b) < 0.001 + b / 1e5 for a, b in january)
    yield (
        "every month of 2012 is busier than the same month of 2011",
        all(means[i + 12] > means[i] for i in range(12)),
    )
    yield f"from {means[0]:.0f} bikes an hour in January 2011"
    yield f"a peak of {means[20]:.0f} in September 2012", means[20] == max(means)
    yield f"from {variances[0]:,.0f} to {variances[20]:,.0f} between those months"
    grouped = [(row["cnt"], row["cntVariance"]) for row in lesson.table("grouped")]
    yield "These agree with the first rows", grouped == list(zip(means, variances, strict=True))[:3]


def correlations(lesson):
    rows = by("feature", lesson.table("correlations"))
    r = {name: signed(row["pearson"]) for name, row in rows.items()}
    yield f"warmth ({r['temp']}) and later hours ({r['hr']})"
    yield f"humidity ({r['hum']})"
    yield f"for the hour is higher, at {rows['hr']['spearman']:.2f}"
    yield f"With {r['workingday']}, workingday"
    off, working = lesson.table("peaks")
    yield f"peaks at {working['busiest_hour']}:00 and a day off at {off['busiest_hour']}:00"
    yield f"{working['bikes_a_day']:,.0f} and {off['bikes_a_day']:,.0f} bikes"
    (yrmo,) = numbers(lesson.text("yrmo"))
    yield f"reaches {yrmo:.2f}, against {r['yr']} for yr and {r['mnth']} for mnth"


def clusters(lesson):
    five = lesson.table("five")
    yield f"from {five[0]['cnt']:.0f} to {five[-1]['cnt']:.0f} bikes an hour"
    warmth = [centre["temp"] for centre in five]
    yield "The busier a cluster is, the warmer it is", warmth == sorted(warmth)
    yield f"{five[-1]['workingday']:.0%} of the busiest one's hours"
    yield f"The busiest has an hr of {five[-1]['hr']:.1f}"
    at = {int(hr): int(count) for hr, count in re.findall(r"(\d+)=(\d+)", lesson.text("busiest"))}
    yield f"Of its {sum(at.values())} hours, {at[8] + at[17] + at[18]} are at 8, 17 or 18"
    wcss = lesson["bike.wcss"]
    yield f"remove {1 - wcss[0] / lesson['bike.baseline_wcss']:.0%} of that"
    yield f"the elbow is at {lesson['bike.elbow']}"
    yield f"saves {(wcss[0] - wcss[1]) / 1e6:.0f} million"
    yield "the next five save less than 15 million", wcss[1] - wcss[2] < 15e6

    smallest = {row["k"]: row["hoursInSmallest"] for row in lesson.table("choices")}
    yield f"the smallest of 10 clusters holds {smallest[10]} hours"
    yield "fewer than 50 hours", all(size < 50 for k, size in smallest.items() if k >= 50)
    ten = lesson.table("ten")
    latest = numbers(lesson.text("trend-chart"))[-2]
    yield "lies beyond month 19", min(ten[-1]["yrmo"], latest) > 19
    yield "near the middle of the period", abs(ten[0]["yrmo"] - 12.5) < 2
    busy = [centre for centre in ten if centre["cnt"] > 400]
    off = [centre for centre in busy if centre["workingday"] < 0.1]
    working = [centre for centre in busy if centre["workingday"] > 0.9]
    yield (
        "Two of them fall almost wholly on days off and have many casual riders",
        len(off) == 2 and min(c["casual"] for c in off) > 2 * max(c["casual"] for c in working),
    )
    yield "three fall almost wholly on working days", (len(working), len(busy)) == (3, 5)
    yield from named_clusters(lesson)


def named_clusters(lesson):
    centres = lesson.table("scaled-centres")
    autumn, winter, holidays, warm, peak = centres
    counts = [centre["cnt"] for centre in centres]
    yield "no longer five levels of demand", counts[1] - counts[0] < 20

    def extreme(centre, column, pick):
        return centre[column] == pick(other[column] for other in centres)

    yield (
        f"the earliest hour, the latest month and the highest humidity {autumn['cnt']:.0f}",
        extreme(autumn, "hr", min) and extreme(autumn, "mnth", max) and extreme(autumn, "hum", max),
    )
    yield (
        f"an early season and the lowest temperature {winter['cnt']:.0f}",
        extreme(winter, "season", min) and extreme(winter, "temp", min),
    )
    yield f"holiday is {holidays['holiday']} {holidays['cnt']:.0f}"
    yield (
        "one column sets them wholly apart",
        [centre["holiday"] for centre in centres] == [0, 0, 1, 0, 0],
    )
    yield f"the highest temperature {warm['cnt']:.0f}", extreme(warm, "temp", max)
    yield f"mainly in the second year {peak['cnt']:.0f}", peak["yr"] > 0.75


def trees(lesson):
    baseline, first = lesson["bike.baseline_rmse"], lesson["bike.first_tree_rmse"]
    yield f"the baseline misses by {baseline:.0f} bikes"
    yield f"halve the error, from {baseline:.0f} to {first:.0f}", 0.45 < first / baseline < 0.55
    first_question = re.search(r"\b(yr|hr|season|mnth|a?temp)\b", lesson.text("tree-chart"))
    yield f"the first question is about {first_question[1]}"
    yield from leaves(lesson.text("tree-chart"))

    sweep = {(row["depth"], row["bins"]): row for row in lesson.table("sweep")}
    error = {setting: row["validationRmse"] for setting, row in sweep.items()}
    yield (
        "the bins move the RMSE by about 1 at most",
        all(abs(value - error[depth, 50]) < 1.5 for (depth, _), value in error.items()),
    )
    yield f"from {max(error.values()):.0f} to {min(error.values()):.0f}"
    yield f"loop of {len(sweep)} fits"
    depth, bins = min(error, key=error.get)
    yield f"Depth {depth} wins, with an RMSE of {lesson['bike.best_tree_rmse']:.1f}"
    yield f"falls to about {sweep[25, bins]['trainingRmse']:.0f} at depth 25"
    yield f"rises again, to {error[25, bins]:.0f}"

    variants = lesson.table("variants")
    yield (
        "changes no RMSE by more than 0.5",
        all(abs(row["rmse"] - row["rmseWithDayType"]) <= 0.5 for row in variants),
    )
    told, untold, deep_told, deep_untold = (row["rmse"] for row in variants)
    yield f"help the shallow tree, from {untold:.0f} to {told:.0f}"
    yield f"{deep_told:.0f} with categories and {deep_untold:.0f} without"
    yield "It may be chance. A deep tree", lesson.compared("compare-models").verdict == "chance"


def leaves(drawn):
    night, small_hours, day = (set(numbers(s)) for s in re.findall(r"hr in \{(.*?)\}", drawn))
    top, _, _, bottom = map(float, re.findall(r"predict ([\d.]+)", drawn))
    yield "An hour from 0 to 5 answers yes twice", small_hours == set(range(6)) <= night
    yield f"the top leaf, which predicts about {top:.0f} bikes"
    yield "hours 8, 17 and 18 answer no twice", set(range(24)) - night - day == {8, 17, 18}
    yield f"their leaf predicts {bottom}"


def contests(lesson):
    yield f"RMSE from {lesson['bike.linear_rmse']:.0f} to {lesson['bike.one_hot_rmse']:.0f}"
    linear, tree = lesson["bike.slot_linear_rmse"], lesson["bike.slot_tree_rmse"]
    yield f"takes the linear model from {lesson['bike.one_hot_rmse']:.0f} to {linear:.0f}"
    yield f"the best tree scores {tree:.0f}"
    yield (
        f"scores {lesson['bike.poisson_rmse']:.0f}, and the difference may be chance",
        lesson.compared("logarithm").verdict == "chance",
    )

    yield f"is right for {lesson['bike.busy_accuracy']:.0%} of the hours"
    yield f"never calls the crew, for {lesson['bike.never_busy_accuracy']:.0%}"
    quiet, busy = map(numbers, re.findall(r"[\d,]+ of [\d,]+ right", lesson.text("busy")))
    yield f"{quiet[1] - quiet[0]:.0f} false alarms, and misses {busy[1] - busy[0]:.0f} busy hours"
    hours, days = aucs(lesson, "hour-roc"), aucs(lesson, "day-roc")
    yield (
        "AUC of {:.2f} and the tree {:.2f}, and its gain is real".format(*hours),
        lesson.compared("hour-roc").verdict == "better",
    )
    yield (
        "scores {:.2f} and the tree {:.2f}, but on so few days that may be chance".format(*days),
        lesson.compared("day-roc").verdict == "chance",
    )


def aucs(lesson, cell):
    """Of logistic regression, and of the tree."""
    return [float(auc) for auc in re.findall(r"AUC ([\d.]+)\)", lesson.text(cell))]


def forecast(lesson):
    error, best = lesson["bike.forecast_rmse"], lesson["bike.best_tree_rmse"]
    baseline = lesson["bike.forecast_baseline_rmse"]
    yield f"RMSE is {error:.0f}, twice the {best:.0f}", 1.9 < error / best < 2.1
    yield f"half of its baseline's {baseline:.0f}", 1.9 < baseline / error < 2.1
    at_random, by_time = (row["rmseOnLaterHours"] for row in lesson.table("same-hours"))
    yield f"scores {at_random:.0f} there, and the forecast {by_time:.0f}"
    yield "most of the gap comes from not having seen", by_time - at_random > (error - best) / 2
    real, forecast = map(float, re.findall(r"highest at -?\d+ \(([\d.]+)", lesson.text("weekly")))
    yield f"passes {forecast:.0f} bikes an hour, while the rentals reach {real:.0f}"


def exercises(lesson):
    error, count = numbers(lesson.text("solution-1"))
    yield f"{count:.0f} means give an RMSE of {error:.0f}"
    stump = lesson["bike.tree_rmse"][0]
    yield f"beats the tree of depth 3 ({stump:.0f})", error < stump
    deeper = [row["validationRmse"] for row in lesson.table("sweep") if row["depth"] > 3]
    yield "though none of the deeper ones", max(deeper) < error
    yield f"The RMSE is about {numbers(lesson.text('solution-2'))[0]:.0f} bike"
    casual, registered = re.findall(r"highest at 17 \(([\d.]+)\)", lesson.text("solution-3"))
    yield f"take {float(registered):.0f} bikes at 17:00 against {float(casual):.0f}"
