"""What the prose of the lesson on linear models says of the real data."""

import re

HOUSING = ["crim", "zn", "indus", "chas", "nox", "rm", "age", "dis"]


def numbers(text):
    return [float(n.replace(",", "")) for n in re.findall(r"-?\d[\d,]*(?:\.\d+)?", text)]


def by(key, rows):
    return {row[key]: row for row in rows}


def signed(value, digits=2):
    return f"{value:.{digits}f}".replace("-", "\N{MINUS SIGN}")


def shown(lesson, cell, name):
    """The numbers on one line of a model's display."""
    return numbers(re.search(rf"^{name}: (.*)", lesson.text(cell), re.MULTILINE)[1])


def right_of_all(lesson, cell):
    """For each class of a confusion matrix, the right answers and the rows."""
    found = re.findall(r"(\d+) of (\d+) right", lesson.text(cell))
    return [(int(right), int(rows)) for right, rows in found]


def claims(lesson):
    for part in (descent, trust, penalties, admissions, svm, irises, twenty, today, exercises):
        yield from part(lesson)


def descent(lesson):
    yield f"holds {numbers(lesson.text('homes'))[0]:.0f} districts"
    spread = {row["feature"]: row["deviation"] for row in lesson.table("scales")}
    yield f"of age is {spread['age']:.0f} and that of nox {spread['nox']:.2f}"
    yield "over 200 times smaller", spread["age"] > 200 * spread["nox"]
    baseline, plain = lesson["linear.baseline_mse"], lesson["linear.sgd_mse"]
    yield f"the MSE to beat is {baseline:.1f}"
    yield f"the MSE is {plain:.1f}, so this model is worse", plain > baseline
    done, allowed, highest = numbers(lesson.text("descent"))
    yield f"soars to nearly {highest / 1e6:.0f} million"
    yield f"after {done:.0f} of {allowed:,.0f} iterations"
    yield f"no rescue: the MSE is {lesson['linear.intercept_mse']:.1f}"
    yield (
        "the intercept has hardly left 1",
        abs(shown(lesson, "intercept", "intercept")[0] - 1) < 0.1,
    )
    yield "overflow and become NaN", lesson.text("long-step").count("NaN") == 9
    scaled = lesson["linear.scaled_mse"]
    yield f"falls to {scaled:.1f}, less than a quarter of the baseline's", scaled < baseline / 4


def trust(lesson):
    weight = dict(zip(HOUSING, shown(lesson, "cured", "weights"), strict=True))
    yield f"Rooms count most, at {weight['rm']:.1f}", weight["rm"] == max(map(abs, weight.values()))
    yield "that of crim, is positive", weight["crim"] > 0
    yield "that of dis, is negative", weight["dis"] < 0
    p = {row["feature"]: row["p"] for row in lesson.table("t-values")}
    yield "only {}, {} and {} pass".format(*(passing := [name for name in p if p[name] < 0.05]))
    yield "pass that test", len(passing) == 3
    yield f"The p-value of crim is {p['crim']:.2f}"
    yield "That of dis is below 0.001", p["dis"] < 0.001
    alone = by("feature", lesson.table("alone"))
    crim, dis = alone["crim"], alone["dis"]
    yield f"lower prices ({signed(crim['withPrice'])})"
    yield f"higher ones ({signed(dis['withPrice'])})"
    yield f"more crime ({signed(crim['withNox'])})"
    yield f"nearer the centre ({signed(dis['withNox'])})"


def penalties(lesson):
    plain = lesson["linear.sgd_weights"]
    yield f"The MSE is {lesson['linear.ridge_mse']:.1f}. We record"
    faint = lesson["linear.ridge_faint_weights"]
    yield (
        "gives the plain weights again",
        all(abs(a - b) < 1e-5 for a, b in zip(faint, plain, strict=True)),
    )
    fits = lesson.table("lasso-fits")
    yield "keeps {}, {} and then {} features".format(*(fit["featuresKept"] for fit in fits))
    baseline = lesson["linear.baseline_mse"]
    stalled = [lesson["linear.sgd_mse"], lesson["linear.ridge_mse"], lesson["linear.lasso_mse"][0]]
    yield "all three lose to the baseline", min(stalled) > baseline
    solved = lesson.table("converged")
    errors = [row["mse"] for row in solved]
    yield "The MSEs are {:.1f}, {:.1f} and {:.1f}".format(*errors), max(errors) < 0.6 * baseline
    yield "its positive bar came from the stalled descent", solved[0]["age"] < 0 < plain[6]
    path = re.findall(r"penalty ([\d.]+), feature (\w+): (-?[\d.]+\d)", lesson.text("path"))
    kept = {(float(penalty), name) for penalty, name, weight in path if float(weight)}
    late = {each for each in kept if each[0] >= 2}
    yield "rm stands alone, and at 8 none is left", late == {(2, "rm"), (4, "rm")}


def admissions(lesson):
    nobody = lesson["linear.admit_nobody_mse"]
    yield "equals that of admitting nobody", lesson["linear.logistic_sgd_mse"] == nobody
    refused, admitted = right_of_all(lesson, "logistic-matrix")
    everyone = refused[1] + admitted[1]
    yield f"refuses all {everyone} applicants", refused[0] == refused[1] and admitted[0] == 0
    yield f"{nobody} is {admitted[1]}/{everyone}"

    _, gpa, rank = lesson["linear.lbfgs_weights"]
    decisions = lesson.table("decisions")
    yield "the better test score wins one", lesson["linear.lbfgs_predictions"][:2] == [1, 0]
    yield "The negative weight for rank", rank < 0
    yield f"that of gpa, is {signed(gpa, 3)}"
    wrong = lesson["linear.lbfgs_mse"]
    yield f"{wrong:.0%} of the answers on the training rows are wrong, against {nobody:.0%}"
    yield "the fifth applicant in the list is admitted", decisions[4]["noIntercept"] == 1
    yield f"The intercept is {signed(lesson['linear.lbfgs_intercept'], 1)}"
    yield f"gpa becomes {lesson['linear.lbfgs_intercept_weights'][1]:.2f}"
    yield "The applicant with 1.3 is now refused", decisions[4]["withIntercept"] == 0
    yield "has hardly moved", abs(lesson["linear.lbfgs_intercept_mse"] - wrong) < 0.01


