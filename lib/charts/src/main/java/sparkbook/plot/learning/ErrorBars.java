package sparkbook.plot.learning;

import java.awt.Font;
import java.awt.Graphics2D;
import java.util.List;
import java.util.StringJoiner;
import org.apache.spark.sql.Dataset;
import org.knowm.xchart.XYChart;
import sparkbook.plot.canvas.Axes;
import sparkbook.plot.canvas.Canvas;
import sparkbook.plot.canvas.Dots;
import sparkbook.plot.canvas.Drawing;
import sparkbook.plot.canvas.Range;
import sparkbook.plot.canvas.Shapes;
import sparkbook.plot.canvas.Text;
import sparkbook.plot.canvas.Theme;
import sparkbook.plot.columns.ChartData;

/** A row for each name, with the mean of its scores, their spread and the scores themselves. */
public final class ErrorBars {
  private static final int MAX_NAMES = 30;
  private static final int ROW_HEIGHT = 52;
  private static final double CAP = 0.09;

  /** How far the single scores lie under their bar, in rows. */
  private static final double DROP = 0.24;

  private ErrorBars() {}

  public static Drawing<XYChart> of(Dataset<?> data, String name, String score) {
    List<Spread> spreads = Spread.of(data, ChartData.key(data, name), name, score, MAX_NAMES);
    List<String> names = spreads.stream().map(spread -> Text.category(spread.key())).toList();
    Canvas canvas = Canvas.ofRows(score + " by " + name, name, score, names, ROW_HEIGHT);
    Shapes means = new Shapes();
    Shapes bars = new Shapes();
    Shapes dots = new Shapes();
    StringJoiner description =
        new StringJoiner("; ", "Mean " + score + " and its standard deviation. ", ".");
    for (int i = 0; i < spreads.size(); i++) {
      Spread spread = spreads.get(i);
      description.add(names.get(i) + ": " + spread.inWords());
      if (spread.count() > 0) {
        means.add(i, spread.mean());
        bars.add(i, spread.low(), i, spread.high());
        bars.add(i - CAP, spread.low(), i + CAP, spread.low());
        bars.add(i - CAP, spread.high(), i + CAP, spread.high());
      }
      for (double dot : spread.dots()) {
        dots.add(i + DROP, dot);
      }
    }
    var faint = Canvas.points(canvas.outline("scores", dots), new Dots(6), Theme.faint(0));
    var lines = canvas.outline("spread", bars);
    lines.setLineColor(Theme.color(0)).setLineStyle(Theme.line(0));
    var marks = Canvas.points(canvas.outline("means", means), new Dots(10), Theme.color(0));
    Range range = Axes.horizontal(canvas).padded(0.06);
    // Values that may be shares or AUCs get no axis beyond 1.
    double high = Axes.horizontal(canvas).high() <= 1 ? Math.min(1, range.high()) : range.high();
    canvas.getStyler().setXAxisMin(range.low()).setXAxisMax(high);
    canvas.overlay(g -> label(g, canvas, spreads));
    return new Drawing<XYChart>(canvas, description.toString())
        .series(score, faint, lines, marks)
        .note(Spread.note("Bars", spreads))
        .note(Text.leftOut(spreads.stream().mapToLong(Spread::leftOut).sum()));
  }

  private static void label(Graphics2D g, Canvas canvas, List<Spread> spreads) {
    Font font = canvas.getStyler().getAxisTickLabelsFont();
    g.setFont(font);
    g.setColor(canvas.getStyler().getChartFontColor());
    var area = canvas.area();
    for (int i = 0; i < spreads.size(); i++) {
      Spread spread = spreads.get(i);
      double half = Text.width(spread.inWords(), font) / 2;
      double x = spread.count() == 0 ? 0 : canvas.getScreenXFromChart(spread.mean());
      x = Math.min(Math.max(x, area.getMinX() + half + 4), area.getMaxX() - half);
      Text.draw(g, spread.inWords(), x, canvas.getScreenYFromChart(-i) - 15, 0.5);
    }
  }
}
