package sparkbook.plot.canvas;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.internal.chartpart.Annotation;
import org.knowm.xchart.internal.chartpart.Chart;
import org.knowm.xchart.style.XYStyler;
import sparkbook.SparkbookException;

/** A labelled vertical line. */
public final class Mark extends Annotation {
  private static final int LINE = 20;

  private final XYChart owner;
  private final double x;
  private final String label;
  private final int row;

  private Mark(XYChart owner, double x, String label, int row) {
    super(false);
    this.owner = owner;
    this.x = x;
    this.label = label;
    this.row = row;
  }

  /** Adds a mark whose label lies under those of so many earlier ones. */
  public static void add(Chart<?, ?> chart, double x, String label, int earlier) {
    if (!(chart instanceof XYChart xy)
        || xy.getSeriesMap().isEmpty()
        || (xy instanceof Canvas canvas && canvas.hasNamesAcross())) {
      throw new SparkbookException(
          "A mark needs a chart with numbers along its horizontal axis, and this has none.");
    }
    XYStyler styler = xy.getStyler();
    if (!Double.isFinite(x) || (styler.isXAxisLogarithmic() && x <= 0)) {
      throw new SparkbookException(
          "The mark \"%s\" is at %s, which has no place on this%s axis."
              .formatted(label, x, styler.isXAxisLogarithmic() ? " logarithmic" : ""));
    }
    Range shown = Axes.horizontal(xy);
    if (x < shown.low()) {
      styler.setXAxisMin(x);
    }
    if (x > shown.high()) {
      styler.setXAxisMax(x);
    }
    xy.addAnnotation(new Mark(xy, x, label, earlier));
  }

  @Override
  public void paint(Graphics2D graphics) {
    Graphics2D g = (Graphics2D) graphics.create();
    double at = owner.getScreenXFromChart(x);
    // XChart's maximum is that of the screen, where y grows downwards.
    double top = getYAxisScreenValueForMin();
    g.setColor(Theme.INK);
    g.setStroke(Theme.GUIDE);
    g.draw(new Line2D.Double(at, top, at, getYAxisScreenValueForMax()));
    g.setFont(owner.getStyler().getAxisTickLabelsFont());
    double toLeft = at - getXAxisScreenValueForMin();
    double toRight = getXAxisScreenValueForMax() - at;
    String text = Text.shorten(label, g.getFont(), Math.max(toLeft, toRight) - 8);
    double width = Text.width(text, g.getFont()) + 6;
    double left = width + 2 <= toRight ? at + 2 : at - 2 - width;
    g.setColor(Theme.translucent(Color.WHITE, 0.8));
    g.fill(new Rectangle2D.Double(left, top + LINE * row, width, LINE));
    g.setColor(Theme.INK);
    Text.draw(g, text, left + 3, top + LINE * (row + 0.5), 0);
    g.dispose();
  }
}
