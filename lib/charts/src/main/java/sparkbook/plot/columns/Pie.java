package sparkbook.plot.columns;

import java.awt.Color;
import java.awt.Graphics2D;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.DoubleStream;
import org.apache.spark.sql.Dataset;
import org.knowm.xchart.PieChart;
import org.knowm.xchart.PieSeries;
import org.knowm.xchart.style.PieStyler;
import sparkbook.SparkbookException;
import sparkbook.plot.canvas.Drawing;
import sparkbook.plot.canvas.Text;
import sparkbook.plot.canvas.Theme;
import sparkbook.plot.canvas.Title;

/** A pie whose legend gives every share, so that a sliver can be read too. */
public final class Pie extends PieChart implements Title.Above {
  private static final int MAX_SLICES = 12;

  private Pie() {
    super(Theme.WIDTH, Theme.HEIGHT);
  }

  @Override
  public void paint(Graphics2D graphics, int width, int height) {
    Title.paintAbove(this, graphics, width, height, (g, rest) -> super.paint(g, width, rest));
    setHeight(height);
  }

  public static Drawing<PieChart> of(Dataset<?> data, String label, String value) {
    ChartData table = ChartData.collect(data, List.of(label), List.of(value), MAX_SLICES);
    List<String> names = table.names(0);
    double[] values = table.values(0);
    double total = DoubleStream.of(values).filter(Double::isFinite).sum();
    double least = DoubleStream.of(values).filter(Double::isFinite).min().orElseThrow();
    if (least < 0 || total == 0) {
      throw new SparkbookException(
          "A pie shows shares of a positive whole, but \"%s\" holds %s; draw bars instead."
              .formatted(value, Text.number(least)));
    }
    PieChart chart = new Pie();
    chart.setTitle(value + " by " + label);
    PieStyler styler = chart.getStyler();
    Theme.apply(styler);
    styler.setPlotContentSize(0.92).setLegendBorderColor(Color.WHITE);
    // XChart lets a label spill over a narrow slice.
    styler.setLabelsVisible(false);

    StringJoiner description = new StringJoiner("; ", "Pie chart of " + value + ". ", ".");
    Map<String, PieSeries> slices = new LinkedHashMap<>();
    for (int i = 0; i < values.length; i++) {
      if (!Double.isNaN(values[i])) {
        String share = ": " + Text.percent(values[i] / total) + " (" + Text.number(values[i]) + ")";
        PieSeries slice = chart.addSeries(names.get(i) + share, values[i]);
        slice.setLabel(Text.shorten(names.get(i), Theme.FONT, 400) + share);
        slice.setFillColor(
            i < Theme.COLORS ? Theme.color(i) : Theme.translucent(Theme.color(i), 0.45));
        slices.put(names.get(i), slice);
        description.add(slice.getName());
      }
    }
    Drawing<PieChart> plot = new Drawing<>(chart, description.toString());
    slices.forEach(plot::series);
    return plot.note(Text.missing(table.missing()));
  }
}
