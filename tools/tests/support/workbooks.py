"""A workbook written by a library other than the one that reads it, for kernels on any Spark."""

from datetime import date

import xlsxwriter

# A user's table and a data set of the course, with the copy read by plain Spark.
READ_BOTH = """
    var sheet = Catalog.table(spark, "{0}").option("SHEET", "Flowers");
    var typedSheet = spark.read().parquet(sheet.path());
    typedSheet.schema().simpleString() + " " + typedSheet.collectAsList().get(1) + " "
        + Catalog.IRIS.at(spark, "{0}").read().kept()"""


def write_workbook(path, rows):
    options = {"default_date_format": "yyyy-mm-dd", "strings_to_formulas": False}
    with xlsxwriter.Workbook(path, options) as book:
        sheet = book.add_worksheet("Flowers")
        for number, row in enumerate(rows):
            sheet.write_row(number, 0, row)


def check_a_workbook_is_read(kernel, folder):
    names = ["sepal_length", "sepal_width", "petal_length", "petal_width", "species", "seen"]
    rows = [
        [5.1, 3.5, 1.4, 0.2, "setosa", date(2024, 1, 2)],
        [6.3, 3.3, 6.5, 2.5, "virginica", date(2024, 3, 4)],
    ]
    write_workbook(folder / "flowers.xlsx", [names, *rows])
    columns = ",".join(f"{name}:double" for name in names[:4])
    assert kernel.run(READ_BOTH.format(folder / "flowers.xlsx")).text == (
        f"struct<{columns},species:string,seen:date> [6.3,3.3,6.5,2.5,virginica,2024-03-04] 2"
    )
