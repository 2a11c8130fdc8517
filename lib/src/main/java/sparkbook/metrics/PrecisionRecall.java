package sparkbook.metrics;

import java.io.Serializable;
import java.util.Locale;
import org.apache.spark.sql.Dataset;

/** The precision-recall curve of a binary classifier, and the area under it. */
public final class PrecisionRecall implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Sweep sweep;

  PrecisionRecall(Sweep sweep) {
    this.sweep = sweep;
  }

  /** Takes the same columns as {@link Roc#of}. */
  public static PrecisionRecall of(Dataset<?> scored, String labelColumn, String scoreColumn) {
    return new PrecisionRecall(Sweep.of(scored, labelColumn, scoreColumn));
  }

  /** The area by trapezoids over every distinct score, as Spark's areaUnderPR with no binning. */
  public double area() {
    return sweep.areaUnderPrecisionRecall();
  }

  /** The share of positive rows, which is the precision of guessing. */
  public double baseline() {
    return sweep.total.precision();
  }

  /** The x of at most 2,000 points of the curve, from 0 to 1. */
  public double[] recalls() {
    return sweep.curve(0, point -> (double) point.positives() / sweep.total.positives());
  }

  /** The y of the same points. */
  public double[] precisions() {
    return sweep.curve(sweep.first().precision(), Sweep.Point::precision);
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT, "Area under precision-recall %.4f (baseline %.4f)", area(), baseline());
  }
}
