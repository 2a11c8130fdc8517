package sparkbook.plot;

import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.util.function.ObjIntConsumer;
import org.knowm.xchart.internal.chartpart.Chart;
import org.knowm.xchart.style.Styler;

/** Draws a chart's title in place of XChart, which clips a long one. */
final class Title {
  private Title() {}

  /** Paints the title on as many lines as it needs, then the plot in the height that is left. */
  static void paintAbove(
      Chart<?, ?> chart,
      Graphics2D graphics,
      int width,
      int height,
      ObjIntConsumer<Graphics2D> plot) {
    Styler styler = chart.getStyler();
    boolean visible = styler.isChartTitleVisible();
    Font font = styler.getChartTitleFont();
    Graphics2D g = (Graphics2D) graphics.create();
    try {
      g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
      g.setColor(styler.getChartBackgroundColor());
      g.fillRect(0, 0, width, height);
      int top = 0;
      if (visible && !chart.getTitle().isBlank()) {
        g.setFont(font);
        g.setColor(styler.getChartFontColor());
        for (String line : Text.wrap(chart.getTitle(), font, width - 28)) {
          top += font.getSize() + 4;
          Text.draw(g, Text.shorten(line, font, width - 28), width / 2.0, top, 0.5);
        }
        top += font.getSize() * 2 / 3;
      }
      g.translate(0, top);
      styler.setChartTitleVisible(false);
      plot.accept(g, height - top);
    } finally {
      styler.setChartTitleVisible(visible);
      g.dispose();
    }
  }
}
