package sparkbook.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static sparkbook.plot.Drawn.finite;
import static sparkbook.plot.Drawn.select;
import static sparkbook.plot.Drawn.series;

import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;

/** What is drawn on top of a chart, and where its axis ends. */
class OverlayTest {
  private final Dataset<Row> rows = select("* FROM VALUES (0, 0), (1, 3), (2, 0) AS t(x, y)");

  @Test
  void aResidualRunsFromItsPointToTheFittedLine() {
    var plot = Charts.scatter(rows, "x", "y", Scatter.residuals());
    assertThat(finite(series(plot, "residuals").getYData()))
        .usingComparatorWithPrecision(1e-9)
        .containsExactlyInAnyOrder(0, 1, 3, 1, 0, 1);
    assertThat(series(plot, "fitted line").getYMax()).isCloseTo(1, within(1e-9));
  }

  @Test
  void anOverlayBringsItsPointsAndItsWords() {
    var plot = Charts.line(rows, "x", "y").overlay(Charts.scatter(rows, "y", "x"));
    assertThat(series(plot, "rows").getXData()).containsExactlyInAnyOrder(0, 3, 0);
    assertThat(plot.altText()).contains("On top: Scatter plot of 3 points");
    assertThatThrownBy(() -> Charts.pie(rows, "x", "y").overlay(plot))
        .hasMessageContaining("x across and y up");
  }

  @Test
  void theAxisOfAShareEndsAtOne() {
    var shares =
        select("* FROM VALUES ('a', 0.5), ('a', 0.6), ('b', 0.99), ('b', 0.99) AS t(n, v)");
    var means = shares.groupBy("n").avg("v").toDF("n", "v");
    assertThat(Charts.bar(means, "n", "v").chart().getStyler().getYAxisMax()).isEqualTo(1);
    assertThat(Charts.errorBars(shares, "n", "v").chart().getStyler().getXAxisMax()).isEqualTo(1);
    assertThat(Charts.bar(rows, "x", "y").chart().getStyler().getYAxisMax()).isGreaterThan(3);
  }

  @Test
  void noNameIsWrittenOverASliceOfAPie() {
    assertThat(Charts.pie(rows, "x", "y").chart().getStyler().isLabelsVisible()).isFalse();
  }
}
