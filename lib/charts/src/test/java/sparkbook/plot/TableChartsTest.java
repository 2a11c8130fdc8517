package sparkbook.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static sparkbook.plot.Drawn.ends;
import static sparkbook.plot.Drawn.pixels;
import static sparkbook.plot.Drawn.select;
import static sparkbook.plot.Drawn.series;

import java.awt.image.BufferedImage;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.knowm.xchart.XYChart;
import sparkbook.plot.canvas.Theme;

/** The charts of rows that are already aggregated. */
class TableChartsTest {
  @Test
  void barsKeepTheRowsOrderAndStartAtZero() {
    Plot<XYChart> plot =
        Charts.bar(
            select("* FROM VALUES ('z', 100, 50), ('a', 102, -51), ('m', NULL, 0) t(k, a, b)"),
            "k",
            "a",
            "b");
    assertThat(ends(series(plot, "b").getYData())).containsExactly(50, -51, 0);
    assertThat(pixels(plot, 0)).isCloseTo(2 * pixels(plot, 1), withinPercentage(4));
    assertThat(plot.altText())
        .contains("b is highest at z (50) and lowest at a (-51)", "1 missing value left out");
  }

  @Test
  void longNamesTurnTheBarsAndTheirLabels() {
    Plot<XYChart> plot =
        Charts.bar(
                select("concat('a rather long name ', id) AS k, id - 1 AS v FROM range(30)"),
                "k",
                "v")
            .xLabel("Word")
            .yLabel("Weight");
    assertThat(ends(series(plot, "v").getXData())).hasSize(30).startsWith(-1, 0, 1);
    assertThat(plot.chart().getXAxisTitle()).isEqualTo("Weight");
    assertThat(plot.chart().getYAxisTitle()).isEqualTo("Word");
    assertThat(plot.height()).isGreaterThan(30 * 20);
  }

  @Test
  void pieGivesEveryShare() {
    var plot =
        Charts.pie(select("* FROM VALUES ('b', 7500), ('a', 2499), (NULL, 1) t(k, v)"), "k", "v");
    assertThat(plot.chart().getSeriesMap().keySet())
        .containsExactly("b: 75.0% (7,500)", "a: 25.0% (2,499)", "(no value): <0.1% (1)");
    assertThat(pixels(plot, 0)).isCloseTo(3 * pixels(plot, 1), withinPercentage(4));
  }

  @Test
  void linesAscendInNumbersAndTimesButKeepTheOrderOfText() {
    Dataset<Row> data =
        select(
            "* FROM VALUES (3, 'c', DATE'2015-01-04', 30), (1, 'a', DATE'2015-01-01', 10), (2, 'b', DATE'2015-01-02', 20) t(n, s, d, y)");
    assertThat(series(Charts.line(data, "n", "y"), "y").getYData()).containsExactly(10, 20, 30);
    assertThat(series(Charts.line(data, "s", "y"), "y").getYData()).containsExactly(30, 10, 20);
    for (String type : new String[] {"date", "timestamp"}) {
      Plot<XYChart> plot = Charts.line(data.withColumn("d", data.col("d").cast(type)), "d", "y");
      double[] x = series(plot, "y").getXData();
      assertThat(x).containsExactly(x[0], x[0] + 86_400, x[0] + 3 * 86_400);
      assertThat(pixels(plot, 0)).isPositive();
    }
    assertThat(Charts.area(data, "n", "y").chart().getStyler().getYAxisMin()).isZero();
  }

  @Test
  void longFormMakesALineForEachSeries() {
    Plot<XYChart> plot =
        Charts.lines(
            select("pow(10, id % 3 - 3) AS reg, id div 3 AS depth, id AS y FROM range(6)"),
            "reg",
            "y",
            "depth");
    assertThat(series(plot, "depth = 0").getYData()).containsExactly(0, 1, 2);
    assertThat(series(plot, "depth = 1").getYData()).containsExactly(3, 4, 5);
    assertThat(plot.chart().getStyler().isXAxisLogarithmic()).isTrue();
  }

  @Test
  void aDenseLineStaysDashed() {
    Plot<XYChart> plot =
        Charts.line(
            select("id AS x, 1 AS solid, 2 AS dashed FROM range(2000)"), "x", "solid", "dashed");
    BufferedImage image = Drawn.picture(plot);
    assertThat(mostDashesInARow(image, 0)).isLessThan(5);
    assertThat(mostDashesInARow(image, 1)).isGreaterThan(30);
  }

  private static int mostDashesInARow(BufferedImage image, int series) {
    int color = Theme.color(series).getRGB();
    int most = 0;
    for (int y = 0; y < image.getHeight(); y++) {
      int dashes = 0;
      for (int x = 1; x < image.getWidth(); x++) {
        dashes += image.getRGB(x, y) == color && image.getRGB(x - 1, y) != color ? 1 : 0;
      }
      most = Math.max(most, dashes);
    }
    return most;
  }

  @Test
  void hugeValuesLeaveRoomForThePlot() {
    assertThat(
            pixels(
                Charts.bar(select("id AS k, pow(10, 100 * id) AS v FROM range(3)"), "k", "v"), 0))
        .isGreaterThan(4L * Theme.WIDTH * Theme.HEIGHT / 12);
  }

  @Test
  void refusesRowsThatAreNotAggregated() {
    Dataset<Row> data = select("id, id % 2 AS k, -1 AS v FROM range(100)");
    assertThatThrownBy(() -> Charts.bar(data, "id", "v"))
        .hasMessageContaining("at most 60 rows; aggregate first");
    assertThatThrownBy(() -> Charts.line(data, "k", "v"))
        .hasMessage("More than one row has \"0\"; aggregate first, with groupBy(\"k\").");
    assertThatThrownBy(() -> Charts.lines(data, "k", "v", "id"))
        .hasMessageContaining("makes 100 lines");
    assertThatThrownBy(() -> Charts.pie(data.limit(2), "k", "v")).hasMessageContaining("holds -1");
    assertThatThrownBy(() -> Charts.bar(data.limit(0), "k", "v"))
        .hasMessageContaining("nothing to draw");
    assertThatThrownBy(() -> Charts.bar(data, "k")).hasMessageContaining("Name a column");
  }
}
