"""The line of advice under a compiler's message."""

import re

import pytest

TYPES = "org.apache.spark.sql.types.DataTypes"
ML, MLLIB = "org.apache.spark.ml", "org.apache.spark.mllib"


@pytest.fixture(scope="module")
def kernel(importing_kernel):
    importing_kernel.run("var rows = spark.range(3).toDF();")
    return importing_kernel


def advice(kernel, cell):
    return kernel.fail(cell).splitlines()[-1]


@pytest.mark.parametrize(
    ("cell", "expected"),
    [
        ("new Bucketizer()", f"Add: import {ML}.feature.Bucketizer;"),
        ("Bucketizer b = null;", f"Add: import {ML}.feature.Bucketizer;"),
        (
            "new KMeans()",
            f"import {ML}.clustering.KMeans; or import {MLLIB}.clustering.KMeans; (ml is",
        ),
        (
            f'{TYPES}.createStructField("a", DoubleType, false)',
            f"import static {TYPES}.DoubleType;",
        ),
        ("Encoders.STRING()", "import org.apache.spark.sql.Encoders;"),
        ("new XYChartBuilder()", "import org.knowm.xchart.XYChartBuilder;"),
        ("new Tuple2<>(1, 2)", "import scala.Tuple2;"),
        ('rows.select(col("id"))', "import static org.apache.spark.sql.functions.*;"),
        (f"Vector v = {ML}.linalg.Vectors.zeros(1);", f"by name: import {ML}.linalg.Vector;"),
        (f"new {MLLIB}.regression.LabeledPoint(1, {ML}.linalg.Vectors.zeros(1))", "Vectors.fromML"),
        ("val n = rows.count", "looks like Scala"),
        ('rows.filter($"id" > 1)', "looks like Scala"),
        ("rows.map(row => row.size)", "looks like Scala"),
        ("import org.apache.spark.sql.functions._", "looks like Scala"),
        ("from pyspark.sql import functions as F", "looks like PySpark"),
        ('df = spark.read.csv("a.csv", header=True)', "looks like PySpark"),
        ("rows.select('id').show()", "looks like PySpark"),
        ('spark.read.csv("a.csv")', "write read()"),
        ("rows.show", "write show()"),
        ('rows.select(F.col("id"))', "looks like PySpark"),
    ],
)
def test_says_what_to_do(kernel, cell, expected):
    assert expected in advice(kernel, cell)


@pytest.mark.parametrize(
    "cell",
    [
        'int n = "val x => True"; // def f(x):',
        "new NoSuchThing()",
        "new Term()",
        'rows.col("id").lower()',
        "int total=0; for (int i=0, j=1; i < 3; i++) total += nope;",
        "char a = 'a', b = 'b'; nope(a, b)",
    ],
)
def test_has_no_advice_for_other_faults(kernel, cell):
    assert not re.search("Add: |looks like|Scala", kernel.fail(cell))


def test_the_compilers_own_message_comes_first(kernel):
    error = kernel.fail("new Bucketizer()")
    assert error.index("cannot find symbol") < error.index("Add: import")


def test_a_declaration_that_waits_for_a_class_offers_it_too(kernel):
    assert f"import {ML}.feature.IDF;" in kernel.run("Object later() { return new IDF(); }").text


def test_the_cast_for_an_ambiguous_lambda_compiles(kernel):
    cast = re.search(r"\(org\S+<Row>\)", advice(kernel, "rows.filter(row -> true).count()"))[0]
    assert kernel.run(f"rows.filter({cast} row -> true).count()").text == "3"
    strings = "org.apache.spark.sql.Encoders.STRING()"
    assert "MapFunction<Row, String>)" in advice(kernel, f'rows.map(row -> "", {strings})')


def test_the_conversions_between_seq_and_list_compile(kernel):
    kernel.run('var list = List.of(rows.col("id"));')
    to_seq = advice(kernel, "rows.select(list)").split("convert it: ")[1]
    assert kernel.run(f"var seq = {to_seq}; rows.select(seq).count()").text == "3"
    to_list = advice(kernel, "List<?> back = seq;").split("Convert it: ")[1]
    assert kernel.run(f"List<?> back = {to_list}; back.size()").text == "1"


def test_a_class_that_an_earlier_import_hides_is_named(kernel):
    kernel.run(f"import {MLLIB}.feature.StandardScaler; import {ML}.feature.*;")
    cell = 'new StandardScaler().setInputCol("a").getInputCol()'
    line = advice(kernel, cell)
    assert line.startswith(f"StandardScaler means {MLLIB}.feature.StandardScaler")
    assert kernel.run(line.split("add: ")[1] + cell).text == "a"


@pytest.mark.parametrize(
    ("cell", "meant"),
    [
        ("row.count()", "rows"),
        ('rows.grupBy("id")', "groupBy"),
        ("spark.range(1).Count()", "count"),
    ],
)
def test_a_near_name_is_offered(kernel, cell, meant):
    assert advice(kernel, cell).endswith(f"Did you mean {meant}?")


def test_a_far_name_is_not(kernel):
    assert "Did you mean" not in kernel.fail("rows.pivotAll()") + kernel.fail("sx + 1")
