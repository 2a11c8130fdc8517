package sparkbook.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static sparkbook.plot.Drawn.finite;
import static sparkbook.plot.Drawn.select;
import static sparkbook.plot.Drawn.series;

import java.awt.Color;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.knowm.xchart.XYChart;

/** Error bars, learning curves, heat maps and calibration, against values worked out by hand. */
class ScoreChartsTest {
  private static final Offset<Double> CLOSE = within(1e-9);

  @Test
  void errorBarsReachOneSampleDeviationInTheOrderOfFirstRows() {
    Plot<XYChart> plot =
        Charts.errorBars(
            select(
                "* FROM VALUES ('z', 101), ('a', 110), ('z', 103), ('z', 105), ('z', NULL),"
                    + " ('m', double('NaN')) t(`a.name`, score)"),
            "a.name",
            "score");
    assertThat(finite(series(plot, "means").getXData())).containsExactly(103, 110);
    assertThat(finite(series(plot, "spread").getXData())).startsWith(101, 105);
    assertThat(finite(series(plot, "scores").getXData())).containsExactly(101, 103, 105, 110);
    assertThat(plot.chart().getStyler().getXAxisMin()).isBetween(100.0, 101.0);
    assertThat(plot.altText())
        .contains(
            "z: 103.0 ± 2.0; a: 110 (one score); m: no value",
            "one standard deviation",
            "2 rows with no value left out");
    assertThat(Drawn.pixels(plot, 0)).isPositive();
  }

  @Test
  void aMillionScoresGiveFiftyDotsAndTheSpreadOfAll() {
    Plot<XYChart> plot =
        Charts.errorBars(select("'a' AS name, id FROM range(1000000)"), "name", "id");
    double deviation = Math.sqrt(1e6 * (1e6 + 1) / 12);
    assertThat(series(plot, "spread").getXMax()).isCloseTo(499_999.5 + deviation, within(1e-3));
    assertThat(finite(series(plot, "scores").getXData()))
        .hasSize(50)
        .startsWith(0)
        .endsWith(999_999);
  }

  @Test
  void learningCurveAscendsInSizeWithABandForEachScore() {
    Plot<XYChart> plot =
        Charts.learningCurve(
            select(
                "* FROM VALUES (20, 8, 5), (20, 8, 7), (20, 8, 9), (10, 9, 1), (10, 10, 2),"
                    + " (10, 11, 3), (NULL, 0, 0) t(size, train, test)"),
            "size",
            "train",
            "test");
    assertThat(series(plot, "train").getXData()).containsExactly(10, 20);
    assertThat(series(plot, "train").getYData()).containsExactly(10, 8);
    assertThat(finite(series(plot, "test spread").getYData())).containsExactly(3, 9, 5, 1);
    assertThat(finite(series(plot, "test scores").getYData())).containsExactly(1, 2, 3, 5, 7, 9);
    assertThat(plot.altText())
        .contains("test: 2.0 ± 1.0 at 10, 7.0 ± 2.0 at 20", "2 missing values left out");
    assertThat(Drawn.pixels(plot, 1)).isPositive();
  }

  @Test
  void heatmapAveragesRepeatsAndDarkensWithTheValue() {
    Plot<XYChart> plot =
        Charts.heatmap(
            select(
                "* FROM VALUES (10, 'z', 1), (10, 'z', 3), (9, 'z', 1), (9, 'a', 7), (10, 'a', NULL)"
                    + " t(x, y, v)"),
            "x",
            "y",
            "v");
    assertThat(plot.altText())
        .contains("x 10, y z: 2; x 9, y z: 1; x 9, y a: 7", "blank cell", "1 row with no value");
    assertThat(series(plot, "cell 1, 1")).isNull();
    assertThat(
            List.of("cell 1, 0", "cell 0, 1", "cell 0, 0").stream()
                .map(cell -> series(plot, cell).getFillColor())
                .map(Color::getGreen))
        .isSorted()
        .doesNotHaveDuplicates();
    assertThat(plot.png()).isNotEmpty();
  }

