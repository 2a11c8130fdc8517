package sparkbook.plot.canvas;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Chooses the range and the scale of an axis. */
public final class Axes {
  private Axes() {}

  /** A range with a share of its length to spare at each end, and some length in any case. */
  public static double[] padded(double low, double high, double share) {
    // Rounding noise must not be magnified into a difference.
    boolean flat = high - low <= 1e-9 * Math.abs(high);
    double room = flat ? (high == 0 ? 1 : Math.abs(high) / 10) : (high - low) * share;
    return new double[] {low - room, high + room};
  }

  /** A few multiples of a round step, from one end of a range to the other. */
  static List<Double> roundTicks(double low, double high) {
    if (high <= low) {
      return List.of(low);
    }
    double power = Math.pow(10, Math.floor(Math.log10((high - low) / 3)));
    double steps = (high - low) / power;
    double step = power * (steps > 15 ? 5 : steps > 7 ? 2 : 1);
    return LongStream.rangeClosed(
            (long) Math.ceil(low / step - 1e-9), (long) Math.floor(high / step + 1e-9))
        .mapToObj(multiple -> multiple * step)
        .toList();
  }

  /** Whether ascending values, such as 0.001, 0.01, 0.1, would huddle on a linear axis. */
  public static boolean isLogarithmic(double[] distinct) {
    return distinct.length >= 3
        && distinct[0] > 0
        && distinct[distinct.length - 1] >= 99 * distinct[0]
        && IntStream.range(1, distinct.length).allMatch(i -> distinct[i] >= 1.9 * distinct[i - 1]);
  }
}
