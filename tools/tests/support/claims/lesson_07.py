"""What 07-tables-at-work says of the real data."""

import re
from datetime import date


def claims(lesson):
    yield from reading(lesson)
    yield from joins(lesson)
    yield from windows(lesson)
    yield from plans(lesson)
    yield from typed_rows(lesson)


def column(lesson, cell_id, name):
    return [row[name] for row in lesson.table(cell_id)]


def reading(lesson):
    types = dict(re.findall(r"(\w+): (\w+)", lesson.text("guessed")))
    yield "the five numeric columns for integers", list(types.values()).count("int") == 5
    yield f"It leaves Date, such as 6/1/13, as a {types['Date']}"
    yield f"it takes Time for a {types['Time']}"
    yield f"The file has {lesson['tables.readings']:,.0f} readings"
    nulls = [value == "null" for value in column(lesson, "permissive", "ActualTemp")]
    yield "the two bad ones have null for a temperature", nulls == [False, True, True, False]
    left, counted = re.findall(r"\d+", lesson.text("dropped"))
    yield f"Two rows are left, yet count says {counted}", left == "2"
    yield "The job stops at the word warm", bool(re.match("Stopped.*warm", lesson.text("failfast")))


def joins(lesson):
    readings = lesson["tables.readings"]
    joined, inner, left, anti, multiplied, mended = (
        lesson[f"tables.{kind}_rows"]
        for kind in ("joined", "inner", "left", "anti", "multiplied", "mended")
    )
    yield f"the join gives {joined:,.0f} rows, as many as there are readings", joined == readings
    first, second, _ = lesson.table("joined")
    yield (
        f"{first['Country']} comes first, with about twice the readings of any other",
        1.7 < first["count"] / second["count"] < 2.3,
    )
    yield "from its two buildings", (first["buildings"], second["buildings"]) == (2, 1)
    yield f"now keeps {inner:,.0f} readings, and silently loses {readings - inner:,.0f}"
    yield f"The left join keeps all {left:,.0f}", left == readings
    yield f"The anti join finds those {anti:,.0f}", anti == readings - inner
    yield f"the {readings:,.0f} become {multiplied:,.0f} rows"
    own, yearly = map(int, re.findall(r"\d+", lesson.text("repeats")))
    yield f"repeat no key, and the yearly list repeats all {yearly}", own == 0
    yield f"The join is back to the {mended:,.0f} rows", mended == readings


def windows(lesson):
    quietest = {row["day"]: row["trips"] for row in lesson.table("rank")}
    lowest = sorted(quietest, key=quietest.get)[:2]
    yield "are 27 January and 25 December", lowest == ["2015-01-27", "2015-12-25"]
    yield f"with {quietest[lowest[0]]} and {quietest[lowest[1]]} trips"
    mean = lesson.text("moving-mean").split("mean of 7 days is")[1]
    high, low = (date.fromisoformat(day) for day in re.findall(r"at ([\d-]+)", mean)[:2])
    yield f"the mean is highest in {high:%B}"
    yield f"is lowest in {low:%B}, after Christmas", low.day > 25


def plans(lesson):
    def shuffles(cell_id):
        return lesson.text(cell_id).count("Exchange hashpartitioning")

    narrow = lesson.text("narrow-plan")
    yield f"they make {re.match(r'Partitions: (.*)', narrow)[1]} partition"
    read = re.search(r"ReadSchema: struct<(.*)>", narrow)[1]
    yield "only the three columns that the query needs", read.count(":") == 3
    yield "Each task can do all that to its own partition", shuffles("narrow-plan") == 0
    yield "The line Exchange hashpartitioning is a shuffle", shuffles("shuffle-plan") == 1
    yield "(partial_count)", "partial_count" in lesson.text("shuffle-plan")
    yield "A SortMergeJoin shuffles both tables", shuffles("merge-plan") == 2
    yield "this plan has no shuffle", shuffles("broadcast-plan") == 0
    yield "travel in a BroadcastExchange", "BroadcastExchange" in lesson.text("broadcast-plan")
    back, folders = lesson["tables.trips_read_back"], re.findall(r"=\d+", lesson.text("read-back"))
    yield f"All {back:,.0f} trips come back", back == lesson["tables.trips_written"]
    yield f"from {len(folders)} files, one in each month's", len(set(folders)) == len(folders)
    pushed = lesson.text("pushdown")
    for words, name in [("month", "PartitionFilters"), ("fare", "PushedFilters")]:
        yield f"The {words} is among its {name}", bool(re.search(f"{name}: [^]]*{words}", pushed))


def typed_rows(lesson):
    listed = re.findall(r"Building\[BuildingID=(\d+)", lesson.text("records"))
    rows = column(lesson, "records", "BuildingID")
    yield "The same three buildings", len(rows) == 3 and rows == list(map(int, listed))
    (kept,) = column(lesson, "beans", "BuildingID")
    if "Spark 3" not in lesson.text("encoder"):
        yield f"the lambda keeps number {kept}", column(lesson, "encoder", "BuildingID") == [kept]
    yield f"The bean also keeps building {kept}"
    yield "No building is lost or changed", lesson["tables.changed_by_hand"] == 0