def svm(lesson):
    rows, distinct = lesson["linear.svm_rows"]
    yield f"both are {rows}", rows == distinct
    sizes = [row["test_rows"] for row in lesson.table("svm-errors", 1)]
    errors = lesson["linear.svm_errors"]
    yield f"gets {errors} of {sum(sizes)} test pictures wrong"
    yield f"would get {min(sizes)} wrong"
    yield f"the AUC, is {lesson['linear.svm_auc']:g} from scores"
    yield "the threshold of zero did not", errors > 0
    x, y = shown(lesson, "svm-boundary", "weights")
    yield "The second weight is about twice the first", 1.8 < y / x < 2.2


def irises(lesson):
    yield "Of the book's {} rows, {} are distinct".format(*lesson["linear.iris_rows"])
    drawn = [int(count) for count in re.findall(r"=(\d+)", lesson.text("iris-split"))]
    yield "{} setosa, {} versicolor and {} virginica".format(*drawn)
    yield "three extra training flowers", drawn[1] - drawn[2] == 3
    *others, (right, rows) = right_of_all(lesson, "bayes")
    yield "every setosa and every versicolor is right", all(a == b for a, b in others)
    yield f"{rows - right} of {rows} virginica are wrong"
    setosa, versicolor, virginica = lesson.table("quality")
    yield "the model calls them versicolor", setosa["precision"] == 1
    yield f"a recall of {versicolor['recall']} and a precision of {versicolor['precision']}"
    yield f"the reverse, with a recall of {virginica['recall']:.2f}"
    accuracy, baseline = lesson["linear.bayes_accuracy"], lesson["linear.bayes_baseline_accuracy"]
    yield f"{accuracy:.0%} is twice the baseline's {baseline:.0%}", round(accuracy / baseline) == 2
    yield f"the same test flowers is {lesson['linear.balanced_bayes_accuracy']:.0%}"
    yield f"It gets {lesson['linear.three_class_accuracy']:.0%} of the test flowers right"

    yield f"scores {accuracy:.0%} again", accuracy == lesson["linear.multinomial_bayes_accuracy"]
    yield f"the Gaussian one {lesson['linear.gaussian_bayes_accuracy']:.0%}"
    yield f"the multinomial model reached {lesson['linear.balanced_bayes_accuracy']:.0%}"
    yield "That difference may be chance", lesson.compared("bayes-compared").verdict == "chance"
    straight, curved = lesson.table("petal-errors")
    yield (
        "cuts through the virginicas",
        straight["virginicaWrong"] > 2 * straight["versicolorWrong"],
    )
    yield (
        "parts the small petals from the large",
        curved["virginicaWrong"] + curved["versicolorWrong"] < 8,
    )


def twenty(lesson):
    slipped, mended = (shown(lesson, cell, "weights")[1] for cell in ("listed", "corrected"))
    yield f"the weight of gpa is {signed(slipped)}"
    yield f"An accuracy of {numbers(lesson.text('summary'))[1]:.2f} on 20 training rows"
    before = lesson["linear.pipeline_probability_admit"]
    listed = [row["probability"] for row in lesson.table("confidence")[:3]]
    yield "the table's first three probabilities", listed == [round(p, 6) for p in before]
    yield f"from {before[2]:.2f} to {lesson['linear.corrected_probability_admit'][2]:.2f}"
    yield f"gpa from {signed(slipped)} to {signed(mended)}"
    few, whole = (lesson.table("evidence-tables", place) for place in (0, 1))
    yield f"{signed(few[1]['weight'], 1)} with a standard error of {few[1]['standardError']:.1f}"
    yield "no feature has a p-value below 0.1", all(row["p"] >= 0.1 for row in few)
    yield f"{whole[1]['weight']:.2f} with a standard error of {whole[1]['standardError']:.2f}"
    yield "all three p-values are below 0.05", all(row["p"] < 0.05 for row in whole)


def today(lesson):
    fits = lesson.table("regressions")
    yield (
        "within 0.1 of each other in every recipe",
        all(abs(fit["rddMse"] - fit["todayMse"]) < 0.1 for fit in fits),
    )
    sgd, lbfgs, _ = rows = lesson.table("classifiers")
    yield (
        "within 0.03 of each other in every row",
        all(abs(row["rdd"] - row["today"]) < 0.03 for row in rows),
    )
    yield "now does as well as L-BFGS", abs(sgd["rdd"] - lbfgs["rdd"]) < 0.01
    yield (
        f"about 70% right against the baseline's {sgd['baseline']:.0%}",
        all(abs(share - 0.7) < 0.015 for share in (sgd["rdd"], lbfgs["rdd"], sgd["today"])),
    )


def exercises(lesson):
    refused, admitted = right_of_all(lesson, "solution-3-3")
    yield "finds {} of the {} who were admitted".format(*admitted)
    yield f"{refused[1] - refused[0]} of the {refused[1]} who were refused"
