package sparkbook.metrics;

import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import org.apache.spark.sql.Dataset;

/** The ROC curve of a binary classifier, and the exact area under it. */
public final class Roc implements Serializable {
  private static final long serialVersionUID = 1L;

  /**
   * What comes of calling every row positive whose score is at or above a threshold.
   *
   * @param threshold one of the scores
   * @param truePositives the rows of label 1 that are found
   * @param falsePositives the rows of label 0 that are called positive
   * @param falseNegatives the rows of label 1 that are missed
   * @param trueNegatives the rows of label 0 that are called negative
   * @param precision the share of label 1 among the rows that are called positive
   * @param recall the share of the rows of label 1 that are found
   * @param f1 the harmonic mean of the precision and the recall
   */
  public record Threshold(
      double threshold,
      long truePositives,
      long falsePositives,
      long falseNegatives,
      long trueNegatives,
      double precision,
      double recall,
      double f1) {}

  private final ThresholdCounts counts;

  Roc(ThresholdCounts counts) {
    this.counts = counts;
  }

  /**
   * Measures how well the scores rank label 1 (or true) above label 0 (or false). The score is a
   * number, or a vector of two whose element 1 is used.
   *
   * @param scored rows with a label and a model's output
   * @param labelColumn the column of true classes
   * @param scoreColumn the column of scores
   * @return the curve
   */
  public static Roc of(Dataset<?> scored, String labelColumn, String scoreColumn) {
    return new Roc(ThresholdCounts.of(scored, labelColumn, scoreColumn));
  }

  /** {@return the chance that a positive row outscores a negative one, a tie counting half} */
  public double auc() {
    return counts.areaUnderRoc();
  }

  /** {@return the x of at most 2,000 points of the curve, from 0 to 1} */
  public double[] falsePositiveRates() {
    return counts.curve(0, point -> (double) point.negatives() / negatives());
  }

  /** {@return the y of the same points} */
  public double[] truePositiveRates() {
    return counts.curve(0, point -> (double) point.positives() / positives());
  }

  /**
   * {@return the exact counts at each point of the curve, from the highest threshold down} Under
   * 2,000 rows, every distinct score is a point.
   */
  public List<Threshold> thresholds() {
    return counts.points().map(this::threshold).toList();
  }

  private Threshold threshold(ThresholdCounts.Point point) {
    long found = point.positives();
    long wrong = point.negatives();
    double recall = (double) found / positives();
    double f1 = 2.0 * found / (found + wrong + positives());
    return new Threshold(
        point.threshold(),
        found,
        wrong,
        positives() - found,
        negatives() - wrong,
        point.precision(),
        recall,
        f1);
  }

  /** {@return the number of rows with label 1} */
  public long positives() {
    return counts.total.positives();
  }

  /** {@return the number of rows with label 0} */
  public long negatives() {
    return counts.total.negatives();
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT, "AUC %.4f (%,d positive, %,d negative)", auc(), positives(), negatives());
  }
}
