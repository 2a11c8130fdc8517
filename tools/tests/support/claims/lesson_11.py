"""What 11-into-production says of the real data. It makes no claim about a time."""

import re

from sparkbook_tools.settings import NOTEBOOKS


def claims(lesson):
    for part in (database, retraining, stream, service, skew):
        yield from part(lesson)


def database(lesson):
    stored = lesson["prod.stored_rows"]
    partitions = re.search(r"Partitions: (\d+)", lesson.text("write"))[1]
    yield (
        f"January's {stored:,.0f} trips come back in {partitions} partition",
        lesson.text("months").startswith("[2015-01,"),
    )
    parts = lesson.table("parallel")
    yield "Each partition has six hours", [p["to"] - p["from"] for p in parts] == [5] * 4
    yield "the evening has more than twice the trips", parts[3]["trips"] > 2 * parts[0]["trips"]
    yield "No trip is lost or changed", lesson["prod.changed_by_jdbc"] == 0
    few, every = lesson["prod.sent_for_comparison"], lesson["prod.sent_for_arithmetic"]
    yield (
        f"sends {few:,.0f} rows for the first, and all {every:,.0f} for the second",
        every == stored,
    )
    yield "The attempt fetches every trip", f"sent {stored:,.0f} rows" in lesson.text("attempt1")


def retraining(lesson):
    first, *refused, june = lesson.table("rounds")
    yield (
        f"January's model beats the mean tip in February, with an RMSE of "
        f"{first['challengerRmse']:.2f} dollars against {first['championRmse']:.2f}",
        (first["month"], first["inUse"]) == ("2015-02", "2015-01"),
    )
    yield (
        "The next three challengers are refused",
        [r["action"] for r in refused] == ["refused"] * 3,
    )
    scores = [r["zScore"] for r in refused if r["challengerRmse"] < r["championRmse"]]
    yield (
        "One of them has the lower error, but by no more than chance would give",
        len(scores) == 1 and scores[0] < 1,
    )
    yield (
        f"May's model wins June with a z-score of {june['zScore']:.1f}",
        (june["month"], june["inUse"]) == ("2015-06", "2015-05"),
    )
    yield "it gains less than a cent", 0 < june["championRmse"] - june["challengerRmse"] < 0.01
    yield "The rerun adds no entry", lesson["prod.entries_added_by_rerun"] == 0

    june, july, broken = lesson.table("broken")
    faulty, good = lesson["prod.faulty_rmse"], lesson["prod.last_good_rmse"]
    yield (
        "promoted with a huge z-score, because it learned from halved tips",
        broken["action"] == "promoted" and broken["zScore"] > 10 and faulty > good,
    )
    yield f"in July the champion's RMSE jumped from {june['championRmse']:.2f} to {july['championRmse']:.2f}"
    yield f"the new champion's RMSE is {faulty:.2f} dollars, and the old one's is {good:.2f}"
    history = [(row["action"], row["inUse"]) for row in lesson.table("rollback")]
    yield "May's model is back in use", history[-1] == ("rolled back", "2015-05")
    yield "a retry of the faulty run does not undo it", history[-2] == ("promoted", "2015-07")


def stream(lesson):
    def batches(cell):
        return re.findall(r"Batch (\d+)", lesson.text(cell))

    yield "Each week makes one batch", batches("first-run") == ["0", "1"]
    yield "The query adds only batch 2", batches("restart") == ["0", "1", "2"]
    streamed, lost = lesson["prod.streamed_rows"], lesson["prod.lost_rows"]
    yield f"the stream has scored {streamed:,.0f} trips"
    yield "no row differs from the batch's", lesson["prod.differing_rows"] == 0
    yield (
        f"The whole fourth week is lost, {lost:,.0f} trips",
        lost == lesson["prod.delivered_rows"] - streamed,
    )
    # The exercise's query has a new checkpoint too, but a new output, and it misses no week.
    yield (
        "the output already has a batch 0",
        batches("forgotten") == batches("restart") and "Right" in lesson.text("solution3"),
    )


def service(lesson):
    good, word, negative, large = re.findall(r"(?m)^\d+", lesson.text("requests"))
    yield f"The good request gets the status {good} and its tip"
    yield f"A word for a fare gets {word}, a negative fare {negative}"
    yield f"an oversized request {large}"
    yield "None of them gets a guess", lesson.text("requests").count('"tip"') == 1
    gaps = [route["largestGap"] for route in lesson.table("latency")]
    yield "Both routes give the batch's predictions", len(gaps) == 2 and max(gaps) < 1e-12
    yield "It takes less than 100 kB", int(re.search(r"(\d+) kB", lesson.text("memory"))[1]) < 100
    heap = re.search(r"-Xmx(\d+)m", (NOTEBOOKS / "job/pom.xml").read_text())[1]
    yield f"in a heap of {heap} MB"


def skew(lesson):
    yield f"that is {lesson['prod.standard_share']:.0%} of them"
    plain, salted = ([task["rows"] for task in lesson.table(cell)] for cell in ("skewed", "salted"))
    yield "One task has nearly all the rows, and some have none", min(plain) == 0
    yield "Now every task has work", min(salted) > 0
    yield "both joins give the same number of rows", sum(plain) == sum(salted)
    yield f"falls from {max(plain) / sum(plain):.0%} to {max(salted) / sum(salted):.0%}"
    yield (
        "Repartitioning before a merge join does nothing for it",
        f"with {max(plain):,} rows" in lesson.text("attempt5"),
    )
    yield "A broadcast join leaves them where they are", "Right" in lesson.text("solution5")
    sizes = re.search(r"(?s)(\d+) executors.*memory (\d+)g.*about (\S+) GB", lesson.text("sizing"))
    yield f"holds {sizes[1]} executors with {sizes[2]} GB of heap each"
    yield f"gives a task about {sizes[3]} GB"
