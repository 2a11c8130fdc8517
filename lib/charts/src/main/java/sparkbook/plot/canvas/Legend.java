package sparkbook.plot.canvas;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.XYSeries.XYSeriesRenderStyle;
import org.knowm.xchart.internal.chartpart.Chart;
import org.knowm.xchart.internal.series.Series;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.Styler.LegendPosition;

/** A legend that flows under a chart. XChart's would not wrap, or would take the plot's width. */
final class Legend {
  private static final int ROW = 21;
  private static final int LINE_KEY = 36;
  private static final int SMALL_KEY = 14;
  private static final int GAP = 16;

  private record Item(Series series, List<String> lines, double x, int row) {}

  private final Chart<?, ?> chart;
  private final Styler styler;
  private final List<Item> items = new ArrayList<>();
  private int rows;

  /** Empty for a chart that was built elsewhere, or whose legend was hidden or moved. */
  Legend(Chart<?, ?> chart) {
    this.chart = chart;
    styler = chart.getStyler();
    if (chart instanceof Title.Above
        && styler.isLegendVisible()
        && styler.getLegendPosition() == LegendPosition.OutsideS) {
      flow(styler.getLegendFont(), chart.getWidth() - 2 * Theme.MARGIN);
    }
  }

  private void flow(Font font, double room) {
    double x = Double.POSITIVE_INFINITY;
    for (Series series : chart.getSeriesMap().values()) {
      if (series.isShowInLegend() && series.isEnabled()) {
        int key = keyWidth(series) + 6;
        List<String> lines = Text.fold(series.getLabel(), font, room - key);
        double width = lines.size() > 1 ? room : key + Text.widest(lines, font);
        if (x + width > room) {
          x = 0;
          rows += lines.size();
        }
        items.add(new Item(series, lines, Theme.MARGIN + x, rows - lines.size()));
        x += width + GAP;
      }
    }
  }

  int height() {
    return rows == 0 ? 0 : ROW * rows + 8;
  }

  /** Paints the chart first, as that is when XChart gives its series their colours. */
  void paintWithChart(Graphics2D g) {
    boolean visible = styler.isLegendVisible();
    styler.setLegendVisible(visible && items.isEmpty());
    try {
      chart.paint(g, chart.getWidth(), chart.getHeight());
    } finally {
      styler.setLegendVisible(visible);
    }
    for (Item item : items) {
      double y = chart.getHeight() + ROW * (item.row + 0.5);
      paintKey(g, item.series, item.x, y);
      g.setFont(styler.getLegendFont());
      g.setColor(styler.getChartFontColor());
      for (String line : item.lines) {
        Text.draw(g, line, item.x + keyWidth(item.series) + 6, y, 0);
        y += ROW;
      }
    }
  }

  private void paintKey(Graphics2D g, Series series, double x, double y) {
    if (!(series instanceof XYSeries xy)
        || xy.getXYSeriesRenderStyle() == XYSeriesRenderStyle.PolygonArea) {
      g.setColor(series.getFillColor());
      g.fill(new Rectangle2D.Double(x, y - SMALL_KEY / 2.0, SMALL_KEY, SMALL_KEY));
      return;
    }
    if (keyWidth(xy) == LINE_KEY && xy.getLineStyle().getLineWidth() > 0) {
      g.setColor(xy.getLineColor());
      g.setStroke(xy.getLineStyle());
      double cap = xy.getLineStyle().getLineWidth() / 2;
      g.draw(new Line2D.Double(x + cap, y, x + LINE_KEY - cap, y));
    }
    // A cloud's points are small and faint, and its key need not be.
    boolean cloud = keyWidth(xy) == SMALL_KEY && xy.getMarker() instanceof Symbol;
    g.setColor(cloud ? new Color(xy.getMarkerColor().getRGB()) : xy.getMarkerColor());
    xy.getMarker().paint(g, x + keyWidth(xy) / 2.0, y, styler.getMarkerSize() + (cloud ? 3 : 0));
  }

  private static int keyWidth(Series series) {
    return series instanceof XYSeries xy
            && xy.getXYSeriesRenderStyle() != XYSeriesRenderStyle.Scatter
            && xy.getXYSeriesRenderStyle() != XYSeriesRenderStyle.PolygonArea
        ? LINE_KEY
        : SMALL_KEY;
  }
}
