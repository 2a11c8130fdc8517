package sparkbook.data.sets;

import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Seeded draws that are the same on every JVM, as java.util.Random and StrictMath promise. */
final class SeededRandom {
  private final Random random = new Random(1234);

  boolean chance(double probability) {
    return random.nextDouble() < probability;
  }

  int between(int least, int most) {
    return least + random.nextInt(most - least + 1);
  }

  double normal(double mean, double deviation) {
    return mean + deviation * random.nextGaussian();
  }

  double logNormal(double median, double spread) {
    return median * StrictMath.exp(normal(0, spread));
  }

  <T> T oneOf(List<T> options) {
    return options.get(random.nextInt(options.size()));
  }

  /** An index, drawn in proportion to its weight. */
  int weighted(double... weights) {
    double left = random.nextDouble() * Arrays.stream(weights).sum();
    int index = 0;
    while (index < weights.length - 1 && left >= weights[index]) {
      left -= weights[index++];
    }
    return index;
  }

  static double round(double value, int decimals) {
    double scale = StrictMath.pow(10, decimals);
    return Math.round(value * scale) / scale;
  }

  static double clamp(double value, double least, double most) {
    return Math.max(least, Math.min(most, value));
  }
}
