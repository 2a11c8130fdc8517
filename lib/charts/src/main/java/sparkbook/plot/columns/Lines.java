package sparkbook.plot.columns;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.NumericType;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.XYSeries.XYSeriesRenderStyle;
import org.knowm.xchart.style.markers.SeriesMarkers;
import sparkbook.Columns;
import sparkbook.SparkbookException;
import sparkbook.plot.canvas.Axes;
import sparkbook.plot.canvas.Canvas;
import sparkbook.plot.canvas.Dots;
import sparkbook.plot.canvas.Drawing;
import sparkbook.plot.canvas.Range;
import sparkbook.plot.canvas.Text;
import sparkbook.plot.canvas.Theme;

/** Lines and areas over numbers, times or names. */
public final class Lines {
  private static final int MAX_ROWS = 20_000;
  private static final int MAX_LINES = 12;
  private static final int MAX_MARKED_POINTS = 30;

  private final ChartData table;
  private final Canvas canvas;
  private final boolean filled;
  private final List<String> names;
  private final double[] positions;
  private final StringJoiner description;
  private final Map<String, XYSeries> drawn = new LinkedHashMap<>();

  private Lines(Dataset<?> data, List<String> keys, List<String> values, boolean filled) {
    String x = keys.get(0);
    String y = String.join(", ", values);
    this.filled = filled;
    table = ChartData.collect(data, keys, values, MAX_ROWS);
    names = table.names(0);
    canvas = new Canvas(y + " by " + String.join(" and ", keys), x, y);
    description =
        new StringJoiner("; ", (filled ? "Area" : "Line") + " chart over " + x + ": ", ".");
    DataType type = Columns.type(data, x);
    if (type instanceof NumericType) {
      positions = placeNumbers();
    } else if (type.typeName().equals("date") || type.typeName().startsWith("timestamp")) {
      positions = placeTimes();
    } else {
      positions = placeNames();
    }
  }

  /** One line for each column. */
  public static Drawing<XYChart> wide(
      Dataset<?> data, String x, List<String> columns, boolean filled) {
    checkCount(columns.size(), String.join(", ", columns));
    Lines lines = new Lines(data, List.of(x), columns, filled);
    for (int c = 0; c < columns.size(); c++) {
      String name = columns.get(c);
      lines.add(name, name, lines.table.values(c), IntStream.range(0, lines.names.size()));
    }
    lines.canvas.getStyler().setLegendVisible(columns.size() > 1);
    return lines.plot();
  }

  /** One line for each value of a column. */
  public static Drawing<XYChart> grouped(Dataset<?> data, String x, String y, String seriesColumn) {
    Lines lines = new Lines(data, List.of(x, seriesColumn), List.of(y), false);
    List<String> owners = lines.table.names(1);
    List<String> distinct = owners.stream().distinct().toList();
    checkCount(distinct.size(), seriesColumn);
    for (String owner : distinct) {
      lines.add(
          owner,
          ChartData.seriesName(data, seriesColumn, owner),
          lines.table.values(0),
          IntStream.range(0, owners.size()).filter(i -> owners.get(i).equals(owner)));
    }
    lines.canvas.getStyler().setLegendVisible(true);
    return lines.plot();
  }

  private static void checkCount(int lines, String source) {
    if (lines > MAX_LINES) {
      throw new SparkbookException(
          "\"%s\" makes %s lines, and at most %s can be told apart; keep fewer."
              .formatted(source, lines, MAX_LINES));
    }
  }

  private double[] placeNumbers() {
    double[] at =
        table.rows().stream()
            .mapToDouble(
                row ->
                    row.get(0) instanceof Number n && Double.isFinite(n.doubleValue())
                        ? n.doubleValue()
                        : Double.NaN)
            .toArray();
    double[] distinct = DoubleStream.of(at).filter(Double::isFinite).distinct().sorted().toArray();
    if (distinct.length > 0
        && DoubleStream.of(distinct).allMatch(v -> v == Math.rint(v) && v >= 1000 && v < 3000)) {
      canvas.getStyler().setXAxisDecimalPattern("0.##"); // Years take no comma.
    }
    canvas.getStyler().setXAxisLogarithmic(Axes.isLogarithmic(distinct));
    return at;
  }

