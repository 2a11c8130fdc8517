package sparkbook.metrics;

import static org.apache.spark.sql.functions.col;

import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import sparkbook.SparkbookException;

/**
 * Lowers a threshold through the scores, from the highest down, and adds up the areas under both
 * curves. The sums are integers, so they are the same however the scores are partitioned.
 */
final class ThresholdCounts implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int ROWS_PER_TASK = 1_000_000;

  /** The curve is cut into 999 stretches that keep both their ends: 1,999 points with (0, 0). */
  private static final int STRETCHES_PER_AXIS = 499;

  private static final double FIXED_POINT_ONE = 0x1p62;

  /** The positive and negative rows at or above a threshold. */
  record Point(double threshold, long positives, long negatives) implements Serializable {
    Point(long positives, long negatives) {
      this(Double.NaN, positives, negatives);
    }

    Point plus(Point other) {
      return new Point(other.threshold, positives + other.positives, negatives + other.negatives);
    }

    double precision() {
      return (double) positives / (positives + negatives);
    }
  }

  private static final Point ORIGIN = new Point(0, 0);

  final Point total;
  private final TreeMap<Integer, Point> firsts = new TreeMap<>();
  private final TreeMap<Integer, Point> lasts = new TreeMap<>();
  private Point at;
  private long twiceOrderedPairs;
  private long precisionArea;

  private ThresholdCounts(Point total, Point start) {
    this.total = total;
    this.at = start;
  }

  static ThresholdCounts of(Dataset<?> scored, String labelColumn, String scoreColumn) {
    return of(scored, labelColumn, scoreColumn, ROWS_PER_TASK);
  }

  static ThresholdCounts of(
      Dataset<?> scored, String labelColumn, String scoreColumn, int rowsPerTask) {
    Dataset<Row> rows = Scores.select(scored, labelColumn, scoreColumn);
    Scores scores = Scores.read(rows, rowsPerTask, labelColumn, scoreColumn);
    ThresholdCounts counts =
        new ThresholdCounts(new Point(scores.positives, scores.negatives), ORIGIN);
    if (scores.complete) {
      counts.walk(scores.ofPositives, scores.ofNegatives);
    } else {
      int tasks = (int) ((scores.positives + scores.negatives) / rowsPerTask + 1);
      Column order = col("score").desc();
      // Equal scores share a range, so no tie is split between tasks.
      counts.walkRanges(
          rows.drop("classes")
              .repartitionByRange(tasks, order)
              .sortWithinPartitions(order)
              .javaRDD());
    }
    return counts;
  }

  double areaUnderRoc() {
    return twiceOrderedPairs / (2.0 * total.positives * total.negatives);
  }

  double areaUnderPrecisionRecall() {
    return Math.min(1, precisionArea / FIXED_POINT_ONE);
  }

  /** One coordinate of the thinned curve, which begins at the given value. */
  double[] curve(double start, ToDoubleFunction<Point> coordinate) {
    return DoubleStream.concat(DoubleStream.of(start), points().mapToDouble(coordinate)).toArray();
  }

  Stream<Point> points() {
    return firsts.keySet().stream()
        .flatMap(stretch -> Stream.of(firsts.get(stretch), lasts.get(stretch)).distinct());
  }

  Point first() {
    return firsts.firstEntry().getValue();
  }

  private void walkRanges(JavaRDD<Row> sorted) {
    List<Point> sizes = sorted.mapPartitions(rows -> List.of(count(rows)).iterator()).collect();
    Point[] starts = new Point[sizes.size() + 1];
    starts[0] = ORIGIN;
    for (int i = 0; i < sizes.size(); i++) {
      starts[i + 1] = starts[i].plus(sizes.get(i));
    }
    Point all = total;
    if (!starts[sizes.size()].equals(all)) {
      throw new SparkbookException("The rows changed between two readings; cache them first.");
    }
    List<ThresholdCounts> parts =
        sorted
            .mapPartitionsWithIndex(
                (i, rows) -> List.of(new ThresholdCounts(all, starts[i]).walk(rows)).iterator(),
                false)
            .collect();
    for (ThresholdCounts part : parts) {
      twiceOrderedPairs = Math.addExact(twiceOrderedPairs, part.twiceOrderedPairs);
      precisionArea += part.precisionArea;
      part.firsts.forEach(firsts::putIfAbsent);
      lasts.putAll(part.lasts);
    }
  }

  private static Point count(Iterator<Row> rows) {
    long[] byLabel = new long[2];
    rows.forEachRemaining(row -> byLabel[(int) row.getDouble(0)]++);
    return new Point(byLabel[1], byLabel[0]);
  }

  private ThresholdCounts walk(Iterator<Row> descending) {
    long[] tied = new long[2];
    double threshold = Double.NaN;
    while (descending.hasNext()) {
      Row row = descending.next();
      if (row.getDouble(1) != threshold) {
        step(threshold, tied[1], tied[0]);
        tied[0] = 0;
        tied[1] = 0;
        threshold = row.getDouble(1);
      }
      tied[(int) row.getDouble(0)]++;
    }
    step(threshold, tied[1], tied[0]);
    return this;
  }

  private void walk(double[] ascendingPositives, double[] ascendingNegatives) {
    int p = ascendingPositives.length;
    int n = ascendingNegatives.length;
    while (p + n > 0) {
      double threshold =
          Math.max(
              p > 0 ? ascendingPositives[p - 1] : Double.NEGATIVE_INFINITY,
              n > 0 ? ascendingNegatives[n - 1] : Double.NEGATIVE_INFINITY);
      int positives = 0;
      int negatives = 0;
      for (; p > 0 && ascendingPositives[p - 1] == threshold; p--) {
        positives++;
      }
      for (; n > 0 && ascendingNegatives[n - 1] == threshold; n--) {
        negatives++;
      }
      step(threshold, positives, negatives);
    }
  }

  /** Passes the rows that share one score. */
  private void step(double threshold, long positives, long negatives) {
    if (positives + negatives == 0) {
      return;
    }
    Point next = at.plus(new Point(threshold, positives, negatives));
    twiceOrderedPairs =
        Math.addExact(
            twiceOrderedPairs, Math.multiplyExact(negatives, at.positives + next.positives));
    // As in Spark, the precision at no recall is that of the highest score.
    double precision = ((at.equals(ORIGIN) ? next : at).precision() + next.precision()) / 2;
    precisionArea += Math.round(precision * positives / total.positives * FIXED_POINT_ONE);
    double distance =
        (double) next.positives / total.positives + (double) next.negatives / total.negatives;
    boolean keepsAll = total.positives + total.negatives < 4 * STRETCHES_PER_AXIS + 4;
    int stretch =
        (int) (keepsAll ? next.positives + next.negatives : distance * STRETCHES_PER_AXIS);
    firsts.putIfAbsent(stretch, next);
    lasts.put(stretch, next);
    at = next;
  }
}
