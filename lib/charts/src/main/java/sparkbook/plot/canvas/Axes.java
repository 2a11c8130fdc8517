package sparkbook.plot.canvas;

import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.XYStyler;

/** The range and the scale of an axis. */
public final class Axes {
  private Axes() {}

  /** What the horizontal axis shows: the limits of the chart's style, or else those of its data. */
  public static Range horizontal(XYChart chart) {
    XYStyler styler = chart.getStyler();
    return shown(styler.getXAxisMin(), styler.getXAxisMax(), values(chart, XYSeries::getXData));
  }

  /** As {@link #horizontal}. */
  public static Range vertical(XYChart chart) {
    XYStyler styler = chart.getStyler();
    return shown(styler.getYAxisMin(), styler.getYAxisMax(), values(chart, XYSeries::getYData));
  }

  private static Range shown(Double min, Double max, DoubleStream values) {
    Range data = Range.of(values.toArray());
    return new Range(min == null ? data.low() : min, max == null ? data.high() : max);
  }

  /** One coordinate of all the series. */
  static DoubleStream values(XYChart chart, Function<XYSeries, double[]> coordinate) {
    return chart.getSeriesMap().values().stream().map(coordinate).flatMapToDouble(DoubleStream::of);
  }

  /** Whether ascending values, such as 0.001, 0.01, 0.1, would huddle on a linear axis. */
  public static boolean isLogarithmic(double[] distinct) {
    return distinct.length >= 3
        && distinct[0] > 0
        && distinct[distinct.length - 1] >= 99 * distinct[0]
        && IntStream.range(1, distinct.length).allMatch(i -> distinct[i] >= 1.9 * distinct[i - 1]);
  }
}
