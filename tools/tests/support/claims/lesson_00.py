"""What 00-start-here says of the published data."""

import re


def claims(lesson):
    yield from flowers(lesson)
    yield from tree(lesson)


def short(row):
    return row["species"].removeprefix("Iris-")


def flowers(lesson):
    yield f"The published file has {lesson['start.flowers']:.0f} flowers"
    yield "Spark reads it where it lies", "where it lies" in lesson.text("account")
    species = lesson.table("by-species")
    (each,) = {row["flowers"] for row in species}
    yield f"{each} flowers of each of three species", len(species) == 3
    for row in species:
        yield f"{row['avg(petal_length)']:.1f} cm for {short(row)}"
    long = {short(row): row["long_petals"] for row in lesson.table("sql")}
    total = sum(long.values())
    yield f"Of the {total} published flowers with long petals, {long['virginica']} are virginica"
    yield "Versicolor and virginica overlap", long["versicolor"] > 0 and long["virginica"] < each
    yield f"the same {total} published flowers", lesson.text("captured") == str(total)
    yield f"The count falls to {lesson.text('reassigned')}"
    yield f"The accumulator reaches {lesson.text('solve-seen').split()[0]}"


def tree(lesson):
    labels = {short(row): row["label"] for row in lesson.table("formula")}
    for name, label in labels.items():
        yield f"{name} is {label}"
    drawn = lesson.text("tree")
    length, width = (
        re.search(rf"petal_{side} ≤ ([\d.]+)", drawn)[1] for side in ("length", "width")
    )
    yield f"A petal of at most {length} cm in length means setosa"
    yield "setosa stands apart", bool(re.search(rf"predict {labels['setosa']} \(100", drawn))
    yield f"a width of at most {width} cm means versicolor"
    rows = lesson.table("predictions")
    (wrong,) = [row for row in rows if row["label"] != row["prediction"]]
    yield f"Of the {sum(row['count'] for row in rows)} published test flowers, {wrong['count']} are"
    yield (
        f"each a {short(wrong)} taken for a versicolor",
        wrong["prediction"] == labels["versicolor"],
    )
    accuracy, baseline = lesson["start.accuracy"], lesson["start.baseline_accuracy"]
    yield f"the tree scores {accuracy:.0%} and the baseline {baseline:.0%}"
    petals, sepals = (
        [row[part] for row in lesson.table("trials")] for part in ("petals", "sepals")
    )
    yield f"the petals score from {min(petals):.1%} to {max(petals):.1%}"
    yield f"the sepals from {min(sepals):.1%} to {max(sepals):.1%}"
    yield "the petals say more", min(petals) > max(sepals)
