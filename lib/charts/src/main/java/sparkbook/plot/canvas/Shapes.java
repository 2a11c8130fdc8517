package sparkbook.plot.canvas;

import java.util.ArrayList;
import java.util.List;

/** Rectangles and strokes as the points of one series, each ended by NaN. */
public final class Shapes {
  private final List<double[]> points = new ArrayList<>();

  public void rectangle(double from, double to, double base, double value) {
    add(from, base, from, value, to, value, to, base, from, base);
  }

  /** Adds one shape from pairs of slot and value. */
  public void add(double... pairs) {
    for (int i = 0; i < pairs.length; i += 2) {
      points.add(new double[] {pairs[i], pairs[i + 1]});
    }
    points.add(new double[] {Double.NaN, Double.NaN});
  }

  public boolean isEmpty() {
    return points.isEmpty();
  }

  double[] slots() {
    return points.stream().mapToDouble(p -> p[0]).toArray();
  }

  public double[] values() {
    return points.stream().mapToDouble(p -> p[1]).toArray();
  }
}
