"""What 06-score-new-data says of the card model that learned from the trips."""


def claims(lesson):
    (inputs,) = [line for line in lesson.text("c007").splitlines() if line.startswith("Predicts")]
    trained_on = [line for line in lesson.text("c005").splitlines() if line.startswith("taxi-")]
    is_of_2015 = ["real taxi trips of 2015" in line for line in trained_on]
    yield "learned from trips of 2015", set(is_of_2015) == {True}
    yield "The payment type is not among the inputs", "payment_type" not in inputs
    yield "Among them is an ImputerModel", "ImputerModel" in lesson.text("c009")

    raw = lesson.table("c013b")
    with_null = [
        trip["trip"] for trip in raw if "null" in (trip["passenger_count"], trip["fare_amount"])
    ]
    yield "Trips 7 and 8 each have a null", with_null == [7, 8]
    yield (
        "only trip 8 has a bad_line",
        [trip["trip"] for trip in raw if trip["bad_line"] != "null"] == [8],
    )

    plain = lesson.table("plain")
    tips = [trip["prediction"] for trip in sorted(plain, key=lambda trip: trip["fare_amount"])]
    yield "the predicted tip rises with the fare", tips == sorted(tips)
    (jfk,) = [trip for trip in plain if trip["rate_code"] == "JFK"]
    yield f"about {jfk['prediction']:.0f} dollars for the trip to JFK"
    rows = lesson["score.rows"]
    yield f"{rows:.0f} trips went in and {lesson['score.plain_rows']:.0f} came out"

    yield f"{rows:.0f} synthetic trips, {lesson['score.predicted_rows']:.0f} get a prediction"
    answers = lesson.table("answers")
    (refused,) = [answer for answer in answers if answer["prediction"] == "null"]
    yield 'only the one whose fare is "seven" does not', "seven" in refused["problem"]
    yield "The empty passenger count was filled in", answers[6]["prediction"] != "null"
    yield "The unknown vendor is no problem", answers[5]["prediction"] != "null"

    yield f"All {lesson.text('c019').split()[0]} answers are there"

    yield f"{lesson['score.labelled_rows']:.0f} were paid by card and count as labelled"
    rmse, baseline = lesson["score.rmse"], lesson["score.baseline_rmse"]
    yield f"an RMSE of about {rmse:.1f} dollars, against {baseline:.1f} for the baseline"
    card_tips = {1: 2.45, 3: 11, 5: 0, 6: 2, 7: 2.5}
    worst = max(card_tips, key=lambda row: abs(card_tips[row] - answers[row - 1]["prediction"]))
    yield "the largest miss is the passenger who left no tip", card_tips[worst] == 0

    noted = float(lesson.text("months").split()[6].rstrip("."))
    months = lesson.table("months")
    yield "never more than a tenth above the note's", max(m["RMSE"] for m in months) < 1.1 * noted
    errors = [round(month["mean error"], 1) for month in months]
    yield "from about 0 to about \N{MINUS SIGN}0.8 dollars", errors == [0] * 8 + [-0.8] * 4
    verdicts = [lesson.compared("alarm", place).verdict for place in range(4)]
    yield "The shift is real from September on", verdicts == ["chance"] * 2 + ["worse"] * 2

    pairs = zip(plain, lesson.table("c028"), strict=True)
    rises = [doubled["prediction"] / trip["prediction"] for trip, doubled in pairs]
    yield "every predicted tip rises, and none quite doubles", all(1 < r < 2 for r in rises)
    fares = [trip["fare_amount"] for trip in lesson.table("c031")]
    yield "Just one trip is strange, the one whose fare could not be read", fares == ["null"]
