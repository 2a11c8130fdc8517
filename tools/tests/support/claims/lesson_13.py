"""What 13-capstone says of its synthetic bookings."""

import re


def claims(lesson):
    (counts,) = lesson.table("solve-calls-2")
    yield (
        "Some bookings were exported twice, and customers come back",
        counts["rows"] > counts["bookings"] > counts["customers"],
    )
    yield f"The three channels have {counts['channels']} spellings"
    yield "some distances are no numbers", counts["no_distance"] > 0
    yield "a car's age of \N{MINUS SIGN}1", counts["least_age"] == -1
    many = {row["missed"] for row in lesson.table("solve-calls-2", 1) if row["messages"] >= 4}
    yield "Everyone with four or more messages missed", many == {1}
    best, profit = re.search(r"highest at (\S+) \((\S+)\)", lesson.text("solve-calls-8")).groups()
    yield f"peaks near {best}, at about one dollar", abs(float(profit) - 1) < 0.1
    share = int(re.search(r"(\d+)% of the best", lesson.text("solve-calls-10"))[1])
    yield "earns over 95% of the best possible profit", share > 95
