package sparkbook.plot;

import java.awt.Color;
import java.awt.Graphics2D;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.knowm.xchart.XYChart;
import sparkbook.SparkbookException;
import sparkbook.metrics.ConfusionMatrix;

/** A confusion matrix as cells, shaded by their share of the actual class. */
final class ConfusionPlot {
  private static final int MAX_CLASSES = 30;

  private ConfusionPlot() {}

  static Plot<XYChart> of(ConfusionMatrix matrix) {
    List<String> labels = matrix.labels();
    int size = labels.size();
    if (size > MAX_CLASSES) {
      throw new SparkbookException(
          "A picture has room for %s classes, not %s; read the cells with count."
              .formatted(MAX_CLASSES, size));
    }
    int cell = (int) Text.width(Text.number((double) matrix.total()), Theme.FONT) + 6;
    int across = Math.max(420, size * Math.max(28, cell));
    // Where the names do not fit under the columns, numbers refer to the rows.
    boolean numbered = !Canvas.fitAcross(labels, across);
    List<String> columns =
        numbered ? IntStream.rangeClosed(1, size).mapToObj(i -> "(" + i + ")").toList() : labels;
    List<String> rows =
        numbered
            ? IntStream.range(0, size).mapToObj(i -> labels.get(i) + " " + columns.get(i)).toList()
            : labels;
    int width = across + 90 + Canvas.nameRoom(rows);
    Canvas canvas =
        new Canvas(
            width, Math.max(400, 100 + 34 * size), "Confusion matrix", "Predicted", "Actual");
    canvas.slotsAcross(columns, across);
    canvas.slotsDown(rows);
    StringJoiner description = new StringJoiner("; ", "Actual against predicted class. ", ".");
    for (int row = 0; row < size; row++) {
      String actual = labels.get(row);
      long total = labels.stream().mapToLong(predicted -> matrix.count(actual, predicted)).sum();
      for (int column = 0; column < size; column++) {
        addCell(canvas, row, column, matrix.count(actual, labels.get(column)), total);
      }
      description.add(
          "%s: %s of %s right"
              .formatted(
                  actual,
                  Text.number((double) matrix.count(actual, actual)),
                  Text.number((double) total)));
    }
    return new Plot<XYChart>(canvas, description.toString())
        .note(
            "Accuracy "
                + Text.percent(matrix.accuracy())
                + " of "
                + Text.count(matrix.total(), "row"))
        .note("Shades and percentages are shares of the actual class");
  }

  private static void addCell(Canvas canvas, int row, int column, long count, long total) {
    double share = total == 0 ? 0 : (double) count / total;
    Shapes cell = new Shapes();
    cell.rectangle(column - 0.495, column + 0.495, -row - 0.493, -row + 0.493);
    canvas
        .fill("cell " + row + ", " + column, cell)
        .setFillColor(Theme.translucent(Theme.color(0), 0.05 + 0.95 * share));
    canvas.overlay(
        (Graphics2D g) -> {
          double x = canvas.getScreenXFromChart(column);
          double y = canvas.getScreenYFromChart(-row);
          boolean roomy = canvas.getScreenXFromChart(0.5) - canvas.getScreenXFromChart(-0.5) > 90;
          g.setColor(share > 0.7 ? Color.WHITE : Theme.INK);
          g.setFont(Theme.FONT.deriveFont(roomy ? 18f : 12f));
          Text.draw(g, Text.number((double) count), x, y - (roomy ? 9 : 7), 0.5);
          g.setFont(Theme.FONT.deriveFont(roomy ? 12f : 9f));
          Text.draw(g, total == 0 ? "" : Text.percent(share), x, y + (roomy ? 12 : 7), 0.5);
        });
  }
}
