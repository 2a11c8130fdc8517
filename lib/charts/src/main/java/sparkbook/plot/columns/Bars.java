package sparkbook.plot.columns;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.style.XYStyler;
import sparkbook.SparkbookException;
import sparkbook.plot.canvas.Canvas;
import sparkbook.plot.canvas.Drawing;
import sparkbook.plot.canvas.Shapes;
import sparkbook.plot.canvas.Text;
import sparkbook.plot.canvas.Theme;

/** Bars from zero, side by side for several columns, each with its value where there is room. */
public final class Bars {
  private static final int MAX_CATEGORIES = 60;
  private static final Font FONT = Theme.SMALL_FONT;
  private static final int BAR_ROOM = 20;

  /** Up to so many categories, bars lie sideways rather than go without their values. */
  private static final int FEW = 10;

  private Bars() {}

  public static Drawing<XYChart> of(Dataset<?> data, String category, List<String> columns) {
    if (columns.size() > Theme.COLORS) {
      throw new SparkbookException(
          "Bars have colours for %s columns, not for all of %s.".formatted(Theme.COLORS, columns));
    }
    ChartData table = ChartData.collect(data, List.of(category), columns, MAX_CATEGORIES);
    List<String> names = table.names(0);
    String values = String.join(", ", columns);
    double width = Math.min(0.76, 0.3 * names.size()) / columns.size();
    double[] all =
        IntStream.range(0, columns.size())
            .mapToObj(table::values)
            .flatMapToDouble(DoubleStream::of)
            .filter(Double::isFinite)
            .toArray();
    DoubleFunction<String> format = Text.alike(all);
    double widestLabel = Text.widest(DoubleStream.of(all).mapToObj(format).toList(), FONT);
    String title = values + " by " + category;
    double slot = columns.size() == 1 ? 1 : width;
    boolean crowded = widestLabel + 2 > slot * Canvas.PLOT_WIDTH / names.size();
    int row = BAR_ROOM * columns.size();
    Canvas canvas =
        crowded && names.size() <= FEW
            ? Canvas.ofRows(title, category, values, names, row)
            : Canvas.ofCategories(title, category, values, names, row);
    canvas.getStyler().setLegendVisible(columns.size() > 1);
    StringJoiner description = new StringJoiner("; ", "Bar chart by " + category + ": ", ".");
    for (int c = 0; c < columns.size(); c++) {
      double offset = (c - columns.size() / 2.0) * width;
      double[] heights = table.values(c);
      Shapes bars = new Shapes();
      for (int i = 0; i < heights.length; i++) {
        bars.rectangle(
            i + offset, i + offset + width, 0, Double.isNaN(heights[i]) ? 0 : heights[i]);
      }
      canvas.fill(columns.get(c), bars);
      canvas.overlay(g -> label(g, canvas, heights, format, offset + width / 2, slot, widestLabel));
      description.add(ChartData.extremes(columns.get(c), names, heights));
    }
    Shapes zero = new Shapes();
    zero.add(-0.5, 0, names.size() - 0.5, 0);
    canvas
        .outline("zero", zero)
        .setLineColor(Theme.MUTED)
        .setLineStyle(Theme.THIN)
        .setShowInLegend(false);
    makeRoomForLabels(
        canvas, all, widestLabel + 4, Theme.WIDTH - 65 - Canvas.nameRoom(names, Theme.FONT));
    return new Drawing<XYChart>(canvas, description.toString()).note(Text.missing(table.missing()));
  }

  private static void makeRoomForLabels(
      Canvas canvas, double[] values, double label, double across) {
    double low = DoubleStream.of(values).reduce(0, Math::min);
    double high = DoubleStream.of(values).reduce(0, Math::max);
    int ends = low < 0 && high > 0 ? 2 : 1;
    double room =
        high == low
            ? 1
            : (high - low)
                * (canvas.sideways ? label / Math.max(label, across - ends * label) : 0.08);
    double min = low < 0 ? low - room : 0;
    double max = high > 0 || low == 0 ? high + room : 0;
    // Values that may be shares or AUCs get no axis beyond 1.
    max = high <= 1 ? Math.min(max, 1) : max;
    if (canvas.sideways) {
      canvas.getStyler().setXAxisMin(min).setXAxisMax(max);
    } else {
      canvas.getStyler().setYAxisMin(min).setYAxisMax(max);
    }
  }

  private static void label(
      Graphics2D g,
      Canvas canvas,
      double[] values,
      DoubleFunction<String> format,
      double offset,
      double room,
      double widest) {
    XYStyler styler = canvas.getStyler();
    Double min = canvas.sideways ? styler.getXAxisMin() : styler.getYAxisMin();
    Double max = canvas.sideways ? styler.getXAxisMax() : styler.getYAxisMax();
    g.setFont(FONT);
    for (int i = 0; i < values.length; i++) {
      double value = values[i];
      if (Double.isNaN(value) || (min != null && value < min) || (max != null && value > max)) {
        continue;
      }
      boolean inside =
          canvas.sideways
              ? canvas.getScreenXFromChart(value) + widest > canvas.area().getMaxX()
              : canvas.getScreenYFromChart(value) - 14 < canvas.area().getMinY();
      int away = value < 0 || inside ? -1 : 1;
      g.setColor(value > 0 && inside ? Color.WHITE : styler.getChartFontColor());
      String text = format.apply(value);
      if (canvas.sideways) {
        double x = canvas.getScreenXFromChart(value) + 4 * away;
        Text.draw(g, text, x, canvas.getScreenYFromChart(-i - offset), away < 0 ? 1 : 0);
      } else if (widest + 2
          <= canvas.getScreenXFromChart(room - 0.5) - canvas.getScreenXFromChart(-0.5)) {
        double y = canvas.getScreenYFromChart(value) - 9 * away;
        Text.draw(g, text, canvas.getScreenXFromChart(i + offset), y, 0.5);
      }
    }
  }
}
