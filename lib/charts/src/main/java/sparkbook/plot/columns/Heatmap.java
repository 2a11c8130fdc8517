package sparkbook.plot.columns;

import static org.apache.spark.sql.functions.expr;
import static org.apache.spark.sql.functions.monotonically_increasing_id;

import java.awt.Color;
import java.util.Comparator;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StringType;
import org.knowm.xchart.XYChart;
import sparkbook.Columns;
import sparkbook.plot.canvas.Canvas;
import sparkbook.plot.canvas.Drawing;
import sparkbook.plot.canvas.Shapes;
import sparkbook.plot.canvas.Text;
import sparkbook.plot.canvas.Theme;

/** The mean of a value for each pair of two settings, printed in a cell of its shade. */
public final class Heatmap {
  private static final int MAX_SIDE = 30;
  private static final int ROW_HEIGHT = 40;

  private Heatmap() {}

  public static Drawing<XYChart> of(Dataset<?> data, String x, String y, String value) {
    List<Row> all =
        data.select(
                ChartData.key(data, x).as("x"),
                ChartData.key(data, y).as("y"),
                ChartData.number(data, value).as("v"),
                monotonically_increasing_id().as("place"))
            .groupBy("x", "y")
            .agg(expr("avg(v)"), expr("count(v)"), expr("count(*)"), expr("min(place) AS first"))
            .orderBy("first")
            .limit(MAX_SIDE * MAX_SIDE + 1)
            .collectAsList();
    List<String> columns = side(data, x, all, 0);
    List<String> rows = side(data, y, all, 1);
    List<Row> cells = all.stream().filter(cell -> !cell.isNullAt(2)).toList();
    if (cells.isEmpty()) {
      throw ChartData.nothingToDraw(List.of(value));
    }
    double[] means = cells.stream().mapToDouble(cell -> cell.getDouble(2)).toArray();
    double low = DoubleStream.of(means).min().orElseThrow();
    double high = DoubleStream.of(means).max().orElseThrow();
    // Beside one diverged model, the same decimals for all would round the others away.
    var sizes = DoubleStream.of(means).map(Math::abs).filter(v -> v > 0).summaryStatistics();
    DoubleFunction<String> format =
        sizes.getMax() > 100 * sizes.getMin() ? Text::number : Text.alike(means);
    boolean hasBothSigns = low < 0 && high > 0;
    double palest = hasBothSigns ? 0 : low;
    // Stretched over a tiny range, the shades would make a tie look like a contest.
    double span = Math.max(Math.max(high - palest, palest - low), Math.max(high, -low) / 10);

    double cell = Text.widest(DoubleStream.of(means).mapToObj(format).toList(), Theme.FONT) + 8;
    Canvas canvas =
        Canvas.ofCells(value + " by " + x + " and " + y, x, y, columns, rows, cell, ROW_HEIGHT);
    StringJoiner description =
        new StringJoiner("; ", "Heat map of %s by %s and %s. ".formatted(value, x, y), ".");
    for (Row each : cells) {
      String across = Text.category(each.get(0));
      String down = Text.category(each.get(1));
      double mean = each.getDouble(2);
      addCell(
          canvas,
          columns.indexOf(across),
          rows.indexOf(down),
          span == 0 ? 0 : (mean - palest) / span,
          format.apply(mean));
      description.add("%s %s, %s %s: %s".formatted(x, across, y, down, format.apply(mean)));
    }
    return new Drawing<XYChart>(canvas, description.toString())
        .note(
            hasBothSigns
                ? "Blue is above zero and orange below, and darker is further from it"
                : "Darker is higher, from " + format.apply(low) + " to " + format.apply(high))
        .note(cells.stream().anyMatch(c -> c.getLong(3) > 1) ? "Cells show means of rows" : "")
        .note(cells.size() < columns.size() * rows.size() ? "A blank cell has no value" : "")
        .note(Text.leftOut(all.stream().mapToLong(c -> c.getLong(4) - c.getLong(3)).sum()));
  }

  /** Text keeps the order of its first rows, and all else ascends. */
  private static List<String> side(Dataset<?> data, String column, List<Row> cells, int index) {
    Stream<Object> keys = cells.stream().map(cell -> cell.get(index));
    if (!(Columns.type(data, column) instanceof StringType)) {
      keys =
          keys.sorted(
              Comparator.nullsLast(
                  Comparator.comparingDouble(
                          (Object k) -> k instanceof Number n ? n.doubleValue() : 0)
                      .thenComparing(Object::toString)));
    }
    List<String> names = keys.map(Text::category).distinct().toList();
    if (names.size() > MAX_SIDE) {
      throw ChartData.tooMany(column, MAX_SIDE);
    }
    return names;
  }

  private static void addCell(Canvas canvas, int column, int row, double shade, String text) {
    Shapes cell = new Shapes();
    cell.rectangle(column - 0.49, column + 0.49, -row - 0.485, -row + 0.485);
    canvas.fill("cell " + row + ", " + column, cell).setFillColor(Theme.shade(shade));
    canvas.overlay(
        g -> {
          g.setFont(canvas.getStyler().getAxisTickLabelsFont());
          g.setColor(shade > 0.69 ? Color.WHITE : Color.BLACK);
          Text.draw(
              g, text, canvas.getScreenXFromChart(column), canvas.getScreenYFromChart(-row), 0.5);
        });
  }
}
