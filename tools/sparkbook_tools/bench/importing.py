"""What `make bench` times of a CSV file's first import."""

from functools import cache

from sparkbook_tools.bench import cases, scoring

# Both sides first take a small file, which does not count, so that neither pays for Spark's start.
IMPORTERS = """
var out = System.getenv("SPARKBOOK_IMPORTS");
void ours(String file) { Catalog.table(spark, file).path(); }
void sparks(String file) {
    spark.read().option("header", true).option("inferSchema", true).csv(file)
        .write().mode("overwrite").parquet(out + "/sparks");
}
void time(java.util.function.Consumer<String> importer) {
    importer.accept(System.getenv("SPARKBOOK_FEW"));
    long start = System.nanoTime();
    importer.accept(System.getenv("SPARKBOOK_MANY"));
    System.out.println((System.nanoTime() - start) / 1e9);
}
"""


@cache
def _table(rows: int) -> str:
    file = cases.FOLDER / f"importing/{rows}.csv"
    scoring.write_table(file, rows, labelled=False)
    return str(file)


def seconds(importer: str, rows: int, **settings: str) -> float:
    """The time that `ours` or `sparks` takes for made-up customers, in a kernel of its own."""
    printed: list[str] = []
    cells = [IMPORTERS, f"time(file -> {importer}(file));"]
    files = {"FEW": _table(1000), "MANY": _table(rows)}
    cases.run_cells(cases.OURS, cells, printed, **files, **settings)
    return float("".join(printed))
