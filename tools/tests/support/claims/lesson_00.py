"""What 00-start-here says of the real data."""

import re


def claims(lesson):
    yield from flowers(lesson)
    yield from tree(lesson)


def short(row):
    return row["species"].removeprefix("Iris-")


def flowers(lesson):
    yield f"The file has {lesson['start.flowers']:.0f} flowers"
    yield "Spark reads it where it lies", "where it lies" in lesson.text("account")
    species = lesson.table("by-species")
    (each,) = {row["flowers"] for row in species}
    yield f"{each} flowers of each of three species", len(species) == 3
    for row in species:
        yield f"{row['avg(petal_length)']:.1f} cm for {short(row)}"
    long = {short(row): row["long_petals"] for row in lesson.table("sql")}
    total = sum(long.values())
    yield f"Of the {total} flowers with long petals, {long['virginica']} are virginica"
    yield "Versicolor and virginica overlap", long["versicolor"] > 0 and long["virginica"] < each
    yield f"the same {total} flowers", lesson.text("captured") == str(total)


def tree(lesson):
    labels = {short(row): row["label"] for row in lesson.table("formula")}
    for name, label in labels.items():
        yield f"{name} is {label}"
    drawn = lesson.text("tree")
    length, width = (
        re.search(rf"petal_{side} ≤ ([\d.]+)", drawn)[1] for side in ("length", "width")
    )
    yield f"A petal of at most {length} cm in length means setosa"
    yield "setosa stands apart", bool(re.search(r"predict Iris-setosa \(100", drawn))
    yield f"a width of at most {width} cm means versicolor"
    rows = lesson.table("predictions")
    (wrong,) = [row for row in rows if row["label"] != row["prediction"]]
    yield f"Of the {sum(row['count'] for row in rows)} test flowers, {wrong['count']} are"
    yield (
        f"each a {short(wrong)} taken for a versicolor",
        wrong["prediction"] == labels["versicolor"],
    )
    accuracy, baseline = lesson["start.accuracy"], lesson["start.baseline_accuracy"]
    yield f"the tree scores {accuracy:.0%} and the baseline {baseline:.0%}"
    yield f"The sepals score {lesson['start.sepal_accuracy']:.0%} where the petals scored {accuracy:.0%}"
