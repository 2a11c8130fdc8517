package sparkbook.plot;

import static org.apache.spark.sql.functions.expr;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static sparkbook.plot.Drawn.ends;
import static sparkbook.plot.Drawn.select;
import static sparkbook.plot.Drawn.series;

import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.knowm.xchart.XYChart;
import sparkbook.plot.canvas.Dots;
import sparkbook.plot.columns.Box;

/** The charts for which Spark summarizes any number of rows. */
class SummaryChartsTest {
  @Test
  void histogramCountsEveryValueOnce() {
    Plot<XYChart> plot =
        Charts.histogram(
            select(
                "* FROM VALUES (0d), (0.1d), (0.3d), (0.3d), (0.5d), (NULL), (double('NaN')), (double('Inf')) t(`a.b`)"),
            "a.b",
            5);
    assertThat(ends(series(plot, "a.b").getYData())).containsExactly(1, 1, 0, 2, 1);
    assertThat(plot.title("Tips").altText())
        .startsWith("Tips.")
        .contains("from 0.3 to 0.4, holds 40.0%", "3 rows with no value left out");
  }

  @Test
  void histogramOfOneValueHasOneBar() {
    Plot<XYChart> plot = Charts.histogram(select("7 AS v FROM range(4)"), "v", 3);
    assertThat(ends(series(plot, "v").getYData())).containsExactly(0, 4, 0);
  }

  @Test
  void boxDrawsQuartilesWhiskersAndOutliers() {
    Plot<XYChart> plot =
        Charts.box(
            select(
                "* FROM VALUES (10, 1), (10, 2), (10, 3), (10, 4), (10, 5), (10, 40), (9, 7), (NULL, 8), (9, NULL) t(g, v)"),
            "v",
            "g");
    assertThat(ends(series(plot, "quartiles").getYData())).containsExactly(7, 4.75, 8);
    assertThat(finite(plot, "medians")).containsExactly(7, 7, 3.5, 3.5, 8, 8);
    assertThat(finite(plot, "whiskers")).containsSequence(2.25, 1, 1, 1, 4.75, 5, 5, 5);
    assertThat(finite(plot, "outliers")).containsExactly(40);
    assertThat(plot.altText())
        .contains("10: median 3.5", "(no value): median 8", "1 row with no value left out");
  }

  private static double[] finite(Plot<XYChart> plot, String name) {
    return DoubleStream.of(series(plot, name).getYData()).filter(Double::isFinite).toArray();
  }

  @Test
  void quartilesOfLargeGroupsAreExactForAnyPartitioning() {
    Dataset<Row> data =
        select(
            "id % 2 AS g, IF(id % 2 = 0, exp(randn(1)), rint(9 * randn(2))) AS v FROM range(0, 40004, 1, 2)");
    List<Box> boxes = Box.summarize(data, "v", "g").boxes();
    List<Row> exact =
        data.groupBy("g")
            .agg(expr("percentile(v, array(0.25, 0.5, 0.75))"))
            .orderBy("g")
            .collectAsList();
    for (int i = 0; i < 2; i++) {
      Box box = boxes.get(i);
      assertThat(List.of(box.q1(), box.median(), box.q3())).isEqualTo(exact.get(i).getList(1));
    }
    assertThat(Box.summarize(data.repartition(5), "v", "g").boxes()).isEqualTo(boxes);
  }

  @Test
  void scatterSamplesAlikeForAnyPartitioningAndFitsAllRows() {
    // Half the rows are equal, and must still be half the sample.
    Dataset<Row> data =
        select("x, 3 * x - 2 AS y FROM (SELECT id % 2 * id AS x FROM range(20000))");
    Plot<XYChart> plot = Charts.scatter(data, "x", "y", Scatter.fittedLine(), Scatter.diagonal());
    double[] x = series(plot, "rows").getXData();
    assertThat(x)
        .hasSize(5000)
        .isEqualTo(series(Charts.scatter(data.repartition(5), "x", "y"), "rows").getXData());
    assertThat(DoubleStream.of(x).filter(v -> v == 0).count()).isBetween(2350L, 2650L);
    assertThat(series(plot, "fitted line").getYData()[0]).isCloseTo(-2, within(1e-6));
    assertThat(series(plot, "y = x").getXData()).isEqualTo(series(plot, "y = x").getYData());
    assertThat(plot.altText()).contains("Seeded sample of 5,000 of 20,000 rows", "y = 3 x - 2");
  }

  @Test
  void scatterSizesPointsByArea() {
    Plot<XYChart> plot =
        Charts.scatter(
            select("* FROM VALUES (1, 1, 1), (1, 4, 4), (1, 5, NULL) t(x, y, n)"),
            "x",
            "y",
            Scatter.sizedBy("n"),
            Scatter.fittedLine());
    double[] y = series(plot, "rows").getYData();
    assertThat(((Dots) series(plot, "rows").getMarker()).diameters)
        .containsExactly(7 * Math.sqrt(y[0]), 7 * Math.sqrt(y[1]));
    assertThat(plot.chart().getSeriesMap()).containsOnlyKeys("rows", "n", "1", "4");
    assertThat(plot.altText())
        .contains("No line can be fitted", "1 row with no value left out")
        .doesNotContain("sample");
  }

  @Test
  void namesWhatIsWrong() {
    Dataset<Row> data = select("id - 1 AS n, 'a' AS s FROM range(60)");
    assertThatThrownBy(() -> Charts.histogram(data, "m", 5))
        .hasMessage("Column \"m\" does not exist; the columns are n, s.");
    assertThatThrownBy(() -> Charts.histogram(data, "s", 5))
        .hasMessage("Column \"s\" holds string, not numbers; the columns are n, s.");
    assertThatThrownBy(() -> Charts.histogram(data, "n", 0)).hasMessageContaining("not 0");
    assertThatThrownBy(() -> Charts.histogram(data.limit(0), "n", 5))
        .hasMessageContaining("nothing to draw");
    assertThatThrownBy(() -> Charts.box(data, "n", "n"))
        .hasMessageContaining("more than 50 groups");
    assertThatThrownBy(() -> Charts.scatter(data, "n", "n", Scatter.sizedBy("n")))
        .hasMessageContaining("holds -1");
  }
}