  private double[] placeTimes() {
    double[] at = table.rows().stream().mapToDouble(Lines::seconds).toArray();
    List<Integer> order = ascending(IntStream.range(0, at.length), at);
    List<Integer> ticks = order;
    if (!order.isEmpty() && spans(order, at) == 0) {
      // On an axis of no length, XChart puts the point in the middle and its tick at the side.
      canvas.getStyler().setXAxisMin(at[order.get(0)] - 1).setXAxisMax(at[order.get(0)] + 1);
    }
    // Label the starts of years, months, days or hours, if there are enough of them.
    for (String start : List.of("-01-01( 00:00:00)?", "-01( 00:00:00)?", " 00:00:00", ":00:00")) {
      List<Integer> round = order.stream().filter(i -> names.get(i).matches(".*" + start)).toList();
      if (round.size() >= 4 && spans(round, at) >= 0.6 * spans(order, at)) {
        ticks = round;
        break;
      }
    }
    String zeros =
        ticks.stream().allMatch(i -> names.get(i).endsWith(" 00:00:00")) ? " 00:00:00$" : ":00$";
    List<String> labels = ticks.stream().map(i -> names.get(i).replaceFirst(zeros, "")).toList();
    canvas.namesAcross(new Canvas.Names(asMonths(labels), ticks.stream().map(i -> at[i]).toList()));
    return at;
  }

  /** The starts of one year's months become their names, of which all twelve fit on an axis. */
  private static List<String> asMonths(List<String> dates) {
    boolean fit =
        dates.size() > 3
            && dates.stream()
                .allMatch(
                    date -> date.startsWith(dates.get(0).substring(0, 5)) && date.endsWith("-01"));
    var name = DateTimeFormatter.ofPattern("MMM", Locale.ENGLISH);
    return fit ? dates.stream().map(date -> LocalDate.parse(date).format(name)).toList() : dates;
  }

  private static double spans(List<Integer> ascending, double[] at) {
    return at[ascending.get(ascending.size() - 1)] - at[ascending.get(0)];
  }

  /** Spark has spelled the time in the session's zone, as its tables show it. */
  private static double seconds(Row row) {
    if (row.isNullAt(0)) {
      return Double.NaN;
    }
    String text = row.getString(0);
    LocalDateTime time =
        text.contains(" ")
            ? LocalDateTime.parse(text.replace(' ', 'T'))
            : LocalDate.parse(text).atStartOfDay();
    return time.toInstant(ZoneOffset.UTC).toEpochMilli() / 1000.0;
  }

  private double[] placeNames() {
    List<String> distinct = names.stream().distinct().toList();
    if (Canvas.fitAcross(distinct, Canvas.PLOT_WIDTH)) {
      canvas.slotsAcross(distinct, Canvas.PLOT_WIDTH);
    } else {
      canvas.namesAcross(Canvas.Names.inOrder(distinct, 1));
    }
    return names.stream().mapToDouble(distinct::indexOf).toArray();
  }

  private static List<Integer> ascending(IntStream rows, double[] at) {
    return rows.filter(i -> !Double.isNaN(at[i]))
        .boxed()
        .sorted(Comparator.comparingDouble(i -> at[i]))
        .toList();
  }

  private void add(String key, String name, double[] values, IntStream rows) {
    List<Integer> order = ascending(rows, positions);
    if (order.isEmpty()) {
      return;
    }
    int index = canvas.getSeriesMap().size();
    double[] y = order.stream().mapToDouble(i -> values[i]).toArray();
    XYSeries series = canvas.line(name, order.stream().mapToDouble(i -> positions[i]).toArray(), y);
    drawn.put(key, Theme.mark(series, index));
    if (y.length > MAX_MARKED_POINTS) {
      // Between two gaps, a point has no line to show it.
      series.setMarker(
          DoubleStream.of(y).anyMatch(Double::isNaN) ? new Dots(3) : SeriesMarkers.NONE);
    }
    if (filled) {
      series
          .setXYSeriesRenderStyle(XYSeriesRenderStyle.Area)
          .setFillColor(Theme.translucent(Theme.color(index), 0.3));
    }
    description.add(ChartData.extremes(name, order.stream().map(names::get).toList(), y));
  }

  private Drawing<XYChart> plot() {
    Range range = Axes.vertical(canvas);
    double low = range.low();
    double high = range.high();
    if (low > high) {
      throw ChartData.nothingToDraw(
          List.of(table.keyColumns().get(0), table.valueColumns().get(0)));
    }
    if (filled && low > 0) {
      canvas.getStyler().setYAxisMin(0.0);
    } else if (filled && high < 0) {
      canvas.getStyler().setYAxisMax(0.0);
    } else if (high - low < 1e-9 * Math.abs(high)) {
      // Rounding noise must not be magnified into a slope.
      canvas
          .getStyler()
          .setYAxisMin(low - Math.abs(low) / 10)
          .setYAxisMax(high + Math.abs(high) / 10);
    }
    Drawing<XYChart> plot = new Drawing<>(canvas, description.toString());
    drawn.forEach(plot::series);
    canvas.keepInSight(List.copyOf(drawn.values()));
    return plot.note(Text.missing(table.missing()))
        .note(Text.leftOut(DoubleStream.of(positions).filter(Double::isNaN).count()));
  }
}
