package sparkbook.plot.canvas;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;

/** A stretch of an axis. */
public record Range(double low, double high) {
  /** From the least finite value to the greatest. If there is none, low is above high. */
  public static Range of(double... values) {
    var finite = DoubleStream.of(values).filter(Double::isFinite).summaryStatistics();
    return new Range(finite.getMin(), finite.getMax());
  }

  /** With a share of its length to spare at each end, and some length in any case. */
  public Range padded(double share) {
    // Rounding noise must not be magnified into a difference.
    boolean flat = length() <= 1e-9 * Math.abs(high);
    double room = flat ? (high == 0 ? 1 : Math.abs(high) / 10) : length() * share;
    return new Range(low - room, high + room);
  }

  public double length() {
    return high - low;
  }

  /** A few multiples of a round step, from one end to the other. */
  List<Double> roundTicks() {
    if (high <= low) {
      return List.of(low);
    }
    double power = Math.pow(10, Math.floor(Math.log10(length() / 3)));
    double steps = length() / power;
    double step = power * (steps > 15 ? 5 : steps > 7 ? 2 : 1);
    return LongStream.rangeClosed(
            (long) Math.ceil(low / step - 1e-9), (long) Math.floor(high / step + 1e-9))
        .mapToObj(multiple -> multiple * step)
        .toList();
  }
}
