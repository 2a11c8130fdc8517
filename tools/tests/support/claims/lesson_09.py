"""What 09-from-notebook-to-job says of the real data. The tests' count needs Maven."""

import re


def claims(lesson):
    yield (
        "gives a fifth of each fare, and then a half",
        re.findall(r"\[.*]", lesson.text("captured")) == ["[2.0, 4.0, 8.0]", "[5.0, 10.0, 20.0]"],
    )
    yield (
        "The tip is 0, with no error: the rate was not in the closure",
        lesson.text("static-field") == "0.0",
    )
    yield "the first lambda captured the object", "captures the whole" in lesson.text("attempt1")

    draft, baseline = lesson["job.notebook_rmse"], lesson["job.baseline_rmse"]
    submitted, loaded = lesson["job.submitted_rmse"], lesson["job.loaded_rmse"]
    yield f"{lesson['job.test_rows']:,.0f} trips are held out"
    yield f"The model's RMSE on them is {draft:.2f} dollars, against {baseline:.2f} for the baseline"
    yield (
        "A seeded random split changes with the partitions",
        "other trips held out from three" in lesson.text("attempt2"),
    )
    yield "A hash depends on the row alone", "Right" in lesson.text("solution2")

    passed = re.search(
        r"Tests run: (\d+), Failures: 0, Errors: 0, Skipped: 0", lesson.text("build")
    )
    assert passed, lesson.text("build")
    yield f"all {passed[1]} tests pass"
    classes = lesson.text("jar").split()
    yield (
        "It holds our classes, some of them for lesson 11, and nothing of Spark",
        "com/example/tips/TipService.class" in classes
        and all(name.startswith("com/example/tips/") for name in classes),
    )

    yield f"the job holds out {lesson['job.submitted_rows']:,.0f} trips as well"
    yield f"its RMSE is {submitted:.2f} dollars again"
    yield (
        "names the class TimeOfDay, but does not hold its code",
        re.search(r"ClassNotFoundException.*TimeOfDay", lesson.text("missing")),
    )
    stages = re.findall(r"TimeOfDay|StringIndexer", lesson.text("load"))
    yield "Our own stage is back, at the head of the fitted pipeline", stages[:1] == ["TimeOfDay"]
    errors = [draft, submitted, loaded]
    yield "all three agree", max(errors) - min(errors) < 1e-9 and "agree." in lesson.text("same")
    yield "all three beat the mean tip", max(errors) < baseline
    yield (
        "The code below silently loses both",
        "Found 0 rows, and wanted 2" in lesson.text("attempt4"),
    )
    yield "score keeps every row", "Right" in lesson.text("solution4")
