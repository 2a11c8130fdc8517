"""The preset session, and how values show."""

import base64
import socket
from urllib.parse import urlparse

import pytest


def test_spark_and_sc_are_preset(kernel):
    assert kernel.run("spark.range(5).count() + sc.parallelize(List.of(1, 2)).count()").text == "7"


def test_driver_and_ui_are_on_loopback(kernel):
    assert kernel.run('sc.getConf().get("spark.driver.bindAddress")').text == "127.0.0.1"
    ui = urlparse(kernel.run("sc.sc().uiWebUrl().get()").text)
    socket.create_connection(("127.0.0.1", ui.port)).close()
    # A server on every interface would answer on the rest of the loopback range too.
    with pytest.raises((ConnectionRefusedError, TimeoutError)):
        socket.create_connection(("127.0.0.2", ui.port), timeout=2)


def test_logs_go_to_a_file_and_not_to_the_cell(kernel):
    result = kernel.run("""
        spark.range(37).cache().cache().unpersist();
        // The caller is then Optional, and no cell.
        Optional.of("from the JDK").ifPresent(java.util.logging.Logger.getLogger("blas")::warning);
        """)
    assert result.text == ""
    log = kernel.run(
        'java.nio.file.Files.readString(new File(System.getProperty("sparkbook.log")).toPath())'
    )
    assert "already cached" in log.text
    assert "from the JDK" in log.text


def test_variables_survive_a_wildcard_import(kernel):
    kernel.run("""
        record Fare(int cents) {}
        String prefix = "a";
        var fares = new ArrayList<>(List.of(new Fare(5)));
        var derived = prefix + "b";
        """)
    kernel.run('String prefix = "changed";')
    kernel.run("import java.time.*;")
    assert kernel.run("derived + fares.get(0).cents() + spark.range(2).count()").text == "ab52"
    assert kernel.run("String derived; derived == null").text == "true"


def test_a_variable_of_a_redefined_class_is_named_and_keeps_its_value(kernel):
    kernel.run("record Tip(int cents) {}\nList<Tip> someTips = List.of(new Tip(5));")
    assert "until their cells run again: someTips." in kernel.run("record Tip(long c) {}").text
    assert kernel.run("someTips.toString()").text == "[Tip[cents=5]]"


def test_a_nested_time_is_in_the_sessions_zone(kernel):
    shown = kernel.run("""
        var tokyo = spark.newSession();
        tokyo.conf().set("spark.sql.session.timeZone", "Asia/Tokyo");
        tokyo.sql("select ts, array(ts), map(ts, struct(ts)) from values (timestamp'2024-03-01 08:30:00') t(ts)")""")
    assert shown.text.splitlines()[1] == "T | [T] | {T: {T}}".replace("T", "2024-03-01 08:30:00")


@pytest.mark.parametrize("cell", ["rate", "show(rate, 3)", "%%sql -o kept\nSELECT * FROM rate"])
def test_a_stream_shows_its_columns(kernel, cell):
    kernel.run(
        'var rate = spark.readStream().format("rate").load(); rate.createOrReplaceTempView("rate");'
    )
    title, *columns = kernel.run(cell).text.splitlines()
    assert (title[:8], columns) == ("A stream", ["timestamp: timestamp", "value: bigint"])


def test_an_exception_that_is_thrown_often_keeps_its_message(kernel):
    bare = kernel.run("""
        int bare = 0; int[] none = {};
        for (int i = 0; i < 400_000; i++) {
            try { bare += none[4]; } catch (RuntimeException e) { bare += e.getMessage() == null ? 1 : 0; }
        }
        bare + " " + java.lang.management.ManagementFactory
            .getPlatformMXBean(com.sun.management.HotSpotDiagnosticMXBean.class)
            .getVMOption("OmitStackTraceInFastThrow").getValue()""")
    assert bare.text == "0 false"


def test_a_table_fetches_only_its_rows(kernel):
    result = kernel.run("""
        spark.range(0, 1000000000000L, 1, 4)
            .selectExpr("IF(id > 1000, raise_error('read too far'), id) AS n")
        """)
    assert result.html.count("<tr>") == 21
    assert "The first 20 rows; there are more." in result.html


def test_the_row_limit_can_be_set(kernel):
    assert kernel.run("show(spark.range(50), 30)").html.count("<tr>") == 31
    try:
        shown = kernel.run('System.setProperty("sparkbook.table_rows", "2"); spark.range(50)')
        assert shown.html.count("<tr>") == 3
    finally:
        kernel.run('System.clearProperty("sparkbook.table_rows")')


