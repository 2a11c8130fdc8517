package sparkbook.plot;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.style.Styler.LegendPosition;
import sparkbook.SparkbookException;
import sparkbook.metrics.PrecisionRecall;
import sparkbook.metrics.Roc;

/** ROC and precision-recall curves, each beside what guessing would give. */
final class Curves {
  private static final double[] UNIT = {0, 1};

  private Curves() {}

  static Plot<XYChart> roc(Map<String, Roc> models) {
    // A large legend inside would reach the diagonal, and hide the weaker models.
    double names = Text.widest(List.copyOf(models.keySet()), Theme.FONT);
    boolean inside = models.size() <= 4 && names <= 160;
    Canvas canvas =
        unitSquare(
            inside ? 600 : widthWithLegend(models),
            "ROC curve",
            models,
            "False positive rate",
            "True positive rate");
    canvas
        .getStyler()
        .setLegendPosition(inside ? LegendPosition.InsideSE : LegendPosition.OutsideE);
    StringJoiner description =
        new StringJoiner("; ", "True against false positive rate: ", ", where guessing gives 0.5.");
    inOrder(models)
        .forEach(
            (name, roc) ->
                description.add(
                    add(
                        canvas,
                        name,
                        "AUC " + Text.score(roc.auc()),
                        roc.falsePositiveRates(),
                        roc.truePositiveRates())));
    canvas.guide("Guessing (AUC 0.5)", UNIT, UNIT);
    return new Plot<>(canvas, description.toString());
  }

  static Plot<XYChart> precisionRecall(Map<String, PrecisionRecall> models) {
    Canvas canvas =
        unitSquare(
            widthWithLegend(models), "Precision-recall curve", models, "Recall", "Precision");
    StringJoiner description = new StringJoiner("; ", "Precision against recall: ", ".");
    inOrder(models)
        .forEach(
            (name, curve) ->
                description.add(
                    add(
                        canvas,
                        name,
                        "area " + Text.score(curve.area()),
                        curve.recalls(),
                        curve.precisions())));
    for (double baseline :
        models.values().stream()
            .mapToDouble(PrecisionRecall::baseline)
            .distinct()
            .sorted()
            .toArray()) {
      description.add(
          canvas
              .guide(
                  "Guessing (" + Text.score(baseline) + ")",
                  UNIT,
                  new double[] {baseline, baseline})
              .getName());
    }
    return new Plot<>(canvas, description.toString());
  }

  /** Map.of iterates differently in every JVM, so a map with no order of its own is sorted. */
  private static <T> Map<String, T> inOrder(Map<String, T> models) {
    return models instanceof LinkedHashMap || models instanceof SortedMap
        ? models
        : new TreeMap<>(models);
  }

  private static int widthWithLegend(Map<String, ?> models) {
    return 670 + Math.min(220, Canvas.nameRoom(List.copyOf(models.keySet())));
  }

  private static Canvas unitSquare(
      int width, String title, Map<String, ?> models, String x, String y) {
    if (models.isEmpty()) {
      throw new SparkbookException("There is nothing to draw: the map of curves is empty.");
    }
    return unitSquare(title + (models.size() > 1 ? "s" : ""), x, y);
  }

  static Canvas unitSquare(String title, String x, String y) {
    Canvas canvas = new Canvas(Theme.WIDTH, 460, title, x, y);
    canvas.getStyler().setXAxisMin(0.0).setXAxisMax(1.0).setYAxisMin(0.0).setYAxisMax(1.0);
    canvas
        .getStyler()
        .setXAxisTickMarkSpacingHint(90)
        .setYAxisTickMarkSpacingHint(70)
        .setDecimalPattern("0.0##")
        .setLegendVisible(true);
    return canvas;
  }

  private static String add(Canvas canvas, String name, String area, double[] x, double[] y) {
    String label = name + " (" + area + ")";
    int index = canvas.getSeriesMap().size();
    canvas.line(label, x, y).setLineStyle(Theme.line(index));
    return label;
  }
}
