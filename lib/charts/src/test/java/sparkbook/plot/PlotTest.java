package sparkbook.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static sparkbook.plot.Drawn.picture;
import static sparkbook.plot.Drawn.select;
import static sparkbook.plot.Drawn.series;

import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.knowm.xchart.XYChart;
import sparkbook.metrics.ConfusionMatrix;
import sparkbook.metrics.PrecisionRecall;
import sparkbook.metrics.Roc;
import sparkbook.plot.canvas.Theme;

class PlotTest {
  private final Dataset<Row> scored =
      select(
          "* FROM VALUES (1, 0.9, 1), (1, 0.4, 0), (0, 0.6, 0), (0, 0.1, 0) t(label, score, guess)");

  @Test
  void overlaysCurvesWithTheirAreasAndBaselines() {
    Roc roc = Roc.of(scored, "label", "score");
    Plot<XYChart> plot = Charts.roc(Map.of("b", roc, "a", Roc.of(scored, "label", "label")));
    assertThat(plot.chart().getSeriesMap().keySet())
        .containsExactly("a (AUC 1.0000)", "b (AUC 0.7500)", "Guessing (AUC 0.5)");
    assertThat(series(plot, "b (AUC 0.7500)").getXData()).isEqualTo(roc.falsePositiveRates());
    assertThat(series(plot, "b (AUC 0.7500)").getYData()).isEqualTo(roc.truePositiveRates());
    assertThat(plot.png()).as("painting again").isEqualTo(plot.png());

    PrecisionRecall curve = PrecisionRecall.of(scored, "label", "score");
    plot = Charts.precisionRecall(curve);
    assertThat(series(plot, "Model (area 0.7917)").getYData()).isEqualTo(curve.precisions());
    assertThat(series(plot, "Guessing (0.5000)").getYData()).containsExactly(0.5, 0.5);
  }

  @Test
  void confusionMatrixPutsActualClassesInRows() {
    Plot<XYChart> plot =
        Charts.confusionMatrix(ConfusionMatrix.of(scored, "label", "guess").named("Fail", "Pass"));
    assertThat(plot.altText()).contains("Fail: 2 of 2 right; Pass: 1 of 2 right", "Accuracy 75.0%");
    BufferedImage image = picture(plot);
    int topLeft = image.getRGB(image.getWidth() * 3 / 10, image.getHeight() / 5);
    int topRight = image.getRGB(image.getWidth() * 9 / 10, image.getHeight() / 5);
    assertThat(topLeft).isEqualTo(Theme.color(0).getRGB());
    assertThat(topRight >> 16 & 0xFF).as("red of an empty cell").isGreaterThan(230);
  }

  @Test
  void paintsNotesUnderTheChartAtDoubleSize() {
    Plot<XYChart> plot =
        Charts.histogram(select("nullif(id, 1) AS v FROM range(3)"), "v", 2).title("New");
    BufferedImage image = picture(plot);
    assertThat(image.getWidth()).isEqualTo(2 * plot.width()).isEqualTo(960);
    assertThat(image.getHeight()).isEqualTo(2 * plot.height());
    assertThat(image.getRGB(0, 720, 960, image.getHeight() - 720, null, 0, 960))
        .contains(Theme.MUTED.getRGB());
  }

  @Test
  void wrapsRestylesAndSavesARawChart(@TempDir Path folder) {
    XYChart chart = new XYChart(300, 200);
    Plot<XYChart> plot =
        Plot.of(chart).style(c -> c.addSeries("s", new double[] {1, 2})).alt("Rising");
    assertThat(plot.altText()).isEqualTo("Rising");
    plot.save(folder.resolve("new/chart.png"));
    assertThat(folder.resolve("new/chart.png")).hasBinaryContent(plot.png());
    assertThatThrownBy(() -> plot.save(folder.resolve("chart.svg")))
        .hasMessageContaining("must end in .png");
  }
}
