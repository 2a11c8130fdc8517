package sparkbook.plot.canvas;

import java.awt.Color;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.knowm.xchart.internal.chartpart.Chart;
import org.knowm.xchart.internal.series.AxesChartSeries;
import org.knowm.xchart.internal.series.MarkerSeries;
import org.knowm.xchart.internal.series.Series;
import sparkbook.SparkbookException;

/** Recolours series by the names that the data gives them, which a legend may add figures to. */
public final class SeriesColors {
  private final Map<String, List<Series>> named = new LinkedHashMap<>();

  void name(String name, List<Series> series) {
    named.computeIfAbsent(name, key -> new ArrayList<>()).addAll(series);
  }

  public void apply(Chart<?, ?> chart, Map<String, Color> colors) {
    Map<String, ? extends Series> all = chart.getSeriesMap();
    for (String name : new TreeSet<>(colors.keySet())) {
      if (!named.containsKey(name) && !all.containsKey(name)) {
        throw new SparkbookException(
            "The chart has no series or slice \"%s\"; it has %s."
                .formatted(name, (named.isEmpty() ? all : named).keySet()));
      }
      if (colors.get(name) == null) {
        throw new SparkbookException("The colour for \"" + name + "\" is null.");
      }
    }
    colors.forEach(
        (name, color) ->
            (named.containsKey(name) ? named.get(name) : List.<Series>of(all.get(name)))
                .forEach(series -> recolor(series, color)));
  }

  private static void recolor(Series series, Color color) {
    series.setFillColor(asFaint(color, series.getFillColor()));
    if (series instanceof AxesChartSeries line) {
      line.setLineColor(asFaint(color, line.getLineColor()));
    }
    if (series instanceof MarkerSeries points) {
      points.setMarkerColor(asFaint(color, points.getMarkerColor()));
    }
  }

  private static Color asFaint(Color color, Color old) {
    return old == null || old.getAlpha() == 255
        ? color
        : new Color(color.getRed(), color.getGreen(), color.getBlue(), old.getAlpha());
  }
}
