"""Records in tasks. The same cases run in local mode and on the cluster."""

import pytest

# Neither record is Serializable. The Dataset is made by tasks, so no optimizer can skip them.
SALES = """
    import java.math.BigDecimal;
    import java.time.LocalDate;
    import org.apache.spark.api.java.function.*;
    import org.apache.spark.sql.Encoders;
    enum Aisle { FOOD, TOOLS }
    record Purchase(long id, Aisle aisle, BigDecimal price, LocalDate day, List<String> tags) {}
    var purchaseRows = spark.range(0, 4, 1, 4).selectExpr(
        "array('n' || id) AS tags", "date_add(date'2024-02-28', int(id)) AS day",
        "id + 0.25 AS price", "if(id = 3, 'TOOLS', 'FOOD') AS aisle", "id");
    """
TYPED = "purchaseRows.as(encoder(Purchase.class))"

WITH_AN_ENCODER = {
    "filter": (
        f"""{TYPED}.filter((FilterFunction<Purchase>) p -> p.aisle() == Aisle.TOOLS)
            .first().toString()""",
        "Purchase[id=3, aisle=TOOLS, price=3.25, day=2024-03-02, tags=[n3]]",
    ),
    "map to nested records, reading a variable": (
        f"""record Parcel(Map<String, Purchase> byTag, int days) {{}}
        int delay = 2;
        {TYPED}.map((MapFunction<Purchase, Parcel>) p -> new Parcel(
                Map.of(p.tags().get(0), p), p.day().getDayOfMonth() + delay), encoder(Parcel.class))
            .selectExpr("concat_ws(' ', sum(days), max(byTag.n1.day))").first().getString(0)""",
        "68 2024-02-29",
    ),
    "group by a record": (
        f"""record Shelf(Aisle aisle) {{}}
        {TYPED}.groupByKey((MapFunction<Purchase, Shelf>) p -> new Shelf(p.aisle()),
                encoder(Shelf.class))
            .count().collectAsList().stream().map(Object::toString).sorted().toList()""",
        "[(Shelf[aisle=FOOD],3), (Shelf[aisle=TOOLS],1)]",
    ),
    "a private record in a pasted class": (
        """class Doubler {
            private record Count(long id) {}
            static String run(Dataset<Row> rows) {
                return rows.as(encoder(Count.class))
                    .map((MapFunction<Count, Count>) c -> new Count(2 * c.id()), encoder(Count.class))
                    .collectAsList().toString();
            }
        }
        Doubler.run(purchaseRows)""",
        "[Count[id=0], Count[id=2], Count[id=4], Count[id=6]]",
    ),
    "an array of the record's own class": (
        f'((Purchase[]) {TYPED}.repartition(2).sort("id").collect())[1].day().toString()',
        "2024-02-29",
    ),
    "an aggregator, whose tasks make encoders": (
        """record Total(long sum) {}
        class Summing extends org.apache.spark.sql.expressions.Aggregator<Long, Total, Total> {
            public Total zero() { return new Total(0); }
            public Total reduce(Total total, Long n) { return new Total(total.sum() + n); }
            public Total merge(Total a, Total b) { return new Total(a.sum() + b.sum()); }
            public Total finish(Total total) { return total; }
            public org.apache.spark.sql.Encoder<Total> bufferEncoder() { return encoder(Total.class); }
            public org.apache.spark.sql.Encoder<Total> outputEncoder() { return encoder(Total.class); }
        }
        purchaseRows.select(org.apache.spark.sql.functions.udaf(new Summing(), Encoders.LONG())
            .apply(purchaseRows.col("id"))).first().toString()""",
        "[[6]]",
    ),
    "a broadcast join": (
        f"""record Pick(long n) {{}}
        var picks = spark.range(0, 2, 1, 2)
            .map((MapFunction<Long, Pick>) n -> new Pick(n + 3), encoder(Pick.class));
        {TYPED}.joinWith(picks.hint("broadcast"), picks.col("n").equalTo(purchaseRows.col("id")))
            .first()._1().tags()""",
        "[n3]",
    ),
    "from a list": (
        """spark.createDataset(records(purchaseRows, Purchase.class), encoder(Purchase.class))
            .repartition(2).map((MapFunction<Purchase, Long>) Purchase::id, Encoders.LONG())
            .reduce((ReduceFunction<Long>) Long::sum)""",
        "6",
    ),
}


class RecordCases:
    """Subclasses give the `kernel` fixture."""

    def test_decimals_stay_decimals(self, kernel):
        kernel.run("import java.math.BigDecimal;\nrecord Bill(BigDecimal amount) {}")
        shown = kernel.run("""
            table(List.of(new Bill(new BigDecimal("100.00")), new Bill(new BigDecimal("9.50"))))
                .selectExpr("max(amount)")""")
        assert shown.text.splitlines()[1] == "100.00"

    def test_records_come_back_from_tasks(self, kernel):
        kernel.run(SALES)
        assert kernel.run("""
            var purchases = records(purchaseRows, Purchase.class);
            records(table(purchases).repartition(2).orderBy("id"), Purchase.class).equals(purchases)
                + " " + purchases.get(1)""").text == (
            "true Purchase[id=1, aisle=FOOD, price=1.25, day=2024-02-29, tags=[n1]]"
        )

    @pytest.fixture
    def typed(self, kernel):
        """The kernel, with the purchases, if its Spark can encode records."""
        kernel.run(SALES)
        if kernel.run("spark.version()").text.startswith("3."):
            assert "use table(list) and records(dataset, Purchase.class)" in kernel.fail(TYPED)
            pytest.skip("Spark 3 refuses an encoder for records, as it should")
        return kernel

    @pytest.mark.parametrize("case", WITH_AN_ENCODER)
    def test_an_encoder_gives_the_right_answer(self, typed, case):
        cell, expected = WITH_AN_ENCODER[case]
        assert typed.run(cell).text == expected

    def test_an_encoder_follows_a_redefined_record(self, typed):
        for components, arguments, expected in [
            ("long n", "n", "Tally[n=3]"),
            ("String s, long n", '"s" + n, n', "Tally[s=s3, n=3]"),
        ]:
            typed.run(f"record Tally({components}) {{}}")
            last = typed.run(f"""
                spark.range(0, 4, 1, 4).map((MapFunction<Long, Tally>) n -> new Tally({arguments}),
                    encoder(Tally.class)).collectAsList().get(3).toString()""")
            assert last.text == expected

    def test_a_task_refuses_to_round(self, typed):
        error = typed.fail("""
            record Share(BigDecimal part) {}
            spark.range(0, 2, 1, 2).map((MapFunction<Long, Share>) n ->
                new Share(new BigDecimal("1E-19")), encoder(Share.class))""")
        assert error.startswith("Share.part cannot keep 1E-19 exactly in decimal(38,18)")
