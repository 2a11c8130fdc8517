package sparkbook.plot.learning;

import java.awt.Color;
import java.awt.Graphics2D;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.knowm.xchart.XYChart;
import sparkbook.SparkbookException;
import sparkbook.metrics.ConfusionMatrix;
import sparkbook.plot.canvas.Canvas;
import sparkbook.plot.canvas.Drawing;
import sparkbook.plot.canvas.Shapes;
import sparkbook.plot.canvas.Text;
import sparkbook.plot.canvas.Theme;

/** A confusion matrix as cells, shaded by their share of the actual class. */
public final class ConfusionPlot {
  private static final int MAX_CLASSES = 30;
  private static final int MIN_CELL = 36;

  private ConfusionPlot() {}

  public static Drawing<XYChart> of(ConfusionMatrix matrix) {
    List<String> labels = matrix.labels();
    int size = labels.size();
    if (size > MAX_CLASSES) {
      throw new SparkbookException(
          "A picture has room for %s classes, not %s; read the cells with count."
              .formatted(MAX_CLASSES, size));
    }
    int widestCount = (int) Text.width(Text.number((double) matrix.total()), Theme.FONT);
    int cell = Math.max(MIN_CELL, widestCount + 6);
    int across = Math.max(Theme.WIDTH - 56 - Canvas.nameRoom(labels, Theme.FONT), size * cell);
    // Where the names do not fit under the columns, numbers refer to the rows.
    boolean numbered = !Canvas.fitAcross(labels, across);
    List<String> columns =
        numbered ? IntStream.rangeClosed(1, size).mapToObj(i -> "(" + i + ")").toList() : labels;
    List<String> rows =
        numbered
            ? IntStream.range(0, size).mapToObj(i -> labels.get(i) + " " + columns.get(i)).toList()
            : labels;
    Canvas canvas =
        Canvas.ofCells(
            "Confusion matrix",
            "Predicted",
            "Actual",
            columns,
            rows,
            cell,
            Math.max(36, 250 / size));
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
    return new Drawing<XYChart>(canvas, description.toString())
        .note(
            "Accuracy %s of %s"
                .formatted(Text.percent(matrix.accuracy()), Text.count(matrix.total(), "row")))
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
          double room = canvas.getScreenXFromChart(0.5) - canvas.getScreenXFromChart(-0.5);
          boolean roomy = room > 90;
          g.setColor(share > 0.7 ? Color.WHITE : Theme.INK);
          g.setFont(roomy ? Theme.FONT.deriveFont(18f) : Theme.FONT);
          Text.draw(g, Text.number((double) count), x, y - (roomy ? 10 : 8), 0.5);
          g.setFont(roomy ? Theme.FONT : Theme.SMALL_FONT);
          String percent = room > 54 ? Text.percent(share) : Math.round(100 * share) + "%";
          Text.draw(g, total == 0 ? "" : percent, x, y + (roomy ? 12 : 8), 0.5);
        });
  }
}
