"""What 09-from-notebook-to-job says of the published data. The tests' count needs Maven."""

import re


def claims(lesson):
    draft, baseline = lesson["job.notebook_rmse"], lesson["job.baseline_rmse"]
    submitted, loaded = lesson["job.submitted_rmse"], lesson["job.loaded_rmse"]
    yield f"{lesson['job.test_rows']:,.0f} trips are held out"
    yield f"The line's RMSE on them is {draft:.2f} dollars, against {baseline:.2f} for the baseline"

    passed = re.search(
        r"Tests run: (\d+), Failures: 0, Errors: 0, Skipped: 0", lesson.text("build")
    )
    assert passed, lesson.text("build")
    yield f"all {passed[1]} tests pass"
    classes = lesson.text("jar").split()
    yield (
        f"It holds our {len(classes)} classes and nothing of Spark",
        all(name.startswith("com/example/tips/") for name in classes),
    )

    yield f"the job holds out {lesson['job.submitted_rows']:,.0f} trips as well"
    yield f"its RMSE is {submitted:.2f} dollars again"
    stages = re.findall(r"TimeOfDay|StringIndexer", lesson.text("load"))
    yield "Our own stage is back, at the head of the fitted pipeline", stages[:1] == ["TimeOfDay"]
    errors = [draft, submitted, loaded]
    yield "all three agree", max(errors) - min(errors) < 1e-9 and "agree." in lesson.text("same")
    yield "all three beat the mean tip", max(errors) < baseline
