package sparkbook.metrics;

import java.io.Serializable;
import java.util.Locale;
import org.apache.spark.sql.Dataset;

/** The precision-recall curve of a binary classifier, and the area under it. */
public final class PrecisionRecall implements Serializable {
  private static final long serialVersionUID = 1L;

  private final ThresholdCounts counts;

  PrecisionRecall(ThresholdCounts counts) {
    this.counts = counts;
  }

  /**
   * Takes the same columns as {@link Roc#of}.
   *
   * @param scored rows with a label and a model's output
   * @param labelColumn the column of true classes
   * @param scoreColumn the column of scores
   * @return the curve
   */
  public static PrecisionRecall of(Dataset<?> scored, String labelColumn, String scoreColumn) {
    return new PrecisionRecall(ThresholdCounts.of(scored, labelColumn, scoreColumn));
  }

  /**
   * {@return the area by trapezoids over every distinct score, as Spark's areaUnderPR with no
   * binning}
   */
  public double area() {
    return counts.areaUnderPrecisionRecall();
  }

  /** {@return the share of positive rows, which is the precision of guessing} */
  public double baseline() {
    return counts.total.precision();
  }

  /** {@return the x of at most 2,000 points of the curve, from 0 to 1} */
  public double[] recalls() {
    return counts.curve(0, point -> (double) point.positives() / counts.total.positives());
  }

  /** {@return the y of the same points} */
  public double[] precisions() {
    return counts.curve(counts.first().precision(), ThresholdCounts.Point::precision);
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT, "Area under precision-recall %.4f (baseline %.4f)", area(), baseline());
  }
}