  @Test
  void heatmapIsPalestAtZeroAndDoesNotMagnifyATie() {
    var signed =
        Charts.heatmap(select("id AS x, 1 AS y, id - 1 AS v FROM range(4)"), "x", "y", "v");
    Color below = series(signed, "cell 0, 0").getFillColor();
    assertThat(below.getRed()).isGreaterThan(below.getBlue());
    assertThat(series(signed, "cell 0, 1").getFillColor().getGreen())
        .isGreaterThan(below.getGreen())
        .isGreaterThan(series(signed, "cell 0, 2").getFillColor().getGreen());
    var tie =
        Charts.heatmap(select("id AS x, 1 AS y, 1 + id / 1e3 AS v FROM range(2)"), "x", "y", "v");
    assertThat(series(tie, "cell 0, 1").getFillColor().getGreen()).isGreaterThan(230);
  }

  @Test
  void oneDivergedCellDoesNotRoundTheOthersAway() {
    Dataset<Row> results = select("* FROM VALUES (1, 1, 0.25), (2, 1, 1e6) t(x, y, v)");
    assertThat(Charts.heatmap(results, "x", "y", "v").altText()).contains("y 1: 0.25;");
  }

  @Test
  void calibrationBinsNumbersAndVectorsAlike() {
    Dataset<Row> scored =
        Drawn.withVector(
            select(
                "*, 1 - p AS q FROM VALUES ('z', 1, 1d), ('z', 0, 0.9), ('z', 0, 0.12), ('z', 0, 0.18),"
                    + " ('a', 1, 0.15), ('a', NULL, 0.5), ('a', 1, double('NaN')) t(g, y, p)"),
            "array(q, p)");
    for (String probability : List.of("p", "v")) {
      Plot<XYChart> plot = Charts.calibration(scored, "y", probability);
      assertThat(series(plot, "Model").getXData()).containsExactly(new double[] {.15, .95}, CLOSE);
      assertThat(series(plot, "Model").getYData())
          .containsExactly(new double[] {1 / 3.0, .5}, CLOSE);
      assertThat(plot.altText()).contains("33.3% at 15.0% (3 rows)", "2 rows with no value");
    }
    Plot<XYChart> grouped = Charts.calibration(scored, "y", "p", "g");
    assertThat(grouped.chart().getSeriesMap().keySet())
        .containsExactly("z", "a", "Perfectly calibrated");
    assertThat(series(grouped, "z").getYData()).containsExactly(0, 0.5);
    assertThat(Drawn.pixels(grouped, 1)).isPositive();
  }

  @Test
  void badInputIsNamed() {
    Dataset<Row> data =
        Drawn.withVector(
            select("id, id % 2 AS y, 0.5 AS p, 'a' AS text FROM range(100)"), "array(.2, .3, .5)");
    assertThatThrownBy(() -> Charts.errorBars(data, "nope", "p"))
        .hasMessageContaining("\"nope\" does not exist");
    assertThatThrownBy(() -> Charts.errorBars(data, "y", "text"))
        .hasMessageContaining("holds string, not numbers");
    assertThatThrownBy(() -> Charts.errorBars(data, "id", "p"))
        .hasMessageContaining("\"id\" has more than 30");
    assertThatThrownBy(() -> Charts.learningCurve(data, "y")).hasMessageContaining("Name from 1");
    assertThatThrownBy(() -> Charts.learningCurve(data.limit(0), "y", "p"))
        .hasMessageContaining("nothing to draw");
    assertThatThrownBy(() -> Charts.heatmap(data, "y", "id", "p"))
        .hasMessageContaining("\"id\" has more than 30");
    assertThatThrownBy(() -> Charts.heatmap(data.limit(0), "y", "id", "p"))
        .hasMessageContaining("nothing to draw");
    assertThatThrownBy(() -> Charts.calibration(data, "id", "p"))
        .hasMessageContaining("must be 0 or 1");
    assertThatThrownBy(() -> Charts.calibration(data, "y", "id"))
        .hasMessageContaining("between 0 and 1");
    assertThatThrownBy(() -> Charts.calibration(data, "y", "v")).hasMessageContaining("size 3");
    assertThatThrownBy(() -> Charts.calibration(data, "y", "p", "id"))
        .hasMessageContaining("\"id\" has more than 8");
    assertThatThrownBy(() -> Charts.calibration(data.limit(0), "y", "p"))
        .hasMessageContaining("nothing to draw");
  }
}
