"""What `make bench` times on a month's worth of trips: our reader against Spark's."""

from collections.abc import Callable
from functools import cache
from itertools import count
from statistics import median

from sparkbook_tools.bench import cases

MONTH = cases.FOLDER / "month"
ROWS = 3_400_000

# A row group holds about a million rows, as in the Commission's files.
WRITE_FILES = f"""
spark.conf().set("spark.sql.session.timeZone", "UTC");
var month = System.getenv("SPARKBOOK_MONTH");
var few = spark.read().parquet(Catalog.TAXI.locate(spark).path());
var many = spark.range(0, {ROWS} / few.count() + 1, 1, 1)
    .crossJoin(org.apache.spark.sql.functions.broadcast(few)).drop("id").limit({ROWS});
many.write().mode("overwrite").option("parquet.block.row.count.limit", 1 << 20).parquet(month + "/parquet");
void csv(Dataset<Row> rows, String name, int rowsEach) {{
    rows.coalesce(1).write().mode("overwrite").option("header", true).option("maxRecordsPerFile", rowsEach)
        .option("timestampFormat", "yyyy-MM-dd HH:mm:ss").option("timestampNTZFormat", "yyyy-MM-dd HH:mm:ss")
        .csv(month + "/" + name);
}}
csv(many, "csv", 0);
csv(many, "parts", {ROWS} / 300 + 1);
few.limit(5000).write().mode("overwrite").parquet(month + "/few-parquet");
csv(few.limit(5000), "few-csv", 0);
"""

# Spark's side is given the schema, so that it makes no pass to guess one.
READERS = """
var month = System.getenv("SPARKBOOK_MONTH") + "/";
var schema = spark.read().parquet(month + "few-parquet").schema();
Dataset<Row> ours(String name) { return Catalog.TAXI.at(spark, month + name).read().rows(); }
Dataset<Row> sparks(String name) {
    return spark.read().schema(schema).option("header", true)
        .format(name.endsWith("parquet") ? "parquet" : "csv").load(month + name);
}
double seconds(java.util.function.Supplier<Dataset<Row>> rows) {
    long start = System.nanoTime();
    rows.get().where("fare_amount > 0").groupBy("payment_type").avg("tip_amount").collectAsList();
    return (System.nanoTime() - start) / 1e9;
}
void time(java.util.function.Function<String, Dataset<Row>> reader, String name) {
    var rows = new ArrayList<Dataset<Row>>();
    System.out.print(seconds(() -> { rows.add(reader.apply(name)); return rows.get(0); }));
    for (int later = 0; later < 5; later++) System.out.print(" " + seconds(() -> rows.get(0)));
    System.out.println();
}
for (var name : List.of("few-parquet", "few-csv")) {
    seconds(() -> ours(name));
    seconds(() -> sparks(name));
}
"""


@cache
def write_files(trips: str) -> None:
    """The trips over and over: as one Parquet file, one CSV file and 300 CSV parts."""
    cases.run_cells(cases.OURS, [WRITE_FILES], TAXI=trips, MONTH=str(MONTH))


@cache
def _times(trips: str, sides: tuple[str, ...], _round: int) -> list[list[float]]:
    """One kernel serves the same round of a first and a later query."""
    write_files(trips)
    printed: list[str] = []
    cells = [READERS, *(f"time({side});" for side in sides)]
    cases.run_cells(cases.OURS, cells, printed, MONTH=str(MONTH))
    return [[float(word) for word in line.split()] for line in "".join(printed).splitlines()]


def in_one_kernel(trips: str, *sides: tuple[str, str], later: bool) -> Callable[[], list[float]]:
    """A case for each reader and folder: the time to a first answer, or that of a later query."""
    rounds = count()
    calls = tuple(f'name -> {reader}(name), "{folder}"' for reader, folder in sides)
    return lambda: [
        median(side[1:]) if later else side[0] for side in _times(trips, calls, next(rounds))
    ]
