"""Shift-Tab. In these cells, a bar marks the cursor."""

import re

import pytest

PAGES = r"https://spark\.apache\.org/docs/\d+\.\d+\.\d+/api/java/org/apache/spark/"


@pytest.fixture(scope="module")
def typing(kernel):
    kernel.run("""
        var helpRows = spark.sql("SELECT 1.5D AS fare, '' AS `<b>`");
        helpRows.createOrReplaceTempView("help_rows");
        var helpLine = new org.apache.spark.ml.regression.LinearRegression().setMaxIter(7);""")
    return kernel


@pytest.mark.parametrize(
    ("cell", "words"),
    [
        (
            "new LogisticRegression().setMaxIter(|",
            ["maximum number of iterations (>= 0) (default: 100)"],
        ),
        (
            'new LogisticRegression()\n .setLabelCol("a")\n .setFam|ily("x")',
            ["binomial", "default: auto"],
        ),
        (
            "import org.apache.spark.ml.clustering.KMeans;\nvar cut = new KMeans();\ncut.setK(3)|",
            ["number of clusters", "default: 2"],
        ),
        ("helpLine.setMaxIter(5|)", ["default: 100, current: 7"]),
        ("var helpLine = new RandomForestClassifier();\nhelpLine.setNumTrees(|", ["default: 20"]),
        ("helpL|ine", ["elasticNetParam: ", "regParam: regularization"]),
        ("new RandomForestCl|assifier()", ["numTrees: ", "default: 20"]),
        (
            'new MulticlassClassificationEvaluator().setMetricName("|")',
            ["weightedPrecision", "default: f1"],
        ),
        (
            "%%sql\nSELECT date_for|mat(a, b)",
            ["date_format(timestamp, fmt)", "Examples:", "> SELECT date_format("],
        ),
        ("%%sql\nSELECT round(abs(a), |", ["round(expr, d)"]),
        ('spark.sql("SELECT |upper(a)")', ["upper(str)"]),
        ('helpRows.selectExpr("upper(|")', ["upper(str)"]),
        ('date_format(|col("a"), "y")', ["Column date_format(Column", "Examples:"]),
        ("helpRows|", ["fare: double"]),
        ("|helpRows.count()", ["fare: double"]),
        ("%%sql\nSELECT * FROM help_r|ows", ["fare: double"]),
        ('spark.table("help_rows|")', ["fare: double"]),
        ("sideBySide(|", ["sideBySide(Iterable<T> items, ", "in the items' order"]),
        ("Charts.tree|", ["List<String> featureNames, int depth)", "The top levels of a tree."]),
        ("Charts.histogram(|", ["bins: the number of bars", "Returns the chart"]),
        ("Math.abs(|", ["Math.abs(int"]),
    ],
)
def test_shows(typing, cell, words):
    shown = typing.inspect(cell)
    assert [word for word in words if word not in shown] == [], shown


@pytest.mark.parametrize(
    ("cell", "signature", "page"),
    [
        ("helpRows.filter(x).lim|it(3)", "Dataset<T> limit(int n)", "sql/Dataset"),
        ("spark.read().csv(|", "csv(String", "sql/DataFrameReader"),
        ("new Struct|Field(", "new StructField(String name", "sql/types/StructField"),
    ],
)
def test_links_to_sparks_page_for_this_version(typing, cell, signature, page):
    shown = typing.inspect(cell)
    assert signature in shown
    assert re.search(PAGES + page + r"\.html$", shown)
    assert f"/docs/{typing.run('spark.version()').text}/" in shown


def test_a_columns_name_stays_text(typing):
    assert "&lt;b&gt;: string" in typing.inspect("helpRows|", "text/html")
