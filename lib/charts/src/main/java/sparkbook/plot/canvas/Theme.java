package sparkbook.plot.canvas;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.util.Locale;
import java.util.stream.IntStream;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.AxesChartStyler;
import org.knowm.xchart.style.Styler;

/** The look of every chart, in the colour-blind-safe palette of Okabe and Ito. */
public final class Theme {
  /** A phone shows a chart about 340 pixels wide, where the font must still measure 10. */
  public static final int WIDTH = 480;

  public static final int HEIGHT = 360;
  public static final int MARGIN = 12;
  static final int MARKER_SIZE = 7;
  public static final Color INK = new Color(0x222222);
  public static final Color MUTED = new Color(0x595959);
  static final Color GRID = new Color(0xE6E6E6);
  public static final Font FONT = new Font(Font.SANS_SERIF, Font.PLAIN, 14);
  public static final Font SMALL_FONT = FONT.deriveFont(13f);
  public static final BasicStroke THIN = new BasicStroke(1);
  public static final BasicStroke GUIDE = stroke(1.2f, new float[] {4, 5});

  private static final int[] PALETTE = {
    0x0072B2, 0xE69F00, 0x009E73, 0xD55E00, 0xCC79A7, 0x56B4E9, 0x000000, 0xF0E442
  };
  public static final int COLORS = PALETTE.length;

  // Seven dashes against eight colours, so that no pair repeats soon.
  private static final float[][] DASHES = {
    null, {7, 5}, {0.5f, 4}, {9, 4, 0.5f, 4}, {16, 6}, {3, 5}, {9, 4, 0.5f, 4, 0.5f, 4}
  };

  private Theme() {}

  public static Color color(int series) {
    return new Color(PALETTE[series % COLORS]);
  }

  public static Color translucent(Color color, double opacity) {
    return new Color(color.getRed(), color.getGreen(), color.getBlue(), (int) (255 * opacity));
  }

  public static Color faint(int series) {
    return translucent(color(series), 0.4);
  }

  /** A blue that darkens steadily from 0 to 1, and an orange that does from 0 to -1. */
  public static Color shade(double depth) {
    if (depth < 0) {
      return new Color(
          (int) (253 + 40 * depth), (int) (240 + 146 * depth), (int) (228 + 228 * depth));
    }
    return new Color(
        (int) (232 - 224 * depth), (int) (242 - 178 * depth), (int) (250 - 130 * depth));
  }

  /** Gives a line the colour, the dashes and the marker of its place among the lines. */
  public static XYSeries mark(XYSeries line, int series) {
    line.setMarker(series == 0 ? Symbol.solid(0, 7) : Symbol.hollow(series, 9))
        .setMarkerColor(color(series));
    line.setLineColor(color(series)).setLineStyle(line(series));
    return line;
  }

  public static BasicStroke line(int series) {
    return stroke(2, DASHES[series % DASHES.length]);
  }

  private static BasicStroke stroke(float width, float[] dashes) {
    return new BasicStroke(width, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND, 1, dashes, 0);
  }

  public static void apply(Styler styler) {
    styler.setSeriesColors(IntStream.range(0, COLORS).mapToObj(Theme::color).toArray(Color[]::new));
    styler.setChartBackgroundColor(Color.WHITE);
    styler.setChartFontColor(INK);
    styler.setChartPadding(MARGIN);
    styler.setChartTitleFont(FONT.deriveFont(Font.BOLD, 16));

    styler.setPlotBorderVisible(false);
    styler.setLegendPosition(Styler.LegendPosition.OutsideS);
    styler.setLegendFont(FONT);
    styler.setLegendPadding(8);
    styler.setLegendBorderColor(GRID);
    styler.setLegendSeriesLineLength(30);
    styler.setMarkerSize(MARKER_SIZE);
    if (styler instanceof AxesChartStyler axes) {
      axes.setSeriesLines(
          IntStream.range(0, DASHES.length).mapToObj(Theme::line).toArray(BasicStroke[]::new));
      axes.setLocale(Locale.US);
      axes.setDecimalPattern("#,##0.##########");
      axes.setAxisTitleFont(FONT);
      axes.setAxisTickLabelsFont(FONT);
      axes.setAxisTickLabelsColor(INK);
      axes.setYAxisLabelAlignment(AxesChartStyler.TextAlignment.Right);
      axes.setAxisTicksLineVisible(false);
      axes.setAxisTicksMarksVisible(false);
      axes.setPlotTicksMarksVisible(false);
      axes.setPlotGridLinesColor(GRID);
      axes.setPlotGridLinesStroke(THIN);
      axes.setPlotMargin(0);
      axes.setPlotContentSize(0.96);
      axes.setXAxisTickMarkSpacingHint(60).setYAxisTickMarkSpacingHint(44).setAxisTitlePadding(12);
    }
  }
}
