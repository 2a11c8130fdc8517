package sparkbook.plot.canvas;

import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.knowm.xchart.internal.chartpart.Chart;
import org.knowm.xchart.style.Styler;

/** Draws a chart's title in place of XChart, which clips a long one. */
public final class Title {
  /** A chart that has its title painted here, which only our own charts do. */
  public interface Above {}

  private static final int MAX_LINES = 4;

  private Title() {}

  /** The height that the title takes. */
  public static int height(Chart<?, ?> chart) {
    int size = chart.getStyler().getChartTitleFont().getSize();
    int lines = lines(chart, chart.getWidth()).size();
    return lines == 0 ? 0 : lines * (size + 4) + size * 2 / 3;
  }

  private static List<String> lines(Chart<?, ?> chart, int width) {
    Styler styler = chart.getStyler();
    return styler.isChartTitleVisible() && !chart.getTitle().isBlank()
        ? Text.fold(
            chart.getTitle(), styler.getChartTitleFont(), width - 2 * Theme.MARGIN, MAX_LINES)
        : List.of();
  }

  /** Paints the title on as many lines as it needs, then the plot in the height that is left. */
  public static void paintAbove(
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
      g.setFont(font);
      g.setColor(styler.getChartFontColor());
      int y = 0;
      for (String line : lines(chart, width)) {
        y += font.getSize() + 4;
        Text.draw(g, line, width / 2.0, y, 0.5);
      }
      int top = y == 0 ? 0 : y + font.getSize() * 2 / 3;
      g.translate(0, top);
      styler.setChartTitleVisible(false);
      plot.accept(g, height - top);
    } finally {
      styler.setChartTitleVisible(visible);
      g.dispose();
    }
  }
}
