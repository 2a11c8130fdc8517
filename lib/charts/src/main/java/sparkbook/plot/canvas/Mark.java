package sparkbook.plot.canvas;

import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries.XYSeriesRenderStyle;
import org.knowm.xchart.internal.chartpart.Chart;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.markers.SeriesMarkers;
import sparkbook.SparkbookException;

/** A vertical line, which is named in the legend, where its name can hide nothing. */
public final class Mark {
  private Mark() {}

  /** Adds a mark whose dashes differ from those of so many earlier ones. */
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
    if (!styler.isLegendVisible()) {
      xy.getSeriesMap().values().forEach(series -> series.setShowInLegend(false));
      styler.setLegendVisible(true);
    }
    Range tall = Axes.vertical(xy);
    xy.addSeries("mark " + earlier, new double[] {x, x}, new double[] {tall.low(), tall.high()})
        .setXYSeriesRenderStyle(XYSeriesRenderStyle.Line)
        .setMarker(SeriesMarkers.NONE)
        .setLineColor(Theme.INK)
        .setLineStyle(earlier == 0 ? Theme.GUIDE : Theme.line(earlier + 1))
        .setLabel(label.isEmpty() ? " " : label);
  }
}
