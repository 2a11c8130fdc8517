package sparkbook.plot.canvas;

import java.awt.BasicStroke;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.knowm.xchart.XYSeries;

/** Keeps a line in sight where later ones lie on top of it, by drawing it wider than they are. */
final class Overlaps {
  private static final int PROBES = 200;

  /** About a line's width, as a share of the plot's height. */
  private static final double NEAR = 0.006;

  private Overlaps() {}

  /** Takes lines whose x ascends, in the order of drawing. Gives the note to show, or nothing. */
  static String reveal(Canvas canvas, List<XYSeries> lines) {
    int[] above = new int[lines.size()];
    for (int i = lines.size() - 2; i >= 0; i--) {
      for (int j = i + 1; j < lines.size(); j++) {
        if (hides(lines.get(j), lines.get(i), canvas)) {
          above[i] = Math.max(above[i], above[j] + 1);
        }
      }
    }
    int deepest = IntStream.of(above).max().orElse(0);
    for (int i = 0; i < lines.size(); i++) {
      if (above[i] > 0) {
        widen(lines.get(i), (float) (2 + above[i] * Math.min(3.5, 8.0 / deepest)));
      }
    }
    return deepest == 0 ? "" : "Where lines coincide, the one beneath is drawn wider";
  }

  private static void widen(XYSeries line, float width) {
    line.setLineStyle(new BasicStroke(width, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
    if (line.getMarker() instanceof Symbol symbol) {
      line.setMarker(symbol.sized(width + 7));
    }
  }

  /** Whether the upper line runs along half of the lower one, or more. */
  private static boolean hides(XYSeries upper, XYSeries lower, Canvas canvas) {
    boolean logX = canvas.getStyler().isXAxisLogarithmic();
    boolean logY = canvas.getStyler().isYAxisLogarithmic();
    double[] upperX = placed(logX, upper.getXData());
    double[] lowerX = placed(logX, lower.getXData());
    double[] upperY = placed(logY, upper.getYData());
    double[] lowerY = placed(logY, lower.getYData());
    Range shown = Axes.vertical(canvas);
    double near = NEAR * Range.of(placed(logY, shown.low(), shown.high())).length();
    double end =
        Math.min(lowerX[lowerX.length - 1], placed(logX, Axes.horizontal(canvas).high())[0]);
    long hidden =
        IntStream.range(0, PROBES)
            .mapToDouble(i -> lowerX[0] + (end - lowerX[0]) * (i + 0.5) / PROBES)
            .filter(x -> Math.abs(at(x, upperX, upperY) - at(x, lowerX, lowerY)) <= near)
            .count();
    return hidden >= PROBES / 2;
  }

  private static double[] placed(boolean logarithmic, double... values) {
    return DoubleStream.of(values).map(value -> logarithmic ? Math.log(value) : value).toArray();
  }

  /** A line's height at x, or NaN where it has none. */
  private static double at(double x, double[] xs, double[] ys) {
    int found = Arrays.binarySearch(xs, x);
    if (found >= 0) {
      return ys[found];
    }
    int next = -found - 1;
    if (next == 0 || next == xs.length) {
      return Double.NaN;
    }
    return ys[next - 1]
        + (ys[next] - ys[next - 1]) * (x - xs[next - 1]) / (xs[next] - xs[next - 1]);
  }
}
