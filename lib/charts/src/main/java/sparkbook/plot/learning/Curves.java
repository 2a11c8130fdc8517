package sparkbook.plot.learning;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.TreeSet;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import sparkbook.SparkbookException;
import sparkbook.metrics.PrecisionRecall;
import sparkbook.metrics.Roc;
import sparkbook.plot.canvas.Canvas;
import sparkbook.plot.canvas.Drawing;
import sparkbook.plot.canvas.Text;
import sparkbook.plot.canvas.Theme;

/** ROC and precision-recall curves, each beside what guessing would give. */
public final class Curves {
  private static final double[] UNIT = {0, 1};

  private Curves() {}

  public static Drawing<XYChart> roc(Map<String, Roc> models) {
    Canvas canvas = unitSquare("ROC curve", models, "False positive rate", "True positive rate");
    StringJoiner description =
        new StringJoiner("; ", "True against false positive rate: ", ", where guessing gives 0.5.");
    inOrder(models)
        .forEach(
            (name, roc) -> {
              String label = name + " (AUC " + Text.score(roc.auc()) + ")";
              add(canvas, label, roc.falsePositiveRates(), roc.truePositiveRates());
              description.add(label);
            });
    canvas.guide("Guessing (AUC 0.5)", UNIT, UNIT);
    return plot(canvas, models, description.toString());
  }

  public static Drawing<XYChart> precisionRecall(Map<String, PrecisionRecall> models) {
    Canvas canvas = unitSquare("Precision-recall curve", models, "Recall", "Precision");
    StringJoiner description = new StringJoiner("; ", "Precision against recall: ", ".");
    Set<Double> baselines = new TreeSet<>();
    inOrder(models)
        .forEach(
            (name, curve) -> {
              String label = name + " (area " + Text.score(curve.area()) + ")";
              add(canvas, label, curve.recalls(), curve.precisions());
              description.add(label);
              baselines.add(curve.baseline());
            });
    for (double baseline : baselines) {
      String label = "Guessing (" + Text.score(baseline) + ")";
      description.add(canvas.guide(label, UNIT, new double[] {baseline, baseline}).getName());
    }
    return plot(canvas, models, description.toString());
  }

  /** Map.of iterates differently in every JVM, so a map with no order of its own is sorted. */
  private static <T> Map<String, T> inOrder(Map<String, T> models) {
    return models instanceof LinkedHashMap || models instanceof SortedMap
        ? models
        : new TreeMap<>(models);
  }

  /** The first series of the canvas are those of the models. */
  private static Drawing<XYChart> plot(Canvas canvas, Map<String, ?> models, String description) {
    Drawing<XYChart> plot = new Drawing<>(canvas, description);
    List<XYSeries> curves = canvas.getSeriesMap().values().stream().limit(models.size()).toList();
    Iterator<XYSeries> next = curves.iterator();
    inOrder(models).keySet().forEach(name -> plot.series(name, next.next()));
    canvas.keepInSight(curves);
    return plot;
  }

  private static Canvas unitSquare(String title, Map<String, ?> models, String x, String y) {
    if (models.isEmpty()) {
      throw new SparkbookException("There is nothing to draw: the map of curves is empty.");
    }
    return unitSquare(title + (models.size() > 1 ? "s" : ""), x, y);
  }

  static Canvas unitSquare(String title, String x, String y) {
    Canvas canvas = new Canvas(Theme.WIDTH, 420, title, x, y);
    canvas.getStyler().setXAxisMin(0.0).setXAxisMax(1.0).setYAxisMin(0.0).setYAxisMax(1.0);
    canvas
        .getStyler()
        .setXAxisTickMarkSpacingHint(70)
        .setYAxisTickMarkSpacingHint(55)
        .setDecimalPattern("0.0##")
        .setLegendVisible(true);
    return canvas;
  }

  private static void add(Canvas canvas, String label, double[] x, double[] y) {
    int index = canvas.getSeriesMap().size();
    canvas.line(label, x, y).setLineStyle(Theme.line(index));
  }
}
