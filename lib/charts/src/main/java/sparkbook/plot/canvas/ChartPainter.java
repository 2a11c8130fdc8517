package sparkbook.plot.canvas;

import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.font.FontRenderContext;
import java.awt.font.LineMetrics;
import java.awt.image.BufferedImage;
import java.util.HashSet;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.knowm.xchart.internal.chartpart.Chart;

/**
 * The fonts that a chart's labels need. XChart makes many labels only as it paints, and shows them
 * to nobody, so a trial painting finds out which letters each font is asked for.
 */
public final class ChartPainter {
  private final Chart<?, ?> chart;
  private final List<FontSlot> slots;
  private final List<Font> chosen;
  private final SortedSet<Integer> lacking = new TreeSet<>();

  public ChartPainter(Chart<?, ?> chart) {
    this.chart = chart;
    slots = FontSlot.of(chart.getStyler());
    List<Recorder> recorders = slots.stream().map(slot -> new Recorder(slot.font())).toList();
    Graphics2D g = new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics();
    try {
      paint(g, recorders);
    } catch (RuntimeException e) {
      // The real painting reports this. A chart that cannot be drawn still has a size and alt text.
    } finally {
      g.dispose();
    }
    chosen = recorders.stream().map(each -> Fonts.bestFor(each.letters, each.original)).toList();
    for (int i = 0; i < chosen.size(); i++) {
      lacking.addAll(Fonts.lacking(recorders.get(i).letters, chosen.get(i)));
    }
  }

  /** The letters that even the best fonts cannot draw. */
  public SortedSet<Integer> lacking() {
    return lacking;
  }

  /** Paints the chart in the best fonts, and leaves its style as it was. */
  public void paint(Graphics2D g) {
    paint(g, chosen);
  }

  /** The height of the chart with its legend, in the best fonts. */
  public int height() {
    return chart.getHeight() + inFonts(chosen, () -> new Legend(chart)).height();
  }

  private void paint(Graphics2D g, List<? extends Font> fonts) {
    inFonts(
        fonts,
        () -> {
          Legend legend = new Legend(chart);
          legend.paintWithChart(g);
          return legend;
        });
  }

  private Legend inFonts(List<? extends Font> fonts, Supplier<Legend> work) {
    try {
      for (int i = 0; i < slots.size(); i++) {
        slots.get(i).setter().accept(fonts.get(i));
      }
      return work.get();
    } finally {
      slots.forEach(slot -> slot.setter().accept(slot.font()));
    }
  }

  /** Sees all the text that is laid out in a font, since TextLayout asks for its metrics. */
  private static final class Recorder extends Font {
    private static final long serialVersionUID = 1L;

    private final Font original;
    private final HashSet<Integer> letters = new HashSet<>();

    Recorder(Font original) {
      super(original);
      this.original = original;
    }

    @Override
    public LineMetrics getLineMetrics(char[] text, int start, int end, FontRenderContext context) {
      new String(text, start, end - start).codePoints().forEach(letters::add);
      return super.getLineMetrics(text, start, end, context);
    }
  }
}