def test_values_and_names_stay_text(kernel):
    html = kernel.run("""spark.sql("SELECT '<img src=x> & $1 $2 é😀' AS `<b>`, NULL AS n")""").html
    assert "&lt;img src=x&gt; &amp; $1 $2 é😀" in html
    assert "&lt;b&gt;" in html
    assert "<img" not in html
    assert "mathjax_ignore" in html


@pytest.mark.parametrize(
    ("sql", "shown"),
    [
        ("1D / 3", "0.333333"),
        ("1234567.891D", "1234567.89"),
        ("0.1F", "0.1"),
        ("1e-9D", "1.0E-9"),
        ("9007199254740993L", "9007199254740993"),
        ("array(1.5D, NULL)", "[1.5, null]"),
        ("map('a', 1)", "{a: 1}"),
        ("struct(1, 'x')", "{1, x}"),
        ("X'0aff'", "0x0aff"),
    ],
)
def test_values_are_readable(kernel, sql, shown):
    assert kernel.run(f'spark.sql("SELECT {sql} AS v")').text.splitlines()[1] == shown


def test_a_chart_is_a_picture_with_alt_text(kernel):
    result = kernel.run('Charts.histogram(spark.range(100), "id", 5).alt("<Five> \\"bins\\"")')
    assert base64.b64decode(result.data("image/png")[0]).startswith(b"\x89PNG")
    assert 'alt="&lt;Five&gt; &quot;bins&quot;"' in result.html


def test_a_metric_draws_itself(kernel):
    result = kernel.run('Roc.of(spark.range(10).selectExpr("id % 2 AS y", "id"), "y", "id")')
    assert result.data("image/png")


def test_records_make_a_table(kernel):
    kernel.run("record Score(String model, Double auc, int rank) {}")
    scores = 'List.of(new Score("a", 0.5, 2), new Score("b", null, 1))'
    assert kernel.run(f'table({scores}).orderBy("rank")').text.splitlines()[:3] == [
        "model | auc | rank",
        "b | null | 1",
        "a | 0.5 | 2",
    ]
    assert "<td>0.5</td>" in kernel.run(scores).html


def test_mllib_values_are_tables(kernel):
    kernel.run("""
        import org.apache.spark.ml.linalg.*;
        import org.apache.spark.ml.regression.*;
        import org.apache.spark.ml.tuning.*;
        var line = new org.apache.spark.ml.feature.VectorAssembler()
            .setInputCols(new String[] {"id"}).setOutputCol("features")
            .transform(spark.range(40).selectExpr("id", "2D * id + 1 AS label"));
        var regression = new LinearRegression().setMaxIter(7);
        """)
    assert kernel.run("Vectors.dense(1.0 / 3, 2)").text == "Vector of 2: [0.333333, 2]"
    assert "1 | 2 | 4" in kernel.run("Matrices.dense(2, 2, new double[] {1, 2, 3, 4})").text
    assert kernel.run("regression.fit(line)").text.splitlines() == [
        "LinearRegressionModel",
        "maxIter: 7",
        "intercept: 1",
        "weights: [2]",
    ]
    sweep = kernel.run("""
        new TrainValidationSplit().setEstimator(regression).setSeed(1)
            .setEvaluator(new org.apache.spark.ml.evaluation.RegressionEvaluator())
            .setEstimatorParamMaps(
                new ParamGridBuilder().addGrid(regression.regParam(), new double[] {9, 0.5}).build())
            .fit(line)
        """)
    assert [row.split(" | ")[0] for row in sweep.text.splitlines()[:3]] == ["regParam", "0.5", "9"]


def test_a_table_shows_times_by_the_sessions_clock(kernel):
    shown = kernel.run("""
        var inTokyo = spark.newSession();
        inTokyo.conf().set("spark.sql.session.timeZone", "Asia/Tokyo");
        inTokyo.sql("SELECT timestamp_seconds(0) AS at, 1 AS at")""")
    assert shown.text.splitlines()[:2] == ["at | at", "1970-01-01 09:00:00 | 1"]


def test_it_runs_with_no_course(kernel):
    assert "ClassNotFoundException" in kernel.fail('Class.forName("sparkbook.data.Catalog")')
    assert "Data:" not in kernel.run("%%info").text
